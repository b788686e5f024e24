/* Macros as the C preprocessor defines and expands them. */
#ifndef LUTC_FORMATS_FIRMWARE_MACROS_H
#define LUTC_FORMATS_FIRMWARE_MACROS_H

#include "formats/firmware/token.h"

/* One #define or #undef. */
typedef struct Macro {
    struct Macro *earlier;
    Token name;
    LIST(const Name *) parameters;
    const Token *body;
    size_t body_count;
    bool is_removal;
    bool is_function;
    bool is_variadic;
    bool is_fallback; /* built in, for a library header that is not at hand */
    bool is_expanding;
    bool was_used;
} Macro;

typedef struct {
    Macro *macro;        /* NULL if nothing defines it */
    bool is_settled;     /* it is defined, or removed, in every build that gets here */
    const Branch *doubt; /* a condition that chooses between different definitions */
} MacroLookup;

/* `tokens` are those after the directive's word, and start with a name. */
Macro *macro_define(Reading *reading, const Token *tokens, size_t count);
void macro_remove(Reading *reading, const Token *name);
MacroLookup macro_look_up(Reading *reading, const Token *name);
/* Adds the tokens to `out`, expanded. The name of a macro in doubt is left, with the doubt in its region. */
void macros_expand(Reading *reading, const Token *tokens, size_t count, TokenList *out);

#endif
