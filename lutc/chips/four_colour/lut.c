/* The 535-byte LUT of the JD79665 and SSD2683: a header, then six lanes of eight scrambled groups. */
#include "lutc/chips/four_colour/family.h"

enum { HEADER_BYTES = 7, HEADER_PLL = 6, GROUPS = 8, GROUP_BYTES = 11, LANE_BYTES = GROUPS * GROUP_BYTES };
/* Within a group: its runs, a byte of levels for each part, then each part's three lengths and its runs. */
enum { AT_RUNS = 0, AT_LEVELS = 1, AT_PARTS = 3, PART_BYTES = 4 };
enum { RATE_MASK = 0x07, LAST_PHASE_MASK = 0x7F, HIGHEST_VGPN = 3 };

/* The header mirrors registers. Its last byte, PLL, is apart because the lanes hold a rate too. */
static const struct {
    const char *name;
    uint8_t offset;
} header_fields[] = {{"vgh", 0},  {"vspl0", 1}, {"vsn", 2},        {"vsph", 3},
                     {"vspl", 4}, {"vcom", 5},  {"vcom_source", 5}};

static const uint8_t wire_bits[8] = {4, 7, 6, 1, 0, 3, 2, 5};

static uint8_t scramble(uint8_t logical) {
    unsigned wire = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        wire |= ((unsigned)logical >> bit & 1U) << wire_bits[bit];
    }
    return (uint8_t)~wire;
}

static uint8_t unscramble(uint8_t wire) {
    unsigned logical = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        logical |= ((unsigned)wire >> wire_bits[bit] & 1U) << bit;
    }
    return (uint8_t)~logical;
}

static size_t group_offset(size_t lane, size_t group) {
    return HEADER_BYTES + lane * LANE_BYTES + group * GROUP_BYTES;
}

static unsigned level_shift(size_t phase) {
    return 6 - 2 * (unsigned)phase;
}

/* Only the VCOM lane has one, in the spare bits of its level bytes. */
static uint8_t stored_rate(const uint8_t *logical, size_t group) {
    const uint8_t *levels = logical + group_offset(LANE_VCOM, group) + AT_LEVELS;
    return (uint8_t)((levels[0] & 3) | (levels[1] & 1) << 2);
}

static void encode_group(const Group *group, size_t lane, uint8_t rate_code, uint8_t *bytes) {
    bytes[AT_RUNS] = (uint8_t)group->runs;
    for (size_t part = 0; part < MAX_PARTS; part++) {
        uint8_t *timing = bytes + AT_PARTS + part * PART_BYTES;
        for (size_t phase = 0; phase < MAX_PART_PHASES; phase++) {
            const Phase *played = &group->parts[part].phases[phase];
            bytes[AT_LEVELS + part] |= (uint8_t)(played->levels[lane] << level_shift(phase));
            timing[phase] = (uint8_t)played->frames;
        }
        timing[MAX_PART_PHASES] = (uint8_t)group->parts[part].runs;
    }
    if (lane == LANE_VCOM) {
        bytes[AT_LEVELS] |= rate_code & 3;
        bytes[AT_LEVELS + 1] |= rate_code >> 2 & 1;
    }
}

static void decode_group(const uint8_t *bytes, size_t lane, Group *group) {
    group->runs = bytes[AT_RUNS];
    for (size_t part = 0; part < MAX_PARTS; part++) {
        const uint8_t *timing = bytes + AT_PARTS + part * PART_BYTES;
        for (size_t phase = 0; phase < MAX_PART_PHASES; phase++) {
            Phase *played = &group->parts[part].phases[phase];
            played->levels[lane] = bytes[AT_LEVELS + part] >> level_shift(phase) & 3;
            played->frames = phase == MAX_PART_PHASES - 1 ? timing[phase] & LAST_PHASE_MASK : timing[phase];
        }
        group->parts[part].runs = timing[MAX_PART_PHASES];
    }
}

static const Field *field_named(const Field *fields, const char *name) {
    return field_find(fields, RELATIVE_FIELD_COUNT, name);
}

static void encode(const Field *fields, const Lut *lut, const Registers *registers, uint8_t *bytes) {
    const uint8_t rate_code = lut->tracks[LANE_VCOM].groups[0].rate_code;
    const Field *unused_rate = field_named(fields, "unused_rate");
    const uint8_t unused_code =
        field_is_set(unused_rate, registers) ? (uint8_t)field_code(unused_rate, registers) : rate_code;
    for (size_t i = 0; i < COUNT_OF(header_fields); i++) {
        const Field *field = field_named(fields, header_fields[i].name);
        bytes[header_fields[i].offset] |= (uint8_t)(field_code(field, registers) << field->shift);
    }
    bytes[HEADER_PLL] = field_code(field_named(fields, "dynamic_rate"), registers) ? PLL_DYNAMIC : rate_code;
    for (size_t lane = 0; lane < LANE_COUNT; lane++) {
        for (size_t index = 0; index < GROUPS; index++) {
            const Group *group = &lut->tracks[lane].groups[index];
            encode_group(group, lane, index == 0 || group->runs > 0 ? rate_code : unused_code,
                         bytes + group_offset(lane, index));
        }
    }
    const bool scrambles_header = field_code(field_named(fields, "lut_header"), registers) != 0;
    for (size_t i = scrambles_header ? 0 : HEADER_BYTES; i < MAX_LUT_BYTES; i++) {
        bytes[i] = scramble(bytes[i]);
    }
}

/* A PLL command that came before the table outranks the header's copy of it. */
static uint8_t decode_rate(const Field *fields, const uint8_t *logical, Registers *registers) {
    const Field *rate = field_named(fields, "rate");
    const Field *dynamic = field_named(fields, "dynamic_rate");
    if (registers_find(registers, OP_PLL) == NULL) {
        field_set(rate, registers, logical[HEADER_PLL] & RATE_MASK, NO_PLACE);
        field_set(dynamic, registers, (logical[HEADER_PLL] & PLL_DYNAMIC) != 0, NO_PLACE);
    }
    if (field_code(dynamic, registers) != 0) {
        field_set(rate, registers, stored_rate(logical, 0), NO_PLACE);
    }
    const uint8_t rate_code = (uint8_t)field_code(rate, registers);
    const size_t last = GROUPS - 1;
    if (logical[group_offset(LANE_VCOM, last) + AT_RUNS] == 0 && stored_rate(logical, last) != rate_code) {
        field_set(field_named(fields, "unused_rate"), registers, stored_rate(logical, last), NO_PLACE);
    }
    return rate_code;
}

static void decode(const Field *fields, const uint8_t *bytes, Lut *lut, Registers *registers) {
    /* The first byte is 0 to 3, and none of those scrambles to another of them. */
    const bool has_scrambled_header = unscramble(bytes[0]) <= HIGHEST_VGPN;
    uint8_t logical[MAX_LUT_BYTES];
    for (size_t i = 0; i < MAX_LUT_BYTES; i++) {
        logical[i] = i >= HEADER_BYTES || has_scrambled_header ? unscramble(bytes[i]) : bytes[i];
    }
    if (has_scrambled_header) {
        field_set(field_named(fields, "lut_header"), registers, 1, NO_PLACE);
    }
    for (size_t i = 0; i < COUNT_OF(header_fields); i++) {
        const Field *field = field_named(fields, header_fields[i].name);
        field_set(field, registers, (uint32_t)logical[header_fields[i].offset] >> field->shift, NO_PLACE);
    }
    const uint8_t rate_code = decode_rate(fields, logical, registers);
    for (size_t lane = 0; lane < LANE_COUNT; lane++) {
        for (size_t index = 0; index < GROUPS; index++) {
            Group *group = &lut->tracks[lane].groups[index];
            decode_group(logical + group_offset(lane, index), lane, group);
            group->rate_code = rate_code;
        }
    }
}

int four_colour_group_of_other_rate(const Table *table) {
    uint8_t logical[MAX_LUT_BYTES] = {0};
    table->layout->encode(&table->lut, &table->registers, logical);
    for (size_t i = HEADER_BYTES; i < MAX_LUT_BYTES; i++) {
        logical[i] = unscramble(logical[i] ^ table->lut.stray_bits[i]);
    }
    for (size_t group = 0; group < GROUPS; group++) {
        if (lut_group_plays(&table->lut, table->layout, LANE_VCOM, group) &&
            stored_rate(logical, group) != table->lut.tracks[LANE_VCOM].groups[group].rate_code) {
            return (int)group;
        }
    }
    return -1;
}

static const char *describe_byte(Arena *arena, size_t offset) {
    static const char *const header[HEADER_BYTES] = {"vgh", "vspl0", "vsn", "vsph", "vspl", "vcom", "rate"};
    static const char *const members[GROUP_BYTES] = {
        "runs",           "levels of A, B and C", "levels of D, E and F", "phase A frames",
        "phase B frames", "phase C frames",       "runs of A-B-C",        "phase D frames",
        "phase E frames", "phase F frames",       "runs of D-E-F"};
    if (offset < HEADER_BYTES) {
        return arena_printf(arena, "header, %s", header[offset]);
    }
    offset -= HEADER_BYTES;
    return arena_printf(arena, "%s group %zu, %s", jd79665_layout.rows[offset / LANE_BYTES].name,
                        offset % LANE_BYTES / GROUP_BYTES, members[offset % GROUP_BYTES]);
}

/* The HX8717 has its rails where the JD79665 has. */
static void encode_jd79665(const Lut *lut, const Registers *registers, uint8_t *bytes) {
    encode(jd79665_fields, lut, registers, bytes);
}

static void decode_jd79665(const uint8_t *bytes, Lut *lut, Registers *registers) {
    decode(jd79665_fields, bytes, lut, registers);
}

static void encode_ssd2683(const Lut *lut, const Registers *registers, uint8_t *bytes) {
    encode(ssd2683_fields, lut, registers, bytes);
}

static void decode_ssd2683(const uint8_t *bytes, Lut *lut, Registers *registers) {
    decode(ssd2683_fields, bytes, lut, registers);
}

#define SHAPE                                                                                                \
    .name = "jd79665", LUT_IN_ONE_COMMAND(OP_LUT, MAX_LUT_BYTES),                                            \
    .rows = {{"vcom", ROW_VCOM, 0},     {"black", ROW_SOURCE, 1}, {"white", ROW_SOURCE, 2},                  \
             {"yellow", ROW_SOURCE, 4}, {"red", ROW_SOURCE, 8},   {"power", ROW_POWER, 0}},                  \
    .row_count = LANE_COUNT, .timing_per_row = true, .group_count = GROUPS, .part_count = MAX_PARTS,         \
    .part_phases = MAX_PART_PHASES, .max_frames = {UINT8_MAX, UINT8_MAX, LAST_PHASE_MASK},                   \
    .max_part_runs = UINT8_MAX, .max_group_runs = UINT8_MAX, .runs_can_be_zero = true,                       \
    .zero_runs_end_track = true, .rate_code_bits = 3, .describe_byte = describe_byte

const LutLayout jd79665_layout = {SHAPE, .encode = encode_jd79665, .decode = decode_jd79665};
const LutLayout ssd2683_layout = {SHAPE, .encode = encode_ssd2683, .decode = decode_ssd2683};
