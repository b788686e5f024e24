/* The values that settings take: exact numbers with units, words, strings and a few shapes of them. */
#ifndef LUTC_MODEL_VALUE_H
#define LUTC_MODEL_VALUE_H

#include "lutc/base/diagnostics.h"
#include "lutc/base/units.h"

typedef enum { BASE_VOLT, BASE_SECOND, BASE_FRAME, BASE_CELSIUS, BASE_AMPERE, BASE_COUNT } BaseUnit;

/* In lowest terms, in the base units; the denominator is positive. */
typedef struct {
    int64_t numerator;
    int64_t denominator;
    int8_t powers[BASE_COUNT];
} Quantity;

typedef enum {
    VALUE_NUMBER, /* 15 V */
    VALUE_CODE,   /* code 0x36 */
    VALUE_WORD,   /* hold */
    VALUE_STRING, /* "ACME" */
    VALUE_SIZE,   /* 400 x 300 */
    VALUE_RANGE,  /* 0 C .. 50 C */
    VALUE_BYTES,  /* 0xCA 0xFE 0x00 */
} ValueKind;

typedef struct {
    ValueKind kind;
    Quantity number; /* also a code, and the first of a size or range */
    Quantity second;
    const char *text; /* a word or string; for a number, the name that it was taken from, if any */
    Bytes bytes;
    bool is_hex; /* a plain number that reads best in hex */
    Place place;
} Value;

typedef struct {
    const char *name; /* lower case */
    Value value;
    Place place;
} Setting;

typedef LIST(Setting) SettingList;

Quantity quantity_of(int64_t value, Unit unit);
bool quantity_has_unit(Quantity quantity, Unit unit);
/* The quantity in `unit`, which it must have, to the nearest; `exact` may be NULL. */
Wide quantity_in(Quantity quantity, Unit unit, bool *exact);
/* `operation` is one of + - * /. Reports unlike units, division by zero and overflow. */
bool quantity_combine(Context *context, Place place, char operation, Quantity left, Quantity right,
                      Quantity *result);
/* One of the unit with that name, in any case. */
bool quantity_find_unit(const char *name, Quantity *one);
#define UNITS_HINT "the units are V, mV, s, ms, us, ns, frames, Hz, C, mA, mAs and Vms"
/* "a voltage", "a time" and so on, for messages. */
const char *quantity_kind(Quantity quantity);

/* As the language spells it. */
const char *value_format(Arena *arena, const Value *value);
const char *quote_string(Arena *arena, const char *string);

/* Each of these reports a value of the wrong kind, unit or range, and then returns false. */
bool setting_has_unit(Context *context, const Setting *setting, Unit unit);
bool setting_integer(Context *context, const Setting *setting, Unit unit, int64_t least, int64_t greatest,
                     int64_t *result);
bool setting_real(Context *context, const Setting *setting, Unit unit, double *result);
bool setting_flag(Context *context, const Setting *setting, bool *result);
/* `words` ends with NULL. */
bool setting_choice(Context *context, const Setting *setting, const char *const *words, size_t *index);

#endif
