/* A file that holds one run of bytes, however it is spelt. */
#ifndef LUTC_FORMATS_IMPORT_DUMP_H
#define LUTC_FORMATS_IMPORT_DUMP_H

#include "formats/input_options.h"

typedef struct {
    Bytes bytes;
    Place place;
    uint64_t address; /* of the first byte; 0 where the file gives none */
    bool is_in_records;
} Dump;

/* Takes binary, a text dump, Intel HEX, S-records, or a source with a single array. `source` is `raw` as
   source_from_bytes gives it. Of the options, the radix and the macros are used. */
bool dump_read(Context *context, const Source *source, Bytes raw, const InputOptions *options, Dump *dump);
bool dump_load(Context *context, Input input, const InputOptions *options, Dump *dump);
/* For bytes that stand for an OTP, whose first address is 0. A dump of a fixture's memory may start at any
   large address, with a note. Any other start is an error, since a programmer would follow it. */
bool dump_starts_otp(Context *context, const Dump *dump);

#endif
