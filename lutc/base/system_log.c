#include "lutc/base/system_log.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

static struct iovec part_of(const char *text) {
    struct iovec part = {.iov_len = strlen(text)};
    memcpy(&part.iov_base, &text, sizeof text); /* writev only reads it, but its type is not const */
    return part;
}

static bool append(int file, const char *heading, const char *line) {
    struct stat status;
    char last = '\n';
    /* A file system without locks still appends. */
    (void)fcntl(file, F_SETLKW, &(struct flock){.l_type = F_WRLCK});
    if (fstat(file, &status) != 0 || (status.st_size > 0 && pread(file, &last, 1, status.st_size - 1) != 1)) {
        return false;
    }
    const char *line_end = last == '\n' ? "" : "\n";
    const struct iovec parts[] = {part_of(status.st_size == 0 ? heading : line_end), part_of(line)};
    const ssize_t written = writev(file, parts, 2);
    if (written == (ssize_t)(parts[0].iov_len + parts[1].iov_len)) {
        return fsync(file) == 0 || errno == EINVAL;
    }
    if (written > 0 && ftruncate(file, status.st_size) == 0) {
        errno = ENOSPC;
    }
    return false;
}

bool system_append_line(const char *path, const char *heading, const char *line) {
    const int file = open(path, O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
    if (file < 0) {
        return false;
    }
    const bool is_added = append(file, heading, line);
    const int cause = errno;
    close(file);
    errno = cause;
    return is_added;
}

bool system_read_start(const char *path, uint8_t *data, size_t capacity, size_t *length) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return false;
    }
    const ssize_t count = read(file, data, capacity);
    const int cause = errno;
    close(file);
    errno = cause;
    *length = count > 0 ? (size_t)count : 0;
    return count >= 0;
}
