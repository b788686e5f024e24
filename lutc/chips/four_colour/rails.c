/* What a four-colour controller really drives, and for how long besides the waveform. */
#include "lutc/chips/four_colour/family.h"

#include <stdlib.h>

enum { MODE0_MV = 15000, GATE_MARGIN_MV = 2000 };

ChipState chip_state(const Table *table, int unit) {
    return (ChipState){table, table_unit_registers(table, unit)};
}

uint32_t state_code(const ChipState *state, const char *name) {
    return field_code(chip_field(state->table->chip, name), &state->registers);
}

bool state_is_set(const ChipState *state, const char *name) {
    return field_is_set(chip_field(state->table->chip, name), &state->registers);
}

static Voltage state_voltage(const ChipState *state, const char *name) {
    int64_t mv = 0;
    const bool known = field_value(chip_field(state->table->chip, name), &state->registers, &mv);
    return (Voltage){(int32_t)mv, known};
}

int32_t four_colour_rail_limit_mv(const ChipState *state) {
    return state_voltage(state, "vgh").mv - GATE_MARGIN_MV;
}

const char *four_colour_rail_name(unsigned mode, Level level) {
    static const char *const names[POWER_MODES][LEVEL_COUNT] = {{[LEVEL_SECOND] = "vspl0"},
                                                                {NULL, "vsph", "vsn", "vspl"}};
    return names[mode][level];
}

Voltage four_colour_rail_asked(const ChipState *state, unsigned mode, Level level) {
    static const int32_t fixed_mv[LEVEL_COUNT] = {[LEVEL_HIGH] = MODE0_MV, [LEVEL_LOW] = -MODE0_MV};
    const char *name = four_colour_rail_name(mode, level);
    return name != NULL ? state_voltage(state, name) : (Voltage){fixed_mv[level], true};
}

Rails four_colour_rails(const Table *table) {
    const ChipState state = chip_state(table, CASCADE_MASTER);
    const int32_t limit_mv = four_colour_rail_limit_mv(&state);
    const bool vcom_stays_at_dc = state_code(&state, "refresh_vcom") != 0;
    Rails rails = {0};
    for (unsigned mode = 0; mode < POWER_MODES; mode++) {
        for (Level level = LEVEL_GROUND; level < LEVEL_COUNT; level++) {
            Voltage rail = four_colour_rail_asked(&state, mode, level);
            if (abs(rail.mv) > limit_mv) {
                rail.mv = rail.mv > 0 ? limit_mv : -limit_mv;
            }
            rails.source[mode][level] = rail;
            if (level != LEVEL_SECOND) {
                rails.vcom_swing[mode][level] = vcom_stays_at_dc ? (Voltage){0, true} : rail;
            }
        }
    }
    return rails;
}

typedef struct {
    RowSet rows;
    Level level;
    uint64_t frames;
} LevelCount;

static void count_level(void *state, const Step *phase, uint64_t total_frames) {
    LevelCount *count = state;
    for (size_t row = 0; row < LANE_COUNT; row++) {
        count->frames +=
            (count->rows >> row & 1) && phase->drive.levels[row] == count->level ? total_frames : 0;
    }
}

uint64_t four_colour_level_frames(const Table *table, RowSet rows, Level level) {
    LevelCount count = {.level = level};
    for (size_t i = 0; i < table->played.count; i++) {
        count.rows = rows & table->played.items[i].rows;
        steps_visit(&table->played.items[i].steps, count_level, &count);
    }
    return count.frames;
}

/* Power on and off have BUSY periods of their own, so they are no part of a refresh. */
void four_colour_add_overheads(Arena *arena, const Table *table, uint8_t update_control,
                               OverheadList *overheads) {
    (void)update_control;
    const ChipState state = chip_state(table, CASCADE_MASTER);
    if (state_code(&state, "end_frame") == 0) {
        const uint8_t rate_code = table->has_lut ? table->lut.tracks[LANE_VCOM].groups[0].rate_code
                                                 : (uint8_t)state_code(&state, "rate");
        *LIST_PUSH(arena, overheads) = (Overhead){"end frame", table_frame_ticks(table, rate_code),
                                                  chip_field(table->chip, "end_frame")->evidence};
    }
    if (state_code(&state, "power_switch") != 0 &&
        four_colour_level_frames(table, 1U << LANE_POWER, LEVEL_HIGH) > 0) {
        *LIST_PUSH(arena, overheads) = (Overhead){"power mode changes", 0, EVIDENCE_UNKNOWN};
    }
}
