/* One band of one waveform, compiled or imported: all that the analyses and the writers read. */
#ifndef LUTC_MODEL_TABLE_H
#define LUTC_MODEL_TABLE_H

#include "lutc/model/chip.h"
#include "lutc/model/panel.h"

typedef enum { ROWS_TARGETS, ROWS_TRANSITIONS } RowsMeaning;

/* "targets" or "transitions". */
const char *rows_meaning_name(RowsMeaning meaning);

/* By RAM code. */
extern const char *const transition_names[RAM_CODES];

typedef struct {
    Rule rule;
    const char *reason;
    Place place;
} Waiver;

typedef LIST(Waiver) WaiverList;

/* What the source asks of the checks; 0 leaves the default, or no budget. */
typedef struct {
    bool has_dc_tolerance;
    int64_t dc_tolerance_mvms; /* the two tolerances add; a source gives one */
    int64_t dc_tolerance_frames;
    int64_t vcom_mismatch_mv;
    int64_t time_budget_ns;
    int64_t charge_budget_uas;
} Budgets;

typedef enum { CASCADE_MASTER, CASCADE_SLAVE, CASCADE_UNITS } CascadeUnit;

struct Table {
    const Chip *chip;
    const LutLayout *layout;
    const Panel *panel;   /* or NULL */
    const char *waveform; /* its name, or an imported table's symbol; never NULL */
    const char *band;     /* NULL in a waveform without bands */
    TemperatureRange range;
    Place place;
    Place band_place;

    /* A register set alone has neither. Phases without a LUT are analysed but cannot be sent. */
    bool has_phases;
    bool has_lut;
    Lut lut;
    Timelines played;  /* from the LUT where there is one; analyses read this */
    Timelines written; /* the author's blocks, with labels and places; empty unless compiled from `rows` */

    RowsMeaning meaning;
    /* The column that drives each row: "black", "dark", "black>white". NULL where the input does not say. */
    const char *row_names[MAX_ROWS];
    uint8_t mode; /* display mode, 1 or 2 */

    Registers registers;
    Place *field_places; /* where a source set each of the chip's fields */
    bool is_cascade;
    Registers unit_registers[CASCADE_UNITS]; /* what differs for each chip of a cascade */
    int64_t stated_millihertz;               /* serves where the chip's own rate is not known; or 0 */
    size_t tail_bytes; /* how much of the layout's tail goes with the LUT when it is asked for */
    const Sequence *sequences[SEQUENCE_KINDS]; /* spelt out by the input; NULL leaves it to the chip */
    Sequence extra_commands;                   /* for the chip's usual init sequence */

    bool is_imported;
    bool in_otp; /* some warnings are errors there */
    int slot;    /* its OTP slot, pinned or found; -1 for none */
    WaiverList waivers;
    Budgets budgets;
    CaveatList assumptions; /* what its figures are based on that the input does not say */
};

/* An empty table of mode 1 and every temperature, with target rows. */
Table *table_new(Arena *arena, const Chip *chip, const LutLayout *layout, const char *waveform, Place place)
    __attribute__((returns_nonnull));

/* Takes the LUT and as much of the tail as is there; `bytes` holds at least the LUT. */
void table_decode(Arena *arena, Table *table, Bytes bytes);
/* Sets the stray bits so that the table, with its present registers, encodes to these bytes. */
void table_keep_bytes(Table *table, const uint8_t *lut_bytes);
/* The LUT, with its tail if asked. Reports a table with no LUT, or a tail that needs a missing setting. */
bool table_encode(Context *context, const Table *table, bool with_tail, Bytes *bytes);
/* Says what the rows mean, unless the layout fixes their colours, and sets the mode and names to match. */
void table_set_meaning(Table *table, RowsMeaning asked);
/* The input's own sequence of that kind, or else the chip's usual one. */
bool table_sequence(Context *context, const Table *table, SequenceKind kind, Sequence *sequence);
/* Adds a command for each segment of `lut`, which is what table_encode gave. */
void table_send_lut(Arena *arena, const Table *table, Bytes lut, Sequence *sequence);
/* Takes the registers and the LUT that a sequence leaves behind, following a cascade's routing. Segments that
   it does not send stay as they are. The layout is the caller's to choose, with the chip's `layout_in_use`.
 */
void table_apply_sequence(Arena *arena, Table *table, const Sequence *sequence);

/* Where a field was set, or else its register, or else the table's own place. */
Place table_field_place(const Table *table, const Field *field);
/* What one chip of a cascade holds; with -1, what both are sent. */
Registers table_unit_registers(const Table *table, int unit);
/* The mode under which the chip finds it in OTP. Where the layout decides, mode 1 is the three-colour one. */
uint8_t table_search_mode(const Table *table);
/* 0 where it is not known. */
int64_t table_frame_ticks(const Table *table, uint8_t rate_code);
/* The author's name for a row, or the layout's. */
const char *table_row_name(const Table *table, size_t row);
/* "VSH1", or "code 3" for a level with no name. */
const char *table_level_name(const Table *table, size_t row, uint8_t level);
/* "full" or "full/cold" */
const char *table_title(Arena *arena, const Table *table);

/* Records on a table, and on the `assumed` note that reports it, what was assumed. Gives the note. */
Diagnostic *table_assume(Context *context, Table *table, Diagnostic *note, const char *assumption)
    __attribute__((returns_nonnull));

/* NULL if the table does not waive the rule. */
const Waiver *table_waiver(const Table *table, Rule rule);
/* A finding about a table: an error in OTP if its rule says so, a note if the table waives it. */
Diagnostic *table_report(Context *context, const Table *table, Rule rule, Place place, const char *format,
                         ...) PRINTF_LIKE(5, 6) __attribute__((returns_nonnull));
Diagnostic *table_report_as(Context *context, const Table *table, Severity severity, Rule rule, Place place,
                            const char *format, ...) PRINTF_LIKE(6, 7) __attribute__((returns_nonnull));

#endif
