#include "lutc/base/encoding.h"

#include <string.h>

enum {
    END_OF_DOS_FILE = 0x1A,
    ESCAPE = 0x1B,
    BYTE_ORDER_MARK = 0xFEFF,
    REPLACEMENT = 0xFFFD,
    LONGEST_CHARACTER = 4
};

static bool has_mark(Bytes bytes, const char *mark, size_t length) {
    return bytes.length >= length && memcmp(bytes.data, mark, length) == 0;
}

static uint32_t unit_at(Bytes bytes, size_t offset, Encoding encoding) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit_bytes; i++) {
        unit = unit << 8 | bytes.data[offset + (encoding.big_endian ? i : encoding.unit_bytes - 1 - i)];
    }
    return unit;
}

/* Escape appears in terminal logs. */
static bool is_binary_control(uint32_t unit) {
    return unit < 0x20 && (unit < '\t' || unit > '\r') && unit != END_OF_DOS_FILE && unit != ESCAPE;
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

Encoding encoding_detect(Bytes bytes) {
    static const struct {
        const char *mark;
        Encoding encoding;
    } wide[] = {
        {"\xFF\xFE\0\0", {4, false}},
        {"\0\0\xFE\xFF", {4, true}},
        {"\xFF\xFE", {2, false}},
        {"\xFE\xFF", {2, true}},
    };
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        if (has_mark(bytes, wide[i].mark, wide[i].encoding.unit_bytes)) {
            return wide[i].encoding;
        }
    }
    const bool has_zero = bytes.length > 0 && memchr(bytes.data, 0, bytes.length) != NULL;
    for (size_t i = 0; i < COUNT_OF(wide) && has_zero; i++) {
        if (looks_like(bytes, wide[i].encoding)) {
            return wide[i].encoding;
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
    const bool is_surrogate_pair = encoding.unit_bytes == 2 && character >> 10 == 0x36 &&
                                   *offset + 2 <= bytes.length &&
                                   unit_at(bytes, *offset, encoding) >> 10 == 0x37;
    if (is_surrogate_pair) {
        character = 0x10000 + ((character & 0x3FF) << 10 | (unit_at(bytes, *offset, encoding) & 0x3FF));
        *offset += 2;
    }
    return character > 0x10FFFF || character >> 11 == 0x1B ? REPLACEMENT : character;
}

static bool is_plain_ascii(uint8_t byte) {
    return (uint8_t)(byte - ' ') <= '~' - ' ' || (uint8_t)(byte - '\t') <= '\n' - '\t';
}

/* This sees every byte of every input. Compilers test a block of fixed length all at once. */
static size_t plain_ascii_length(Bytes bytes, size_t offset) {
    enum { BLOCK_BYTES = 16 };
    size_t end = offset;
    for (; end + BLOCK_BYTES <= bytes.length; end += BLOCK_BYTES) {
        uint8_t is_other[BLOCK_BYTES];
        uint64_t halves[2];
        for (size_t i = 0; i < BLOCK_BYTES; i++) {
            is_other[i] = is_plain_ascii(bytes.data[end + i]) ? 0 : 1;
        }
        memcpy(halves, is_other, sizeof halves);
        if ((halves[0] | halves[1]) != 0) {
            break;
        }
    }
    while (end < bytes.length && is_plain_ascii(bytes.data[end])) {
        end++;
    }
    return end - offset;
}

/* A line ends at LF, at CR, or at any number of CRs and an LF. */
static void add_character(Decoder *decoder, uint32_t character, Text *text) {
    decoder->has_zero |= character == 0;
    decoder->control_count += is_binary_control(character);
    if (character == '\r') {
        decoder->pending_returns++;
        return;
    }
    for (; decoder->pending_returns > 0 && character != '\n'; decoder->pending_returns--) {
        text_add_byte(text, '\n');
    }
    decoder->pending_returns = 0;
    if (character != BYTE_ORDER_MARK && character != END_OF_DOS_FILE) {
        text_add_utf8(text, character == 0 ? '?' : character);
    }
}

size_t decoder_add(Decoder *decoder, Bytes bytes, bool is_last, Text *text) {
    const size_t unit_bytes = decoder->encoding.unit_bytes;
    const size_t needed = is_last ? unit_bytes : LONGEST_CHARACTER;
    size_t offset = 0;
    while (offset + needed <= bytes.length) {
        const size_t plain =
            unit_bytes == 1 && decoder->pending_returns == 0 ? plain_ascii_length(bytes, offset) : 0;
        if (plain > 0) {
            text_add_bytes(text, bytes.data + offset, plain);
            offset += plain;
        } else if (unit_bytes == 1 && bytes.data[offset] == '\r' && offset + 1 < bytes.length &&
                   bytes.data[offset + 1] == '\n') {
            decoder->pending_returns = 0;
            offset++;
        } else {
            add_character(decoder, next_character(bytes, &offset, decoder->encoding), text);
        }
    }
    if (is_last && decoder->pending_returns > 0) {
        add_character(decoder, '\n', text);
    }
    return is_last ? bytes.length : offset;
}

const Source *source_from_bytes(Arena *arena, const char *name, Bytes bytes) {
    enum { TEXT_BYTES_PER_CONTROL = 100 };
    Source *source = ARENA_NEW(arena, Source);
    Decoder decoder = {.encoding = encoding_detect(bytes)};
    Text text = {.arena = arena};
    source->name = name;
    if (bytes.length > 0 && decoder.encoding.unit_bytes == 1 && memchr(bytes.data, 0, bytes.length) != NULL) {
        return source;
    }
    text_reserve(&text, bytes.length / decoder.encoding.unit_bytes);
    decoder_add(&decoder, bytes, true, &text);
    if (!decoder.has_zero && decoder.control_count * TEXT_BYTES_PER_CONTROL <= bytes.length) {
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
    report(context, RULE_SYNTAX, place, "this file must be text, and contains %s",
           zero != NULL ? "a zero byte here" : "control characters");
    return false;
}
