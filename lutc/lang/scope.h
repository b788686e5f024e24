/* The settings and variables in force for one band, and the values of expressions among them. */
#ifndef LUTC_LANG_SCOPE_H
#define LUTC_LANG_SCOPE_H

#include "lutc/lang/syntax.h"

typedef struct Binding Binding;

struct Binding {
    const Statement *statement;
    bool is_variable;
    bool is_define; /* from -D */
    unsigned block; /* counts the blocks added, from 1 */
                    /* The rest is the scope's own. */
    Binding *next_in_bucket;
    enum { BINDING_NEW, BINDING_BEING_EVALUATED, BINDING_GOOD, BINDING_BAD } state;
    Value value;
};

enum { SCOPE_BUCKETS = 128 };

/* Names are looked up when used, so a variable computed from another follows the innermost value of it.
   Start one as `Scope scope = {.context = context}`. */
typedef struct {
    Context *context;
    LIST(Binding *) bindings;
    Binding *buckets[SCOPE_BUCKETS];
    unsigned block;
    unsigned depth;
} Scope;

/* Adds the assignments of a block, which beat those added before, and any `let` inside its `rows`. */
void scope_add_block(Scope *scope, const Block *block);
void scope_add_defines(Scope *scope, const Block *defines);
/* The innermost, or NULL. */
Binding *scope_find(const Scope *scope, const char *name);

/* The same, leaving out -D. */
Binding *scope_find_in_source(const Scope *scope, const char *name);

/* All of these report what is wrong, and then return false. */
bool scope_read_binding(Scope *scope, Binding *binding, Setting *setting);
/* An expression as a setting; `name` is for messages. */
bool scope_read(Scope *scope, const char *name, const Expression *expression, Setting *setting);
/* An assignment that is not in the scope, such as one inside `rows`, unless -D beats it. */
bool scope_read_statement(Scope *scope, const Statement *statement, Setting *setting);
/* Reports a plain word, where a number is needed, as the variable that it is not. */
bool scope_needs_number(const Scope *scope, const Setting *setting);
bool scope_integer(Scope *scope, const char *name, const Expression *expression, Unit unit, int64_t least,
                   int64_t greatest, int64_t *result);
/* Also false, with no report, if the name is not set. */
bool scope_setting(Scope *scope, const char *name, Setting *setting);

#endif
