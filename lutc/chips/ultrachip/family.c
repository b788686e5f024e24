/* What an UltraChip controller drives with its present registers, and for how long besides the waveform. */
#include "lutc/chips/ultrachip/family.h"

enum { END_FRAMES = 2 };

uint32_t ultrachip_code(const Table *table, const char *name) {
    const Field *field = chip_field(table->chip, name);
    return field != NULL ? field_code(field, &table->registers) : 0;
}

bool ultrachip_is_set(const Table *table, const char *name) {
    const Field *field = chip_field(table->chip, name);
    return field != NULL && field_is_set(field, &table->registers);
}

static Voltage rail(const Table *table, FieldRole role) {
    int64_t mv = 0;
    const bool known = field_value(chip_field_with_role(table->chip, role), &table->registers, &mv);
    return (Voltage){(int32_t)mv, known};
}

static Voltage vcom_swing(const Table *table, Level level) {
    /* The datasheets do not say how ST_CHV and VCOM_HV combine. */
    if (ultrachip_code(table, "vcom_high_groups") != 0 || ultrachip_code(table, "vcom_always_floats") != 0) {
        return (Voltage){0};
    }
    if (ultrachip_code(table, "vcom_to_gate_rails") == 0) {
        return rail(table, level == LEVEL_HIGH ? FIELD_HIGH_RAIL : FIELD_LOW_RAIL);
    }
    const Voltage gate = rail(table, FIELD_GATE_RAIL);
    const Voltage dc = rail(table, FIELD_VCOM);
    return (Voltage){(level == LEVEL_HIGH ? gate.mv : -gate.mv) - dc.mv, gate.known && dc.known};
}

Rails ultrachip_rails(const Table *table) {
    Rails rails = {0};
    for (size_t mode = 0; mode < POWER_MODES; mode++) {
        Voltage *source = rails.source[mode];
        Voltage *swing = rails.vcom_swing[mode];
        swing[LEVEL_GROUND] = source[LEVEL_GROUND] = (Voltage){0, true};
        source[LEVEL_HIGH] = rail(table, FIELD_HIGH_RAIL);
        source[LEVEL_LOW] = rail(table, FIELD_LOW_RAIL);
        source[LEVEL_SECOND] = rail(table, FIELD_SECOND_RAIL);
        swing[LEVEL_HIGH] = vcom_swing(table, LEVEL_HIGH);
        swing[LEVEL_LOW] = vcom_swing(table, LEVEL_LOW);
    }
    return rails;
}

const LutLayout *ultrachip_layout_in_use(const Table *table) {
    if (!ultrachip_is_set(table, "colour_mode")) {
        return NULL;
    }
    return table->chip->layouts[ultrachip_code(table, "colour_mode") != 0 ? 0 : 1];
}

bool ultrachip_starts_update(const Action *action) {
    return action->kind == ACTION_COMMAND && (action->command == UC_DRF || action->command == UC_AUTO);
}

/* Power on and off have BUSY periods of their own, so they are no part of a refresh. */
void ultrachip_add_overheads(Arena *arena, const Table *table, uint8_t update_control,
                             OverheadList *overheads) {
    (void)update_control;
    const int64_t frame_ticks = table_frame_ticks(table, (uint8_t)ultrachip_code(table, "rate"));
    *LIST_PUSH(arena, overheads) = (Overhead){"two end frames", END_FRAMES * frame_ticks,
                                              frame_ticks > 0 ? EVIDENCE_DATASHEET : EVIDENCE_UNKNOWN};
}
