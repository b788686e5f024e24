/* Walks a program's tokens for lists of bytes, wherever they stand. */
#ifndef LUTC_FORMATS_FIRMWARE_SCANNER_H
#define LUTC_FORMATS_FIRMWARE_SCANNER_H

#include "formats/firmware/tables.h"

void scan_program(Reading *reading, SourceTableList *tables);

#endif
