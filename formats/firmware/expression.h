/* Constant integer expressions. Whatever depends on a type's width or on running code is left unknown. */
#ifndef LUTC_FORMATS_FIRMWARE_EXPRESSION_H
#define LUTC_FORMATS_FIRMWARE_EXPRESSION_H

#include "formats/firmware/token.h"

typedef enum {
    NUMBER_KNOWN,
    NUMBER_UNDEFINED, /* a name that nothing here defines */
    NUMBER_VARIABLE,  /* a name with several values, or none that is constant */
    NUMBER_COMPUTED,
    NUMBER_MALFORMED,
    NUMBER_NO_COMMA,
    NUMBER_ABSENT,
    NUMBER_TOO_LARGE,
} NumberState;

typedef struct {
    int64_t value;
    NumberState state;
    const Token *culprit; /* unless it is known */
    const Branch *doubt;  /* a condition that would settle it, or NULL */
} Number;

bool is_byte_type(const Token *token);
Number expression_value(Reading *reading, const Token *first, const Token *end);
/* For the value of a constant: `depth` counts the constants that led here, and `iota` is Go's. */
Number expression_value_within(Reading *reading, const Token *first, const Token *end, size_t depth,
                               int64_t iota);

#endif
