/* What a call does on the wires, as far as its names say. */
#ifndef LUTC_FORMATS_DRIVER_ROLES_H
#define LUTC_FORMATS_DRIVER_ROLES_H

#include "formats/driver/definitions.h"

typedef enum {
    ROLE_UNASKED,
    ROLE_NONE,
    ROLE_DELAY,
    ROLE_WAIT,
    ROLE_RESET,
    ROLE_DC_PIN,
    ROLE_RESET_PIN,
    ROLE_BUS, /* bytes, which the D/C pin makes a command or data */
    ROLE_DATA,
    ROLE_COMMAND,
} Role;

/* The words of some names in lower case, each between spaces: " epd 2 in 9 send data ". */
typedef struct {
    char text[240];
    size_t length;
    uint32_t initials; /* a bit for the first letter of each word, so that most searches end at once */
} Words;

Words words_of_text(const char *name);
Words words_of_name(const Token *name);
/* Of the tokens, and of the macros that made them. */
Words words_of_code(const Token *first, const Token *end);
/* `list` has a space before and after each word. */
bool words_have(const Words *words, const char *list);
/* Whether a word contains `part`. */
bool words_contain(const Words *words, const char *part);

/* A bit for each kind of update that the words name: partial, fast and grey. */
unsigned update_kinds_named(const Words *words);

Role role_of_function(const Program *program, const Token *name);
/* Of a call, of an assignment, or of a name that is a statement by itself. */
Role role_of(const Program *program, Node *node);
/* The most that running a node can do. NULL does nothing. */
Reach reach_of(Program *program, Node *node);
Reach reach_of_function(Program *program, Definition *function);

#endif
