/* The LUTs of the UltraChip controllers: a register for each row, with groups of six or of seven bytes.

       six:    levels of A to D | frames of A | B | C | D | runs
       seven:  runs | level and frames of A | B | C | D | runs of A B | runs of C D

   A LUT here is its whole registers, one after another, although a mode may run only their first groups. */
#include "lutc/chips/ultrachip/family.h"

enum { PARTS = 2, PART_PHASES = 2, PHASES = PARTS * PART_PHASES, LEVEL_MASK = 3 };
enum {
    FIRST_PHASE_BYTE = 1,
    SHORT_RUNS_BYTE = 5,
    FIRST_PAIR_BYTE = 5,
    LEVEL_SHIFT = 6,
    MOST_LONG_FRAMES = 63
};
/* ST_XON and ST_CHV follow the seven groups of a 44-byte VCOM row. */
enum { OPTIONS_OFFSET = 42, OPTION_BYTES = 2, OPTION_MASK = 0x7F };

size_t ultrachip_group_bytes(const LutLayout *layout) {
    return layout->max_part_runs > 1 ? UC_LONG_GROUP_BYTES : UC_SHORT_GROUP_BYTES;
}

static bool has_long_groups(const LutLayout *layout) {
    return ultrachip_group_bytes(layout) == UC_LONG_GROUP_BYTES;
}

static unsigned level_shift(size_t slot) {
    return LEVEL_SHIFT - 2 * (unsigned)slot;
}

static void encode_group(const LutLayout *layout, const Group *group, size_t row, uint8_t *bytes) {
    const bool is_long = has_long_groups(layout);
    bytes[is_long ? 0 : SHORT_RUNS_BYTE] = (uint8_t)group->runs;
    for (size_t slot = 0; slot < PHASES; slot++) {
        const Part *part = &group->parts[slot / PART_PHASES];
        const Phase *phase = &part->phases[slot % PART_PHASES];
        bytes[FIRST_PHASE_BYTE + slot] = (uint8_t)phase->frames;
        if (is_long) {
            bytes[FIRST_PHASE_BYTE + slot] |= (uint8_t)(phase->levels[row] << LEVEL_SHIFT);
            bytes[FIRST_PAIR_BYTE + slot / PART_PHASES] = (uint8_t)part->runs;
        } else {
            bytes[0] |= (uint8_t)(phase->levels[row] << level_shift(slot));
        }
    }
}

static void decode_group(const LutLayout *layout, const uint8_t *bytes, size_t row, Group *group) {
    const bool is_long = has_long_groups(layout);
    group->runs = bytes[is_long ? 0 : SHORT_RUNS_BYTE];
    for (size_t slot = 0; slot < PHASES; slot++) {
        const uint8_t byte = bytes[FIRST_PHASE_BYTE + slot];
        Part *part = &group->parts[slot / PART_PHASES];
        Phase *phase = &part->phases[slot % PART_PHASES];
        phase->frames = (uint16_t)(is_long ? byte & MOST_LONG_FRAMES : byte);
        phase->levels[row] =
            (uint8_t)(is_long ? byte >> LEVEL_SHIFT : bytes[0] >> level_shift(slot) & LEVEL_MASK);
        part->runs = is_long ? bytes[FIRST_PAIR_BYTE + slot / PART_PHASES] : 1;
    }
}

bool ultrachip_group_has_frames(const LutLayout *layout, const uint8_t *bytes) {
    Group group = {0};
    decode_group(layout, bytes, 0, &group);
    group.runs = 1;
    return !group_ends_track(&group, layout);
}

size_t ultrachip_row_end(const LutLayout *layout, Bytes row) {
    const size_t group_bytes = ultrachip_group_bytes(layout);
    for (size_t end = group_bytes; end <= row.length; end += group_bytes) {
        Group group = {0};
        decode_group(layout, row.data + end - group_bytes, 0, &group);
        if (group_ends_track(&group, layout)) {
            return end;
        }
    }
    return 0;
}

static size_t group_offset(const LutLayout *layout, size_t row, size_t group) {
    return layout->segments[row].offset + group * ultrachip_group_bytes(layout);
}

static bool has_option_bytes(const LutLayout *layout) {
    return layout == &uc8151c_black_white || layout == &uc8151c_three_colour;
}

static void encode(const LutLayout *layout, const Lut *lut, const Registers *registers, uint8_t *bytes) {
    for (size_t row = 0; row < layout->row_count; row++) {
        for (size_t group = 0; group < layout->group_count; group++) {
            encode_group(layout, &lut->tracks[row].groups[group], row,
                         bytes + group_offset(layout, row, group));
        }
    }
    const Register *options = registers_find(registers, FIRST_UNSENT_REGISTER);
    for (size_t i = 0; i < OPTION_BYTES && options != NULL && has_option_bytes(layout); i++) {
        bytes[OPTIONS_OFFSET + i] = options->bytes[i];
    }
}

static void decode(const LutLayout *layout, const uint8_t *bytes, Lut *lut, Registers *registers) {
    for (size_t row = 0; row < layout->row_count; row++) {
        for (size_t group = 0; group < layout->group_count; group++) {
            decode_group(layout, bytes + group_offset(layout, row, group), row,
                         &lut->tracks[row].groups[group]);
        }
    }
    for (size_t i = 0; i < OPTION_BYTES && has_option_bytes(layout); i++) {
        const uint8_t groups = bytes[OPTIONS_OFFSET + i] & OPTION_MASK;
        if (groups != 0) {
            registers_write(registers, FIRST_UNSENT_REGISTER, i, BYTES(groups), NO_PLACE);
        }
    }
}

static const char *describe(const LutLayout *layout, Arena *arena, size_t offset) {
    static const char *const short_places[UC_SHORT_GROUP_BYTES] = {
        "levels", "phase A frames", "phase B frames", "phase C frames", "phase D frames", "repeat count"};
    static const char *const long_places[UC_LONG_GROUP_BYTES] = {
        "repeat count",           "phase A", "phase B", "phase C", "phase D", "repeat count of A and B",
        "repeat count of C and D"};
    static const char *const black_white_rows[] = {"LUTC", "LUTWW", "LUTBW", "LUTWB", "LUTBB"};
    static const char *const three_colour_rows[] = {"LUTC", "LUTR", "LUTW", "LUTB"};
    size_t row = layout->row_count - 1;
    while (layout->segments[row].offset > offset) {
        row--;
    }
    const char *name = layout->for_red ? three_colour_rows[row] : black_white_rows[row];
    const size_t in_row = offset - layout->segments[row].offset;
    const size_t group_bytes = ultrachip_group_bytes(layout);
    if (in_row / group_bytes < layout->group_count) {
        return arena_printf(arena, "%s group %zu, %s", name, in_row / group_bytes,
                            (has_long_groups(layout) ? long_places : short_places)[in_row % group_bytes]);
    }
    if (has_option_bytes(layout)) {
        return in_row == OPTIONS_OFFSET ? "LUTC options, ST_XON" : "LUTC options, ST_CHV";
    }
    return arena_printf(arena, "%s unused in this mode, zero", name);
}

/* clang-format off */
#define DEFINE_LAYOUT(layout, groups, ...) \
    static void layout##_encode(const Lut *lut, const Registers *registers, uint8_t *bytes) { \
        encode(&(layout), lut, registers, bytes); \
    } \
    static void layout##_decode(const uint8_t *bytes, Lut *lut, Registers *registers) { \
        decode(&(layout), bytes, lut, registers); \
    } \
    static const char *layout##_describe(Arena *arena, size_t offset) { \
        return describe(&(layout), arena, offset); \
    } \
    const LutLayout layout = { \
        .group_count = (groups), .timing_per_row = true, .part_count = PARTS, .part_phases = PART_PHASES, \
        .max_group_runs = UINT8_MAX, .runs_can_be_zero = true, .zero_runs_end_track = true, \
        .empty_group_ends_track = true, .takes_short_segments = true, .xon = XON_BY_SETTING, \
        .encode = layout##_encode, .decode = layout##_decode, .describe_byte = layout##_describe, \
        __VA_ARGS__}

#define SHORT_GROUPS .max_frames = {UINT8_MAX, UINT8_MAX}, .max_part_runs = 1
#define LONG_GROUPS \
    .max_frames = {MOST_LONG_FRAMES, MOST_LONG_FRAMES}, .max_part_runs = UINT8_MAX, .empty_parts_run_once = true

/* The bytes of registers 20, and of 22 to 24. Register 21 has 42 on every chip. */
#define BLACK_WHITE(vcom, others) \
    .name = "black_white", .rows_are_transitions = true, .row_count = 5, .segment_count = 5, \
    .rows = {{"vcom", ROW_VCOM, 0}, {"lut3", ROW_SOURCE, 8}, {"lut1", ROW_SOURCE, 2}, \
             {"lut2", ROW_SOURCE, 4}, {"lut0", ROW_SOURCE, 1}}, \
    .segments = {{UC_LUTC, 0, (vcom)}, {UC_LUTWW, (vcom), 42}, {UC_LUTBW, (vcom) + 42, (others)}, \
                 {UC_LUTWB, (vcom) + 42 + (others), (others)}, {UC_LUTBB, (vcom) + 42 + 2 * (others), (others)}}, \
    .lut_bytes = (vcom) + 42 + 3 * (others)

#define THREE_COLOUR(vcom, others) \
    .name = "three_colour", .for_red = true, .rows_are_colours = true, .row_count = 4, .segment_count = 4, \
    .rows = {{"vcom", ROW_VCOM, 0}, {"red", ROW_SOURCE, 4 | 8}, {"white", ROW_SOURCE, 2}, {"black", ROW_SOURCE, 1}}, \
    .segments = {{UC_LUTC, 0, (vcom)}, {UC_LUTBW, (vcom), (others)}, {UC_LUTWB, (vcom) + (others), (others)}, \
                 {UC_LUTBB, (vcom) + 2 * (others), (others)}}, \
    .lut_bytes = (vcom) + 3 * (others)

DEFINE_LAYOUT(uc8151c_black_white, 7, SHORT_GROUPS, BLACK_WHITE(44, 42));
DEFINE_LAYOUT(uc8151c_three_colour, 7, SHORT_GROUPS, THREE_COLOUR(44, 42));
DEFINE_LAYOUT(uc8151d_black_white, 6, SHORT_GROUPS, BLACK_WHITE(44, 42));
DEFINE_LAYOUT(uc8179_black_white, 7, SHORT_GROUPS, BLACK_WHITE(60, 60));
DEFINE_LAYOUT(uc8179_three_colour, 10, SHORT_GROUPS, THREE_COLOUR(60, 60));
DEFINE_LAYOUT(uc8253_black_white, 6, LONG_GROUPS, BLACK_WHITE(56, 56));
DEFINE_LAYOUT(uc8253_three_colour, 8, LONG_GROUPS, THREE_COLOUR(56, 56));
/* clang-format on */
