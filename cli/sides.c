#include "cli/sides.h"

#include <string.h>

const char *const sided_options[] = {"chip", "rows",   "radix", "waveform", "band",
                                     "temp", "symbol", "line",  NULL};

static bool is_sided(const char *name) {
    return string_is_among(name, sided_options);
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
                                  has_use_for(invocation, name, &projects[other_side(side)])))) {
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
        return input_load(context, INPUT_AT(path), options, project);
    }
    LIST_EACH (Diagnostic *const, finding, &loading->diagnostics) {
        /* What the compiler made of a source shows in the comparison, where it differs. */
        if ((*finding)->severity != SEVERITY_NOTE || (*finding)->rule == RULE_ASSUMED) {
            report_again(context, *finding);
        }
    }
    return loading->error_count == 0 && project_select(context, project, selection);
}

bool load_sides(Invocation *invocation, Project projects[SIDES], DiffSide sides[SIDES]) {
    Context loading[SIDES];
    InputOptions options[SIDES];
    for (size_t side = 0; side < SIDES; side++) {
        loading[side] = (Context){.arena = invocation->context->arena};
        if (!side_options(invocation, side, NULL, &options[side])) {
            return false;
        }
        input_load(&loading[side], INPUT_AT(invocation->operands.items[side]), &options[side],
                   &projects[side]);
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
