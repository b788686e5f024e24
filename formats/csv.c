#include "formats/csv.h"

#include "lutc/base/look_alikes.h"

#include <string.h>

/* Offsets from where the search for a cell began. */
typedef struct {
    size_t start;
    size_t end;
    size_t stop; /* at the separator, the line end or the closing zero */
    bool is_quoted;
    bool has_open_quote;
} CellExtent;

static bool ends_cell(char character, char separator) {
    return character == separator || character == '\n' || character == '\0';
}

/* The offset of the quote that closes the one at `opening`, or of the closing zero. Two quotes are one. */
static size_t find_closing_quote(const char *text, size_t opening) {
    size_t at = opening + 1;
    while (text[at] != '\0' && (text[at] != '"' || text[at + 1] == '"')) {
        at += text[at] == '"' ? 2 : 1;
    }
    return at;
}

static CellExtent find_cell(const char *text, char separator) {
    CellExtent cell = {.start = strspn(text, " ")};
    /* ="007" is how an export keeps a spreadsheet from reformatting a cell. */
    if (text[cell.start] == '=' && text[cell.start + 1] == '"') {
        cell.start++;
    }
    cell.stop = cell.start;
    if (text[cell.start] == '"') {
        const size_t closing = find_closing_quote(text, cell.start);
        cell.has_open_quote = text[closing] == '\0';
        cell.stop = cell.has_open_quote ? closing : closing + 1;
        cell.stop += separator != ' ' ? strspn(text + cell.stop, " ") : 0;
        if (!cell.has_open_quote && ends_cell(text[cell.stop], separator)) {
            return (CellExtent){
                .start = cell.start + 1, .end = closing, .stop = cell.stop, .is_quoted = true};
        }
    }
    while (!ends_cell(text[cell.stop], separator)) {
        cell.stop++;
    }
    cell.end = cell.stop;
    return cell;
}

/* An apostrophe in front makes a spreadsheet keep a cell as text, and some tools put one at each end. */
static size_t drop_apostrophes(char *text, size_t length) {
    if (length == 0 || text[0] != '\'') {
        return length;
    }
    const size_t kept = length > 1 && text[length - 1] == '\'' ? length - 2 : length - 1;
    memmove(text, text + 1, kept);
    return kept;
}

/* The result is never longer than the cell, so `plain` may be `text` itself. */
static void write_plain(const char *text, CellExtent cell, char *plain) {
    size_t length = 0;
    for (size_t at = cell.start; at < cell.end;) {
        uint32_t character = 0;
        const size_t size = utf8_decode(text + at, cell.end - at, &character);
        const uint32_t form = size == 0 || character < ' ' ? ' ' : plain_character(character);
        if (form == ' ') {
            if (length > 0 && plain[length - 1] != ' ') {
                plain[length++] = ' ';
            }
        } else if (form < 0x80) {
            plain[length++] = (char)form;
        } else if (form != INVISIBLE_CHARACTER) {
            memmove(plain + length, text + at, size);
            length += size;
        }
        const bool is_doubled_quote = cell.is_quoted && character == '"';
        at += size == 0 || is_doubled_quote ? size + 1 : size;
    }
    if (length > 0 && plain[length - 1] == ' ') {
        length--;
    }
    plain[drop_apostrophes(plain, length)] = '\0';
}

CsvReader csv_start(Arena *arena, const Source *source, char separator) {
    return (CsvReader){arena, source->text, {source, 1, 1}, separator};
}

static void advance(CsvReader *reader, size_t length) {
    for (; length > 0 && *reader->next != '\0'; length--) {
        if (*reader->next++ == '\n') {
            reader->place.line++;
            reader->place.column = 1;
        } else if (((uint8_t)*reader->next & 0xC0) != 0x80) {
            reader->place.column++;
        }
    }
}

static CsvCell read_cell(CsvReader *reader, CsvRow *row) {
    advance(reader, strspn(reader->next, " "));
    const CellExtent extent = find_cell(reader->next, reader->separator);
    CsvCell cell = {"", reader->place};
    if (extent.end > extent.start) {
        char *plain = arena_alloc(reader->arena, extent.end - extent.start + 1, 1);
        write_plain(reader->next, extent, plain);
        cell.text = plain;
    }
    row->has_open_quote |= extent.has_open_quote;
    advance(reader, extent.stop);
    return cell;
}

bool csv_next_row(CsvReader *reader, CsvRow *row) {
    *row = (CsvRow){0};
    while (*reader->next != '\0' && row->cells.count == 0) {
        row->place = reader->place;
        size_t used = 0;
        for (bool more = true; more; advance(reader, 1)) {
            const CsvCell cell = read_cell(reader, row);
            if (row->cells.count < LIMIT_CSV_COLUMNS) {
                *LIST_PUSH(reader->arena, &row->cells) = cell;
                used = cell.text[0] != '\0' ? row->cells.count : used;
            }
            more = *reader->next == reader->separator;
        }
        row->cells.count = used;
    }
    return row->cells.count > 0;
}

CsvCell csv_cell(const CsvRow *row, size_t column) {
    return column < row->cells.count ? row->cells.items[column] : (CsvCell){"", row->place};
}

void csv_split_line(char *line, char separator, CsvLine *row) {
    size_t cells = 0;
    row->count = 0;
    for (bool more = true; more && cells < LIMIT_CSV_COLUMNS;) {
        /* Nearly all of a capture is plain numbers, which need no cleaning. */
        size_t stop = 0;
        while (line[stop] >= '.' && line[stop] <= '9') {
            stop++;
        }
        if (stop > 0 && ends_cell(line[stop], separator)) {
            more = line[stop] == separator;
            line[stop] = '\0';
        } else {
            const CellExtent extent = find_cell(line, separator);
            stop = extent.stop;
            more = line[stop] == separator;
            write_plain(line, extent, line);
        }
        row->cells[cells++] = line;
        row->count = line[0] != '\0' ? cells : row->count;
        line += stop + 1;
    }
}

char csv_separator_in(const char *line) {
    for (const char *separator = "\t;,|"; *separator != '\0'; separator++) {
        if (strchr(line, *separator) != NULL) {
            return *separator;
        }
    }
    return ' ';
}
