#include "lutc/chips/solomon/codec.h"

enum { PARTS = 2, PART_PHASES = 2, PHASES = PARTS * PART_PHASES };

/* Where each kind of field starts. */
typedef struct {
    size_t part_bytes; /* two lengths, and a counter if the layout has one */
    size_t group_bytes;
    size_t timing;
    size_t rates;
    size_t xon;
} Offsets;

static Offsets offsets_of(const LutLayout *layout) {
    Offsets at = {.part_bytes = PART_PHASES + (layout->max_part_runs > 1 ? 1 : 0)};
    at.group_bytes = PARTS * at.part_bytes + 1;
    at.timing = layout->row_count * layout->group_count;
    at.rates = at.timing + layout->group_count * at.group_bytes;
    at.xon = at.rates + layout->group_count / 2;
    return at;
}

static size_t level_shift(size_t part, size_t phase) {
    return 2 * (PHASES - 1 - (part * PART_PHASES + phase));
}

static size_t rate_shift(size_t group) {
    return group % 2 == 0 ? 4 : 0;
}

static size_t xon_shift(size_t group, size_t part) {
    return 7 - 2 * (group % 4) - part;
}

void solomon_encode(const LutLayout *layout, const Lut *lut, uint8_t *bytes) {
    const Offsets at = offsets_of(layout);
    for (size_t index = 0; index < layout->group_count; index++) {
        const Group *group = &lut->tracks[0].groups[index];
        uint8_t *timing = bytes + at.timing + index * at.group_bytes;
        for (size_t part = 0; part < PARTS; part++) {
            for (size_t phase = 0; phase < PART_PHASES; phase++) {
                const Phase *played = &group->parts[part].phases[phase];
                *timing++ = (uint8_t)played->frames;
                for (size_t row = 0; row < layout->row_count; row++) {
                    bytes[row * layout->group_count + index] |=
                        (uint8_t)(played->levels[row] << level_shift(part, phase));
                }
            }
            if (layout->max_part_runs > 1) {
                *timing++ = (uint8_t)(group->parts[part].runs - 1);
            }
            if (layout->xon != XON_NONE && group->parts[part].xon) {
                bytes[at.xon + index / 4] |= (uint8_t)(1U << xon_shift(index, part));
            }
        }
        *timing = (uint8_t)(group->runs - 1);
        if (layout->rate_per_group) {
            bytes[at.rates + index / 2] |= (uint8_t)(group->rate_code << rate_shift(index));
        }
    }
}

void solomon_decode(const LutLayout *layout, const uint8_t *bytes, Lut *lut) {
    const Offsets at = offsets_of(layout);
    for (size_t index = 0; index < layout->group_count; index++) {
        Group *group = &lut->tracks[0].groups[index];
        const uint8_t *timing = bytes + at.timing + index * at.group_bytes;
        for (size_t part = 0; part < PARTS; part++) {
            for (size_t phase = 0; phase < PART_PHASES; phase++) {
                Phase *played = &group->parts[part].phases[phase];
                played->frames = *timing++;
                for (size_t row = 0; row < layout->row_count; row++) {
                    played->levels[row] =
                        bytes[row * layout->group_count + index] >> level_shift(part, phase) & 3;
                }
            }
            if (layout->max_part_runs > 1) {
                group->parts[part].runs = (uint16_t)(*timing++ + 1);
            }
            group->parts[part].xon =
                layout->xon != XON_NONE && (bytes[at.xon + index / 4] >> xon_shift(index, part) & 1);
        }
        group->runs = (uint16_t)(*timing + 1);
        if (layout->rate_per_group) {
            group->rate_code = bytes[at.rates + index / 2] >> rate_shift(index) & 0x0F;
        }
    }
}

const char *solomon_describe_byte(const LutLayout *layout, Arena *arena, size_t offset) {
    const Offsets at = offsets_of(layout);
    if (offset < at.timing) {
        return arena_printf(arena, "%s levels, group %zu", layout->rows[offset / layout->group_count].name,
                            offset % layout->group_count);
    }
    if (offset >= at.xon) {
        return arena_printf(arena, "XON, groups %zu to %zu", 4 * (offset - at.xon),
                            4 * (offset - at.xon) + 3);
    }
    if (offset >= at.rates) {
        return arena_printf(arena, "frame rates, groups %zu and %zu", 2 * (offset - at.rates),
                            2 * (offset - at.rates) + 1);
    }
    const size_t group = (offset - at.timing) / at.group_bytes;
    const size_t part = (offset - at.timing) % at.group_bytes / at.part_bytes;
    const size_t place = (offset - at.timing) % at.group_bytes % at.part_bytes;
    if (part == PARTS) {
        return arena_printf(arena, "group %zu, repeat count", group);
    }
    if (place == PART_PHASES) {
        return arena_printf(arena, "group %zu, repeat count of %s", group, part == 0 ? "A and B" : "C and D");
    }
    return arena_printf(arena, "group %zu, phase %c frames", group, layout_phase_letter(layout, part, place));
}
