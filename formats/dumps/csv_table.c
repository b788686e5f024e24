/* The bytes are in the column that a heading names. The others may split them into tables:

       waveform,band,chip,offset,hex
       full,room,ssd1680,0,0x86
       full,room,ssd1680,1,0x40
*/
#include "formats/dumps/csv_table.h"

#include "formats/csv.h"
#include "formats/dumps/numerals.h"
#include "lutc/chips/registry.h"

#include <string.h>

enum { ROWS_ABOVE_HEADING = 16, NO_COLUMN = LIMIT_CSV_COLUMNS };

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
    Arena *arena;
    CsvReader reader;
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

static const char *cell_text(const Sheet *sheet, const CsvRow *row, ColumnRole role) {
    return csv_cell(row, sheet->columns[role]).text;
}

static bool take_heading(Sheet *sheet, const CsvRow *row) {
    for (size_t role = 0; role < COLUMN_ROLES; role++) {
        sheet->columns[role] = NO_COLUMN;
    }
    for (size_t i = COUNT_OF(headings); i-- > 0;) {
        for (size_t column = 0; column < row->cells.count; column++) {
            if (same_word(row->cells.items[column].text, headings[i].word)) {
                sheet->columns[headings[i].role] = column;
                sheet->radix = headings[i].role == COLUMN_BYTES ? headings[i].radix : sheet->radix;
            }
        }
    }
    return row->cells.count >= 2 && sheet->columns[COLUMN_BYTES] != NO_COLUMN;
}

/* Prose has words like "data" too, so spaces do not separate a heading. */
static bool find_heading(Sheet *sheet, const Source *source) {
    for (const char *separator = CSV_SEPARATORS; *separator != ' '; separator++) {
        CsvRow row;
        sheet->reader = csv_start(sheet->arena, source, *separator);
        for (int i = 0; i < ROWS_ABOVE_HEADING && csv_next_row(&sheet->reader, &row); i++) {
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

static void add_row(const Sheet *sheet, const CsvRow *row, Gathered *table) {
    Context *findings = &table->found->findings;
    const char *offset_text = cell_text(sheet, row, COLUMN_OFFSET);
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
    const char *at = cell_text(sheet, row, COLUMN_BYTES);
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
    for (CsvRow row; csv_next_row(&sheet.reader, &row);) {
        const char *waveform = cell_text(&sheet, &row, COLUMN_WAVEFORM);
        const char *band = cell_text(&sheet, &row, COLUMN_BAND);
        const char *value = cell_text(&sheet, &row, COLUMN_BYTES);
        const char *offset_text = cell_text(&sheet, &row, COLUMN_OFFSET);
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
        const char *title = *band != '\0' ? arena_printf(arena, "%s/%s", waveform, band) : waveform;
        const char *symbol = *waveform != '\0' ? printable(arena, title) : NULL;
        if (last == NULL || (!goes_on && symbol != NULL && strcmp(symbol, last->found->symbol) != 0)) {
            Found *found = found_new(arena, symbol != NULL ? symbol : "table", row.place);
            found->chip = chip_find(cell_text(&sheet, &row, COLUMN_CHIP));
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
