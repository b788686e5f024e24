#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): cfmakeraw and flock are not in POSIX */

#include "lutc/base/system_ports.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

void system_port_close(Port *port) {
    const int cause = errno;
    if (*port != NO_PORT) {
        close(*port);
    }
    *port = NO_PORT;
    errno = cause;
}

static bool set_speed(struct termios *settings, uint32_t baud) {
    static const struct {
        uint32_t baud;
        speed_t code;
    } speeds[] = {
        {9600, B9600},     {19200, B19200},   {38400, B38400},   {57600, B57600},
        {115200, B115200}, {230400, B230400},
#ifdef B1000000
        {460800, B460800}, {500000, B500000}, {921600, B921600}, {1000000, B1000000},
#endif
    };
    for (size_t i = 0; i < sizeof speeds / sizeof speeds[0]; i++) {
        if (speeds[i].baud == baud) {
            return cfsetispeed(settings, speeds[i].code) == 0 && cfsetospeed(settings, speeds[i].code) == 0;
        }
    }
    errno = EINVAL;
    return false;
}

static bool configure(Port port, uint32_t baud) {
    struct termios settings;
    if (tcgetattr(port, &settings) != 0 || flock(port, LOCK_EX | LOCK_NB) != 0) {
        return false;
    }
    cfmakeraw(&settings);
    settings.c_iflag &= ~(tcflag_t)(IXOFF | IXANY);
    settings.c_cflag = (settings.c_cflag & ~(tcflag_t)(CSTOPB | CRTSCTS)) | CLOCAL | CREAD;
    return set_speed(&settings, baud) && tcsetattr(port, TCSANOW, &settings) == 0 &&
           tcflush(port, TCIOFLUSH) == 0;
}

Port system_serial_open(const char *path, uint32_t baud) {
    Port port = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (port != NO_PORT && !configure(port, baud)) {
        system_port_close(&port);
    }
    return port;
}

/* Also true for an error or a hang-up, which the next call then gives. */
static bool is_ready(Port port, short events, uint32_t timeout_ms) {
    return poll(&(struct pollfd){.fd = port, .events = events}, 1, (int)timeout_ms) > 0;
}

bool system_serial_write(Port port, const uint8_t *data, size_t length, uint32_t timeout_ms) {
    for (size_t done = 0; done < length && is_ready(port, POLLOUT, timeout_ms);) {
        const ssize_t count = write(port, data + done, length - done);
        if (count < 0 && errno != EAGAIN && errno != EINTR) {
            return false;
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool system_serial_read(Port port, uint8_t *data, size_t capacity, uint32_t timeout_ms, size_t *length) {
    *length = 0;
    if (!is_ready(port, POLLIN, timeout_ms)) {
        return true;
    }
    const ssize_t count = read(port, data, capacity);
    if (count == 0) {
        errno = ENODEV;
    }
    *length = count > 0 ? (size_t)count : 0;
    return count > 0 || errno == EAGAIN || errno == EINTR;
}
