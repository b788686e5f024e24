/* What stands to the left of an initialiser: the name, and the sizes that it is declared with. */
#ifndef LUTC_FORMATS_FIRMWARE_DECLARATOR_H
#define LUTC_FORMATS_FIRMWARE_DECLARATOR_H

#include "formats/firmware/token.h"

enum { MAX_DIMENSIONS = 4 };

typedef struct {
    const Token *first;
    const Token *end;
} TokenSpan;

typedef struct {
    const Token *name;               /* NULL if there is none */
    TokenSpan target;                /* the name with its path: self.luts["red"] */
    TokenSpan sizes[MAX_DIMENSIONS]; /* outermost first; empty for [] */
    size_t dimensions;
    bool is_constant;
    bool is_member;  /* .name = in a C initialiser */
    bool is_element; /* an assignment to part of an array, not a declaration */
    bool has_type;
} Declarator;

/* `end` is the `=`, or the brace or semicolon that stands in its place. */
Declarator declarator_before(const Reading *reading, const Token *end);
/* Where the value that starts at `first` ends: at a comma, a semicolon, a closing bracket or a line's end. */
const Token *value_end(const Reading *reading, const Token *first);
/* Whether a line break before this token ends a statement. */
bool starts_statement_line(const Reading *reading, const Token *token);

#endif
