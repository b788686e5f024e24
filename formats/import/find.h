/* Every run of bytes in a file, whatever kind of file it is. */
#ifndef LUTC_FORMATS_IMPORT_FIND_H
#define LUTC_FORMATS_IMPORT_FIND_H

#include "formats/found.h"
#include "formats/input_options.h"

/* In the file's order. With `as_one`, the blocks of a text dump are joined. False if the file as a whole
   cannot be read; the fault of one table stays in its findings. */
bool find_tables(Context *context, const Source *source, Bytes raw, const InputOptions *options, bool as_one,
                 FoundList *tables);

#endif
