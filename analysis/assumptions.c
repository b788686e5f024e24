#include "analysis/assumptions.h"

#include "analysis/played.h"
#include "lutc/impulse.h"

static void report_rails(Context *context, const Table *table, Place place) {
    const Chip *chip = table->chip;
    Text rails = {.arena = context->arena};
    const char *example = NULL;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field_rail_level(field) != LEVEL_GROUND && !field_is_set(field, &table->registers) &&
            table_plays_field(table, field)) {
            text_add_item(&rails, ", ",
                          arena_printf(context->arena, "%s = %s", field->name,
                                       field_format(context->arena, field, field->reset_code)));
            example = example != NULL ? example : field->name;
        }
    }
    if (example != NULL) {
        hint(context,
             report(context, RULE_ASSUMED, place,
                    "rails that are not given are taken at their reset values: %s", text_string(&rails)),
             "-D %s=VOLTS gives the real one", example);
    }
}

static void report_rate(Context *context, const Table *table, Place place) {
    Wide ticks = 0;
    if (!timelines_ticks(table, &table->played, &ticks)) {
        hint(context,
             report(context, RULE_ASSUMED, place,
                    "the frame rate is not known, so time is given in frames alone"),
             "-D rate=50Hz supplies it%s",
             table->chip->rates == NULL ? ", as do the line timing and -D gates=COUNT" : "");
    }
}

void report_assumptions(Context *context, const Project *project, bool rows_are_stated) {
    const Place place = {.source = project->source};
    LIST_EACH (Table *const, entry, &project->tables) {
        const Table *table = *entry;
        if (!table->has_phases) {
            continue;
        }
        report_rate(context, table, place);
        if (project->origin != ORIGIN_TABLES && project->origin != ORIGIN_SEQUENCE) {
            continue;
        }
        report_rails(context, table, place);
        if (!rows_are_stated && table->meaning == ROWS_TARGETS && table->chip->colours[0] == NULL) {
            report(context, RULE_ASSUMED, place,
                   "the rows are read as targets; for a partial update, pass --rows transitions");
        }
    }
}
