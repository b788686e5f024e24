/* Carries a source's settings over to another chip, and proves that its levels keep their voltages. */
#include "lutc/lang/band.h"

static bool shares_line_timing(const Chip *first, const Chip *second) {
    const Field *line = chip_field(first, "line_time");
    const Field *other = chip_field(second, "line_time");
    return line != NULL && other != NULL && line->scale == other->scale;
}

static const Field *counterpart(const Band *band, const Field *original) {
    const Chip *chip = band->table->chip;
    const Field *field = chip_field(chip, original->name);
    if (original->role == FIELD_RATE) {
        return shares_line_timing(band->written_for, chip) ? field : NULL;
    }
    return field != NULL || original->role == FIELD_PLAIN ? field
                                                          : chip_field_with_role(chip, original->role);
}

/* A raw code stays one where both chips read it alike, and otherwise moves as the value that it means. */
static bool translate_code(const Field *original, const Field *field, Value *value) {
    const uint32_t code = (uint32_t)value->number.numerator;
    int64_t meant = 0;
    int64_t read = 0;
    if (original->scale == field->scale) {
        return true;
    }
    if (original->scale == NULL || field->scale == NULL ||
        !scale_interpolate(original->scale, code, &meant)) {
        return false;
    }
    if (!scale_interpolate(field->scale, code, &read) || read != meant) {
        *value = (Value){.number = quantity_of(meant, original->scale->unit), .place = value->place};
    }
    return true;
}

const Field *retarget_setting(Band *band, const Field *original, Setting *setting) {
    const Chip *chip = band->table->chip;
    const Field *field = counterpart(band, original);
    /* Line timing moves as the rate that it makes. */
    if (original->role == FIELD_RATE && field == NULL) {
        return NULL;
    }
    /* Where these play, retarget_check_rails has the last word. */
    if (field == NULL && (original->role == FIELD_LOW_RAIL || original->role == FIELD_SECOND_RAIL)) {
        return NULL;
    }
    if (field == NULL ||
        (setting->value.kind == VALUE_CODE && !translate_code(original, field, &setting->value))) {
        report(band->context, RULE_ASSUMED, setting->place,
               "the %s has nothing like `%s = %s`, so it is left out", chip->name, setting->name,
               value_format(band->context->arena, &setting->value));
        return NULL;
    }
    return field;
}

static void carry_rail(Band *band, const Field *field, int64_t wanted_mv) {
    Table *table = band->table;
    int64_t own_mv = 0;
    uint32_t code = 0;
    if (field == NULL || field_is_set(field, &table->registers) ||
        (field_value(field, &table->registers, &own_mv) && own_mv == wanted_mv)) {
        return;
    }
    if (scale_code(field->scale, wanted_mv, &code)) {
        field_set(field, &table->registers, code, table->place);
    } else if (field->role == FIELD_GATE_RAIL) {
        report(band->context, RULE_ASSUMED, table->place,
               "the gate rail is %s on the %s; the %s cannot make that and keeps its own reset value",
               format_quantity(band->context->arena, wanted_mv, UNIT_MV), band->written_for->name,
               table->chip->name);
    }
}

/* A chip with power modes has settings for the second one. */
void retarget_reset_rails(Band *band) {
    static const FieldRole roles[LEVEL_COUNT] = {
        [LEVEL_HIGH] = FIELD_HIGH_RAIL, [LEVEL_LOW] = FIELD_LOW_RAIL, [LEVEL_SECOND] = FIELD_SECOND_RAIL};
    const Chip *chip = band->table->chip;
    const Table *original = band->original;
    const Rails rails = band->written_for->rails(original);
    const size_t power_mode = layout_find_role(band->table->layout, ROW_POWER) >= 0 ? 1 : 0;
    const Voltage *source = rails.source[power_mode];
    const Field *gate = chip_field_with_role(band->written_for, FIELD_GATE_RAIL);
    int64_t gate_mv = 0;
    if (gate != NULL && scope_find(&band->scope, gate->name) == NULL &&
        field_value(gate, &original->registers, &gate_mv)) {
        carry_rail(band, counterpart(band, gate), gate_mv);
    }
    for (size_t level = LEVEL_HIGH; level < LEVEL_COUNT; level++) {
        if (source[level].known) {
            carry_rail(band, chip_field_with_role(chip, roles[level]), source[level].mv);
        }
    }
}

typedef struct {
    const Band *band;
    Rails before;
    Rails after;
    bool reported[ROW_ROLES][LEVEL_COUNT];
} RailCheck;

static const char *describe(Arena *arena, Voltage voltage) {
    return voltage.known ? format_quantity(arena, voltage.mv, UNIT_MV) : "an unknown voltage";
}

static void check_phase(void *state, const Step *phase, uint64_t total_frames) {
    (void)total_frames;
    RailCheck *check = state;
    const Table *table = check->band->table;
    Context *context = check->band->context;
    const int power_row = layout_find_role(table->layout, ROW_POWER);
    const size_t mode = power_row >= 0 && phase->drive.levels[power_row] == 1;
    for (size_t row = 0; row < table->layout->row_count; row++) {
        const RowRole role = table->layout->rows[row].role;
        const uint8_t level = phase->drive.levels[row];
        const Voltage before =
            (role == ROW_VCOM ? check->before.vcom_swing : check->before.source)[mode][level];
        const Voltage after = (role == ROW_VCOM ? check->after.vcom_swing : check->after.source)[mode][level];
        if (role == ROW_POWER || check->reported[role][level] ||
            (before.known && after.known && before.mv == after.mv)) {
            continue;
        }
        check->reported[role][level] = true;
        Diagnostic *error =
            report(context, RULE_RANGE, phase->place, "%s is %s on the %s, and would be %s on the %s",
                   table_level_name(table, row, level), describe(context->arena, before),
                   check->band->written_for->name, describe(context->arena, after), table->chip->name);
        hint(context, error,
             "set the rails to voltages that both chips can make, or write the source for the %s",
             table->chip->name);
    }
}

void retarget_check_rails(Band *band) {
    RailCheck check = {.band = band,
                       .before = band->written_for->rails(band->original),
                       .after = band->table->chip->rails(band->table)};
    for (size_t i = 0; i < band->table->written.count; i++) {
        steps_visit(&band->table->written.items[i].steps, check_phase, &check);
    }
}
