#include "analysis/assumptions.h"

#include "analysis/played.h"

static void report_rails(Context *context, Table *table, Place place) {
    const Chip *chip = table->chip;
    StringList rails = {0};
    Text list = {.arena = context->arena};
    const char *example = NULL;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field_rail_level(field) != LEVEL_GROUND && !field_is_set(field, &table->registers) &&
            table_plays_field(table, field)) {
            const char *rail = arena_printf(context->arena, "%s = %s", field->name,
                                            field_format(context->arena, field, field->reset_code));
            *LIST_PUSH(context->arena, &rails) = rail;
            text_add_item(&list, ", ", rail);
            example = example != NULL ? example : field->name;
        }
    }
    if (example == NULL) {
        return;
    }
    Diagnostic *note =
        report(context, RULE_ASSUMED, place, "rails that are not given are taken at their reset values: %s",
               text_string(&list));
    LIST_EACH (const char *const, rail, &rails) {
        table_assume(context, table, note, *rail);
    }
    hint(context, note, "-D %s=VOLTS gives the real one", example);
}

static void report_rate(Context *context, Table *table, Place place) {
    Wide ticks = 0;
    if (!timelines_ticks(table, &table->played, &ticks)) {
        Diagnostic *note = report(context, RULE_ASSUMED, place,
                                  "the frame rate is not known, so time is given in frames alone");
        add_caveat(context, note, CAVEAT_NOT_COMPARED, "the time, as the frame rate is not known");
        hint(context, note, "-D rate=50Hz supplies it%s",
             table->chip->rates == NULL ? ", as do the line timing and -D gates=COUNT" : "");
    }
}

/* For a chip that keeps its rate in a register, and not in the LUT. The chip's own rules give the note. */
static void assume_reset_rate(Arena *arena, Table *table) {
    const Field *rate = chip_field(table->chip, "rate");
    if (rate != NULL && table->layout->rate_code_bits == 0 && !field_is_set(rate, &table->registers) &&
        table->stated_millihertz == 0) {
        caveats_add(arena, &table->assumptions, CAVEAT_ASSUMED, "rate = %s",
                    field_format(arena, rate, rate->reset_code));
    }
}

void report_assumptions(Context *context, const Project *project, bool rows_are_stated) {
    const Place place = {.source = project->source};
    LIST_EACH (Table *const, entry, &project->tables) {
        Table *table = *entry;
        if (!table->has_phases) {
            continue;
        }
        report_rate(context, table, place);
        if (project->origin != ORIGIN_TABLES && project->origin != ORIGIN_SEQUENCE) {
            continue;
        }
        report_rails(context, table, place);
        assume_reset_rate(context->arena, table);
        if (!rows_are_stated && table->meaning == ROWS_TARGETS && table->chip->colours[0] == NULL &&
            !table->layout->rows_are_colours) {
            table_assume(
                context, table,
                report(context, RULE_ASSUMED, place,
                       "the rows are read as targets; for a partial update, pass --rows transitions"),
                "the rows are targets");
        }
    }
}

CaveatList table_caveats(Arena *arena, const Table *table, const Balance *balance) {
    const Budgets *budgets = &table->budgets;
    CaveatList caveats = {0};
    caveats_add_all(arena, &caveats, &table->assumptions);
    if (!table->has_phases) {
        caveats_add(arena, &caveats, CAVEAT_NOT_COMPARED, "the waveform in the panel's OTP");
        return caveats;
    }
    if (table->chip->lut_is_unconfirmed && table->has_lut) {
        caveats_add(arena, &caveats, CAVEAT_ASSUMED, "a related chip's LUT format");
    }
    if (budgets->vcom_mismatch_mv != 0) {
        caveats_add(arena, &caveats, CAVEAT_ASSUMED, "a VCOM mismatch of %s",
                    format_quantity(arena, budgets->vcom_mismatch_mv, UNIT_MV));
    }
    if (balance->tolerance > balance_usual_tolerance(&balance->impulses)) {
        caveats_add(arena, &caveats, CAVEAT_LOOSENED, "the DC tolerance is raised to %s",
                    impulse_format(arena, &balance->impulses, balance->tolerance, 1));
    }
    return caveats;
}

CaveatList project_caveats(Arena *arena, const Project *project) {
    CaveatList caveats = {0};
    LIST_EACH (Table *const, table, &project->tables) {
        /* Only a tolerance that was set needs the balance, which takes time to measure. */
        const Balance balance =
            (*table)->budgets.has_dc_tolerance ? balance_measure(arena, *table) : (Balance){0};
        const CaveatList own = table_caveats(arena, *table, &balance);
        caveats_add_all(arena, &caveats, &own);
    }
    if (project->is_partial && project->tables.count > 0) {
        caveats_add(arena, &caveats, CAVEAT_NOT_COMPARED, "the input's other tables");
    }
    return caveats;
}
