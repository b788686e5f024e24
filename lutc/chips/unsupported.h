/* Tables of controllers that lutc does not support, but must not mistake for one that it does. */
#ifndef LUTC_CHIPS_UNSUPPORTED_H
#define LUTC_CHIPS_UNSUPPORTED_H

#include "lutc/base/text.h"

typedef struct {
    const char *name;       /* lower case, like a chip's */
    const char *difference; /* a sentence on why no supported chip can stand in */
} UnsupportedChip;

/* NULL unless the bytes have the marks of such a table. */
const UnsupportedChip *unsupported_chip_of(Bytes bytes);
/* What drivers hold in arrays of this length, "a table for the SSD1606"; or NULL. */
const char *unsupported_table_of_length(size_t length);

#endif
