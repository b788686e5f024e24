/* Text split into rows and cells, as spreadsheets quote them. */
#ifndef LUTC_FORMATS_MEASUREMENTS_CSV_H
#define LUTC_FORMATS_MEASUREMENTS_CSV_H

#include "lutc/base/diagnostics.h"

enum { LIMIT_CSV_COLUMNS = 256 };

typedef struct {
    const char *text; /* without its quotes and padding */
    Place place;
} CsvCell;

/* Empty cells at its end are left out, and so are those past the limit. */
typedef struct {
    LIST(CsvCell) cells;
    Place place;
    bool has_open_quote;
} CsvRow;

typedef struct {
    Arena *arena;
    const char *next;
    Place place;
    char separator; /* a space stands for any run of spaces */
} CsvReader;

CsvReader csv_start(Arena *arena, const Source *source, char separator);
/* Passes over rows with nothing in them. False at the end. */
bool csv_next_row(CsvReader *reader, CsvRow *row);
/* An empty cell, at the row's place, if the row is shorter. */
CsvCell csv_cell(const CsvRow *row, size_t column);

#endif
