/* Walks a program's tokens for lists of bytes, wherever they stand. */
#ifndef LUTC_FORMATS_IMPORT_SOURCE_SCANNER_H
#define LUTC_FORMATS_IMPORT_SOURCE_SCANNER_H

#include "formats/import/source/tables.h"

void scan_program(Reading *reading, SourceTableList *tables);

#endif
