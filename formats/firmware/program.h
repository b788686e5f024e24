/* The lists of bytes in a program's source, once for each way that its conditionals can make them. */
#ifndef LUTC_FORMATS_FIRMWARE_PROGRAM_H
#define LUTC_FORMATS_FIRMWARE_PROGRAM_H

#include "formats/firmware/language.h"
#include "formats/found.h"

/* False after a `limit` or `usage` error. */
bool program_find(Context *context, const Source *source, const Language *language, const StringList *macros,
                  FoundList *tables);

#endif
