/* Reads Intel HEX and Motorola S-record files. */
#ifndef LUTC_FORMATS_IMPORT_HEX_RECORDS_H
#define LUTC_FORMATS_IMPORT_HEX_RECORDS_H

#include "lutc/base/diagnostics.h"

bool hex_records_recognise(const Source *source);
/* The bytes from the lowest address on. A bad checksum, a gap or a missing end is an error. */
bool hex_records_read(Context *context, const Source *source, Bytes *bytes);

#endif
