/* lutc diff */
#include "analysis/assumptions.h"
#include "cli/commands.h"
#include "cli/figures.h"
#include "cli/sides.h"

#include <string.h>

static const struct {
    const char *key;
    const char *text;
} likenesses[] = {
    [PAIR_IDENTICAL] = {"identical", "the same"},
    [PAIR_SAME_PLAY] = {"same-play", "different bytes that play the same"},
    [PAIR_DIFFERENT] = {"different", "plays differently"},
    [PAIR_REMOVED] = {"removed", "only in the first input"},
    [PAIR_ADDED] = {"added", "only in the second input"},
};

static const char *const kind_names[] = {
    [CHANGE_INPUT] = "input",     [CHANGE_BAND] = "band",   [CHANGE_SETTING] = "setting",
    [CHANGE_COMMAND] = "command", [CHANGE_CAUSE] = "cause", [CHANGE_ROW] = "row",
    [CHANGE_SCAN] = "scan",
};

static void print_figure(Text *out, const char *label, const char *before, const char *after) {
    if (strcmp(before, after) == 0) {
        figures_print_line(out, label, arena_printf(out->arena, "%s, as before", after));
    } else {
        figures_print_line(out, label, arena_printf(out->arena, "%s -> %s", before, after));
    }
}

static void print_changes(Text *out, const ChangeList *changes) {
    for (size_t kind = 0; kind < COUNT_OF(kind_names); kind++) {
        LIST_EACH (const Change, change, changes) {
            if (change->kind == kind) {
                figures_print_line(out, change->plays ? kind_names[kind] : "remark", change->text);
            }
        }
    }
}

static void print_pair(Text *out, const TablePair *pair, int update_control) {
    Arena *arena = out->arena;
    const char *first = table_title(arena, pair->tables[pair->likeness == PAIR_ADDED ? AFTER : BEFORE]);
    const char *second = table_title(arena, pair->tables[pair->likeness == PAIR_REMOVED ? BEFORE : AFTER]);
    const char *title = strcmp(first, second) == 0 ? first : arena_printf(arena, "%s -> %s", first, second);
    text_printf(out, "%s: %s%s\n", printable(arena, title), likenesses[pair->likeness].text,
                pair->likeness != PAIR_DIFFERENT ? caveats_suffix(arena, &pair->caveats) : "");
    print_changes(out, &pair->changes);
    if (pair->likeness == PAIR_DIFFERENT && pair->tables[BEFORE]->has_phases &&
        pair->tables[AFTER]->has_phases) {
        const Figures before = figures_measure(arena, pair->tables[BEFORE], update_control, NULL);
        const Figures after = figures_measure(arena, pair->tables[AFTER], update_control, NULL);
        print_figure(out, "waveform", figures_time(arena, &before), figures_time(arena, &after));
        print_figure(out, "BUSY", timing_busy_format(arena, &before.timing),
                     timing_busy_format(arena, &after.timing));
        print_figure(out, "impulse", figures_impulses(arena, &before), figures_impulses(arena, &after));
        print_figure(out, "balance", verdict_name(before.balance.verdict),
                     verdict_name(after.balance.verdict));
    }
}

static json_t *changes_json(Invocation *invocation, const ChangeList *list) {
    json_t *changes = json_array();
    LIST_EACH (const Change, change, list) {
        json_array_append_new(changes,
                              json_pack("{ss sb so}", "kind", kind_names[change->kind], "plays",
                                        change->plays, "text", cli_json_text(invocation, change->text)));
    }
    return changes;
}

static json_t *pair_json(Invocation *invocation, const TablePair *pair, int update_control) {
    json_t *sides[SIDES];
    for (size_t side = 0; side < SIDES; side++) {
        sides[side] = json_null();
        if (pair->tables[side] != NULL) {
            const Figures figures =
                figures_measure(invocation->context->arena, pair->tables[side], update_control, NULL);
            sides[side] = figures_json(invocation, &figures);
        }
    }
    return json_pack("{ss so so so so}", "verdict", likenesses[pair->likeness].key, "caveats",
                     cli_caveats_json(invocation, &pair->caveats), "changes",
                     changes_json(invocation, &pair->changes), "before", sides[BEFORE], "after",
                     sides[AFTER]);
}

/* Only the figures of a changed pair rest on assumptions, and the other side may have settled some. */
static void state_assumptions(Context *context, const DiffSide sides[SIDES], const Diff *diff) {
    for (size_t side = 0; side < SIDES; side++) {
        Project compared = {.origin = sides[side].project->origin, .source = sides[side].project->source};
        LIST_EACH (const TablePair, pair, &diff->pairs) {
            if (pair->likeness == PAIR_DIFFERENT) {
                *LIST_PUSH(context->arena, &compared.tables) = pair->tables[side];
            }
        }
        report_assumptions(context, &compared,
                           sides[side].rows_are_stated || origin_has_bands(sides[!side].project->origin));
    }
}

static void run_diff(Invocation *invocation) {
    Project projects[SIDES];
    DiffSide sides[SIDES];
    Diff diff = {0};
    int update_control = OWN_UPDATE_CONTROL;
    if (!cli_update_control(invocation, &update_control) || !load_sides(invocation, projects, sides) ||
        !diff_projects(invocation->context, sides, &diff)) {
        return;
    }
    invocation->failed = diff.plays_differently;
    state_assumptions(invocation->context, sides, &diff);
    Arena *arena = invocation->context->arena;
    CaveatList caveats = findings_caveats(invocation->context);
    caveats_add_all(arena, &caveats, &diff.caveats);
    if (invocation->json != NULL) {
        json_t *pairs = json_array();
        LIST_EACH (const TablePair, pair, &diff.pairs) {
            json_array_append_new(pairs, pair_json(invocation, pair, update_control));
        }
        json_object_set_new(invocation->json, "differs", json_boolean(diff.plays_differently));
        json_object_set_new(invocation->json, "pairs", pairs);
        json_object_set_new(invocation->json, "otp_changes", changes_json(invocation, &diff.otp_changes));
        json_object_set_new(invocation->json, "selection_changes",
                            changes_json(invocation, &diff.selection_changes));
        json_object_set_new(invocation->json, "caveats", cli_caveats_json(invocation, &caveats));
        return;
    }
    LIST_EACH (const TablePair, pair, &diff.pairs) {
        print_pair(&invocation->out, pair, update_control);
    }
    text_add(&invocation->out, diff.otp_changes.count > 0 ? "OTP, beside the waveforms:\n" : "");
    print_changes(&invocation->out, &diff.otp_changes);
    text_add(&invocation->out, diff.selection_changes.count > 0 ? "The choice by temperature:\n" : "");
    print_changes(&invocation->out, &diff.selection_changes);
    text_printf(&invocation->out, "%s%s\n", diff.plays_differently ? "different" : "the same",
                caveats_suffix(arena, &caveats));
}

const Command command_diff = {
    .name = "diff",
    .operands = "A B",
    .min_operands = SIDES,
    .max_operands = SIDES,
    .summary = "say what plays differently in two inputs",
    .description = "Compares what the panel would get, not bytes, and exits with 1 if anything differs. "
                   "Tables are paired by "
                   "name, then by range and mode; those of two OTP images by slot. Give --waveform, --band, "
                   "--temp, --symbol, "
                   "--line, --chip or --rows once for both inputs, or twice, once for each.",
    .example = "lutc diff old.wave new.wave\n"
               "lutc diff driver.c driver.py --symbol WS_20_30\n"
               "lutc diff full.wave full.wave --band cold --band room",
    .shared_options = TAKES_INPUT | TAKES_UPDATE,
    .repeatable = sided_options,
    .run = run_diff,
};
