#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): madvise is not in POSIX */

#include "lutc/base/system.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* Faulting small pages in one by one was a third of the time of building an OTP image. */
void *system_take_huge_pages(size_t size) {
#ifdef MADV_HUGEPAGE
    const size_t page = HUGE_PAGE_BYTES;
    char *mapped = mmap(NULL, size + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) { /* NOLINT(performance-no-int-to-ptr): the system's own constant */
        return NULL;
    }
    const size_t before = (page - (uintptr_t)mapped % page) % page;
    if (before > 0) {
        munmap(mapped, before);
    }
    munmap(mapped + before + size, page - before);
    madvise(mapped + before, size, MADV_HUGEPAGE);
    return mapped + before;
#else
    (void)size;
    return NULL;
#endif
}

void system_release_huge_pages(void *pages, size_t size) {
    munmap(pages, size);
}

static FileStatus status_from(const struct stat *status) {
    const bool is_regular = S_ISREG(status->st_mode);
    return (FileStatus){.exists = true,
                        .is_regular = is_regular,
                        .is_folder = S_ISDIR(status->st_mode),
                        .size = is_regular ? (uint64_t)status->st_size : 0,
                        .device = status->st_dev,
                        .inode = status->st_ino,
                        .permissions = status->st_mode & 0777};
}

FileStatus system_status(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status_from(&status) : (FileStatus){0};
}

FileStatus system_status_of_open(FILE *file) {
    struct stat status;
    return fstat(fileno(file), &status) == 0 ? status_from(&status) : (FileStatus){0};
}

bool system_is_same_file(FileStatus first, FileStatus second) {
    return first.exists && second.exists && first.device == second.device && first.inode == second.inode;
}

bool system_name_is_taken(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 || (errno != ENOENT && errno != ENAMETOOLONG && errno != ENOTDIR);
}

size_t system_read_link(const char *path, char *target, size_t capacity) {
    const ssize_t length = readlink(path, target, capacity);
    return length > 0 ? (size_t)length : 0;
}

bool system_may_write(const char *path) {
    return access(path, W_OK) == 0;
}

bool system_make_folder(const char *path) {
    return mkdir(path, 0777) == 0 || errno == EEXIST;
}

bool system_resolve(const char *path, char resolved[LONGEST_PATH]) {
    char *whole = realpath(path, NULL);
    const bool fits = whole != NULL && strlen(whole) < LONGEST_PATH;
    if (fits) {
        memcpy(resolved, whole, strlen(whole) + 1);
    } else if (whole != NULL) {
        errno = ENAMETOOLONG;
    }
    free(whole);
    return fits;
}

/* Most file systems give the kind with the name, which saves a call for each file. */
static EntryKind kind_of_entry(DIR *folder, const struct dirent *entry) {
    struct stat status = {.st_mode = (mode_t)DTTOIF(entry->d_type)};
    if (entry->d_type == DT_UNKNOWN &&
        fstatat(dirfd(folder), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0) {
        return ENTRY_SPECIAL;
    }
    if (S_ISLNK(status.st_mode)) {
        return ENTRY_LINK;
    }
    if (S_ISDIR(status.st_mode)) {
        return ENTRY_FOLDER;
    }
    return S_ISREG(status.st_mode) ? ENTRY_FILE : ENTRY_SPECIAL;
}

bool system_read_folder(const char *path, EntryTaker *take, void *state) {
    DIR *folder = opendir(path);
    if (folder == NULL) {
        return false;
    }
    const struct dirent *entry = NULL;
    for (errno = 0; (entry = readdir(folder)) != NULL; errno = 0) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            take(state, entry->d_name, kind_of_entry(folder, entry));
        }
    }
    const int cause = errno;
    closedir(folder);
    errno = cause;
    return cause == 0;
}

/* Closes the descriptor either way. */
static bool write_and_close(int descriptor, const uint8_t *data, size_t length, bool sync) {
    bool written = true;
    for (size_t done = 0; written && done < length;) {
        const ssize_t count = write(descriptor, data + done, length - done);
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

bool system_write_in_place(const char *path, const uint8_t *data, size_t length) {
    const int device = open(path, O_WRONLY | O_CLOEXEC);
    return device >= 0 && write_and_close(device, data, length, false);
}

static mode_t new_file_mode(void) {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

bool system_write_draft(char *name, FileStatus replaced, const uint8_t *data, size_t length) {
    const int descriptor = mkstemp(name);
    if (descriptor < 0) {
        return false;
    }
    /* Some file systems have no modes, which is no reason to fail. */
    (void)fchmod(descriptor, replaced.exists ? (mode_t)replaced.permissions : new_file_mode());
    if (write_and_close(descriptor, data, length, true)) {
        return true;
    }
    const int cause = errno;
    unlink(name);
    errno = cause;
    return false;
}

void system_survive_file_size_limit(void) {
    signal(SIGXFSZ, SIG_IGN);
}

bool system_is_terminal(FILE *file) {
    return isatty(fileno(file)) != 0;
}

size_t system_terminal_columns(FILE *file) {
    struct winsize size;
    return ioctl(fileno(file), TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

/* The caller frees the list. NULL if there is no memory. */
static char **environment_without(const char *name) {
    const size_t length = strlen(name);
    size_t count = 0;
    while (environ[count] != NULL) {
        count++;
    }
    char **variables = calloc(count + 1, sizeof *variables);
    for (size_t i = 0, kept = 0; variables != NULL && i < count; i++) {
        if (strncmp(environ[i], name, length) != 0 || environ[i][length] != '=') {
            variables[kept++] = environ[i];
        }
    }
    return variables;
}

/* Gives an errno value, or 0. */
static int start(const ProgramRun *run, int input, pid_t *child) {
    enum { STANDARD_FILES = 3 };
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error != 0) {
        return error;
    }
    const int standard_files[STANDARD_FILES] = {input, fileno(run->output), fileno(run->errors)};
    for (int i = 0; i < STANDARD_FILES && error == 0; i++) {
        error = posix_spawn_file_actions_adddup2(&actions, standard_files[i], i);
    }
    char **environment = environment_without(run->hidden_variable);
    if (error == 0) {
        error = environment != NULL
                    ? posix_spawnp(child, run->arguments[0], &actions, NULL, run->arguments, environment)
                    : ENOMEM;
    }
    free(environment);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static ProgramEnd run_to_end(const ProgramRun *run) {
    int ends[2];
    if (pipe(ends) != 0) {
        return (ProgramEnd){.start_error = errno};
    }
    /* The program would never see the end of its input if it had the writing end too. */
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    pid_t child = 0;
    ProgramEnd end = {.start_error = start(run, ends[0], &child)};
    close(ends[0]);
    FILE *input = end.start_error == 0 ? fdopen(ends[1], "w") : NULL;
    if (input != NULL) {
        end.took_input = run->feed(input, run->state);
    } else {
        close(ends[1]);
    }
    int status = 0;
    while (end.start_error == 0 && waitpid(child, &status, 0) < 0) {
        end.start_error = errno == EINTR ? 0 : errno;
    }
    end.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    end.exit_status = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
    return end;
}

/* A program that stops reading must not end us, and an inherited SIGCHLD setting must not hide its status. */
ProgramEnd system_run(const ProgramRun *run) {
    struct sigaction on_pipe;
    struct sigaction on_child;
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, &on_pipe);
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, &on_child);
    const ProgramEnd end = run_to_end(run);
    sigaction(SIGCHLD, &on_child, NULL);
    sigaction(SIGPIPE, &on_pipe, NULL);
    return end;
}
