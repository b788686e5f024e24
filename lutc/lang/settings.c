/* From a band's settings to its table's registers and options. */
#include "lutc/chips/registry.h"
#include "lutc/lang/band.h"
#include "lutc/lang/language.h"

#include <string.h>

const char *const language_setting_names[] = {
    "language",      "chip",        "panel",         "rate",       "unused_rate", "mode",
    "layout",        "lut_format",  "slot",          "tail_bytes", "resolution",  "dc_tolerance",
    "vcom_mismatch", "time_budget", "charge_budget", NULL,
};

static void add_field_names(Arena *arena, const Chip *chip, const CommandInfo *command, StringList *names) {
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (command == NULL || field->command == command->opcode) {
            *LIST_PUSH(arena, names) = field->name;
        }
    }
}

static bool is_listed(const StringList *names, const char *name) {
    LIST_EACH (const char *const, candidate, names) {
        if (same_word(*candidate, name)) {
            return true;
        }
    }
    return false;
}

/* The chip's own name for what is a rail on another chip. A guess by spelling could name the wrong rail. */
static const Field *rail_in_place_of(const Chip *chip, const char *name) {
    for (size_t i = 0; i < chip_count(); i++) {
        const Field *foreign = chip_field(chip_at(i), name);
        if (foreign != NULL && foreign->role != FIELD_PLAIN) {
            const Field *own = chip_field_with_role(chip, foreign->role);
            return own == NULL && foreign->role == FIELD_LOW_RAIL
                       ? chip_field_with_role(chip, FIELD_HIGH_RAIL)
                       : own;
        }
    }
    return NULL;
}

static void report_unknown_setting(Scope *scope, const Statement *statement, const Chip *chip,
                                   StringList known) {
    Context *context = scope->context;
    Diagnostic *error =
        report(context, RULE_UNKNOWN_NAME, statement->name_place,
               "`%s` is neither a setting of the %s nor a variable", statement->name, chip->name);
    StringList candidates = {known.items, known.count, known.count};
    LIST_EACH (Binding *const, binding, &scope->bindings) {
        if ((*binding)->is_variable && context->diagnostics.count < LIMIT_DIAGNOSTICS) {
            *LIST_PUSH(context->arena, &candidates) = (*binding)->statement->name;
        }
    }
    const Field *rail = rail_in_place_of(chip, statement->name);
    if (rail != NULL) {
        hint(context, error, "its nearest counterpart is `%s`", rail->name);
    } else if (same_word(statement->name, "xon")) {
        hint(context, error, "`xon` is set inside `rows`");
    } else if (nearest_word(statement->name, &candidates) != NULL) {
        hint_choices(context, error, statement->name, &candidates);
    } else {
        hint(context, error, "`lutc chips %s` lists the settings, and `let` declares a variable", chip->name);
    }
}

void settings_check_names(Scope *scope, const Chip *const *chips, size_t count,
                          const StringList *other_variables) {
    Context *context = scope->context;
    StringList known = {0};
    for (const char *const *name = language_setting_names; *name != NULL; name++) {
        *LIST_PUSH(context->arena, &known) = *name;
    }
    for (size_t i = 0; i < count; i++) {
        add_field_names(context->arena, chips[i], NULL, &known);
    }
    LIST_EACH (Binding *const, entry, &scope->bindings) {
        const Statement *statement = (*entry)->statement;
        const bool is_setting = is_listed(&known, statement->name);
        Setting unused;
        if (is_setting && statement->kind == STATEMENT_LET) {
            hint(context,
                 report(context, RULE_SYNTAX, statement->name_place,
                        "`%s` is a setting, so it cannot name a variable", statement->name),
                 "leave out `let` to set it, or choose another name");
        } else if ((*entry)->is_variable) {
            scope_read_binding(scope, *entry, &unused);
        } else if (!is_setting && !((*entry)->is_define && is_listed(other_variables, statement->name))) {
            report_unknown_setting(scope, statement, chips[0], known);
        }
    }
}

static void set_field(Band *band, const Field *field, const Setting *given, Registers *registers) {
    const bool takes_words = field->scale != NULL && field->scale->choice_count > 0;
    Setting setting = *given;
    uint32_t code = 0;
    /* In `border = vcom` the word is the choice, not the setting of that name. */
    if (takes_words && setting.value.text != NULL && scale_has_word(field->scale, setting.value.text)) {
        setting.value.kind = VALUE_WORD;
    }
    if ((!takes_words && !scope_needs_number(&band->scope, &setting)) ||
        !scale_read(band->context, field->scale, field->width, &setting, &code)) {
        return;
    }
    field_set(field, registers, code, setting.place);
    band->table->field_places[field - band->table->chip->fields] = setting.place;
    const Field *implied = field->implies != NULL ? chip_field(band->table->chip, field->implies) : NULL;
    if (implied != NULL && !field_is_set(implied, registers)) {
        field_set(implied, registers, 1, setting.place);
    }
}

static void set_resolution(Band *band, const Setting *setting, Registers *registers) {
    static const char *const names[] = {"width", "height", "gates"};
    if (setting->value.kind != VALUE_SIZE) {
        hint(band->context,
             report(band->context, RULE_UNIT, setting->value.place, "resolution takes a width and a height"),
             "write it like `400 x 300`");
        return;
    }
    const Panel *panel = band->table->panel;
    if (panel != NULL && panel->picture_split != NULL && setting->value.place.source != NULL &&
        setting->value.number.numerator == panel->width) {
        hint(band->context,
             report(band->context, RULE_RANGE, setting->value.place,
                    "resolution is one chip's part of the picture, and %s has two chips", panel->name),
             "leave it out, since the panel sets it");
        return;
    }
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Field *field = chip_field(band->table->chip, names[i]);
        const Quantity number = i == 0 ? setting->value.number : setting->value.second;
        if (field != NULL) {
            set_field(band, field,
                      &(Setting){names[i], {.number = number, .place = setting->value.place}, setting->place},
                      registers);
        }
    }
}

/* False if the name is no field of either chip. */
static bool apply_setting(Band *band, Setting setting, bool is_define, Registers *registers) {
    const Field *field = chip_field(band->table->chip, setting.name);
    const Field *original = chip_field(band->written_for, setting.name);
    if (strcmp(setting.name, "resolution") == 0) {
        set_resolution(band, &setting, registers);
        return true;
    }
    if (original != NULL && band->written_for != band->table->chip && !(is_define && field != NULL)) {
        field = retarget_setting(band, original, &setting);
    }
    if (field != NULL) {
        set_field(band, field, &setting, registers);
    }
    return field != NULL || original != NULL;
}

void settings_apply_block(Band *band, const Block *block, const CommandInfo *command, Registers *registers) {
    Context *context = band->context;
    LIST_EACH (const Statement, statement, block) {
        Setting setting;
        if (!scope_read_statement(&band->scope, statement, &setting)) {
            continue;
        }
        const Field *field = chip_field(band->table->chip, setting.name);
        const bool belongs = command == NULL || (field != NULL && field->command == command->opcode);
        if (!belongs || !apply_setting(band, setting, false, registers)) {
            StringList known = {0};
            add_field_names(context->arena, band->table->chip, command, &known);
            hint_choices(context,
                         report(context, RULE_UNKNOWN_NAME, statement->name_place,
                                "`%s` is not a register setting of %s", statement->name,
                                command != NULL ? command->name : band->table->chip->name),
                         statement->name, &known);
        }
    }
}

/* What an inner block says for both chips beats what an outer one says for either. */
static Block without_overruled(const Band *band, const Block *unit, size_t block_index) {
    Block kept = {0};
    LIST_EACH (const Statement, statement, unit) {
        const Binding *binding = statement->name != NULL ? scope_find(&band->scope, statement->name) : NULL;
        if (binding == NULL || binding->block <= block_index + 1) {
            *LIST_PUSH(band->context->arena, &kept) = *statement;
        }
    }
    return kept;
}

static void apply_cascade(Band *band, size_t block_index) {
    Table *table = band->table;
    LIST_EACH (const Statement, statement, band->blocks[block_index]) {
        if (statement->kind != STATEMENT_MASTER && statement->kind != STATEMENT_SLAVE) {
            continue;
        }
        if (!table->chip->can_cascade) {
            report(band->context, RULE_UNSUPPORTED, statement->place, "lutc knows no way to cascade the %s",
                   table->chip->name);
            continue;
        }
        table->is_cascade = true;
        const Block body = without_overruled(band, &statement->body, block_index);
        settings_apply_block(
            band, &body, NULL,
            &table->unit_registers[statement->kind == STATEMENT_SLAVE ? CASCADE_SLAVE : CASCADE_MASTER]);
    }
}

/* A size that the chip cannot take is left unset: the panel may have two chips, or be turned. */
static void apply_panel_size(Band *band) {
    const Panel *panel = band->table->panel;
    Context *context = band->context;
    Context trial = {.arena = context->arena};
    Registers registers = {0};
    band->context = &trial;
    const Value size = {.kind = VALUE_SIZE,
                        .number = quantity_of(panel->width, UNIT_COUNT),
                        .second = quantity_of(panel->height, UNIT_COUNT)};
    set_resolution(band, &(Setting){"resolution", size, band->table->place}, &registers);
    band->context = context;
    if (trial.error_count == 0) {
        registers_merge(&registers, &band->table->registers);
        band->table->registers = registers;
    }
}

/* The settings as they are on the chip that the source was written for. */
static const Table *original_table(const Band *band) {
    const Chip *chip = band->written_for;
    Context trial = {.arena = band->context->arena};
    Band original = {.context = &trial, .scope = band->scope, .written_for = chip};
    original.scope.context = &trial;
    original.table = table_new(trial.arena, chip, band->written_layout, band->table->waveform, NO_PLACE);
    original.table->panel = band->table->panel;
    settings_apply_fields(&original);
    return original.table;
}

void settings_apply_fields(Band *band) {
    Table *table = band->table;
    const Chip *chip = table->chip;
    if (table->panel != NULL && table->panel->height > 0) {
        apply_panel_size(band);
    }
    LIST_EACH (Binding *const, entry, &band->scope.bindings) {
        const char *name = (*entry)->statement->name;
        Setting setting;
        if (!(*entry)->is_variable && !same_word(name, "rate") && scope_find(&band->scope, name) == *entry &&
            scope_read_binding(&band->scope, *entry, &setting)) {
            apply_setting(band, setting, (*entry)->is_define, &table->registers);
        }
    }
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count && !table->is_imported;
         field++) {
        const bool comes_from_otp = !table->has_phases && layout_tail_has(table->layout, field->command);
        if (field->has_default && !comes_from_otp && !field_is_set(field, &table->registers)) {
            field_set(field, &table->registers, field->default_code, NO_PLACE);
        }
    }
    if (band->written_for != chip) {
        band->original = original_table(band);
        retarget_reset_rails(band);
    }
    for (size_t i = 0; i < band->block_count; i++) {
        apply_cascade(band, i);
    }
}

static bool read_option(Band *band, const char *name, Unit unit, int64_t least, int64_t greatest,
                        int64_t *result) {
    Setting setting;
    return scope_setting(&band->scope, name, &setting) && scope_needs_number(&band->scope, &setting) &&
           setting_integer(band->context, &setting, unit, least, greatest, result);
}

static void apply_budgets(Band *band, Budgets *budgets) {
    const int64_t largest = INT64_C(1000000000000000);
    Setting tolerance;
    if (scope_setting(&band->scope, "dc_tolerance", &tolerance)) {
        const bool in_frames = quantity_has_unit(tolerance.value.number, UNIT_FRAMES);
        budgets->has_dc_tolerance = true;
        budgets->dc_tolerance_frames = budgets->dc_tolerance_mvms = 0;
        read_option(band, "dc_tolerance", in_frames ? UNIT_FRAMES : UNIT_MVMS, 0,
                    in_frames ? INT32_MAX : largest,
                    in_frames ? &budgets->dc_tolerance_frames : &budgets->dc_tolerance_mvms);
    }
    read_option(band, "vcom_mismatch", UNIT_MV, -5000, 5000, &budgets->vcom_mismatch_mv);
    read_option(band, "time_budget", UNIT_NS, 1000000, largest, &budgets->time_budget_ns);
    read_option(band, "charge_budget", UNIT_UAS, 1, largest, &budgets->charge_budget_uas);
}

void settings_apply_options(Band *band) {
    enum { HIGHEST_SLOT = 255 };
    Table *table = band->table;
    const bool is_retargeted = band->written_for != table->chip;
    int64_t number = 0;
    if (read_option(band, "mode", UNIT_COUNT, 1, table->chip->has_display_modes || is_retargeted ? 2 : 1,
                    &number) &&
        table->chip->has_display_modes) {
        table->mode = (uint8_t)number;
    }
    if (read_option(band, "slot", UNIT_COUNT, 0, HIGHEST_SLOT, &number)) {
        table->slot = (int)number;
    }
    if (!is_retargeted &&
        read_option(band, "tail_bytes", UNIT_COUNT, 0, (int64_t)table->layout->tail_bytes, &number)) {
        table->tail_bytes = (size_t)number;
    }
    apply_budgets(band, &table->budgets);
}
