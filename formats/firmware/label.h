/* The way from a declaration to a list inside its initialiser, which gives the list its name. */
#ifndef LUTC_FORMATS_FIRMWARE_LABEL_H
#define LUTC_FORMATS_FIRMWARE_LABEL_H

#include "formats/firmware/literal.h"

typedef enum { LABEL_NONE, LABEL_DECLARED, LABEL_MEMBER, LABEL_ELEMENT } LabelKind;

typedef struct Label {
    LabelKind kind;
    const struct Label *outer; /* or NULL */
    TokenSpan name;            /* a declared name or path, a member, or a key in quotes */
    const Token *where;
    size_t index;
    bool is_only_element;
    Shape shape;
} Label;

/* "panel.full", "luts['red']", "luts[2]"; NULL for a list with no name at all. */
const char *label_symbol(Arena *arena, const Label *label);

#endif
