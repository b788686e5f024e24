/* Text as people save it, made into the one form that the readers take. */
#ifndef LUTC_BASE_ENCODING_H
#define LUTC_BASE_ENCODING_H

#include "lutc/base/diagnostics.h"

/* Takes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and any line ends. Other bytes are read
   as Windows-1252, which leaves the ASCII around a comment in any code page intact. The source has no text
   if the bytes are binary. */
const Source *source_from_bytes(Arena *arena, const char *name, Bytes bytes) __attribute__((returns_nonnull));
/* Reports a source that has no text, with the line of its first zero byte. */
bool source_is_text(Context *context, const Source *source, Bytes bytes);
/* Reads a file that must be text; NULL after an error. */
const Source *source_read(Context *context, const char *path);

#endif
