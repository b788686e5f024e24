/* Named integers: const and constexpr, enumerators, and plain assignments in Python. */
#ifndef LUTC_FORMATS_FIRMWARE_CONSTANTS_H
#define LUTC_FORMATS_FIRMWARE_CONSTANTS_H

#include "formats/firmware/expression.h"

/* Notes every definition first, since most languages let a use come before it. */
void constants_collect(Reading *reading);
/* Known only if all definitions that can reach this use agree. */
Number constant_value(Reading *reading, const Token *name, bool is_qualified, size_t depth);
Number expression_value(Reading *reading, const Token *first, const Token *end);
/* Whether a brace opens the body of an enum. */
bool opens_enum(const Token *brace);

#endif
