#include "formats/dumps/csv_table.h"

#include "formats/dumps/numerals.h"

#include <string.h>

enum { MOST_COLUMNS = 32, LINES_ABOVE_HEADING = 16 };

typedef enum {
    COLUMN_BYTES,
    COLUMN_OFFSET,
    COLUMN_WAVEFORM,
    COLUMN_BAND,
    COLUMN_CHIP,
    COLUMN_ROLES
} ColumnRole;

/* Of two headings with one role, the earlier here wins. */
static const struct {
    const char *word;
    ColumnRole role;
    Radix radix;
} headings[] = {
    {"hex", COLUMN_BYTES, RADIX_HEX},
    {"value (hex)", COLUMN_BYTES, RADIX_HEX},
    {"decimal", COLUMN_BYTES, RADIX_DECIMAL},
    {"dec", COLUMN_BYTES, RADIX_DECIMAL},
    {"value", COLUMN_BYTES, RADIX_UNSTATED},
    {"data", COLUMN_BYTES, RADIX_UNSTATED},
    {"offset", COLUMN_OFFSET, RADIX_UNSTATED},
    {"index", COLUMN_OFFSET, RADIX_UNSTATED},
    {"address", COLUMN_OFFSET, RADIX_UNSTATED},
    {"byte", COLUMN_BYTES, RADIX_UNSTATED},
    {"waveform", COLUMN_WAVEFORM, RADIX_UNSTATED},
    {"name", COLUMN_WAVEFORM, RADIX_UNSTATED},
    {"band", COLUMN_BAND, RADIX_UNSTATED},
    {"chip", COLUMN_CHIP, RADIX_UNSTATED},
};

typedef struct {
    const char *cells[MOST_COLUMNS + 1]; /* the last is always empty, for a role with no column */
    size_t count;
    Place place;
} Row;

typedef struct {
    Arena *arena;
    const char *at;
    Place place;
    char separator;
    size_t columns[COLUMN_ROLES];
    Radix radix;
} Sheet;

typedef struct {
    Numeral numeral;
    Place place;
} Cell;

typedef struct {
    Found *found;
    LIST(Cell) cells;
    Numeral first_offset;
} Gathered;

static const char *read_cell(Sheet *sheet) {
    Text cell = {.arena = sheet->arena};
    const char *at = sheet->at + strspn(sheet->at, " ");
    at += at[0] == '=' && at[1] == '"'; /* a spreadsheet's way to keep leading zeros */
    const bool is_quoted = *at == '"';
    for (at += is_quoted; is_quoted && *at != '\0' && (*at != '"' || at[1] == '"'); at++) {
        sheet->place.line += *at == '\n';
        text_add_byte(&cell, (uint8_t)*at);
        at += *at == '"';
    }
    for (at += is_quoted && *at == '"'; *at != '\0' && *at != '\n' && *at != sheet->separator; at++) {
        text_add_byte(&cell, (uint8_t)*at);
    }
    sheet->at = at;
    const char *text = text_string(&cell);
    const char *end = text + cell.length;
    while (text < end && (*text == ' ' || *text == '\'' || strncmp(text, "\xC2\xA0", 2) == 0)) {
        text += *text == '\xC2' ? 2 : 1;
    }
    while (text < end && (end[-1] == ' ' || (end - text >= 2 && strncmp(end - 2, "\xC2\xA0", 2) == 0))) {
        end -= end[-1] == ' ' ? 1 : 2;
    }
    return text < end ? arena_copy(sheet->arena, text, (size_t)(end - text)) : "";
}

static Row read_row(Sheet *sheet) {
    Row row = {.place = sheet->place};
    for (size_t i = 0; i <= MOST_COLUMNS; i++) {
        row.cells[i] = "";
    }
    do {
        const char *cell = read_cell(sheet);
        if (row.count < MOST_COLUMNS) {
            row.cells[row.count++] = cell;
        }
    } while (*sheet->at != '\0' && *sheet->at++ != '\n');
    sheet->place.line++;
    return row;
}

static bool take_heading(Sheet *sheet, const Row *row) {
    for (size_t role = 0; role < COLUMN_ROLES; role++) {
        sheet->columns[role] = MOST_COLUMNS;
    }
    for (size_t i = COUNT_OF(headings); i-- > 0;) {
        for (size_t column = 0; column < row->count; column++) {
            if (same_word(row->cells[column], headings[i].word)) {
                sheet->columns[headings[i].role] = column;
                sheet->radix = headings[i].role == COLUMN_BYTES ? headings[i].radix : sheet->radix;
            }
        }
    }
    return row->count >= 2 && sheet->columns[COLUMN_BYTES] != MOST_COLUMNS;
}

static bool find_heading(Sheet *sheet, const Source *source) {
    for (const char *separator = ",;\t|"; *separator != '\0'; separator++) {
        *sheet = (Sheet){
            .arena = sheet->arena, .at = source->text, .place = {source, 1, 1}, .separator = *separator};
        for (int i = 0; i < LINES_ABOVE_HEADING && *sheet->at != '\0'; i++) {
            const Row row = read_row(sheet);
            if (take_heading(sheet, &row)) {
                return true;
            }
        }
    }
    return false;
}

static bool is_offset(Numeral first, Numeral offset, size_t count) {
    for (unsigned radix = 10; radix <= 16; radix += 6) {
        uint64_t start = 0;
        uint64_t value = 0;
        if (numeral_value(first, radix, &start) && numeral_value(offset, radix, &value) &&
            value - start == count) {
            return true;
        }
    }
    return false;
}

static void add_row(const Sheet *sheet, const Row *row, Gathered *table) {
    Context *findings = &table->found->findings;
    const char *offset_text = row->cells[sheet->columns[COLUMN_OFFSET]];
    Numeral offset;
    if (numeral_parse(offset_text, strlen(offset_text), &offset)) {
        table->first_offset = table->cells.count == 0 ? offset : table->first_offset;
        if (!is_offset(table->first_offset, offset, table->cells.count) && findings->error_count == 0) {
            hint(findings,
                 report(findings, RULE_SYNTAX, row->place,
                        "this row's offset is %s, but %zu bytes came before it", offset_text,
                        table->cells.count),
                 "a row is missing, doubled or out of order");
        }
    }
    const char *at = row->cells[sheet->columns[COLUMN_BYTES]];
    do {
        const size_t length = strcspn(at, " ");
        Cell cell = {.place = row->place};
        if (numeral_parse(at, length, &cell.numeral)) {
            cell.numeral.column = 1;
            *LIST_PUSH(sheet->arena, &table->cells) = cell;
        } else if (findings->error_count == 0) {
            report(findings, RULE_SYNTAX, row->place, "`%s` in this row is not a byte",
                   printable(sheet->arena, arena_copy(sheet->arena, at, length)));
        }
        at += length + strspn(at + length, " ");
    } while (*at != '\0');
}

static void finish_table(const Gathered *table, Radix radix) {
    Found *found = table->found;
    Notation notation = {0};
    Text bytes = {.arena = found->findings.arena};
    LIST_EACH (const Cell, cell, &table->cells) {
        notation_observe(&notation, cell->numeral, cell->place);
    }
    bool is_sound = notation_settle(&found->findings, &notation, radix);
    LIST_EACH (const Cell, cell, &table->cells) {
        is_sound = is_sound && numeral_add_bytes(&found->findings, &bytes, cell->numeral, cell->place,
                                                 notation.radix, false);
    }
    found->bytes = text_bytes(&bytes);
    found->length = is_sound ? bytes.length : table->cells.count;
}

bool csv_table_find(Arena *arena, const Source *source, Radix radix, FoundList *tables) {
    Sheet sheet = {.arena = arena};
    if (!find_heading(&sheet, source)) {
        return false;
    }
    LIST(Gathered) gathered = {0};
    while (*sheet.at != '\0') {
        const Row row = read_row(&sheet);
        const char *waveform = row.cells[sheet.columns[COLUMN_WAVEFORM]];
        const char *band = row.cells[sheet.columns[COLUMN_BAND]];
        const char *value = row.cells[sheet.columns[COLUMN_BYTES]];
        const char *offset_text = row.cells[sheet.columns[COLUMN_OFFSET]];
        Numeral offset;
        Numeral byte;
        const bool has_offset = numeral_parse(offset_text, strlen(offset_text), &offset);
        /* Empty rows, and a row of units under the heading. */
        if (!has_offset &&
            (*value == '\0' || (gathered.count == 0 && !numeral_parse(value, strcspn(value, " "), &byte)))) {
            continue;
        }
        const Gathered *last = gathered.count > 0 ? &gathered.items[gathered.count - 1] : NULL;
        const bool goes_on =
            last != NULL && has_offset && is_offset(last->first_offset, offset, last->cells.count);
        const char *symbol =
            *waveform == '\0'
                ? NULL
                : printable(arena, arena_printf(arena, "%s%s%s", waveform, *band != '\0' ? "/" : "", band));
        if (last == NULL || (!goes_on && symbol != NULL && strcmp(symbol, last->found->symbol) != 0)) {
            Found *found = found_new(arena, symbol != NULL ? symbol : "table", row.place);
            found->chip = chip_find(row.cells[sheet.columns[COLUMN_CHIP]]);
            found->is_sent_as_lut = true;
            LIST_PUSH(arena, &gathered)->found = found;
        }
        add_row(&sheet, &row, &gathered.items[gathered.count - 1]);
    }
    LIST_EACH (const Gathered, table, &gathered) {
        finish_table(table, radix != RADIX_UNSTATED ? radix : sheet.radix);
        *LIST_PUSH(arena, tables) = table->found;
    }
    return true;
}
