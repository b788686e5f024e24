/* A chip's registers, and the named fields that give their bits a meaning. */
#ifndef LUTC_MODEL_REGISTERS_H
#define LUTC_MODEL_REGISTERS_H

#include "lutc/model/value.h"

/* How well a hardware fact is known, best first. Nothing was tried on a panel by this project. */
typedef enum {
    EVIDENCE_DATASHEET,
    EVIDENCE_MEASURED, /* someone else's published measurement */
    EVIDENCE_DRIVERS,  /* seen in published working drivers */
    EVIDENCE_SIBLING,  /* a related chip's datasheet */
    EVIDENCE_INFERRED,
    EVIDENCE_UNKNOWN,
} Evidence;

/* "datasheet", "inferred" and so on. */
const char *evidence_name(Evidence evidence);

/* The codes first_code, first_code + code_step ... last_code mean first_value, first_value + value_step ...
 */
typedef struct {
    uint32_t first_code;
    uint32_t last_code;
    uint32_t code_step;
    int64_t first_value;
    int64_t value_step;
} Span;

typedef struct {
    uint32_t code;
    const char *word;
} Choice;

/* Where two codes have one value or word, the earlier is the one written. */
typedef struct {
    Unit unit;
    const Span *spans;
    size_t span_count;
    const Choice *choices;
    size_t choice_count;
} Scale;

#define SCALE_OF_SPANS(of_unit, list)                                                                        \
    { .unit = (of_unit), .spans = (list), .span_count = COUNT_OF(list) }
#define SCALE_OF_CHOICES(list)                                                                               \
    { .choices = (list), .choice_count = COUNT_OF(list) }

extern const Scale scale_on_off; /* off = 0, on = 1 */

bool scale_value(const Scale *scale, uint32_t code, int64_t *value);
/* Also for a code between two listed steps of one span. */
bool scale_interpolate(const Scale *scale, uint32_t code, int64_t *value);
/* Whether the code has a value or a word. */
bool scale_lists(const Scale *scale, uint32_t code);
bool scale_has_word(const Scale *scale, const char *word);
bool scale_code(const Scale *scale, int64_t value, uint32_t *code);
/* As the language spells it: "15 V", "hold", or "code 0x36" where nothing else reads back to this code. */
const char *scale_format(Arena *arena, const Scale *scale, uint32_t code);
/* The code that a setting asks for, of at most `width` bits. An error names the two nearest values. */
bool scale_read(Context *context, const Scale *scale, unsigned width, const Setting *setting, uint32_t *code);

/* What the analyses need to know of a field. */
typedef enum {
    FIELD_PLAIN,
    FIELD_GATE_RAIL,
    FIELD_HIGH_RAIL,   /* played by LEVEL_HIGH */
    FIELD_LOW_RAIL,    /* played by LEVEL_LOW */
    FIELD_SECOND_RAIL, /* played by LEVEL_SECOND */
    FIELD_VCOM,
    FIELD_END,  /* what happens after the last frame */
    FIELD_RATE, /* with others, makes the frame rate */
} FieldRole;

/* Commands from here up hold table bytes that no command sends. */
enum { FIRST_UNSENT_REGISTER = 0x100 };

typedef struct {
    const char *name; /* the setting's name, lower case */
    const char *summary;
    const Scale *scale;  /* NULL: a plain number */
    const char *implies; /* a one-bit field that setting this one turns on, unless that is set too */
    uint32_t reset_code;
    uint32_t
        default_code; /* with has_default: what a source that leaves it out gets, if not the reset code */
    FieldRole role;
    Evidence evidence;
    uint16_t command;
    uint8_t byte;  /* the first data byte that it touches, from 0 */
    uint8_t shift; /* of its lowest bit */
    uint8_t width; /* past 8 - shift it goes on into the next byte, high byte first */
    bool low_byte_first;
    bool has_default;
    bool no_safe_default; /* output that contains it needs it set */
} Field;

enum { MAX_REGISTER_BYTES = 12, MAX_REGISTERS = 48 };

typedef struct {
    uint16_t command;
    uint8_t bytes[MAX_REGISTER_BYTES];
    uint8_t given[MAX_REGISTER_BYTES]; /* masks of the bits that were set */
    Place place;                       /* of the last write */
} Register;

/* Only what an input has set; all zero is a chip after reset. */
typedef struct {
    Register entries[MAX_REGISTERS];
    size_t count;
} Registers;

/* NULL if no bit of it was set. */
const Register *registers_find(const Registers *registers, uint16_t command);
/* Sets whole bytes from `first_byte` on. What does not fit a register, or the set, is dropped, so pass only
   commands that have fields. */
void registers_write(Registers *registers, uint16_t command, size_t first_byte, Bytes data, Place place);
/* Back to its reset value. */
void registers_forget(Registers *registers, uint16_t command);
/* Lays the bits set in `over` on top. */
void registers_merge(Registers *registers, const Registers *over);

/* In any case; NULL if there is none. */
const Field *field_find(const Field *fields, size_t count, const char *name);
bool field_is_set(const Field *field, const Registers *registers);
/* The reset code where it was not set. */
uint32_t field_code(const Field *field, const Registers *registers);
void field_set(const Field *field, Registers *registers, uint32_t code, Place place);
/* In the unit of its scale, between listed steps too; false for a code of unknown meaning. */
bool field_value(const Field *field, const Registers *registers, int64_t *value);
const char *field_format(Arena *arena, const Field *field, uint32_t code);
/* One past the last data byte that it touches. */
size_t field_end_byte(const Field *field);

#endif
