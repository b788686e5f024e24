/* A table of measurements as a spreadsheet saves it: any separator and decimal mark, with titles above it
   and units in its headings or cells. */
#ifndef LUTC_FORMATS_MEASUREMENTS_SHEET_H
#define LUTC_FORMATS_MEASUREMENTS_SHEET_H

#include "formats/measurements/headings.h"

enum { LIMIT_SHEET_ROWS = 20000 };

typedef struct {
    StringList columns; /* "role=heading" or "role=number" */
    StringList units;   /* "role=unit" */
    char decimal_mark;  /* or 0 */
} SheetOptions;

typedef struct {
    Context *context;
    const Role *roles;
    size_t role_count;
    RoleColumn columns[MAX_ROLES];
    const char *chosen[MAX_ROLES];
    CsvRow headings;
    bool has_headings; /* otherwise that row is the first of the data */
    LIST(CsvRow) rows;
    char separator;
    char decimal_mark;
    Place place;
} Sheet;

typedef struct {
    double value;
    Measure measure;
} SheetValue;

bool sheet_read(Context *context, const Source *source, const Role *roles, size_t role_count,
                const SheetOptions *options, Sheet *sheet);
bool sheet_has(const Sheet *sheet, size_t role);
/* Of two roles that can stand for each other: the one that the user chose, or else the first if it is there.
 */
size_t sheet_either(const Sheet *sheet, size_t first, size_t second);
/* Reports a role that has no column, or two that fit as well. */
bool sheet_require(const Sheet *sheet, size_t role);
CsvCell sheet_cell(const Sheet *sheet, const CsvRow *row, size_t role);
/* False for an empty cell, with a warning that the row is left out, and after an error. */
bool sheet_value(const Sheet *sheet, const CsvRow *row, size_t role, double least, double greatest,
                 SheetValue *value);

#endif
