#include "lutc/model/project.h"

#include <inttypes.h>
#include <string.h>

bool origin_has_bands(Origin origin) {
    return origin == ORIGIN_SOURCE || origin == ORIGIN_IMAGE || origin == ORIGIN_GENERATED;
}

/* Bands of one waveform share its place; tables that only share a name do not. */
static bool same_waveform(const Table *first, const Table *second) {
    return first->band != NULL && second->band != NULL && strcmp(first->waveform, second->waveform) == 0 &&
           first->place.line == second->place.line;
}

size_t project_band_count(const Project *project, size_t first) {
    size_t end = first + 1;
    while (end < project->tables.count &&
           same_waveform(project->tables.items[first], project->tables.items[end])) {
        end++;
    }
    return end - first;
}

static void hint_tables(Context *context, Diagnostic *error, const Project *project) {
    Arena *arena = context->arena;
    LIST_EACH (Table *const, entry, &project->tables) {
        const Table *table = *entry;
        if (project->origin == ORIGIN_TABLES || project->origin == ORIGIN_SEQUENCE) {
            hint(context, error, "--symbol %s, or --line %" PRIu32, table->waveform, table->place.line);
        } else if (table->band != NULL) {
            hint(context, error, "--waveform %s --band %s (%s)", table->waveform, table->band,
                 range_format(arena, table->range));
        } else {
            hint(context, error, "--waveform %s", table->waveform);
        }
    }
}

static bool is_chosen(const Table *table, const Selection *selection) {
    return (selection->waveform == NULL || strcmp(selection->waveform, table->waveform) == 0) &&
           (selection->band == NULL || (table->band != NULL && strcmp(selection->band, table->band) == 0)) &&
           (selection->line == 0 || selection->line == table->place.line ||
            selection->line == table->band_place.line) &&
           (!selection->has_temperature || range_holds(table->range, selection->sixteenths));
}

static void report_no_match(Context *context, const Project *project, const Selection *selection) {
    Arena *arena = context->arena;
    Text asked = {.arena = arena};
    if (selection->waveform != NULL) {
        text_printf(&asked, " named `%s`", selection->waveform);
    }
    if (selection->band != NULL) {
        text_printf(&asked, " in band `%s`", selection->band);
    }
    if (selection->line != 0) {
        text_printf(&asked, " at line %" PRIu32, selection->line);
    }
    if (selection->has_temperature) {
        text_printf(&asked, " for %s", format_quantity(arena, selection->sixteenths, UNIT_SIXTEENTHS));
    }
    hint_tables(context,
                report(context, RULE_NO_TABLE, (Place){.source = project->source}, "there is no table%s",
                       text_string(&asked)),
                project);
}

bool project_select(Context *context, Project *project, const Selection *selection) {
    TableList chosen = {0};
    LIST_EACH (Table *const, table, &project->tables) {
        if (!is_chosen(*table, selection)) {
            continue;
        }
        const Table *rival = chosen.count > 0 ? chosen.items[chosen.count - 1] : NULL;
        if (selection->has_temperature && rival != NULL && same_waveform(rival, *table)) {
            /* In an image the order is that of the slots. */
            if (rival->in_otp && rival->slot > (*table)->slot) {
                continue;
            }
            chosen.count--;
        }
        *LIST_PUSH(context->arena, &chosen) = *table;
    }
    if (chosen.count == 0) {
        report_no_match(context, project, selection);
    }
    project->is_partial |= chosen.count < project->tables.count;
    project->tables = chosen;
    return chosen.count > 0;
}

const Table *project_only_table(Context *context, const Project *project) {
    if (project->tables.count == 1) {
        return project->tables.items[0];
    }
    hint_tables(context,
                report(context, RULE_AMBIGUOUS, (Place){.source = project->source},
                       "this needs one table and there are %zu; choose one", project->tables.count),
                project);
    return NULL;
}

const Table *project_table_in_slot(const Project *project, size_t slot) {
    LIST_EACH (Table *const, table, &project->tables) {
        if ((*table)->slot == (int)slot) {
            return *table;
        }
    }
    return NULL;
}
