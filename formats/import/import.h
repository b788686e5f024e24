/* Waveform tables out of firmware sources, dumps and binaries. Nothing that is read is ever run. */
#ifndef LUTC_FORMATS_IMPORT_IMPORT_H
#define LUTC_FORMATS_IMPORT_IMPORT_H

#include "formats/input_options.h"

/* Adds the file's waveform tables to the project, and leaves out its other arrays. Of the selection it
   heeds the symbol and the line, so that a fault in another table does not count. */
bool import_tables(Context *context, const Source *source, Bytes raw, const InputOptions *options,
                   Project *project);

#endif
