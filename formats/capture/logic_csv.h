/* Pin levels as CSV: a row for every sample (sigrok, PulseView) or for every change (Saleae). */
#ifndef LUTC_FORMATS_CAPTURE_LOGIC_CSV_H
#define LUTC_FORMATS_CAPTURE_LOGIC_CSV_H

#include "formats/capture/samples.h"

enum { MAX_COLUMNS = 256, NO_COLUMN = MAX_COLUMNS, NOT_A_LEVEL = -1 };

typedef struct {
    char *cells[MAX_COLUMNS];
    size_t count;
} LogicRow;

typedef struct {
    SampleReader reader;
    char separator;
    const char *first_label; /* by which a repeated header is known; or NULL */
    size_t columns;
    size_t time_column;  /* or NO_COLUMN; every other is a channel */
    bool time_is_split;  /* by a decimal comma, between commas */
    double time_unit_ms; /* without a time column, the time of a row */
    char *waiting_line;  /* the first row of data, read with the header */
    uint64_t rows;
    Sample given;
    Place gap; /* the last row, if it marked a gap */
} LogicCsv;

/* Cuts the line in place. Empty cells at its end do not count. */
void logic_csv_split_row(char *line, char separator, LogicRow *row);
/* 0, 1 or NOT_A_LEVEL. */
int logic_csv_cell_level(const char *cell);
bool logic_csv_is_comment(const char *line);
bool logic_csv_next_sample(SampleReader *reader, Sample *sample);

#endif
