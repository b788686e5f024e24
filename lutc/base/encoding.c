#include "lutc/base/encoding.h"

#include "lutc/base/files.h"

#include <string.h>

typedef struct {
    size_t unit_bytes;
    bool big_endian;
    size_t mark_bytes;
} Encoding;

static bool starts_with(Bytes bytes, const char *mark, size_t length) {
    return bytes.length >= length && memcmp(bytes.data, mark, length) == 0;
}

static uint32_t unit_at(Bytes bytes, size_t offset, Encoding encoding) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit_bytes; i++) {
        unit = unit << 8 | bytes.data[offset + (encoding.big_endian ? i : encoding.unit_bytes - 1 - i)];
    }
    return unit;
}

/* Escape appears in terminal logs, and 0x1A ends old DOS files. */
static bool is_binary_control(uint32_t unit) {
    return unit < 0x20 && (unit < '\t' || unit > '\r') && unit != 0x1A && unit != 0x1B;
}

/* Wide text with no mark is mostly ASCII, and has no zero or control character. */
static bool looks_like(Bytes bytes, Encoding encoding) {
    const size_t count = bytes.length / encoding.unit_bytes;
    size_t ascii = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t unit = unit_at(bytes, i * encoding.unit_bytes, encoding);
        if (is_binary_control(unit) || unit > 0x10FFFF) {
            return false;
        }
        ascii += unit < 0x80;
    }
    return bytes.length % encoding.unit_bytes == 0 && 2 * ascii > count;
}

static Encoding detect(Bytes bytes) {
    static const struct {
        const char *mark;
        Encoding encoding;
    } wide[] = {
        {"\xFF\xFE\0\0", {4, false, 4}},
        {"\0\0\xFE\xFF", {4, true, 4}},
        {"\xFF\xFE", {2, false, 2}},
        {"\xFE\xFF", {2, true, 2}},
    };
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        if (starts_with(bytes, wide[i].mark, wide[i].encoding.mark_bytes)) {
            return wide[i].encoding;
        }
    }
    for (size_t i = 0; i < COUNT_OF(wide) && memchr(bytes.data, 0, bytes.length) != NULL; i++) {
        const Encoding unmarked = {wide[i].encoding.unit_bytes, wide[i].encoding.big_endian, 0};
        if (looks_like(bytes, unmarked)) {
            return unmarked;
        }
    }
    return (Encoding){.unit_bytes = 1};
}

static uint32_t from_windows_1252(uint8_t byte) {
    static const uint16_t from_0x80[] = {0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                         0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD,
                                         0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                         0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

/* Moves `offset` past the character that it gives. */
static uint32_t next_character(Bytes bytes, size_t *offset, Encoding encoding) {
    uint32_t character = 0;
    if (encoding.unit_bytes == 1) {
        const size_t length =
            utf8_decode((const char *)bytes.data + *offset, bytes.length - *offset, &character);
        character = length > 0 ? character : from_windows_1252(bytes.data[*offset]);
        *offset += length > 0 ? length : 1;
        return character;
    }
    character = unit_at(bytes, *offset, encoding);
    *offset += encoding.unit_bytes;
    if (encoding.unit_bytes == 2 && character >> 10 == 0x36 && *offset + 2 <= bytes.length &&
        unit_at(bytes, *offset, encoding) >> 10 == 0x37) {
        character = 0x10000 + ((character & 0x3FF) << 10 | (unit_at(bytes, *offset, encoding) & 0x3FF));
        *offset += 2;
    }
    return character > 0x10FFFF || character >> 11 == 0x1B ? 0xFFFD : character;
}

static size_t plain_ascii_length(Bytes bytes, size_t offset) {
    size_t end = offset;
    while (end < bytes.length && ((bytes.data[end] >= ' ' && bytes.data[end] < 0x7F) ||
                                  bytes.data[end] == '\n' || bytes.data[end] == '\t')) {
        end++;
    }
    return end - offset;
}

/* A line ends at LF, at CR, or at any number of CRs and an LF. */
static bool convert(Bytes bytes, Encoding encoding, Text *text) {
    size_t controls = 0;
    size_t pending_returns = 0;
    for (size_t offset = encoding.mark_bytes; offset + encoding.unit_bytes <= bytes.length;) {
        const size_t plain =
            encoding.unit_bytes == 1 && pending_returns == 0 ? plain_ascii_length(bytes, offset) : 0;
        if (plain > 0) {
            text_add_bytes(text, bytes.data + offset, plain);
            offset += plain;
            continue;
        }
        const uint32_t character = next_character(bytes, &offset, encoding);
        if (character == 0) {
            return false;
        }
        controls += is_binary_control(character);
        if (character == '\r') {
            pending_returns++;
            continue;
        }
        for (; pending_returns > 0; pending_returns--) {
            text_add(text, character == '\n' ? "" : "\n");
        }
        if (character != 0xFEFF && character != 0x1A) {
            text_add_utf8(text, character);
        }
    }
    text_add(text, pending_returns > 0 ? "\n" : "");
    return controls * 100 <= bytes.length;
}

const Source *source_from_bytes(Arena *arena, const char *name, Bytes bytes) {
    Source *source = ARENA_NEW(arena, Source);
    Text text = {.arena = arena};
    source->name = name;
    if (bytes.length == 0 || convert(bytes, detect(bytes), &text)) {
        source->text = text_string(&text);
        source->length = text.length;
    }
    return source;
}

bool source_is_text(Context *context, const Source *source, Bytes bytes) {
    if (source->text != NULL) {
        return true;
    }
    const uint8_t *zero = memchr(bytes.data, 0, bytes.length);
    const Source before = {source->name, (const char *)bytes.data,
                           zero != NULL ? (size_t)(zero - bytes.data) : 0};
    Place place = place_at(&before, before.length);
    place.source = source;
    report(context, RULE_SYNTAX, place, "this file must be text, and holds %s",
           zero != NULL ? "a zero byte here" : "control characters");
    return false;
}

const Source *source_read(Context *context, const char *path) {
    Bytes bytes;
    if (!file_read(context, path, &bytes)) {
        return NULL;
    }
    const Source *source = source_from_bytes(context->arena, file_display_name(path), bytes);
    return source_is_text(context, source, bytes) ? source : NULL;
}
