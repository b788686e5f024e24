/* The bytes are decoded, and each sign that nobody meant them adds to a score: a forbidden level, an unlisted
   rate or rail, levels in phases of no frames, or a waveform that is far too long. */
#include "analysis/plausibility.h"

#include <stdlib.h>
#include <string.h>

/* The longest published table plays about 4,000 frames; a picture read as a table plays millions. */
enum { MOST_LIKELY_FRAMES = 20000 };

typedef struct {
    Lut lut;
    Registers registers;
    size_t driven_phases;
    size_t dead_fields;         /* levels or a pair's counter with no frames to play */
    unsigned levels[ROW_ROLES]; /* bit n: level n is played */
    unsigned rate_codes;        /* bit n: code n is played */
    int first_rate_code;        /* of the first group that plays, or -1 */
    uint64_t frames[MAX_ROWS];
    size_t late_tracks; /* that start with an unused group */
} Survey;

static void survey_part(Survey *survey, const LutLayout *layout, const Part *part, bool group_plays) {
    survey->dead_fields += part->runs > 1 && part_frames(part) == 0;
    for (const Phase *phase = part->phases; phase < part->phases + layout->part_phases; phase++) {
        const bool plays = group_plays && part->runs > 0 && phase->frames > 0;
        bool drives = false;
        for (size_t row = 0; row < layout->row_count; row++) {
            drives |= phase->levels[row] != LEVEL_GROUND;
            survey->levels[layout->rows[row].role] |= plays ? 1U << phase->levels[row] : 0;
        }
        survey->driven_phases += plays && drives;
        survey->dead_fields += !plays && drives;
    }
}

static void survey_bytes(Survey *survey, const LutLayout *layout, const uint8_t *bytes) {
    memset(survey, 0, sizeof *survey);
    survey->first_rate_code = -1;
    lut_clear(&survey->lut, layout, 0);
    layout->decode(bytes, &survey->lut, &survey->registers);
    for (size_t track = 0; track < layout_track_count(layout); track++) {
        for (size_t index = 0; index < layout->group_count; index++) {
            const Group *group = &survey->lut.tracks[track].groups[index];
            const bool plays = lut_group_plays(&survey->lut, layout, track, index);
            for (size_t part = 0; part < layout->part_count; part++) {
                survey_part(survey, layout, &group->parts[part], plays);
            }
            if (plays) {
                survey->late_tracks += index > 0 && survey->frames[track] == 0;
                survey->frames[track] += group_frames(group);
                survey->rate_codes |= 1U << group->rate_code % 32;
                survey->first_rate_code =
                    survey->first_rate_code < 0 ? group->rate_code : survey->first_rate_code;
            }
        }
    }
}

static bool plays_forbidden_level(const Chip *chip, const Survey *survey, RowRole role) {
    for (size_t level = 1; level < LEVEL_COUNT; level++) {
        if ((survey->levels[role] >> level & 1) && chip->level_names[role][level] == NULL) {
            return true;
        }
    }
    return false;
}

static bool plays_unlisted_rate(const Chip *chip, const LutLayout *layout, const Survey *survey) {
    for (uint32_t code = 0; code < 32 && chip->rates != NULL && layout->rate_code_bits > 0; code++) {
        if ((survey->rate_codes >> code & 1) && !scale_lists(chip->rates, code)) {
            return true;
        }
    }
    return false;
}

static bool has_unlisted_rail(const Chip *chip, const LutLayout *layout, Bytes bytes) {
    static const FieldRole roles[] = {FIELD_HIGH_RAIL, FIELD_LOW_RAIL};
    Registers registers = {0};
    for (size_t i = 0; i < layout->tail_bytes && layout->lut_bytes + i < bytes.length; i++) {
        registers_write(&registers, layout->tail[i].command, layout->tail[i].byte,
                        (Bytes){bytes.data + layout->lut_bytes + i, 1}, NO_PLACE);
    }
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        const Field *field = chip_field_with_role(chip, roles[i]);
        int64_t mv = 0;
        if (field != NULL && field_is_set(field, &registers) && !field_value(field, &registers, &mv)) {
            return true;
        }
    }
    return false;
}

static bool has_stray_bits(const LutLayout *layout, const Survey *survey, const uint8_t *bytes) {
    uint8_t encoded[MAX_LUT_BYTES] = {0};
    layout->encode(&survey->lut, &survey->registers, encoded);
    return memcmp(encoded, bytes, layout->lut_bytes) != 0;
}

unsigned table_implausibility(const Chip *chip, const LutLayout *layout, Bytes bytes) {
    Survey survey;
    survey_bytes(&survey, layout, bytes.data);
    uint64_t longest = 0;
    bool is_uneven = false;
    for (size_t track = 0; track < layout_track_count(layout); track++) {
        is_uneven |= longest > 0 && survey.frames[track] > 0 && survey.frames[track] != longest;
        longest = survey.frames[track] > longest ? survey.frames[track] : longest;
    }
    unsigned implausibility = 0;
    const bool has_levels = survey.driven_phases + survey.dead_fields > 0;
    implausibility +=
        !has_levels || longest == 0 || longest > MOST_LIKELY_FRAMES ? IMPLAUSIBILITY_NO_WAVEFORM : 0;
    implausibility += survey.driven_phases == 0 ? 2 : 0;
    implausibility += plays_forbidden_level(chip, &survey, ROW_SOURCE) ? IMPLAUSIBILITY_NO_WAVEFORM : 0;
    implausibility += plays_forbidden_level(chip, &survey, ROW_VCOM) ? 2 : 0;
    implausibility += plays_unlisted_rate(chip, layout, &survey) ? 2 : 0;
    implausibility += layout->timing_per_row && survey.late_tracks > 0 ? 2 : 0;
    implausibility += has_stray_bits(layout, &survey, bytes.data);
    implausibility += has_unlisted_rail(chip, layout, bytes);
    implausibility += is_uneven;
    implausibility += survey.dead_fields > survey.driven_phases;
    return implausibility;
}

/* The first byte that holds the lengths, or the rates: where the codec puts one that is not zero. */
static size_t first_byte_of(const LutLayout *layout, bool of_rates) {
    Lut lut;
    uint8_t bytes[MAX_LUT_BYTES] = {0};
    lut_clear(&lut, layout, of_rates);
    lut.tracks[0].groups[0].parts[0].phases[0].frames = !of_rates;
    layout->encode(&lut, &(Registers){0}, bytes);
    size_t offset = 0;
    while (offset < layout->lut_bytes && bytes[offset] == 0) {
        offset++;
    }
    return offset;
}

/* Most tables have one rate throughout, which makes a run of equal bytes that is easy to find. */
static const char *shifted_rates(Arena *arena, const LutLayout *layout, Bytes bytes, const Survey *survey) {
    enum { SHORTEST_RUN = 4, FARTHEST_SHIFT = 28 };
    const size_t expected = first_byte_of(layout, true);
    const size_t rate_bytes = layout->group_count / 2;
    for (size_t start = expected - FARTHEST_SHIFT, end = 0; start < bytes.length; start = end) {
        const uint8_t byte = bytes.data[start];
        for (end = start + 1; end < bytes.length && bytes.data[end] == byte;) {
            end++;
        }
        const bool is_run = byte >> 4 != 0 && (byte & 0x0F) != 0 && end - start >= SHORTEST_RUN;
        const bool is_in_place = start >= expected && end <= expected + rate_bytes;
        const bool straddles = start < expected + rate_bytes && end > expected && end - start == rate_bytes;
        if (is_run && !is_in_place && (survey->first_rate_code == 0 || straddles)) {
            return arena_printf(
                arena, "the frame rates belong at byte %zu, and %zu bytes of 0x%02X start at byte %zu",
                expected, end - start, byte, start);
        }
    }
    return NULL;
}

/* Levels and lengths that miss each other, and all meet once the lengths are moved by a few bytes. */
static const char *shifted_lengths(Arena *arena, const LutLayout *layout, Bytes bytes, const Survey *survey) {
    enum { FEWEST_DEAD_FIELDS = 4, FARTHEST_SHIFT = 3 };
    const size_t first = first_byte_of(layout, false);
    const size_t end = layout->rate_per_group ? first_byte_of(layout, true) : layout->lut_bytes;
    for (int shift = -FARTHEST_SHIFT; shift <= FARTHEST_SHIFT && survey->dead_fields >= FEWEST_DEAD_FIELDS;
         shift++) {
        const size_t distance = (size_t)abs(shift);
        const size_t found = shift < 0 ? first - distance : first + distance;
        uint8_t moved[MAX_LUT_BYTES] = {0};
        memcpy(moved, bytes.data, found < first ? found : first);
        memcpy(moved + first, bytes.data + found, end - first - distance);
        Survey mended;
        survey_bytes(&mended, layout, moved);
        if (mended.dead_fields == 0 && mended.driven_phases > survey->driven_phases) {
            return arena_printf(
                arena, "the phase lengths belong at byte %zu, and match the levels only from byte %zu", first,
                found);
        }
    }
    return NULL;
}

const char *table_misalignment(Arena *arena, const LutLayout *layout, Bytes bytes) {
    if (layout->timing_per_row || layout->part_count < MAX_PARTS) {
        return NULL;
    }
    Survey survey;
    survey_bytes(&survey, layout, bytes.data);
    const char *reason = layout->rate_per_group ? shifted_rates(arena, layout, bytes, &survey) : NULL;
    return reason != NULL ? reason : shifted_lengths(arena, layout, bytes, &survey);
}
