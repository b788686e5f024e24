/* Reads Intel HEX and Motorola S-record files. */
#ifndef LUTC_FORMATS_DUMPS_HEX_RECORDS_H
#define LUTC_FORMATS_DUMPS_HEX_RECORDS_H

#include "formats/found.h"

bool hex_records_recognise(const Source *source);
/* Adds each run of bytes that has no gap, from the lowest address on. A bad checksum, an overlap or a missing
 * end is an error. */
bool hex_records_find(Context *context, const Source *source, FoundList *runs);

#endif
