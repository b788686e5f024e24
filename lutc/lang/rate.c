/* The frame rate, whether the chip takes it as a code or makes it from line timing. */
#include "lutc/lang/band.h"

enum { DEFAULT_MILLIHERTZ = 50000 };

static unsigned code_bits(const Table *table) {
    const Field *field = chip_field(table->chip, "rate");
    return table->layout->rate_code_bits > 0 || field == NULL ? table->layout->rate_code_bits : field->width;
}

/* A raw code moves to another chip as the rate that it means. */
static bool translate_code(Band *band, Setting *setting) {
    const Scale *rates = band->written_for->rates;
    int64_t millihertz = 0;
    if (rates == NULL || !scale_value(rates, (uint32_t)setting->value.number.numerator, &millihertz)) {
        Diagnostic *error =
            report(band->context, RULE_RANGE, setting->value.place,
                   "%s has no known rate on the %s, so it cannot be moved",
                   value_format(band->context->arena, &setting->value), band->written_for->name);
        hint(band->context, error, "give the rate in Hz, or pass -D rate=50Hz");
        return false;
    }
    setting->value =
        (Value){.number = quantity_of(millihertz, UNIT_MILLIHERTZ), .place = setting->value.place};
    return true;
}

bool rate_read(Band *band, const Setting *given, Rate *rate) {
    const Table *table = band->table;
    Setting setting = *given;
    const bool needs_translating =
        setting.value.kind == VALUE_CODE && band->written_for->rates != table->chip->rates;
    if (!scope_needs_number(&band->scope, &setting) ||
        (needs_translating && !translate_code(band, &setting))) {
        return false;
    }
    Rate result = {.place = setting.value.place};
    uint32_t code = 0;
    if (table->chip->rates == NULL) {
        if (!setting_integer(band->context, &setting, UNIT_MILLIHERTZ, SLOWEST_MILLIHERTZ, FASTEST_MILLIHERTZ,
                             &result.millihertz)) {
            return false;
        }
    } else if (scale_read(band->context, table->chip->rates, code_bits(table), &setting, &code)) {
        result.code = (uint8_t)code;
        scale_value(table->chip->rates, code, &result.millihertz);
    } else {
        return false;
    }
    *rate = result;
    return true;
}

bool rate_has_line_timing(const Table *table) {
    const Chip *chip = table->chip;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count && chip->rates == NULL;
         field++) {
        if (field->role == FIELD_RATE && field_is_set(field, &table->registers)) {
            return true;
        }
    }
    return false;
}

/* On another chip, the rate that the source's line timing gives. */
static bool retarget_line_rate(Band *band, Setting *rate) {
    const Table *original = band->original;
    if (!rate_has_line_timing(original)) {
        return true;
    }
    const int64_t ticks = table_frame_ticks(original, 0);
    rate->value.place = table_field_place(original, chip_field_with_role(band->written_for, FIELD_RATE));
    if (ticks == 0) {
        hint(band->context,
             report(band->context, RULE_MISSING_SETTING, rate->value.place,
                    "this line timing gives no rate without the panel's gate count"),
             "pass -D gates=COUNT, or the rate itself as -D rate=50Hz");
        return false;
    }
    rate->value.number = quantity_of(frame_millihertz(ticks), UNIT_MILLIHERTZ);
    band->rate_is_given = true;
    return true;
}

void rate_find_default(Band *band) {
    const Table *table = band->table;
    Setting setting = {"rate",
                       {.number = quantity_of(DEFAULT_MILLIHERTZ, UNIT_MILLIHERTZ), .place = table->place},
                       table->place};
    Binding *binding = scope_find(&band->scope, "rate");
    if (binding == NULL && rate_has_line_timing(table)) {
        band->rate = (Rate){.place = table->place};
        return;
    }
    band->rate_is_given = binding != NULL;
    const bool has_setting = binding != NULL
                                 ? scope_read_binding(&band->scope, binding, &setting)
                                 : band->written_for == table->chip || retarget_line_rate(band, &setting);
    band->has_broken_rate = !has_setting || !rate_read(band, &setting, &band->rate);
}

void rate_apply(Band *band, Rate rate) {
    Table *table = band->table;
    const Field *field = chip_field(table->chip, "rate");
    if (field != NULL) {
        field_set(field, &table->registers, rate.code, rate.place);
    }
    /* These chips' tables hold no rate, so a decoded source has none until its user gives one. */
    if (band->written_for->rates == NULL && rate.millihertz > 0 && !band->rate_is_given &&
        !table->is_imported) {
        Diagnostic *note = report(band->context, RULE_ASSUMED, table->place,
                                  "`%s` gives no rate, so it is taken as 50 Hz", table->waveform);
        table_assume(band->context, table, note, "a frame rate of 50 Hz");
        hint(band->context, note, "set `rate`, or pass -D rate=50Hz");
    }
    if (table->chip->rates == NULL && rate.millihertz > 0) {
        table->stated_millihertz = rate.millihertz;
        table->chip->set_line_timing(band->context, table, rate.millihertz, rate.place);
    }
}
