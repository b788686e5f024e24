/* Text as people save it, made into the one form that the readers take. */
#ifndef LUTC_BASE_ENCODING_H
#define LUTC_BASE_ENCODING_H

#include "lutc/base/diagnostics.h"

typedef struct {
    size_t unit_bytes; /* 1, 2 or 4 */
    bool big_endian;
} Encoding;

/* UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes that are not UTF-8 are read as
   Windows-1252, which leaves the ASCII around a comment in any code page intact. */
Encoding encoding_detect(Bytes bytes);

/* Makes UTF-8 with LF line ends. A zero would hide the rest of a line, so it becomes `?`. */
typedef struct {
    Encoding encoding;
    size_t pending_returns;
    size_t control_count;
    bool has_zero;
} Decoder;

/* Gives the number of bytes used. Unless they are the last, a few at the end wait for the next call. */
size_t decoder_add(Decoder *decoder, Bytes bytes, bool is_last, Text *text);

/* The source has no text if the bytes are binary. */
const Source *source_from_bytes(Arena *arena, const char *name, Bytes bytes) __attribute__((returns_nonnull));
/* Reports a source that has no text, with the line of its first zero byte. */
bool source_is_text(Context *context, const Source *source, Bytes bytes);

#endif
