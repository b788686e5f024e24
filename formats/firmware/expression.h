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

/* Where an expression stands. */
typedef struct {
    Number (*value_of_name)(Reading *reading, const Token *name, bool is_qualified, size_t depth);
    size_t depth; /* the brackets and constants that led here */
    int64_t iota; /* Go's */
} ExpressionScope;

Number expression_value_within(Reading *reading, const Token *first, const Token *end, ExpressionScope scope);

#endif
