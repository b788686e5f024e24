/* A controller as data and a few hooks. Code outside lutc/chips/ never asks which chip it has. */
#ifndef LUTC_MODEL_CHIP_H
#define LUTC_MODEL_CHIP_H

#include "lutc/model/lut.h"
#include "lutc/model/otp_map.h"
#include "lutc/model/sequence.h"

typedef struct Table Table;

/* Which command set a chip speaks. */
typedef enum { FAMILY_SOLOMON, FAMILY_FOUR_COLOUR, FAMILY_ULTRACHIP, FAMILY_COUNT } Family;

/* "Solomon" */
const char *family_name(Family family);

enum { ANY_LENGTH = UINT16_MAX };

typedef struct {
    const char *name; /* one word, for `send`: "PSR", "gate_voltage" */
    const char *summary;
    uint8_t opcode;
    uint16_t min_bytes;
    uint16_t max_bytes;   /* ANY_LENGTH for pixel data */
    uint16_t usual_bytes; /* what lutc sends */
    uint16_t read_bytes;  /* ANY_LENGTH for a stream */
    Evidence evidence;    /* anything but the datasheet is shown as undocumented */
} CommandInfo;

enum { POWER_MODES = 2 };

typedef struct {
    int32_t mv;
    bool known; /* false for a forbidden level, or a rail whose code has no known meaning */
} Voltage;

/* What each level really gives, after any clamping. Chips with no power row fill both modes alike. */
typedef struct {
    Voltage source[POWER_MODES][LEVEL_COUNT];
    Voltage vcom_swing[POWER_MODES][LEVEL_COUNT]; /* from VCOM's DC level */
} Rails;

/* A part of the BUSY time other than the waveform. */
typedef struct {
    const char *name; /* "power-up" */
    int64_t ticks;
    Evidence evidence; /* EVIDENCE_UNKNOWN: it takes time, but no figure is known */
} Overhead;

typedef LIST(Overhead) OverheadList;

/* One line of `lutc chips`. */
typedef struct {
    const char *topic;
    Evidence evidence;
    const char *remark;
} Fact;

/* What the revision read gives: the byte that names the chip, or the whole answer where that is fixed. */
typedef struct {
    uint8_t byte;
    uint8_t code; /* 0 where there is none */
    Bytes whole;
} Revision;

/* How well some commands suit a chip. */
typedef struct {
    bool is_of_family; /* they have marks that no other family's have; only then do the rest count */
    int score;         /* higher is better, among the chips of the family */
    bool misfits[UINT8_MAX + 1]; /* by opcode: the chip cannot take it as it is sent */
} CommandsFit;

typedef struct Chip {
    const char *name;           /* lower case */
    const char *const *aliases; /* NULL, or a list that ends with NULL */
    const char *summary;
    Family family;
    /* The name that also stands for this chip in a file that does not say which of several it is; or NULL. */
    const struct Chip *general_chip;
    /* A name that drivers use for this chip and for one that differs from it, "uc8151"; or NULL. */
    const char *shared_name;
    /* What a verdict adds when the input does not say which of those it is. */
    const char *doubt;

    const LutLayout *const *layouts; /* the first is the default */
    size_t layout_count;
    /* A layout whose segments are the whole LUT registers, if the first one's are not; see
     * chip_lut_registers. */
    const LutLayout *lut_registers;
    /* The layout is borrowed from a relative: phases are analysed, but packed only with `lut_format`. */
    bool lut_is_unconfirmed;

    const char *level_names[ROW_ROLES][LEVEL_COUNT]; /* NULL: forbidden or unknown */
    const char *colours[RAM_CODES];                  /* where each RAM code has a fixed colour; else NULL */
    bool high_drives_black;                          /* false where the film's polarity is not known */
    bool has_display_modes;
    bool has_initial_display; /* bit 3 of 0x22 runs the LUT once more, before the picture */
    uint8_t sleep_bits;       /* the bits of command 0x10 that must all be 1 for deep sleep */
    bool busy_is_low;
    bool can_cascade;
    Revision revision;

    const Field *fields;
    size_t field_count;
    const CommandInfo *commands;
    size_t command_count;
    const OtpMap *otp; /* NULL where the map is not known */
    const Fact *facts;
    size_t fact_count;

    /* Rate codes in UNIT_MILLIHERTZ. NULL where line timing makes the rate; the two hooks serve then.
       If there is a field named "rate", it holds the table's code too. */
    const Scale *rates;
    /* Optional: how well a rate code is known on this chip; the datasheet by default. */
    Evidence (*rate_evidence)(uint8_t rate_code);
    /* Sets the line timing nearest to a rate, and reports it or why it cannot. Without a gate count it
       sets nothing and succeeds. */
    bool (*set_line_timing)(Context *context, Table *table, int64_t millihertz, Place place);
    /* 0 where the registers do not say. */
    int64_t (*line_timing_ticks)(const Table *table);

    Rails (*rails)(const Table *table);
    /* Optional: adds what an update takes besides the waveform. `update_control` is the 0x22 value. */
    void (*add_overheads)(Arena *arena, const Table *table, uint8_t update_control, OverheadList *overheads);
    /* Optional: the 0x22 value that plays the LUT register. */
    uint8_t (*update_control)(const Table *table);
    /* Optional: the rules across this chip's fields. */
    void (*check)(Context *context, const Table *table);
    /* Optional: what a table's figures assume because of its registers. */
    CaveatList (*caveats)(Arena *arena, const Table *table);
    /* The chip's usual sequence, with the table's extra commands. Callers use table_sequence. */
    bool (*write_sequence)(Context *context, const Table *table, SequenceKind kind, Sequence *sequence);
    /* Optional: the layout that the registers make the chip read; NULL where they do not say. */
    const LutLayout *(*layout_in_use)(const Table *table);
    /* Optional: whether an action starts an update. A table then has the registers of its first update. */
    bool (*starts_update)(const Action *action);
    /* Optional: for a family that commands and their lengths alone do not tell from another. */
    CommandsFit (*fit_commands)(const struct Chip *chip, const Sequence *sequence);
    /* For cascades: whether an action routes what follows, and to which unit (-1 for both). */
    bool (*selects_unit)(const Action *action, int *unit);
} Chip;

/* Whether two descriptors can be the same part: they are one, or one is the general name of the other. */
bool chips_may_be_same(const Chip *first, const Chip *second);

/* "the chip is the ssd1680", as a caveat says it. */
const char *chip_assumption(Arena *arena, const Chip *chip);

/* Each gives NULL if the chip has none. */
const Field *chip_field(const Chip *chip, const char *name);
const Field *chip_field_with_role(const Chip *chip, FieldRole role);
const CommandInfo *chip_command(const Chip *chip, uint8_t opcode);
const CommandInfo *chip_command_named(const Chip *chip, const char *name);
/* Its segments are the chip's LUT registers, which hold any of its layouts. */
const LutLayout *chip_lut_registers(const Chip *chip);
/* Whether the command sends the LUT, or a segment of it. */
bool chip_sends_lut_with(const Chip *chip, uint8_t opcode);
bool chip_command_has_fields(const Chip *chip, uint16_t command);

/* A command's first `length` data bytes (at most MAX_REGISTER_BYTES); fields not set have their reset codes.
 */
Bytes chip_register_bytes(Arena *arena, const Chip *chip, const Registers *registers, uint16_t command,
                          size_t length);
/* The same at the command's usual length, or longer where a field that is set lies beyond it. */
Bytes chip_command_data(Arena *arena, const Chip *chip, const Registers *registers, uint8_t opcode);

#endif
