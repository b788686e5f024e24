#include "lutc/base/system_time.h"

#include <errno.h>
#include <signal.h>
#include <sys/stat.h>
#include <time.h>

enum { MS_PER_SECOND = 1000, NS_PER_MS = 1000000 };

static volatile sig_atomic_t stop_was_asked;

uint64_t system_now_ms(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * MS_PER_SECOND + (uint64_t)now.tv_nsec / NS_PER_MS;
}

void system_sleep_ms(uint32_t ms) {
    struct timespec left = {ms / MS_PER_SECOND, (long)(ms % MS_PER_SECOND) * NS_PER_MS};
    while (nanosleep(&left, &left) != 0 && errno == EINTR) {
    }
}

static void note_stop(int signal) {
    (void)signal;
    stop_was_asked = 1;
}

void system_catch_stop_signals(void) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
    for (size_t i = 0; i < sizeof signals / sizeof signals[0]; i++) {
        struct sigaction inherited;
        /* Under nohup, a hang-up must stay ignored. */
        const bool is_ignored = signals[i] == SIGHUP && sigaction(SIGHUP, NULL, &inherited) == 0 &&
                                inherited.sa_handler == SIG_IGN;
        if (!is_ignored) {
            sigaction(signals[i], &(struct sigaction){.sa_handler = note_stop, .sa_flags = SA_RESTART}, NULL);
        }
    }
}

bool system_stop_was_asked(void) {
    return stop_was_asked != 0;
}

uint64_t system_file_stamp(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return 0;
    }
    const uint64_t parts[] = {(uint64_t)status.st_mtim.tv_sec, (uint64_t)status.st_mtim.tv_nsec,
                              (uint64_t)status.st_size, status.st_ino};
    uint64_t stamp = 1;
    for (size_t i = 0; i < sizeof parts / sizeof parts[0]; i++) {
        stamp = stamp * UINT64_C(0x100000001B3) + parts[i];
    }
    return stamp;
}
