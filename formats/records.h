/* Writes Intel HEX and Motorola S-record files. */
#ifndef LUTC_FORMATS_RECORDS_H
#define LUTC_FORMATS_RECORDS_H

#include "lutc/base/text.h"

enum { MAX_RECORD_FILE_BYTES = 65536 };

/* Both place the bytes from address 0, and take at most MAX_RECORD_FILE_BYTES. */
void records_write_ihex(Text *out, Bytes bytes);
void records_write_srec(Text *out, Bytes bytes);

#endif
