#include "device/panel/factory.h"

/* VCOM and the line timing belong to the panel, so they stay unless the OTP brings its own. */
static bool comes_from_otp(const Table *table, const Field *field) {
    const bool belongs_to_panel =
        field->role == FIELD_VCOM || (field->role == FIELD_RATE && table->chip->rates == NULL);
    return belongs_to_panel ? layout_tail_has(table->layout, field->command) : field->role != FIELD_PLAIN;
}

static void remove_waveform_settings(const Table *table, Registers *registers) {
    const Chip *chip = table->chip;
    const Field *lut_source = chip_field(chip, "lut_source");
    if (!table->has_lut) {
        return;
    }
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (comes_from_otp(table, field)) {
            registers_forget(registers, field->command);
        }
    }
    if (lut_source != NULL && field_is_set(lut_source, registers)) {
        field_set(lut_source, registers, lut_source->reset_code, NO_PLACE);
    }
}

const Table *factory_table(Arena *arena, const Table *table) {
    Table *factory = table_new(arena, table->chip, table->layout, "factory", table->place);
    factory->panel = table->panel;
    factory->is_cascade = table->is_cascade;
    factory->registers = table->registers;
    remove_waveform_settings(table, &factory->registers);
    for (size_t unit = 0; unit < CASCADE_UNITS; unit++) {
        factory->unit_registers[unit] = table->unit_registers[unit];
        remove_waveform_settings(table, &factory->unit_registers[unit]);
    }
    LIST_EACH (const Action, action, &table->extra_commands) {
        if (action->kind != ACTION_COMMAND || !chip_sends_lut_with(table->chip, action->command)) {
            *LIST_PUSH(arena, &factory->extra_commands) = *action;
        }
    }
    return factory;
}
