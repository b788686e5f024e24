/* Bytes after a table that are plainly no part of it. */
#ifndef LUTC_FORMATS_IMPORT_SURPLUS_H
#define LUTC_FORMATS_IMPORT_SURPLUS_H

#include "formats/found.h"

/* Cuts off a run of zeros after the chip's LUT, or of one value after its voltage bytes, with a warning. */
void surplus_trim(Found *found, const Chip *chip);

#endif
