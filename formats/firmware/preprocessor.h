/* From a source file to the tokens that a compiler would see, keeping both sides of an unsettled #if. */
#ifndef LUTC_FORMATS_FIRMWARE_PREPROCESSOR_H
#define LUTC_FORMATS_FIRMWARE_PREPROCESSOR_H

#include "formats/firmware/token.h"

/* Sets the reading's tokens. `macros` are NAME, NAME=VALUE, or !NAME for one that is not defined. A macro
   that holds a table follows the file's own tokens as `NAME = { ... };`. */
bool preprocess(Reading *reading, const StringList *macros);

typedef struct {
    const char *text;
    bool holds;
    Place place;
} OpenCondition;

typedef LIST(OpenCondition) OpenConditionList;

/* The tokens of one build, for following calls. An unsettled #if is taken as a compiler with no options would
   take it, and is listed in `conditions` if it is the file's own and is not about the platform. After the
   file come the sources that go with its headers, and then `modules`. */
bool preprocess_build(Reading *reading, const StringList *macros, const StringList *modules,
                      OpenConditionList *conditions);

#endif
