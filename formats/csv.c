#include "formats/csv.h"

#include <string.h>

CsvReader csv_start(Arena *arena, const Source *source, char separator) {
    return (CsvReader){arena, source->text, {source, 1, 1}, separator};
}

static void advance(CsvReader *reader) {
    if (*reader->next++ == '\n') {
        reader->place.line++;
        reader->place.column = 1;
    } else if (((unsigned char)*reader->next & 0xC0) != 0x80) {
        reader->place.column++;
    }
}

/* Makes each kind of space plain and each kind of minus a hyphen, and drops what is invisible. */
static const char *plain_text(Arena *arena, const char *start, const char *end, bool is_quoted) {
    char *plain = arena_alloc(arena, (size_t)(end - start) + 1, 1);
    size_t length = 0;
    for (size_t size = 0; start < end; start += size) {
        uint32_t code = 0;
        size = utf8_decode(start, (size_t)(end - start), &code);
        if (size == 0 || code <= ' ' || code == 0xA0 || code == 0x202F || code == 0x3000 ||
            (code >= 0x2000 && code <= 0x200A)) {
            size += size == 0;
            plain[length] = ' ';
            length += length > 0 && plain[length - 1] != ' ';
        } else if (code == 0x2212 || code == 0x2013 || code == 0x2014) {
            plain[length++] = '-';
        } else if (code > 0xFF00 && code < 0xFF5F) {
            plain[length++] = (char)(code - 0xFF00 + ' '); /* full-width forms */
        } else if (code != 0x200B && code != 0xFEFF) {
            memcpy(plain + length, start, size);
            length += size;
            size += is_quoted && code == '"';
        }
    }
    plain[length - (length > 0 && plain[length - 1] == ' ')] = '\0';
    return plain;
}

static bool ends_cell(const CsvReader *reader) {
    return *reader->next == reader->separator || *reader->next == '\n' || *reader->next == '\0';
}

static CsvCell read_cell(CsvReader *reader, CsvRow *row) {
    while (*reader->next == ' ') {
        advance(reader);
    }
    const Place place = reader->place;
    /* ="007" is how an export keeps a spreadsheet from reformatting a cell. */
    if (reader->next[0] == '=' && reader->next[1] == '"') {
        advance(reader);
    }
    const CsvReader opening = *reader;
    if (*reader->next == '"') {
        do {
            do {
                advance(reader);
            } while (*reader->next != '"' && *reader->next != '\0');
            row->has_open_quote |= *reader->next == '\0';
            if (*reader->next == '"') {
                advance(reader);
            }
        } while (*reader->next == '"');
        const char *closing = reader->next - 1;
        while (*reader->next == ' ' && reader->separator != ' ') {
            advance(reader);
        }
        if (ends_cell(reader) && !row->has_open_quote) {
            return (CsvCell){plain_text(reader->arena, opening.next + 1, closing, true), place};
        }
    }
    while (!ends_cell(reader)) {
        advance(reader);
    }
    return (CsvCell){
        reader->next == opening.next ? "" : plain_text(reader->arena, opening.next, reader->next, false),
        place};
}

bool csv_next_row(CsvReader *reader, CsvRow *row) {
    *row = (CsvRow){0};
    while (*reader->next != '\0' && row->cells.count == 0) {
        row->place = reader->place;
        size_t used = 0;
        for (bool more = true; more;) {
            const CsvCell cell = read_cell(reader, row);
            if (row->cells.count < LIMIT_CSV_COLUMNS) {
                *LIST_PUSH(reader->arena, &row->cells) = cell;
                used = cell.text[0] != '\0' ? row->cells.count : used;
            }
            more = *reader->next == reader->separator;
            if (*reader->next != '\0') {
                advance(reader);
            }
        }
        row->cells.count = used;
    }
    return row->cells.count > 0;
}

CsvCell csv_cell(const CsvRow *row, size_t column) {
    return column < row->cells.count ? row->cells.items[column] : (CsvCell){"", row->place};
}
