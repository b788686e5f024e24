#include "lutc/chips/solomon/ssd1683_codec.h"

#include "lutc/chips/solomon/family.h"

/* A group is its counter, four phases, and the counters of the two pairs. All count runs, and 0 skips. */
enum { FIRST_PHASE_BYTE = 1, FIRST_PAIR_BYTE = 5, GROUP_BYTES = 7, RATE_OFFSET = 224, XON_OFFSET = 225 };
enum { PARTS = 2, PART_PHASES = 2, LEVEL_SHIFT = 6, MOST_FRAMES = 63, RATE_MASK = 0x0F, VCOM_ROW = 0 };

static size_t xon_shift(size_t group, size_t part) {
    return 2 * (group % 4) + part;
}

static void encode_group(const Group *group, size_t row, uint8_t *bytes) {
    bytes[0] = (uint8_t)group->runs;
    for (size_t part = 0; part < PARTS; part++) {
        for (size_t phase = 0; phase < PART_PHASES; phase++) {
            const Phase *played = &group->parts[part].phases[phase];
            bytes[FIRST_PHASE_BYTE + part * PART_PHASES + phase] =
                (uint8_t)(played->levels[row] << LEVEL_SHIFT | played->frames);
        }
        bytes[FIRST_PAIR_BYTE + part] = (uint8_t)group->parts[part].runs;
    }
}

static void decode_group(const uint8_t *bytes, size_t row, Group *group) {
    group->runs = bytes[0];
    for (size_t part = 0; part < PARTS; part++) {
        for (size_t phase = 0; phase < PART_PHASES; phase++) {
            const uint8_t byte = bytes[FIRST_PHASE_BYTE + part * PART_PHASES + phase];
            group->parts[part].phases[phase].levels[row] = byte >> LEVEL_SHIFT;
            group->parts[part].phases[phase].frames = byte & MOST_FRAMES;
        }
        group->parts[part].runs = bytes[FIRST_PAIR_BYTE + part];
    }
}

static void encode(const LutLayout *layout, const Lut *lut, uint8_t *bytes) {
    for (size_t index = 0; index < layout->group_count; index++) {
        for (size_t row = 0; row < layout->row_count; row++) {
            encode_group(&lut->tracks[row].groups[index], row,
                         bytes + (row * layout->group_count + index) * GROUP_BYTES);
        }
        for (size_t part = 0; part < PARTS; part++) {
            const bool xon = lut->tracks[VCOM_ROW].groups[index].parts[part].xon;
            bytes[XON_OFFSET + index / 4] |= (uint8_t)(xon << xon_shift(index, part));
        }
    }
    bytes[RATE_OFFSET] = lut->tracks[0].groups[0].rate_code;
}

static void decode(const LutLayout *layout, const uint8_t *bytes, Lut *lut) {
    for (size_t index = 0; index < layout->group_count; index++) {
        for (size_t row = 0; row < layout->row_count; row++) {
            decode_group(bytes + (row * layout->group_count + index) * GROUP_BYTES, row,
                         &lut->tracks[row].groups[index]);
        }
        for (size_t part = 0; part < PARTS; part++) {
            lut->tracks[VCOM_ROW].groups[index].parts[part].xon =
                bytes[XON_OFFSET + index / 4] >> xon_shift(index, part) & 1;
        }
    }
    lut_set_rate(lut, layout, bytes[RATE_OFFSET] & RATE_MASK);
}

static const char *describe(const LutLayout *layout, Arena *arena, size_t offset) {
    static const char *const places[GROUP_BYTES] = {
        "repeat count",           "phase A", "phase B", "phase C", "phase D", "repeat count of A and B",
        "repeat count of C and D"};
    const size_t row = offset / GROUP_BYTES / layout->group_count;
    if (offset >= RATE_OFFSET) {
        if (offset == RATE_OFFSET) {
            return "frame rate, all groups";
        }
        return offset == XON_OFFSET ? "XON, groups 0 to 3" : "XON, groups 4 to 7";
    }
    if (row >= layout->row_count) {
        return "unused, zero";
    }
    return arena_printf(arena, "%s group %zu, %s", layout->rows[row].name,
                        offset / GROUP_BYTES % layout->group_count, places[offset % GROUP_BYTES]);
}

/* clang-format off */
#define DEFINE_LAYOUT(layout, ...) \
    static void layout##_encode(const Lut *lut, const Registers *registers, uint8_t *bytes) { \
        (void)registers; \
        encode(&(layout), lut, bytes); \
    } \
    static void layout##_decode(const uint8_t *bytes, Lut *lut, Registers *registers) { \
        (void)registers; \
        decode(&(layout), bytes, lut); \
    } \
    static const char *layout##_describe(Arena *arena, size_t offset) { \
        return describe(&(layout), arena, offset); \
    } \
    const LutLayout layout = { \
        LUT_IN_ONE_COMMAND(SOLOMON_WRITE_LUT, SSD1683_LUT_BYTES), .tail = solomon_full_tail, .tail_bytes = SOLOMON_FULL_TAIL_BYTES, \
        .timing_per_row = true, .part_count = PARTS, .part_phases = PART_PHASES, \
        .max_frames = {MOST_FRAMES, MOST_FRAMES}, .max_part_runs = 255, .max_group_runs = 255, \
        .runs_can_be_zero = true, .rate_code_bits = 4, .xon = XON_PINNED_ONLY, \
        .encode = layout##_encode, .decode = layout##_decode, .describe_byte = layout##_describe, \
        __VA_ARGS__}

/* The datasheet calls these rows WW, BW, WB and BB, with the new colour first. */
DEFINE_LAYOUT(ssd1683_black_white, .name = "black_white", .group_count = 6, .row_count = 5,
              .rows = {{"vcom", ROW_VCOM, 0}, {"lut3", ROW_SOURCE, 8}, {"lut2", ROW_SOURCE, 4},
                       {"lut1", ROW_SOURCE, 2}, {"lut0", ROW_SOURCE, 1}});

/* Red, white, black. The datasheet gives no row for both RAM bits set; its siblings make that red. */
DEFINE_LAYOUT(ssd1683_three_colour, .name = "three_colour", .for_red = true, .group_count = 8, .row_count = 4,
              .rows = {{"vcom", ROW_VCOM, 0}, {"lut2", ROW_SOURCE, 4 | 8}, {"lut1", ROW_SOURCE, 2},
                       {"lut0", ROW_SOURCE, 1}});
/* clang-format on */
