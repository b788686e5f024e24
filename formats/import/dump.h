/* A file that holds one run of bytes, however it is spelt. */
#ifndef LUTC_FORMATS_IMPORT_DUMP_H
#define LUTC_FORMATS_IMPORT_DUMP_H

#include "formats/input.h"

/* Takes binary, a text dump, Intel HEX, S-records, or a source with a single array. `source` is `raw` as
   source_from_bytes gives it. */
bool dump_read(Context *context, const Source *source, Bytes raw, Radix radix, Bytes *bytes);

#endif
