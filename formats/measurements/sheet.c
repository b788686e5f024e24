/* The row of headings is found first, by trying every separator. The rows under it are then sorted into
   readings, units, comments and summaries:

       Panel 7, cold chamber
       temperature;drive
       C;ms
       5,0;410
       mean;410
*/
#include "formats/measurements/sheet.h"

#include <ctype.h>
#include <string.h>

enum { MOST_ROWS_ABOVE_HEADINGS = 200 };

/* Sorts "role=value" options by role. */
static bool read_choices(const Sheet *sheet, const char *option, const StringList *given,
                         const char **values) {
    Context *context = sheet->context;
    StringList names = {0};
    for (size_t role = 0; role < sheet->role_count; role++) {
        *LIST_PUSH(context->arena, &names) = sheet->roles[role].name;
    }
    LIST_EACH (const char *const, choice, given) {
        const size_t length = strcspn(*choice, "=");
        const char *name = arena_copy(context->arena, *choice, length);
        size_t role = 0;
        while (role < names.count && !same_word(name, names.items[role])) {
            role++;
        }
        if (role == names.count || (*choice)[length] == '\0') {
            hint_choices(context,
                         report(context, RULE_USAGE, NO_PLACE, "--%s takes ROLE=VALUE, and `%s` is not that",
                                option, *choice),
                         name, &names);
            return false;
        }
        values[role] = *choice + length + 1;
    }
    return true;
}

static size_t count_numbers(const CsvRow *row) {
    size_t count = 0;
    LIST_EACH (const CsvCell, cell, &row->cells) {
        SheetNumber number;
        count += sheet_number_parse(cell->text, 0, &number) &&
                 (*number.rest == '\0' || unit_of_name(number.rest, ~0U) != NULL);
    }
    return count;
}

/* The headings are the row that names most roles, under any separator; of equals, the last above the data.
   Without such a row, the first that has two numbers starts the data. Leaves `rest` after that row. */
static void find_headings(Sheet *sheet, const Source *source, CsvReader *rest) {
    Arena *arena = sheet->context->arena;
    size_t best = 0;
    for (const char *separator = CSV_SEPARATORS; *separator != '\0' && !(*separator == ' ' && best > 2);
         separator++) {
        CsvReader reader = csv_start(arena, source, *separator);
        CsvRow row;
        bool is_above_data = false;
        for (size_t i = 0; i < MOST_ROWS_ABOVE_HEADINGS && csv_next_row(&reader, &row); i++) {
            RoleColumn columns[MAX_ROLES] = {0};
            const size_t named =
                headings_match(arena, &row, sheet->roles, sheet->role_count, sheet->chosen, columns);
            const size_t numbers = count_numbers(&row);
            const bool is_headings = named > 0 && numbers == 0 && row.cells.count > 1;
            const size_t score = is_headings ? named + 1 : numbers >= 2;
            is_above_data &= numbers == 0 || row.cells.items[0].text[0] == '#';
            if ((score > best && (*separator != ' ' || best < 2 || named > 1)) ||
                (score == best && is_above_data)) {
                memcpy(sheet->columns, columns, sizeof columns);
                sheet->headings = row;
                sheet->has_headings = is_above_data = is_headings;
                *rest = reader;
                best = score;
            }
        }
    }
}

/* Takes a row of units under the headings. */
static bool take_units(Sheet *sheet, const CsvRow *row) {
    bool is_units = false;
    for (size_t role = 0; role < sheet->role_count && count_numbers(row) == 0; role++) {
        const UnitWord *unit = heading_unit(sheet->context->arena, sheet_cell(sheet, row, role).text,
                                            sheet->roles[role].measures);
        sheet->columns[role].unit = unit != NULL ? unit : sheet->columns[role].unit;
        is_units |= unit != NULL;
    }
    return is_units;
}

static bool repeats_headings(const Sheet *sheet, const CsvRow *row) {
    bool same = sheet->has_headings && row->cells.count == sheet->headings.cells.count;
    for (size_t i = 0; same && i < row->cells.count; i++) {
        same = same_word(row->cells.items[i].text, sheet->headings.cells.items[i].text);
    }
    return same;
}

/* "#2" in a column of names is a name, and "#N/A" or "#DIV/0!" is a spreadsheet's complaint. */
static bool is_comment(const Sheet *sheet, const CsvRow *row) {
    const char *first = row->cells.items[0].text;
    bool is_name = false;
    for (size_t role = 0; role < sheet->role_count; role++) {
        is_name |= sheet->roles[role].measures == MEASURE_TEXT && sheet_cell(sheet, row, role).text == first;
    }
    return first[0] == '#' &&
           (first[1] == ' ' || count_numbers(row) == 0 || !(is_name || isupper((unsigned char)first[1])));
}

/* A sum or mean under the data, or a line of prose. */
static bool is_remark(const CsvRow *row) {
    static const char *const summaries[] = {"total", "totals", "grand total", "subtotal",
                                            "sum",   "mean",   "average"};
    const CsvCell *first = row->cells.items;
    while (first->text[0] == '\0') {
        first++;
    }
    for (size_t i = 0; i < COUNT_OF(summaries); i++) {
        const size_t length = strcspn(first->text, ":");
        if (length == strlen(summaries[i]) && same_letters(first->text, summaries[i], length)) {
            return true;
        }
    }
    SheetNumber number;
    return row->cells.count == 1 && !sheet_number_parse(first->text, 0, &number);
}

static bool add_row(Sheet *sheet, const CsvRow *row) {
    Context *context = sheet->context;
    if (row->has_open_quote) {
        report(context, RULE_SYNTAX, row->place, "a quotation mark in this row is never closed");
        return false;
    }
    if (is_comment(sheet, row) || repeats_headings(sheet, row) ||
        (sheet->rows.count == 0 && take_units(sheet, row))) {
        return true;
    }
    if (is_remark(row)) {
        report(context, RULE_ASSUMED, row->place, "took this row for a remark or a summary, and left it out");
        return true;
    }
    SheetNumber number;
    if (sheet_number_parse(csv_cell(row, sheet->headings.cells.count).text, 0, &number)) {
        hint(context,
             report(context, RULE_COLUMNS, row->cells.items[sheet->headings.cells.count].place,
                    "this row has more numbers than the table has columns"),
             "give the column a heading; a number with a comma in it needs quotes, or semicolons between "
             "cells");
        return false;
    }
    *LIST_PUSH(context->arena, &sheet->rows) = *row;
    return true;
}

/* 1,234 is settled by any other number that shows which mark is the decimal one, unless they disagree. */
static char shown_decimal_mark(const Sheet *sheet) {
    bool shows_point = false;
    bool shows_comma = false;
    LIST_EACH (const CsvRow, row, &sheet->rows) {
        for (size_t role = 0; role < sheet->role_count; role++) {
            SheetNumber number;
            if (sheet->roles[role].measures != MEASURE_TEXT &&
                sheet_number_parse(sheet_cell(sheet, row, role).text, 0, &number) && !number.is_ambiguous) {
                shows_point |= number.mark == '.';
                shows_comma |= number.mark == ',';
            }
        }
    }
    if (shows_point == shows_comma) {
        return 0;
    }
    return shows_point ? '.' : ',';
}

static bool apply_choices(Sheet *sheet, const char *const *units) {
    for (size_t role = 0; role < sheet->role_count; role++) {
        if (sheet->chosen[role] != NULL && !sheet_require(sheet, role)) {
            return false;
        }
        if (units[role] != NULL &&
            (sheet->columns[role].unit = unit_of_name(units[role], sheet->roles[role].measures)) == NULL) {
            report(sheet->context, RULE_USAGE, NO_PLACE, "`%s` is not a unit for the %s column", units[role],
                   sheet->roles[role].name);
            return false;
        }
    }
    return true;
}

bool sheet_read(Context *context, const Source *source, const Role *roles, size_t role_count,
                const SheetOptions *options, Sheet *sheet) {
    *sheet = (Sheet){.context = context, .roles = roles, .role_count = role_count, .place = {source, 0, 0}};
    const char *units[MAX_ROLES] = {0};
    if (!read_choices(sheet, "column", &options->columns, sheet->chosen) ||
        !read_choices(sheet, "unit", &options->units, units)) {
        return false;
    }
    CsvReader reader = {0};
    find_headings(sheet, source, &reader);
    if (reader.next == NULL) {
        hint(context, report(context, RULE_FIT, sheet->place, "this file has no table of measurements"),
             "save the sheet as CSV, with a row of headings and then a row for each reading");
        return false;
    }
    sheet->separator = reader.separator;
    bool ok = sheet->has_headings || add_row(sheet, &sheet->headings);
    CsvRow row;
    for (size_t count = 0; ok && csv_next_row(&reader, &row); count++) {
        if (count == LIMIT_SHEET_ROWS) {
            report(context, RULE_LIMIT, row.place, "a file of measurements may have %d rows",
                   LIMIT_SHEET_ROWS);
            return false;
        }
        ok = add_row(sheet, &row);
    }
    sheet->decimal_mark =
        (char)(options->decimal_mark != 0 ? options->decimal_mark : shown_decimal_mark(sheet));
    return ok && apply_choices(sheet, units);
}

bool sheet_has(const Sheet *sheet, size_t role) {
    return sheet->columns[role].is_found;
}

size_t sheet_either(const Sheet *sheet, size_t first, size_t second) {
    const bool prefers_second = sheet->chosen[first] == NULL && sheet->chosen[second] != NULL;
    return prefers_second || (!sheet_has(sheet, first) && sheet_has(sheet, second)) ? second : first;
}

CsvCell sheet_cell(const Sheet *sheet, const CsvRow *row, size_t role) {
    return csv_cell(row, sheet_has(sheet, role) ? sheet->columns[role].index : SIZE_MAX);
}

bool sheet_require(const Sheet *sheet, size_t role) {
    Context *context = sheet->context;
    const char *name = sheet->roles[role].name;
    const CsvCell *rival = sheet->columns[role].rival;
    if (sheet_has(sheet, role) && rival == NULL) {
        return true;
    }
    Diagnostic *error = NULL;
    if (rival != NULL) {
        error = report(context, RULE_AMBIGUOUS, rival->place, "the %s column could be `%s` or `%s`", name,
                       sheet_cell(sheet, &sheet->headings, role).text, rival->text);
    } else if (sheet->chosen[role] != NULL) {
        error = report(context, RULE_COLUMNS, sheet->headings.place, "there is no column `%s`",
                       sheet->chosen[role]);
    } else {
        error =
            report(context, RULE_COLUMNS, sheet->headings.place, "no heading looks like the %s column", name);
    }
    hint(context, error, "name it with --column %s=HEADING, or by number with --column %s=2", name, name);
    return false;
}
