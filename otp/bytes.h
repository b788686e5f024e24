/* Runs of bytes: parts of them, comparisons, and their spelling in hex. */
#ifndef LUTC_OTP_BYTES_H
#define LUTC_OTP_BYTES_H

#include "lutc/base/text.h"

typedef struct {
    size_t offset;
    size_t length;
} Extent;

Bytes bytes_at(Bytes bytes, Extent extent);
bool bytes_are_all(Bytes bytes, uint8_t value);
/* "41 A8 32" */
const char *bytes_format(Arena *arena, Bytes bytes);
/* Pairs of hex digits, with or without 0x, between spaces or commas; false for any other text. */
bool hex_bytes_parse(Arena *arena, const char *text, Bytes *bytes);

#endif
