/* Bytes printed as rows of numbers: by serial monitors, xxd, hexdump, od and spreadsheets. */
#ifndef LUTC_FORMATS_DUMPS_TEXT_DUMP_H
#define LUTC_FORMATS_DUMPS_TEXT_DUMP_H

#include "formats/found.h"
#include "formats/input_options.h"

/* Adds each block of rows. Blocks that only make a table together are joined, as all are with `as_one`. */
void text_dump_find(Arena *arena, const Source *source, Radix radix, bool as_one, FoundList *tables);

#endif
