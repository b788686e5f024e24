/* A file that only grows. A function that fails leaves the cause in errno. */
#ifndef LUTC_BASE_SYSTEM_LOG_H
#define LUTC_BASE_SYSTEM_LOG_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Adds `line` and syncs it, under a lock. An empty file gets `heading` first, and a last line that was cut
   short is ended. A write that fails is taken back.  */
bool system_append_line(const char *path, const char *heading, const char *line);
/* Its first bytes, however long it has grown. */
bool system_read_start(const char *path, uint8_t *data, size_t capacity, size_t *length);

#endif
