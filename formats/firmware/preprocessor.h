/* From a source file to the tokens that a compiler would see, keeping both sides of an unsettled #if. */
#ifndef LUTC_FORMATS_FIRMWARE_PREPROCESSOR_H
#define LUTC_FORMATS_FIRMWARE_PREPROCESSOR_H

#include "formats/firmware/token.h"

/* Sets the reading's tokens. `macros` are NAME, NAME=VALUE, or !NAME for one that is not defined. A macro
   that holds a table follows the file's own tokens as `NAME = { ... };`. */
bool preprocess(Reading *reading, const StringList *macros);

#endif
