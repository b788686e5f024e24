/* The bytes of string and character literals. */
#ifndef LUTC_FORMATS_FIRMWARE_STRINGS_H
#define LUTC_FORMATS_FIRMWARE_STRINGS_H

#include "formats/firmware/token.h"

typedef struct {
    Text bytes;
    size_t indent_bytes; /* blanks that came in at the start of a continued line */
    uint32_t first_indented_line;
} StringBytes;

/* Whether a string is data and not text: b"...", or one with \x escapes. */
bool string_holds_bytes(const Token *token);
/* False if it is not closed, or holds something that is not one byte. */
bool string_add_bytes(const Reading *reading, const Token *token, StringBytes *out);
bool character_byte(const Reading *reading, const Token *token, uint8_t *byte);

#endif
