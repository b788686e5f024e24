/* Spreadsheets with a heading over a column of bytes. A plain grid of numbers is a text dump. */
#ifndef LUTC_FORMATS_DUMPS_CSV_TABLE_H
#define LUTC_FORMATS_DUMPS_CSV_TABLE_H

#include "formats/found.h"
#include "formats/input_options.h"

/* False if the text has no such heading. */
bool csv_table_find(Arena *arena, const Source *source, Radix radix, FoundList *tables);

#endif
