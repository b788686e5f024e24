#include "lutc/base/system_desktop.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

extern char **environ;

int system_listen_locally(uint16_t *port) {
    enum { WAITING_CONNECTIONS = 16 };
    const int on = 1;
    struct sockaddr_in address = {
        .sin_family = AF_INET, .sin_port = htons(*port), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t length = sizeof address;
    const int listener = socket(AF_INET, SOCK_STREAM, 0);
    if (listener < 0) {
        return -1;
    }
    setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    /* Otherwise the end of a long answer waits 40 ms for an acknowledgement. */
    setsockopt(listener, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    if (fcntl(listener, F_SETFD, FD_CLOEXEC) != 0 || fcntl(listener, F_SETFL, O_NONBLOCK) != 0 ||
        bind(listener, (struct sockaddr *)&address, length) != 0 ||
        listen(listener, WAITING_CONNECTIONS) != 0 ||
        getsockname(listener, (struct sockaddr *)&address, &length) != 0) {
        const int cause = errno;
        close(listener);
        errno = cause;
        return -1;
    }
    *port = ntohs(address.sin_port);
    return listener;
}

/* The browser gets a process group of its own, so that Ctrl-C in our terminal does not close it. */
bool system_open_browser(char *address) {
    char opener[] = "xdg-open";
    char *const arguments[] = {opener, address, NULL};
    posix_spawnattr_t attributes;
    pid_t child = 0;
    int error = posix_spawnattr_init(&attributes);
    if (error == 0) {
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
        error = posix_spawnp(&child, opener, NULL, &attributes, arguments, environ);
        posix_spawnattr_destroy(&attributes);
    }
    errno = error;
    return error == 0;
}

char *system_absolute_folder(const char *folder) {
    return realpath(folder, NULL);
}

void system_survive_closed_connections(void) {
    signal(SIGPIPE, SIG_IGN);
}
