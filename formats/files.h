/* Whole files in and out. */
#ifndef LUTC_FORMATS_FILES_H
#define LUTC_FORMATS_FILES_H

#include "lutc/base/diagnostics.h"

/* "-" is standard input. Reports `io`, or `limit` past LIMIT_FILE_BYTES. */
bool file_read(Context *context, const char *path, Bytes *bytes);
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
   that leaves all targets as they were. Devices and pipes are written in place. */
bool files_write(Context *context, const OutputFile *files, size_t count);

#endif
