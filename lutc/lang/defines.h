/* The command line's -D settings. */
#ifndef LUTC_LANG_DEFINES_H
#define LUTC_LANG_DEFINES_H

#include "lutc/lang/syntax.h"

/* Each "name=value" as an assignment. */
Block defines_parse(Context *context, const StringList *defines);

#endif
