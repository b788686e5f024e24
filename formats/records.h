/* Writes Intel HEX and Motorola S-record files. */
#ifndef LUTC_FORMATS_RECORDS_H
#define LUTC_FORMATS_RECORDS_H

#include "lutc/base/text.h"

/* Both place the bytes from address 0, and take at most 64 KiB. */
void records_write_ihex(Text *out, Bytes bytes);
void records_write_srec(Text *out, Bytes bytes);

#endif
