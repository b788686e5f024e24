/* The names of files, and writing them safely. stream.h reads them. */
#ifndef LUTC_BASE_FILES_H
#define LUTC_BASE_FILES_H

#include "lutc/base/diagnostics.h"
#include "lutc/base/system.h"

/* Remembers a file as an input, so that files_write refuses to replace it. */
void file_note_read(Arena *arena, FileStatus status, const char *path);
/* Reports "cannot ACTION" with the cause in errno, and gives false. */
bool file_report_errno(Context *context, const char *action, const char *path);
bool files_are_same(const char *first, const char *second);
/* Where a symbolic link leads, even if no file is there yet; any other path as it is. */
const char *file_target(Arena *arena, const char *path);
/* The absolute path. Links are followed in its folders, and not in its last part, which need not exist. */
const char *file_absolute(Arena *arena, const char *path);
/* What is before the last slash: "." if there is none. */
const char *file_folder(Arena *arena, const char *path);
/* With one slash between them; the folder "." adds nothing. */
const char *file_join(Arena *arena, const char *folder, const char *name);
/* The way from a folder to a file, both absolute: "src/a.c" or "../b.c". */
const char *file_relative(Arena *arena, const char *folder, const char *path);
/* The name to show for a path: "<stdin>" for "-". */
const char *file_display_name(const char *path);
/* A whole file as the place of a finding. */
Place file_place(Arena *arena, const char *path);
/* What follows the last slash. */
const char *file_base_name(const char *path);
/* Without the dot; "" if there is none. */
const char *file_extension(const char *path);

typedef struct {
    const char *path;
    Bytes bytes;
} OutputFile;

/* Writes and syncs every file beside its target, and only then renames them, in order. A failure before
   that leaves all targets as they were. Devices and pipes are written in place. A target that was read
   into the context's arena is an error. */
bool files_write(Context *context, const OutputFile *files, size_t count);

#endif
