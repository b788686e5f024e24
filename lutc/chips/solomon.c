/* Rails, checks and BUSY overheads, as the Solomon controllers share them. */
#include "lutc/chips/solomon.h"

enum {
    STEP_ANALOG_ON = 0x40,
    STEP_READ_TEMPERATURE = 0x20,
    STEP_LOAD_OTP = 0x10,
    STEP_DISPLAY = 0x04,
    STEP_ANALOG_OFF = 0x02,
};

/* Published measurements: power-up 91 to 96 ms, power-down 140 to 141 ms, the end frames 40.25 ms. */
enum { SIBLING_POWER_UP_MS = 93, POWER_DOWN_MS = 140, END_FRAMES_MS = 40, OTP_LOAD_MS = 4 };

static Voltage rail(const Table *table, FieldRole role) {
    const Field *field = chip_field_with_role(table->chip, role);
    int64_t mv = 0;
    const bool known = field != NULL && field_value(field, &table->registers, &mv);
    return (Voltage){(int32_t)mv, known};
}

Rails solomon_rails(const Table *table) {
    Rails rails = {0};
    for (size_t mode = 0; mode < POWER_MODES; mode++) {
        Voltage *source = rails.source[mode];
        Voltage *swing = rails.vcom_swing[mode];
        swing[LEVEL_GROUND] = source[LEVEL_GROUND] = (Voltage){0, true};
        swing[LEVEL_HIGH] = source[LEVEL_HIGH] = rail(table, FIELD_HIGH_RAIL);
        swing[LEVEL_LOW] = source[LEVEL_LOW] = rail(table, FIELD_LOW_RAIL);
        source[LEVEL_SECOND] = rail(table, FIELD_SECOND_RAIL);
    }
    return rails;
}

void solomon_check(Context *context, const Table *table) {
    const Voltage vsh1 = rail(table, FIELD_HIGH_RAIL);
    const Voltage vsh2 = rail(table, FIELD_SECOND_RAIL);
    if (!vsh1.known || !vsh2.known || vsh2.mv <= vsh1.mv) {
        return;
    }
    const Place place = table_field_place(table, chip_field_with_role(table->chip, FIELD_SECOND_RAIL));
    const char *main_rail = format_quantity(context->arena, vsh1.mv, UNIT_MV);
    Diagnostic *error =
        table_report(context, table, RULE_VOLTAGE_ORDER, place, "VSH2 (%s) is above VSH1 (%s)",
                     format_quantity(context->arena, vsh2.mv, UNIT_MV), main_rail);
    hint(context, error, "the chip needs VSH1 >= VSH2: set vsh2 to %s or less, or swap the two rails",
         main_rail);
}

uint8_t solomon_update_control(const Table *table) {
    return table->mode == 2 ? SOLOMON_PLAY_MODE_2 : SOLOMON_PLAY_MODE_1;
}

/* How much longer the table makes the soft start than it is after a reset. */
static int64_t added_soft_start_ms(const Table *table) {
    enum { NS_PER_MS = 1000000 };
    const Chip *chip = table->chip;
    int64_t added_ns = 0;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        int64_t set_ns = 0;
        int64_t reset_ns = 0;
        if (field->scale == &solomon_soft_start_time && field_value(field, &table->registers, &set_ns) &&
            scale_value(field->scale, field->reset_code, &reset_ns)) {
            added_ns += set_ns - reset_ns;
        }
    }
    return added_ns / NS_PER_MS;
}

static void add(Arena *arena, OverheadList *overheads, const char *name, int64_t ms, Evidence evidence) {
    *LIST_PUSH(arena, overheads) =
        (Overhead){name, evidence == EVIDENCE_UNKNOWN ? 0 : ms * TICKS_PER_MS, evidence};
}

void solomon_add_overheads(Arena *arena, const Table *table, uint8_t update_control, PowerTimes times,
                           OverheadList *overheads) {
    const Field *end = chip_field_with_role(table->chip, FIELD_END);
    if (update_control & STEP_ANALOG_ON) {
        add(arena, overheads, "power-up", times.power_up_ms + added_soft_start_ms(table),
            times.power_up_evidence);
    }
    if (update_control & (STEP_READ_TEMPERATURE | STEP_LOAD_OTP)) {
        add(arena, overheads, "temperature and OTP load", OTP_LOAD_MS,
            times.evidence > EVIDENCE_INFERRED ? times.evidence : EVIDENCE_INFERRED);
    }
    if ((update_control & STEP_DISPLAY) && end != NULL &&
        field_code(end, &table->registers) == SOLOMON_END_NORMAL) {
        add(arena, overheads, "end frames", END_FRAMES_MS, times.evidence);
    }
    if (update_control & STEP_ANALOG_OFF) {
        add(arena, overheads, "power-down", POWER_DOWN_MS, times.evidence);
    }
}

void solomon_add_sibling_overheads(Arena *arena, const Table *table, uint8_t update_control,
                                   OverheadList *overheads) {
    const PowerTimes times = {SIBLING_POWER_UP_MS, EVIDENCE_INFERRED, EVIDENCE_INFERRED};
    solomon_add_overheads(arena, table, update_control, times, overheads);
}
