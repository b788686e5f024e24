/* Rails, checks and BUSY overheads, as the Solomon controllers share them. */
#include "lutc/chips/solomon/family.h"

#include "lutc/chips/gate_margin.h"

DECLARE_RULE(
    RULE_VOLTAGE_ORDER, .name = "voltage-order", .severity = SEVERITY_ERROR, .waivable = true,
    .summary = "VSH2 is above VSH1", .what = "VSH2 is set above VSH1.",
    .why = "The datasheet requires VSH1 to be at least VSH2, and does not say what happens otherwise.",
    .fix = "Lower `vsh2`, or swap the two rails and their levels in the phases.");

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

static void check_voltage_order(Context *context, const Table *table) {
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

static void check_boosters(Context *context, const Table *table) {
    enum { ALWAYS_SET = 0x80, OFF_TIME_BITS = 0x0F, SHORTEST_OFF_TIME = 4 };
    static const char *const names[] = {"booster1", "booster2", "booster3"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Field *field = chip_field(table->chip, names[i]);
        if (field == NULL) {
            continue;
        }
        const uint32_t code = field_code(field, &table->registers);
        if ((code & ALWAYS_SET) == 0 || (code & OFF_TIME_BITS) < SHORTEST_OFF_TIME) {
            hint(context,
                 table_report(context, table, RULE_RESERVED_CODE, table_field_place(table, field),
                              "the %s's datasheet does not allow %s = 0x%02X", table->chip->name, field->name,
                              (unsigned)code),
                 "bit 7 must be 1, and the off time in bits 3:0 must be 4 or more");
        }
    }
}

void solomon_check(Context *context, const Table *table) {
    check_voltage_order(context, table);
    check_gate_margins(context, table);
    check_boosters(context, table);
}

uint8_t solomon_update_control(const Table *table) {
    return table->mode == 2 ? SOLOMON_RUN_MODE_2 : SOLOMON_RUN_MODE_1;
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
    if (update_control & (STEP_READ_SENSOR | STEP_LOAD_OTP)) {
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
