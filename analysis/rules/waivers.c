/* The functions of rules.h that add waivers. */
#include "analysis/rules/rules.h"

static void add_waiver(Arena *arena, Table *table, Rule rule, const char *reason) {
    *LIST_PUSH(arena, &table->waivers) = (Waiver){rule, reason, table->place};
}

static size_t count_band_errors(Arena *arena, const Project *project) {
    Arena scratch = {.on_exhausted = arena->on_exhausted};
    Context trial = {.arena = &scratch};
    check_bands(&trial, project);
    arena_release(&scratch);
    return trial.error_count;
}

/* A finding about bands involves several tables, so a waiver is kept only where it takes effect. */
static void waive_band_errors(Arena *arena, Project *project, const char *reason) {
    static const Rule band_rules[] = {RULE_BAND_GAP, RULE_BAND_UNREACHABLE};
    size_t errors = count_band_errors(arena, project);
    LIST_EACH (Table *const, table, &project->tables) {
        for (size_t i = 0; i < COUNT_OF(band_rules) && errors > 0; i++) {
            add_waiver(arena, *table, band_rules[i], reason);
            const size_t left = count_band_errors(arena, project);
            (*table)->waivers.count -= left == errors;
            errors = left;
        }
    }
}

void waive_errors(Arena *arena, const Context *findings, Table *table, const char *reason) {
    LIST_EACH (Diagnostic *const, finding, &findings->diagnostics) {
        const Rule rule = (*finding)->rule;
        if ((*finding)->severity == SEVERITY_ERROR && rule_info(rule)->waivable &&
            table_waiver(table, rule) == NULL) {
            add_waiver(arena, table, rule, reason);
        }
    }
}

void waive_as_found(Arena *arena, Project *project, const char *reason) {
    LIST_EACH (Table *const, table, &project->tables) {
        Context trial = {.arena = arena};
        check_table(&trial, *table);
        waive_errors(arena, &trial, *table, reason);
    }
    waive_band_errors(arena, project, reason);
}
