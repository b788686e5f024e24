/* What the HX8717 shares with its relatives, the SSD2683 and JD79665. */
#ifndef LUTC_CHIPS_FOUR_COLOUR_FAMILY_H
#define LUTC_CHIPS_FOUR_COLOUR_FAMILY_H

#include "lutc/chips/four_colour/opcodes.h"
#include "lutc/model/table.h"

/* The rows of the 535-byte table, in the order of its bytes. */
enum { LANE_VCOM, LANE_FIRST_COLOUR, LANE_POWER = LANE_FIRST_COLOUR + RAM_CODES, LANE_COUNT };

enum {
    RELATIVE_FIELD_COUNT = 73,
    HX8717_FIELD_COUNT = RELATIVE_FIELD_COUNT + 1,
    RELATIVE_COMMAND_COUNT = 36,
    HX8717_COMMAND_COUNT = 36,
};

extern const Field hx8717_fields[HX8717_FIELD_COUNT];
extern const Field ssd2683_fields[RELATIVE_FIELD_COUNT];
extern const Field jd79665_fields[RELATIVE_FIELD_COUNT];
extern const CommandInfo hx8717_commands[HX8717_COMMAND_COUNT];
extern const CommandInfo four_colour_relative_commands[RELATIVE_COMMAND_COUNT];
extern const Scale four_colour_rates;

/* One format. They differ only in which bytes of PWR the header mirrors. */
extern const LutLayout jd79665_layout;
extern const LutLayout ssd2683_layout;

/* The first group that plays and stores another rate than the table's, or -1. */
int four_colour_group_of_other_rate(const Table *table);

/* The registers of one chip, with names for their fields. */
typedef struct {
    const Table *table;
    Registers registers;
} ChipState;

/* `unit` is a CascadeUnit, or -1 for what both chips share. */
ChipState chip_state(const Table *table, int unit);
uint32_t state_code(const ChipState *state, const char *name);
bool state_is_set(const ChipState *state, const char *name);

/* The most that a source rail can reach under the gate rails. */
int32_t four_colour_rail_limit_mv(const ChipState *state);
/* The setting behind a level, or NULL where the chip fixes it. */
const char *four_colour_rail_name(unsigned mode, Level level);
/* Before clamping. */
Voltage four_colour_rail_asked(const ChipState *state, unsigned mode, Level level);
/* Frames in which any of `rows` plays `level`, summed over those rows. */
uint64_t four_colour_level_frames(const Table *table, RowSet rows, Level level);

Rails four_colour_rails(const Table *table);
void four_colour_add_overheads(Arena *arena, const Table *table, uint8_t update_control,
                               OverheadList *overheads);
void four_colour_check(Context *context, const Table *table);
/* The part of four_colour_check that is about phases and the LUT. */
void four_colour_check_waveform(Context *context, const Table *table);
bool four_colour_write_sequence(Context *context, const Table *table, SequenceKind kind, Sequence *sequence);

/* The members of Chip that all three have alike. */
#define FOUR_COLOUR_CHIP                                                                                     \
    .family = FAMILY_FOUR_COLOUR, .layout_count = 1,                                                         \
    .level_names = {[ROW_SOURCE] = {"GND", "VSPH", "VSN", "VSPL"},                                           \
                    [ROW_VCOM] = {"DC", "VSPH", "VSN"},                                                      \
                    [ROW_POWER] = {"MODE0", "MODE1"}},                                                       \
    .colours = {"black", "white", "yellow", "red"}, .busy_is_low = true, .rates = &four_colour_rates,        \
    .rails = four_colour_rails

#endif
