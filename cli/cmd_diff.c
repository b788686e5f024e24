/* lutc diff */
#include "analysis/assumptions.h"
#include "analysis/diff/diff.h"
#include "cli/commands.h"
#include "cli/figures.h"

#include <string.h>

/* Given twice, each of these serves the first input and then the second. */
static bool is_sided(const char *name) {
    static const char *const names[] = {"chip", "rows", "radix",  "waveform",
                                        "band", "temp", "symbol", "line"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_choice(const char *name) {
    return is_sided(name) && strcmp(name, "chip") != 0 && strcmp(name, "rows") != 0 &&
           strcmp(name, "radix") != 0;
}

/* Whether a choice could tell this input's tables apart. */
static bool has_use_for(const Invocation *invocation, const char *choice, const Project *project) {
    const bool has_bands = origin_has_bands(project->origin);
    if (project->tables.count < 2) {
        return false;
    }
    if (strcmp(choice, "waveform") == 0) {
        return has_bands || !(cli_flag(invocation, "symbol") || cli_flag(invocation, "line"));
    }
    return has_bands == (strcmp(choice, "band") == 0 || strcmp(choice, "temp") == 0);
}

/* The options of one side. Without `projects`, the choices are left out; with them, so is a choice that was
   given once and that only the other side has a use for. */
static bool side_options(const Invocation *invocation, size_t side, const Project *projects,
                         InputOptions *options) {
    Invocation own = {.command = invocation->command, .context = invocation->context};
    LIST_EACH (const GivenOption, given, &invocation->options) {
        const char *name = given->option->name;
        const StringList values = cli_values(invocation, name);
        if (is_sided(name) && values.count > SIDES) {
            report(own.context, RULE_USAGE, NO_PLACE,
                   "give --%s once for both inputs, or twice, once for each", name);
            return false;
        }
        const bool is_own = is_sided(name) && values.count == SIDES;
        if (is_choice(name) &&
            (projects == NULL || (!is_own && !has_use_for(invocation, name, &projects[side]) &&
                                  has_use_for(invocation, name, &projects[!side])))) {
            continue;
        }
        *LIST_PUSH(own.context->arena, &own.options) =
            (GivenOption){given->option, is_own ? values.items[side] : given->value};
    }
    return cli_input_options(&own, options);
}

/* What is wrong with another table of a firmware file does not matter once one is chosen. */
static bool choose_tables(Context *context, const char *path, const InputOptions *options,
                          const Context *loading, Project *project) {
    const Selection *selection = &options->selection;
    if (loading->error_count > 0 && project->origin == ORIGIN_TABLES && strcmp(path, "-") != 0 &&
        (selection->waveform != NULL || selection->line != 0)) {
        return input_load(context, path, options, project);
    }
    LIST_EACH (Diagnostic *const, finding, &loading->diagnostics) {
        report_again(context, *finding);
    }
    return loading->error_count == 0 && project_select(context, project, selection);
}

static bool load_sides(Invocation *invocation, Project projects[SIDES], DiffSide sides[SIDES]) {
    Context loading[SIDES];
    InputOptions options[SIDES];
    for (size_t side = 0; side < SIDES; side++) {
        loading[side] = (Context){.arena = invocation->context->arena};
        if (!side_options(invocation, side, NULL, &options[side])) {
            return false;
        }
        input_load(&loading[side], invocation->operands.items[side], &options[side], &projects[side]);
        sides[side] = (DiffSide){&projects[side], options[side].has_meaning};
    }
    if (!side_options(invocation, BEFORE, projects, &options[BEFORE]) ||
        !side_options(invocation, AFTER, projects, &options[AFTER])) {
        return false;
    }
    bool loaded = true;
    for (size_t side = 0; side < SIDES; side++) {
        loaded &= choose_tables(invocation->context, invocation->operands.items[side], &options[side],
                                &loading[side], &projects[side]);
    }
    return loaded;
}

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

static void print_pair(Text *out, const TablePair *pair, int update_control) {
    Arena *arena = out->arena;
    const char *first = table_title(arena, pair->tables[pair->tables[BEFORE] == NULL]);
    const char *second = table_title(arena, pair->tables[pair->tables[AFTER] != NULL]);
    const char *title = strcmp(first, second) == 0 ? first : arena_printf(arena, "%s -> %s", first, second);
    text_printf(out, "%s: %s\n", printable(arena, title), likenesses[pair->likeness].text);
    for (size_t kind = 0; kind < COUNT_OF(kind_names); kind++) {
        LIST_EACH (const Change, change, &pair->changes) {
            if (change->kind == kind) {
                figures_print_line(out, change->plays ? kind_names[kind] : "remark", change->text);
            }
        }
    }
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
    json_t *changes = json_array();
    LIST_EACH (const Change, change, &pair->changes) {
        json_array_append_new(changes,
                              json_pack("{ss sb so}", "kind", kind_names[change->kind], "plays",
                                        change->plays, "text", cli_json_text(invocation, change->text)));
    }
    return json_pack("{ss so so so}", "verdict", likenesses[pair->likeness].key, "changes", changes, "before",
                     sides[BEFORE], "after", sides[AFTER]);
}

static void run_diff(Invocation *invocation) {
    Project projects[SIDES];
    DiffSide sides[SIDES];
    TablePairList pairs = {0};
    int update_control = OWN_UPDATE_CONTROL;
    if (!cli_update_control(invocation, &update_control) || !load_sides(invocation, projects, sides) ||
        !diff_projects(invocation->context, sides, &pairs)) {
        return;
    }
    json_t *pairs_json = json_array();
    LIST_EACH (const TablePair, pair, &pairs) {
        invocation->failed |= pair->likeness != PAIR_IDENTICAL && pair->likeness != PAIR_SAME_PLAY;
        if (invocation->json != NULL) {
            json_array_append_new(pairs_json, pair_json(invocation, pair, update_control));
        } else {
            print_pair(&invocation->out, pair, update_control);
        }
    }
    if (invocation->json != NULL) {
        json_object_set_new(invocation->json, "differs", json_boolean(invocation->failed));
        json_object_set(invocation->json, "pairs", pairs_json);
    }
    json_decref(pairs_json);
    /* Only the figures rest on assumptions, and beside a source or an image nothing is left to assume. */
    if (invocation->failed && !origin_has_bands(projects[BEFORE].origin) &&
        !origin_has_bands(projects[AFTER].origin)) {
        for (size_t side = 0; side < SIDES; side++) {
            report_assumptions(invocation->context, &projects[side], sides[side].rows_are_stated);
        }
    }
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
    .run = run_diff,
};
