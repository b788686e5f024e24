#include "otp/bytes.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

Bytes bytes_at(Bytes bytes, Extent extent) {
    return (Bytes){bytes.data + extent.offset, extent.length};
}

bool bytes_are_all(Bytes bytes, uint8_t value) {
    return bytes.length == 0 ||
           (bytes.data[0] == value && memcmp(bytes.data, bytes.data + 1, bytes.length - 1) == 0);
}

const char *bytes_format(Arena *arena, Bytes bytes) {
    Text text = {.arena = arena};
    text_add_hex(&text, bytes);
    return text_string(&text);
}

bool hex_bytes_parse(Arena *arena, const char *text, Bytes *bytes) {
    Text parsed = {.arena = arena};
    while (*(text += strspn(text, " \t\r\n,")) != '\0') {
        text += text[0] == '0' && tolower((uint8_t)text[1]) == 'x' ? 2 : 0;
        if (!isxdigit((uint8_t)text[0]) || !isxdigit((uint8_t)text[1])) {
            return false;
        }
        text_add_byte(&parsed, (uint8_t)strtoul((const char[]){text[0], text[1], '\0'}, NULL, 16));
        text += 2;
    }
    *bytes = text_bytes(&parsed);
    return true;
}
