/* What a verdict is based on, besides the bytes that were read. It is printed in the verdict's own line. */
#ifndef LUTC_BASE_CAVEATS_H
#define LUTC_BASE_CAVEATS_H

#include "lutc/base/text.h"

typedef enum {
    CAVEAT_FOUND, /* a fact that fails no rule, but that the user may not expect */
    CAVEAT_ASSUMED,
    CAVEAT_WAIVED,
    CAVEAT_LOOSENED,
    CAVEAT_NOT_COMPARED,
    CAVEAT_KINDS
} CaveatKind;

typedef struct {
    CaveatKind kind;
    const char *text; /* a short phrase that can follow "assumed:" and the like */
} Caveat;

typedef LIST(Caveat) CaveatList;

/* Both drop an exact repeat. */
void caveats_add(Arena *arena, CaveatList *caveats, CaveatKind kind, const char *format, ...)
    PRINTF_LIKE(4, 5);
void caveats_add_all(Arena *arena, CaveatList *caveats, const CaveatList *more);
/* "assumed: the chip is the ssd1680; not compared: the user ID, the chip's CRC", or "" for none. */
const char *caveats_format(Arena *arena, const CaveatList *caveats);
/* The same in brackets, after a space. */
const char *caveats_suffix(Arena *arena, const CaveatList *caveats);
/* "not-compared" and the like, for scripts. */
const char *caveat_kind_key(CaveatKind kind);

#endif
