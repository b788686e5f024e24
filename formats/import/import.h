/* Waveform tables out of firmware sources, dumps and binaries. Nothing that is read is ever run. */
#ifndef LUTC_FORMATS_IMPORT_IMPORT_H
#define LUTC_FORMATS_IMPORT_IMPORT_H

#include "formats/found.h"
#include "formats/input_options.h"

typedef enum {
    IMPORT_FAILED,
    IMPORT_DONE,
    IMPORT_REGISTERS_ALONE, /* a driver for a chip that has no table; nothing has been reported */
} ImportResult;

/* Adds the file's waveform tables to the project, each with what the file sends along with it, and leaves out
   the other arrays in `found`. Of the selection it heeds the symbol and the line, so that a fault in another
   table does not count. */
ImportResult import_tables(Context *context, const Source *source, const FoundList *found,
                           const InputOptions *options, Project *project);

#endif
