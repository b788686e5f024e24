/* Lists and strings of bytes as the languages write them, with their wrappers, repeats and joins. */
#ifndef LUTC_FORMATS_FIRMWARE_LITERAL_H
#define LUTC_FORMATS_FIRMWARE_LITERAL_H

#include "formats/firmware/expression.h"
#include "formats/firmware/shape.h"
#include "formats/found.h"

typedef struct {
    const Token *token; /* the culprit, unless it is known */
    uint8_t value;
    uint8_t state; /* a NumberState */
} Item;

typedef struct {
    LIST(Item) items;
    const Token *opener; /* of the first list or string that is written out; NULL if there are only names */
    const Token *end;
    const Token *computed; /* an operation on the whole that is not followed */
    const Branch *doubt;
    size_t declared; /* by a type before the list, as in [153]byte{ */
    size_t rows;     /* lists within the list */
    size_t widest_row;
    size_t indent_bytes;
    uint32_t first_indented_line;
    bool is_sparse;
    bool is_structure; /* it has named members, or both numbers and lists */
    bool is_tuple;
} Literal;

/* One thing that a name has been given. */
typedef struct Array {
    struct Array *earlier;
    const Token *name;
    const Token *scope_end;
    const Token *function;
    const Literal *literal; /* NULL if it is not known, or has changed */
    size_t first_table;     /* the tables that came of it */
    size_t end_table;
    size_t length;
    bool is_read_only;
} Array;

/* False if no list or string of bytes starts at `first`. */
bool literal_read(Reading *reading, const Token *first, Shape shape, Literal *literal);
/* Items first to end, with no brackets around them. */
bool literal_read_items(Reading *reading, const Token *first, const Token *end, Literal *literal);
/* Adds zeros up to `count` items. */
bool literal_pad(Reading *reading, Literal *literal, size_t count);

#endif
