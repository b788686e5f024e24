#include "formats/edit/saved_form.h"

#include "lutc/base/encoding.h"

#include <string.h>

enum { BYTE_ORDER_MARK = 0xFEFF, FIRST_PAIR = 0x10000 };

static void add_unit(Text *out, uint32_t unit, Encoding encoding) {
    for (size_t i = 0; i < encoding.unit_bytes; i++) {
        text_add_byte(out, (uint8_t)(unit >> 8 * (encoding.big_endian ? encoding.unit_bytes - 1 - i : i)));
    }
}

static void add_character(Text *out, uint32_t character, Encoding encoding) {
    if (encoding.unit_bytes == 1) {
        text_add_utf8(out, character);
    } else if (encoding.unit_bytes == 2 && character >= FIRST_PAIR) {
        add_unit(out, 0xD800 | (character - FIRST_PAIR) >> 10, encoding);
        add_unit(out, 0xDC00 | (character & 0x3FF), encoding);
    } else {
        add_unit(out, character, encoding);
    }
}

static void add_encoded(Text *out, const char *text, size_t length, Encoding encoding) {
    for (size_t offset = 0; offset < length;) {
        uint32_t character = 0;
        const size_t size = utf8_decode(text + offset, length - offset, &character);
        add_character(out, character, encoding);
        offset += size > 0 ? size : 1;
    }
}

/* The offset of a character in a file of that encoding, or the file's length. */
static size_t find_character(Arena *arena, Bytes file, uint32_t character, Encoding encoding) {
    Text wanted = {.arena = arena};
    add_character(&wanted, character, encoding);
    for (size_t offset = 0; offset + wanted.length <= file.length; offset += encoding.unit_bytes) {
        if (memcmp(file.data + offset, text_string(&wanted), wanted.length) == 0) {
            return offset;
        }
    }
    return file.length;
}

typedef struct {
    Bytes raw;
    const char *text;
} ForeignLine;

typedef LIST(ForeignLine) ForeignLines;

/* The lines of a file of single bytes that are not UTF-8. */
static ForeignLines find_foreign_lines(Arena *arena, Bytes file) {
    ForeignLines lines = {0};
    for (size_t start = 0, end = 0; start < file.length; start = end + 1) {
        for (end = start; end < file.length && file.data[end] != '\n' && file.data[end] != '\r';) {
            end++;
        }
        const Bytes raw = {file.data + start, end - start};
        Decoder decoder = {.encoding.unit_bytes = 1};
        Text text = {.arena = arena};
        decoder_add(&decoder, raw, true, &text);
        if (text.length > raw.length) {
            *LIST_PUSH(arena, &lines) = (ForeignLine){raw, text_string(&text)};
        }
    }
    return lines;
}

static void add_line(Text *out, const char *line, size_t length, const ForeignLines *foreign,
                     Encoding encoding) {
    LIST_EACH (const ForeignLine, earlier, foreign) {
        if (strncmp(earlier->text, line, length) == 0 && earlier->text[length] == '\0') {
            text_add_bytes(out, earlier->raw.data, earlier->raw.length);
            return;
        }
    }
    add_encoded(out, line, length, encoding);
}

static const char *line_end_of(Arena *arena, Bytes file, Encoding encoding) {
    const size_t carriage_return = find_character(arena, file, '\r', encoding);
    const size_t line_feed = find_character(arena, file, '\n', encoding);
    if (line_feed <= carriage_return) {
        return "\n";
    }
    return line_feed < file.length && line_feed == carriage_return + encoding.unit_bytes ? "\r\n" : "\r";
}

Bytes text_in_saved_form(Arena *arena, const char *text, Bytes original) {
    const Encoding encoding = encoding_detect(original);
    const ForeignLines foreign =
        encoding.unit_bytes == 1 ? find_foreign_lines(arena, original) : (ForeignLines){0};
    const char *line_end = line_end_of(arena, original, encoding);
    Text out = {.arena = arena};
    if (original.length > 0 && find_character(arena, original, BYTE_ORDER_MARK, encoding) == 0) {
        add_character(&out, BYTE_ORDER_MARK, encoding);
    }
    while (*text != '\0') {
        const size_t length = strcspn(text, "\n");
        add_line(&out, text, length, &foreign, encoding);
        text += length;
        if (*text == '\n') {
            add_encoded(&out, line_end, strlen(line_end), encoding);
            text++;
        }
    }
    return text_bytes(&out);
}
