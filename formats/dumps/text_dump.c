/* dump_line.c says what each line is. Here the lines of data are split into blocks at titles and gaps, blocks
   that belong together are joined again, and each is then read in one radix, with its addresses checked.

       full:
       0000: 80 48 40 00
       0004: 40 48 80 00
*/
#include "formats/dumps/text_dump.h"

#include "formats/dumps/dump_line.h"
#include "formats/dumps/numerals.h"
#include "lutc/base/limits.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { MOST_IN_A_REMARK = 2, LONGEST_TITLE = 40 };

/* Lines first to end, of which the first is a row. */
typedef struct {
    DumpLine *first;
    DumpLine *end;
    const char *title; /* the prose just above, or NULL if only blank lines part it from the last block */
    size_t length;
} Block;

typedef LIST(Block) BlockList;

typedef struct {
    Context *context;
    Text bytes;
    Notation notation;
    bool is_little_endian;
    unsigned address_radix; /* 0 if the addresses are not offsets */
    uint64_t first_address;
    size_t row_bytes;
    bool repeats;
} Reader;

static bool is_row(const DumpLine *line) {
    return line->kind == LINE_DATA || line->kind == LINE_DAMAGED || line->kind == LINE_REPEAT;
}

/* Tells "Length: 153" and a lone year from short rows, and finds the address that closes a hexdump. */
static void settle_short_lines(DumpLineList *lines) {
    const DumpLine *previous = NULL;
    LIST_EACH (DumpLine, line, lines) {
        if (line->kind != LINE_DATA) {
            continue;
        }
        const Numeral first = line->numerals.items[0];
        const DumpLine *next = line + 1 < lines->items + lines->count ? line + 1 : NULL;
        const bool is_alone = line->numerals.count == 1 && line->address.length == 0;
        const bool is_like_neighbour =
            (previous != NULL && strcmp(previous->label, line->label) == 0) ||
            (next != NULL && next->kind == LINE_DATA && strcmp(next->label, line->label) == 0);
        if (is_alone && previous != NULL && !previous->address_has_colon &&
            previous->address.length == first.length) {
            line->address = first;
            line->numerals.count = 0;
        } else if (dump_line_length(line) <= MOST_IN_A_REMARK && *line->label != '\0' && !is_like_neighbour) {
            line->kind = LINE_PROSE;
        } else {
            previous = line;
        }
    }
}

static bool counts_up(const Numeral *numeral, uint64_t expected) {
    uint64_t value = 0;
    return (numeral_value(*numeral, 10, &value) && value == expected) ||
           (numeral_value(*numeral, 16, &value) && value == expected);
}

/* A heading of column numbers, as in "00 01 02 03 ...". */
static bool is_ruler(const DumpLine *line) {
    enum { SHORTEST_RULER = 7, LONGEST_RULER = 32 };
    const size_t count = line->numerals.count;
    bool counts = line->address.length == 0 && count >= SHORTEST_RULER && count <= LONGEST_RULER;
    for (size_t i = 0; counts && i < count; i++) {
        counts = counts_up(&line->numerals.items[i], i + !counts_up(line->numerals.items, 0));
    }
    return counts;
}

/* Headings that happen to be hex: "A, B, C" or "B0, B1, B2". */
static bool is_lettered_heading(const DumpLine *line) {
    enum { FEWEST_HEADINGS = 3, DIGITS = 3 };
    const Numeral *cells = line->numerals.items;
    bool fits = line->address.length == 0 && line->numerals.count >= FEWEST_HEADINGS && cells->length <= 2 &&
                isalpha((unsigned char)cells->digits[0]);
    for (size_t i = 0; fits && i < line->numerals.count; i++) {
        const Numeral number = {.digits = cells[i].digits + 1, .length = cells[i].length - 1};
        uint64_t value = 0;
        fits = cells[i].radix == 0 && cells[i].length <= DIGITS &&
               (cells->length == 1
                    ? counts_up(&cells[i], 0xA + i)
                    : cells[i].digits[0] == cells->digits[0] && number.length > 0 &&
                          numeral_value(number, 10, &value) && value == i + (cells->digits[1] == '1'));
    }
    return fits;
}

/* A first column that numbers the rows, or gives each one's offset, holds no data. */
static void drop_index_column(Block *block) {
    enum { FEWEST_ROWS = 6 };
    const size_t rows = (size_t)(block->end - block->first);
    bool counts_rows = rows >= FEWEST_ROWS;
    bool counts_bytes = counts_rows;
    size_t offset = 0;
    for (size_t i = 0; i < rows && (counts_rows || counts_bytes); i++) {
        const DumpLine *line = &block->first[i];
        if (line->kind != LINE_DATA || line->numerals.count < 2 || line->address.length > 0) {
            return;
        }
        counts_rows &= counts_up(line->numerals.items, i + !counts_up(block->first->numerals.items, 0));
        counts_bytes &= counts_up(line->numerals.items, offset);
        offset += line->numerals.count - 1;
    }
    for (DumpLine *line = block->first; (counts_rows || counts_bytes) && line < block->end; line++) {
        line->numerals.items++;
        line->numerals.count--;
        block->length--;
    }
}

static bool goes_on_counting(const DumpLine *line) {
    uint64_t last = 0;
    numeral_value(line->numerals.items[line->numerals.count - 1], 16, &last);
    return line[1].numerals.count == 0 || counts_up(line[1].numerals.items, last + 1) ||
           counts_up(line[1].numerals.items, line->numerals.count);
}

static BlockList split_blocks(Arena *arena, DumpLineList *lines) {
    BlockList blocks = {0};
    const char *title = "";
    bool is_open = false;
    LIST_EACH (DumpLine, line, lines) {
        /* A dump may really count up, but then its second row goes on counting. */
        if (!is_open && line->kind == LINE_DATA && line + 1 < lines->items + lines->count &&
            (is_ruler(line) || is_lettered_heading(line)) &&
            (line[1].address.length > 0 || strcmp(line[1].label, line->label) != 0 ||
             !goes_on_counting(line))) {
            line->kind = LINE_PROSE;
        }
        if (!is_row(line)) {
            title = line->kind == LINE_PROSE ? line->label : title;
            is_open = false;
            continue;
        }
        if (!is_open) {
            *LIST_PUSH(arena, &blocks) = (Block){.first = line, .title = title};
        }
        blocks.items[blocks.count - 1].end = line + 1;
        blocks.items[blocks.count - 1].length += dump_line_length(line);
        title = NULL;
        is_open = true;
    }
    LIST_EACH (Block, block, &blocks) {
        drop_index_column(block);
    }
    return blocks;
}

/* Joins neighbours that are no tables by themselves: always across blank lines, and across prose if that
   makes a table. */
static BlockList join_blocks(Arena *arena, const BlockList *blocks, bool as_one) {
    enum { MOST_PARTS = 64 };
    BlockList joined = {0};
    for (size_t i = 0; i < blocks->count;) {
        Block block = blocks->items[i];
        size_t end = i + 1;
        size_t length = block.length;
        bool crosses_prose = false;
        for (size_t j = i + 1; j < blocks->count && (as_one || !crosses_prose || j < i + MOST_PARTS); j++) {
            const Block *next = &blocks->items[j];
            if (!as_one && is_table_length(next->length) &&
                (is_table_length(length) || next->title != NULL)) {
                break;
            }
            length += next->length;
            crosses_prose |= next->title != NULL;
            if (as_one || !crosses_prose || (is_table_length(length) && !is_table_length(block.length))) {
                end = j + 1;
                block.end = next->end;
                block.length = length;
            }
        }
        *LIST_PUSH(arena, &joined) = block;
        i = end;
    }
    return joined;
}

/* Numbers at the start of each row are offsets if the first step matches the first row; else time stamps. */
static void find_address_radix(Reader *reader, const Block *block) {
    static const unsigned radixes[] = {16, 8, 10};
    const DumpLine *first = block->first;
    const DumpLine *second = first + 1;
    while (second < block->end && second->kind != LINE_DATA) {
        second++;
    }
    if (first->address.length == 0 || second >= block->end || second->address.length == 0) {
        return;
    }
    for (size_t i = 0; i < COUNT_OF(radixes) && reader->address_radix == 0; i++) {
        uint64_t next = 0;
        if (numeral_value(first->address, radixes[i], &reader->first_address) &&
            numeral_value(second->address, radixes[i], &next) &&
            (next - reader->first_address == dump_line_length(first) || reader->notation.radix == 8)) {
            reader->address_radix = reader->notation.radix == 8 ? 8 : radixes[i];
        }
    }
    numeral_value(first->address, reader->address_radix > 0 ? reader->address_radix : 16,
                  &reader->first_address);
    if (reader->address_radix == 0 && reader->first_address == 0) {
        const bool is_od = first->address.length == 7 && first->numerals.items[0].length == 2;
        reader->address_radix = is_od ? 8 : 16;
    }
}

static bool go_to_address(Reader *reader, const DumpLine *line) {
    uint64_t address = 0;
    numeral_value(line->address, reader->address_radix, &address);
    const uint64_t offset = address - reader->first_address;
    Text *bytes = &reader->bytes;
    if (reader->repeats && reader->row_bytes > 0 && offset <= LIMIT_FILE_BYTES) {
        const void *row =
            arena_copy(bytes->arena, bytes->data + bytes->length - reader->row_bytes, reader->row_bytes);
        while (bytes->length < offset) {
            text_add_bytes(bytes, row, reader->row_bytes);
        }
    }
    reader->repeats = false;
    if (line->numerals.count == 0 && reader->is_little_endian && offset + 1 == bytes->length) {
        bytes->length--; /* the last word was padded */
        reader->row_bytes = 0;
    }
    if (offset != bytes->length) {
        hint(reader->context,
             report(reader->context, RULE_SYNTAX, line->place,
                    "this row's address is byte %" PRId64 " of the dump, but %zu came before it",
                    (int64_t)offset, bytes->length),
             "a row above is missing, doubled or cut short");
        return false;
    }
    return true;
}

static bool read_row(Reader *reader, const DumpLine *line) {
    if (line->kind == LINE_DAMAGED) {
        report(reader->context, RULE_SYNTAX, line->place, "`%s` stands in a row of bytes but is not a number",
               line->label);
        return false;
    }
    reader->repeats |= line->kind == LINE_REPEAT;
    if (line->kind != LINE_DATA) {
        return true;
    }
    if (reader->address_radix > 0 && line->address.length > 0 && !go_to_address(reader, line)) {
        return false;
    }
    const size_t before = reader->bytes.length;
    LIST_EACH (const Numeral, numeral, &line->numerals) {
        if (!numeral_add_bytes(reader->context, &reader->bytes, *numeral, line->place, reader->notation.radix,
                               reader->is_little_endian)) {
            return false;
        }
    }
    reader->row_bytes = reader->bytes.length - before;
    return true;
}

static void read_block(Found *found, const Block *block, Radix radix) {
    Reader reader = {.context = &found->findings, .bytes = {.arena = found->findings.arena}};
    const DumpLine *first = block->first;
    for (const DumpLine *line = first; line < block->end; line++) {
        reader.is_little_endian |= line->is_little_endian;
        for (size_t i = 0; line->kind == LINE_DATA && i < line->numerals.count; i++) {
            notation_observe(&reader.notation, line->numerals.items[i], line->place);
        }
    }
    /* Plain hexdump and od print words of two bytes, low byte first; od prints them, or bytes, in octal. */
    const bool is_unix_dump =
        first->address.length >= 6 && first->address.length <= 7 && !first->address_has_colon;
    const size_t width =
        first->kind == LINE_DATA && first->numerals.count > 0 ? first->numerals.items[0].length : 0;
    reader.is_little_endian |= is_unix_dump && width > 3;
    if (is_unix_dump && radix == RADIX_UNSTATED &&
        (width == 6 || (width == 3 && !reader.notation.has_short))) {
        reader.notation.radix = 8;
    } else if (!notation_settle(reader.context, &reader.notation, radix)) {
        return;
    }
    if (width > 0) {
        find_address_radix(&reader, block);
    }
    for (const DumpLine *line = first; line < block->end; line++) {
        if (!read_row(&reader, line)) {
            return;
        }
    }
    if (reader.repeats) {
        hint(reader.context,
             report(reader.context, RULE_SYNTAX, block->end[-1].place,
                    "a `*` stands for repeated rows, but no address says how many"),
             "dump it again with -v");
    }
    found->bytes = text_bytes(&reader.bytes);
    found->length = found->bytes.length;
    found->address = reader.address_radix > 0 ? reader.first_address : 0;
}

void text_dump_find(Arena *arena, const Source *source, Radix radix, bool as_one, FoundList *tables) {
    DumpLineList lines = dump_lines(arena, source);
    settle_short_lines(&lines);
    const BlockList parts = split_blocks(arena, &lines);
    const BlockList blocks = join_blocks(arena, &parts, as_one);
    LIST_EACH (const Block, block, &blocks) {
        const bool is_named = blocks.count > 1 && block->title != NULL && *block->title != '\0' &&
                              strlen(block->title) <= LONGEST_TITLE;
        Found *found =
            found_new(arena, is_named ? block->title : "table", (Place){source, block->first->place.line, 1});
        found->length = block->length;
        found->is_dump = true;
        read_block(found, block, radix);
        *LIST_PUSH(arena, tables) = found;
    }
}
