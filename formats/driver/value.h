/* The values of the interpreter: known exactly, or not known at all. */
#ifndef LUTC_FORMATS_DRIVER_VALUE_H
#define LUTC_FORMATS_DRIVER_VALUE_H

#include "formats/driver/definitions.h"

typedef enum {
    VALUE_UNKNOWN,
    VALUE_INTEGER,
    VALUE_BOOLEAN,
    VALUE_NONE,
    VALUE_ARRAY,
    VALUE_OBJECT,
    VALUE_FUNCTION
} DatumKind;

typedef struct Object Object;
typedef struct Storage Storage;

typedef struct {
    DatumKind kind;
    uint32_t length; /* of a slice, plus one; 0 goes to the array's end */
    int64_t number;  /* in an array, the place of the first item */
    union {
        Object *object; /* an unknown value may have one too, which gives it an identity */
        Storage *storage;
        Definition *function;
    };
    const Token *origin;     /* the name of the array that it was first written in */
    const Token *first_call; /* that it was an argument of; a finding about an opcode points there */
} Datum;

typedef LIST(Datum) DatumList;

struct Storage {
    DatumList values;
    uint8_t bits;
    bool is_constant;
    bool is_text;
};

typedef struct Variable {
    struct Variable *next;
    const Name *name;
    Datum value;
    Type type;
} Variable;

/* A record, or an unknown value with what the branches taken so far say of it. */
struct Object {
    const Name *class;
    Variable *fields;
    bool is_global; /* a name that nothing defines, which may be a module */
    bool is_settled;
    Datum settled;
    LIST(int64_t) is_not;
    /* Set if this value is the answer to "does `subject` equal `compared`?", or to the opposite question. */
    Object *subject;
    Datum compared;
    bool is_opposite;
};

typedef enum { TRUTH_FALSE, TRUTH_TRUE, TRUTH_UNKNOWN } Truth;

#define UNKNOWN_DATUM ((Datum){0})

Datum datum_integer(int64_t number);
Datum datum_boolean(bool is_true);
/* Unknown, with an identity. */
Datum datum_symbol(Arena *arena);
Datum datum_object(Arena *arena, const Name *class);
/* Of `count` unknown items; unknown itself if that is too many. */
Datum datum_array(Arena *arena, int64_t count);
bool datum_is_number(Datum value);
/* What an unknown value has turned out to be; any other value as it is. */
Datum datum_settled(Datum value);
size_t datum_count(Datum array);
/* NULL outside the array. A C pointer may look behind itself. */
Datum *datum_item(Datum array, int64_t index);
Datum datum_slice(Datum array, int64_t first, int64_t end);
void datum_append(Arena *arena, Datum *array, Datum item);
/* Makes the items of an array that code may change unknown. */
void datum_forget_items(Datum array);
Datum datum_wrap(Datum value, uint8_t bits);
Truth datum_truth(Datum value);
/* Records that an unknown value is true, or is false. */
void datum_assume(Arena *arena, Datum value, bool is_true);
Datum datum_equals(Arena *arena, Datum left, Datum right);
Datum datum_not(Arena *arena, Datum value);
Datum datum_arithmetic(LanguageId language, uint16_t mark, Datum left, Datum right);
Variable *variable_find(Variable *list, const Name *name);
Variable *variable_add(Arena *arena, Variable **list, const Name *name, Datum value)
    __attribute__((returns_nonnull));

#endif
