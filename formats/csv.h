/* Rows and cells, as spreadsheets and logic analysers write them:

       Time [s];"drive; in frames";="007"
       0,25; 12 ;'0x40

   A cell comes without its quotes and padding, and with look-alikes made plain. */
#ifndef LUTC_FORMATS_CSV_H
#define LUTC_FORMATS_CSV_H

#include "lutc/base/diagnostics.h"

enum { LIMIT_CSV_COLUMNS = 256 };

/* In the order in which they are tried. A space stands for any run of spaces. */
#define CSV_SEPARATORS ",;\t| "

typedef struct {
    const char *text;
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
    char separator;
} CsvReader;

CsvReader csv_start(Arena *arena, const Source *source, char separator);
/* Ignores rows with nothing in them. False at the end. */
bool csv_next_row(CsvReader *reader, CsvRow *row);
/* An empty cell, at the row's place, if the row is shorter. */
CsvCell csv_cell(const CsvRow *row, size_t column);

/* A row of a streamed file, whose cells lie in the line itself. */
typedef struct {
    char *cells[LIMIT_CSV_COLUMNS];
    size_t count;
} CsvLine;

/* Changes the line. Empty cells at its end do not count. */
void csv_split_line(char *line, char separator, CsvLine *row);
/* For a line that is known to have several cells. A comma may be a decimal mark, so the others come first. */
char csv_separator_in(const char *line);

#endif
