/* What may stand before a list without changing it: casts, types and constructors. */
#ifndef LUTC_FORMATS_FIRMWARE_WRAPPER_H
#define LUTC_FORMATS_FIRMWARE_WRAPPER_H

#include "formats/firmware/declarator.h"

typedef enum {
    WRAPPER_NONE,      /* `inner` is whatever follows */
    WRAPPER_LIST,      /* `inner` opens the items */
    WRAPPER_CALL,      /* `inner` opens arguments, of which the first holds the bytes or a count of zeros */
    WRAPPER_BASE64,    /* `inner` opens arguments, of which the first is a string in base64 */
    WRAPPER_HEX,       /* `inner` opens arguments, of which the first is a string of hex digits */
    WRAPPER_TRANSFORM, /* a call that changes the order or the values */
    WRAPPER_NAME,      /* `inner` is the last word of a name that stands alone */
} WrapperKind;

typedef struct {
    WrapperKind kind;
    const Token *inner;
    TokenSpan size; /* of an array type */
} Wrapper;

Wrapper wrapper_at(const Reading *reading, const Token *first);

#endif
