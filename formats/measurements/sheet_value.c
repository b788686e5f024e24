/* sheet_value of sheet.h. */
#include "formats/measurements/sheet.h"

static bool is_missing(const char *text) {
    static const char *const blanks[] = {"", "-", "--", "?", "n/a", "#n/a", "na", "nan", "null", "none"};
    for (size_t i = 0; i < COUNT_OF(blanks); i++) {
        if (same_word(text, blanks[i])) {
            return true;
        }
    }
    return false;
}

static const UnitWord *column_unit(const Sheet *sheet, size_t role) {
    const Role *wanted = &sheet->roles[role];
    if (sheet->columns[role].unit != NULL) {
        return sheet->columns[role].unit;
    }
    if (wanted->usual_unit_is_a_guess) {
        hint(sheet->context,
             report(sheet->context, RULE_ASSUMED, sheet_cell(sheet, &sheet->headings, role).place,
                    "took the %s column to be in %s", wanted->name, wanted->usual_unit),
             "put the unit in its heading, or give --unit %s=UNIT", wanted->name);
    }
    return unit_of_name(wanted->usual_unit, wanted->measures);
}

bool sheet_value(const Sheet *sheet, const CsvRow *row, size_t role, double least, double greatest,
                 SheetValue *value) {
    Context *context = sheet->context;
    const Role *wanted = &sheet->roles[role];
    const CsvCell cell = sheet_cell(sheet, row, role);
    if (is_missing(cell.text)) {
        report_as(context, SEVERITY_WARNING, RULE_FIT, cell.place, "this row has no %s, and is left out",
                  wanted->name);
        return false;
    }
    SheetNumber number;
    if (!sheet_number_parse(cell.text, sheet->decimal_mark, &number)) {
        hint(context, report(context, RULE_SYNTAX, cell.place, "`%.60s` is not a number", cell.text),
             "fix the cell, or empty it to leave the row out");
        return false;
    }
    /* Semicolons come from locales where a point stands between thousands. */
    if (number.is_ambiguous && sheet->decimal_mark == 0 && (number.mark == ',' || sheet->separator == ';')) {
        hint(context,
             report(context, RULE_AMBIGUOUS, cell.place, "the `%c` in `%s` may mark decimals or thousands",
                    number.mark, cell.text),
             "give the decimal mark with --decimal point or --decimal comma");
        return false;
    }
    const UnitWord *unit =
        *number.rest != '\0' ? unit_of_name(number.rest, wanted->measures) : column_unit(sheet, role);
    if (unit == NULL) {
        hint(context,
             report(context, RULE_UNIT, cell.place, "`%s` is not a number with a unit of %s", cell.text,
                    wanted->name),
             "write a plain number, or one such as `20 %s`", wanted->usual_unit);
        return false;
    }
    *value = (SheetValue){unit_convert(unit, number.value), unit->measure};
    if (value->value < least || value->value > greatest) {
        hint(context,
             report(context, RULE_RANGE, cell.place, "`%s` is not a possible %s", cell.text, wanted->name),
             "check the cell, and the unit in its heading");
        return false;
    }
    return true;
}
