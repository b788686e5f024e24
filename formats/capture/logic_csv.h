/* Pin levels as CSV: a row for every sample (sigrok, PulseView) or for every change (Saleae).

       Time [s],CLK,MOSI,CS,DC
       0.000024,0,0,0,0
       0.000026,1,0,0,0
*/
#ifndef LUTC_FORMATS_CAPTURE_LOGIC_CSV_H
#define LUTC_FORMATS_CAPTURE_LOGIC_CSV_H

#include "formats/capture/samples.h"
#include "formats/csv.h"

enum { NO_COLUMN = LIMIT_CSV_COLUMNS, NOT_A_LEVEL = -1 };

typedef struct {
    SampleReader reader;
    char separator;
    const char *first_label; /* by which a repeated header is known; or NULL */
    size_t columns;
    size_t time_column;       /* or NO_COLUMN; every other is a channel */
    bool time_is_split;       /* by a decimal comma, between commas */
    double time_unit_ms;      /* without a time column, the time of a row */
    const char *unknown_unit; /* in the label of the time; or NULL */
    bool unit_is_assumed;
    char *waiting_line; /* the first row of data, read with the header */
    uint64_t rows;
    Sample given;
    Place gap; /* the last row, if it marked a gap */
} LogicCsv;

/* 0, 1 or NOT_A_LEVEL. */
int logic_csv_cell_level(const char *cell);
bool logic_csv_is_comment(const char *line);
bool logic_csv_next_sample(SampleReader *reader, Sample *sample);

#endif
