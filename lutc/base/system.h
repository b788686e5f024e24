/* Every call to the operating system. A function that fails leaves the cause in errno. */
#ifndef LUTC_BASE_SYSTEM_H
#define LUTC_BASE_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

enum { HUGE_PAGE_BYTES = 2 * 1024 * 1024 };

/* Zeroed memory of a multiple of that size; NULL where the system has no huge pages, or no memory. */
void *system_take_huge_pages(size_t size);
void system_release_huge_pages(void *pages, size_t size);

/* All zero where nothing can be looked at. */
typedef struct {
    bool exists;
    bool is_regular;
    bool is_folder;
    uint64_t size; /* of a regular file */
    uint64_t device;
    uint64_t inode;
    uint32_t permissions;
} FileStatus;

/* Follows symbolic links. */
FileStatus system_status(const char *path);
FileStatus system_status_of_open(FILE *file);
bool system_is_same_file(FileStatus first, FileStatus second);
/* Also true for a link that leads nowhere, and where something is there that cannot be looked at. */
bool system_name_is_taken(const char *path);
/* The length of what a symbolic link contains, which goes into `target`; 0 for any other path. */
size_t system_read_link(const char *path, char *target, size_t capacity);
bool system_may_write(const char *path);
/* A folder that is there already is no failure. */
bool system_make_folder(const char *path);

enum { LONGEST_PATH = 4096 }; /* as in Linux */

/* The absolute path with no links, dots or doubled slashes. */
bool system_resolve(const char *path, char resolved[LONGEST_PATH]);

typedef enum { ENTRY_FILE, ENTRY_FOLDER, ENTRY_LINK, ENTRY_SPECIAL } EntryKind;
typedef void EntryTaker(void *state, const char *name, EntryKind kind);

/* Gives every entry but `.` and `..`, in no order. */
bool system_read_folder(const char *path, EntryTaker *take, void *state);

/* For a device or a pipe. */
bool system_write_in_place(const char *path, const uint8_t *data, size_t length);
/* Writes and syncs a new file with the permissions of `replaced`. `name` ends in XXXXXX, which becomes
   unique. A failure leaves no file. */
bool system_write_draft(char *name, FileStatus replaced, const uint8_t *data, size_t length);
/* A file-size limit then fails a write as a full disk does, and does not end the program. */
void system_survive_file_size_limit(void);

bool system_is_terminal(FILE *file);
/* 0 if `file` is no terminal. */
size_t system_terminal_columns(FILE *file);

typedef struct {
    char *const *arguments;      /* the first is looked up in PATH; ends with NULL */
    const char *hidden_variable; /* of the environment */
    /* Writes the program's standard input and closes it. False if the program stopped reading. */
    bool (*feed)(FILE *input, const void *state);
    const void *state;
    /* Files and not pipes, so that the program never waits for us while we wait for it. */
    FILE *output;
    FILE *errors;
} ProgramRun;

typedef struct {
    int start_error; /* an errno value, or 0 */
    int signal;      /* that ended it, or 0 */
    int exit_status;
    bool took_input;
} ProgramEnd;

ProgramEnd system_run(const ProgramRun *run);

#endif
