/* The condition of an #if, #ifdef, #ifndef or #elif. */
#ifndef LUTC_FORMATS_FIRMWARE_CONDITION_H
#define LUTC_FORMATS_FIRMWARE_CONDITION_H

#include "formats/firmware/token.h"

typedef struct {
    bool is_settled;
    bool holds;       /* if it is not settled: whether the directive asks for `text` or for its opposite */
    const char *text; /* one spelling for all directives that ask the same */
} Condition;

/* `line` starts with the directive's word. A name that nothing defines is not taken for 0, as a compiler
   would: the build may define it. */
Condition condition_read(Reading *reading, const TokenList *line);

#endif
