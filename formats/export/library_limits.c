#include "formats/export/library_limits.h"

#include "formats/export/code_text.h"
#include "lutc/chips/solomon/family.h"

typedef struct {
    unsigned levels; /* bit n: level n is played */
    bool last_phase_drives;
} Usage;

static void note_phase(void *state, const Step *phase, uint64_t total_frames) {
    (void)total_frames;
    Usage *usage = state;
    usage->last_phase_drives = false;
    for (size_t row = 0; row < MAX_ROWS; row++) {
        usage->levels |= 1U << phase->drive.levels[row];
        usage->last_phase_drives |= phase->drive.levels[row] != LEVEL_GROUND;
    }
}

static Usage usage_of(const Table *table) {
    const uint64_t frames = timelines_frames(&table->played);
    Usage whole = {0};
    for (size_t i = 0; i < table->played.count; i++) {
        const StepList *steps = &table->played.items[i].steps;
        Usage usage = {0};
        steps_visit(steps, note_phase, &usage);
        whole.levels |= usage.levels;
        whole.last_phase_drives |= usage.last_phase_drives && steps_frames(steps) == frames;
    }
    return whole;
}

static bool differs_from_reset(const Table *table, const Field *field) {
    int64_t value = 0;
    int64_t reset = 0;
    if (field->no_safe_default || field->role == FIELD_RATE) {
        return field_is_set(field, &table->registers);
    }
    if (field->scale != NULL && field_value(field, &table->registers, &value) &&
        scale_value(field->scale, field->reset_code, &reset)) {
        return value != reset;
    }
    return field_code(field, &table->registers) != field->reset_code;
}

static bool is_played(const Field *field, Usage usage) {
    switch (field->role) {
    case FIELD_HIGH_RAIL:
        return usage.levels >> LEVEL_HIGH & 1;
    case FIELD_LOW_RAIL:
        return usage.levels >> LEVEL_LOW & 1;
    case FIELD_SECOND_RAIL:
        return usage.levels >> LEVEL_SECOND & 1;
    default:
        return true;
    }
}

/* The usual end option only discharges the pixels, which a last frame at ground has done already. */
static void check_usual_end(Context *context, const Table *table, const Field *field, Usage usage,
                            const char *because) {
    const bool was_assumed =
        table->is_imported && registers_find(&table->registers, field->command)->place.source == NULL;
    if (was_assumed) {
        return;
    }
    const char *title = table_title(context->arena, table);
    if (usage.last_phase_drives) {
        hint(context,
             table_report(
                 context, table, RULE_LIBRARY_LIMIT, table->place,
                 "`%s` ends while it drives and leaves the discharge to the end option (EOPT), but %s", title,
                 because),
             "end it with a frame of VSS in every row");
    } else {
        table_report_as(context, table, SEVERITY_NOTE, RULE_LIBRARY_LIMIT, table->place,
                        "`%s` loses its end option (EOPT), since %s; its last frame is at ground already",
                        title, because);
    }
}

void library_check_lost(Context *context, const Table *table, unsigned lost_roles, const char *because) {
    const Chip *chip = table->chip;
    const Usage usage = usage_of(table);
    if (solomon_needs_vcom_control(table)) {
        table_report_as(
            context, table, SEVERITY_NOTE, RULE_LIBRARY_LIMIT, table->place,
            "VCOM swings in `%s`, so send 2B 04 63 from your own code; this output cannot carry it",
            table_title(context->arena, table));
    }
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (!(lost_roles & ROLE_BIT(field->role)) || !differs_from_reset(table, field) ||
            !is_played(field, usage)) {
            continue;
        }
        if (field->role == FIELD_END && field_code(field, &table->registers) == field->default_code) {
            check_usual_end(context, table, field, usage, because);
            continue;
        }
        hint(context,
             table_report(context, table, RULE_LIBRARY_LIMIT, table->place, "`%s` needs %s%s, but %s",
                          table_title(context->arena, table),
                          code_describe_field(context->arena, table, field),
                          field->role == FIELD_END ? " (EOPT)" : "", because),
             "send command 0x%02X from your own code after the library has loaded the LUT", field->command);
    }
}
