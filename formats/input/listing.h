/* Every run of bytes in an input, with the chip that it is likely for. */
#ifndef LUTC_FORMATS_INPUT_LISTING_H
#define LUTC_FORMATS_INPUT_LISTING_H

#include "formats/import/assess.h"
#include "formats/input_options.h"

typedef struct {
    const Found *found;
    Standing standing;
    const char *chip;       /* or NULL */
    const char *confidence; /* NULL with no chip */
    const char *remark;     /* or NULL */
} ListedTable;

typedef LIST(ListedTable) Listing;

/* Reports the faults of the tables that matter. */
Listing input_list(Context *context, Input input, const InputOptions *options);

#endif
