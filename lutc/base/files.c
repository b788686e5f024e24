#include "lutc/base/files.h"

#include "lutc/base/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *file_display_name(const char *path) {
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

const char *file_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

const char *file_extension(const char *path) {
    const char *dot = strrchr(file_base_name(path), '.');
    return dot != NULL ? dot + 1 : "";
}

Place file_place(Arena *arena, const char *path) {
    Source *source = ARENA_NEW(arena, Source);
    source->name = file_display_name(path);
    return (Place){.source = source};
}

struct ReadFile {
    ReadFile *next;
    const char *name;
    dev_t device;
    ino_t inode;
};

void file_note_read(Arena *arena, int descriptor, const char *path) {
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        ReadFile *file = ARENA_NEW(arena, ReadFile);
        *file = (ReadFile){arena->read_files, arena_printf(arena, "%s", file_display_name(path)),
                           status.st_dev, status.st_ino};
        arena->read_files = file;
    }
}

bool file_exists(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 || (errno != ENOENT && errno != ENAMETOOLONG && errno != ENOTDIR);
}

bool files_are_same(const char *first, const char *second) {
    struct stat one;
    struct stat other;
    return stat(first, &one) == 0 && stat(second, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

const char *file_target(Arena *arena, const char *path) {
    enum { MOST_LINKS = 40 }; /* as in Linux; a circle of links then fails when it is opened */
    char link[PATH_MAX];
    ssize_t length = 0;
    for (int links = 0; links < MOST_LINKS && (length = readlink(path, link, sizeof link)) > 0; links++) {
        const int folder_length = link[0] == '/' ? 0 : (int)(file_base_name(path) - path);
        path = arena_printf(arena, "%.*s%.*s", folder_length, path, (int)length, link);
    }
    return path;
}

static bool report_errno(Context *context, const char *action, const char *path) {
    const char *cause = strerror(errno);
    report(context, RULE_IO, file_place(context->arena, path), "cannot %s: %s", action, cause);
    return false;
}

static bool read_all(Context *context, int descriptor, const char *path, Bytes *bytes) {
    struct stat status;
    const size_t expected =
        fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    Text text = {.arena = context->arena};
    file_note_read(context->arena, descriptor, path);
    if (expected > 0 && expected <= LIMIT_FILE_BYTES) {
        text.capacity = expected + 1;
        text.data = arena_alloc(context->arena, text.capacity, 1);
    }
    char block[32768];
    while (expected <= LIMIT_FILE_BYTES && text.length <= LIMIT_FILE_BYTES) {
        const ssize_t got = read(descriptor, block, sizeof block);
        if (got == 0) {
            *bytes = text_bytes(&text);
            return true;
        }
        if (got > 0) {
            text_add_bytes(&text, block, (size_t)got);
        } else if (errno != EINTR) {
            return report_errno(context, "read", path);
        }
    }
    report(context, RULE_LIMIT, file_place(context->arena, path), "the file is larger than %d MiB",
           LIMIT_FILE_BYTES >> 20);
    return false;
}

bool file_read(Context *context, const char *path, Bytes *bytes) {
    if (strcmp(path, "-") == 0) {
        return read_all(context, STDIN_FILENO, path, bytes);
    }
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return report_errno(context, "read", path);
    }
    const bool complete = read_all(context, descriptor, path, bytes);
    close(descriptor);
    return complete;
}

/* Closes the descriptor either way, and leaves the cause of a failure in errno. */
static bool write_and_close(int descriptor, Bytes bytes, bool sync) {
    bool written = true;
    for (size_t done = 0; written && done < bytes.length;) {
        const ssize_t count = write(descriptor, bytes.data + done, bytes.length - done);
        written = count > 0 || errno == EINTR;
        done += count > 0 ? (size_t)count : 0;
    }
    if (written && (!sync || fsync(descriptor) == 0 || errno == EINVAL)) {
        return close(descriptor) == 0;
    }
    const int cause = errno;
    close(descriptor);
    errno = cause;
    return false;
}

typedef struct {
    const char *target;
    char *draft; /* NULL if there is nothing to rename */
} Staged;

static mode_t new_file_mode(void) {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static bool stage(Arena *arena, const OutputFile *file, Staged *staged) {
    struct stat status;
    const bool exists = stat(file->path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        const int device = open(file->path, O_WRONLY | O_CLOEXEC);
        return device >= 0 && write_and_close(device, file->bytes, false);
    }
    if (exists && access(file->path, W_OK) != 0) {
        return false;
    }
    /* A symbolic link stays one: the file that it points to is replaced. */
    staged->target = file_target(arena, file->path);
    const int folder_length = (int)(file_base_name(staged->target) - staged->target);
    char *draft = arena_printf(arena, "%.*s.lutc-XXXXXX", folder_length, staged->target);
    const int descriptor = mkstemp(draft);
    if (descriptor < 0) {
        return false;
    }
    staged->draft = draft;
    /* Some file systems have no modes, which is no reason to fail. */
    (void)fchmod(descriptor, exists ? status.st_mode & 0777 : new_file_mode());
    return write_and_close(descriptor, file->bytes, true);
}

static bool spares_inputs(Context *context, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return true;
    }
    for (const ReadFile *file = context->arena->read_files; file != NULL; file = file->next) {
        if (file->device == status.st_dev && file->inode == status.st_ino) {
            report(context, RULE_USAGE, NO_PLACE,
                   "the output would replace the input `%s`; choose another name", file->name);
            return false;
        }
    }
    return true;
}

bool files_write(Context *context, const OutputFile *files, size_t count) {
    Staged *staged = ARENA_ARRAY(context->arena, Staged, count);
    bool written = true;
    for (size_t i = 0; written && i < count; i++) {
        written = spares_inputs(context, files[i].path);
    }
    for (size_t i = 0; written && i < count; i++) {
        written =
            stage(context->arena, &files[i], &staged[i]) || report_errno(context, "write", files[i].path);
    }
    for (size_t i = 0; i < count; i++) {
        if (staged[i].draft == NULL) {
            continue;
        }
        written = written && (rename(staged[i].draft, staged[i].target) == 0 ||
                              report_errno(context, "write", files[i].path));
        if (!written) {
            unlink(staged[i].draft);
        }
    }
    return written;
}
