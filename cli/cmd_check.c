/* lutc check */
#include "analysis/assumptions.h"
#include "analysis/rules/rules.h"
#include "cli/commands.h"
#include "cli/figures.h"

static void add_figures(Invocation *invocation, const Project *project, int update_control) {
    Arena *arena = invocation->context->arena;
    /* The rules have already reported a bad block. */
    Context unheard = {.arena = arena};
    InkModel ink;
    const bool has_ink = ink_read(&unheard, &project->ink, &ink);
    Figures *figures = ARENA_ARRAY(arena, Figures, project->tables.count);
    for (size_t i = 0; i < project->tables.count; i++) {
        figures[i] = figures_measure(arena, project->tables.items[i], update_control, has_ink ? &ink : NULL);
        if (invocation->json != NULL) {
            json_array_append_new(json_object_get(invocation->json, "tables"),
                                  figures_json(invocation, &figures[i]));
        }
    }
    for (size_t first = 0, count = 0; first < project->tables.count && invocation->json == NULL;
         first += count) {
        count = project_band_count(project, first);
        figures_print(&invocation->out, &figures[first], count);
    }
}

static CaveatList check_input(Invocation *invocation, const char *path, const InputOptions *options,
                              int update_control) {
    Context *context = invocation->context;
    Project project;
    /* A band that could not be read leaves no real gap. */
    const bool is_whole = input_load(context, path, options, &project);
    project.is_partial |= !is_whole;
    report_assumptions(context, &project, options->has_meaning);
    check_project_for_update(context, &project, update_control);
    add_figures(invocation, &project, update_control);
    return project_caveats(context->arena, &project);
}

static void print_tally(Invocation *invocation, const CaveatList *caveats) {
    size_t counts[SEVERITY_ERROR + 1] = {0};
    LIST_EACH (Diagnostic *const, finding, &invocation->context->diagnostics) {
        counts[(*finding)->severity]++;
    }
    text_printf(&invocation->out, "%s%s: %zu error%s, %zu warning%s, %zu note%s%s\n",
                invocation->out.length > 0 ? "\n" : "", cli_has_failed(invocation) ? "failed" : "passed",
                counts[SEVERITY_ERROR], plural(counts[SEVERITY_ERROR]), counts[SEVERITY_WARNING],
                plural(counts[SEVERITY_WARNING]), counts[SEVERITY_NOTE], plural(counts[SEVERITY_NOTE]),
                caveats_suffix(invocation->out.arena, caveats));
}

static void run_check(Invocation *invocation) {
    InputOptions options;
    int update_control = OWN_UPDATE_CONTROL;
    if (invocation->json != NULL) {
        json_object_set_new(invocation->json, "tables", json_array());
    }
    if (!cli_input_options(invocation, &options) || !cli_update_control(invocation, &update_control)) {
        return;
    }
    Arena *arena = invocation->context->arena;
    CaveatList of_tables = {0};
    LIST_EACH (const char *const, path, &invocation->operands) {
        const CaveatList of_input = check_input(invocation, *path, &options, update_control);
        caveats_add_all(arena, &of_tables, &of_input);
    }
    CaveatList caveats = findings_caveats(invocation->context);
    caveats_add_all(arena, &caveats, &of_tables);
    print_tally(invocation, &caveats);
    if (invocation->json != NULL) {
        json_object_set_new(invocation->json, "caveats", cli_caveats_json(invocation, &caveats));
    }
}

const Command command_check = {
    .name = "check",
    .operands = "INPUT...",
    .min_operands = 1,
    .max_operands = ANY_OPERANDS,
    .summary = "report DC balance and timing, and run every rule",
    .description =
        "For each waveform and band, gives the frames, the groups used, the waveform's exact time, the BUSY "
        "estimate with its parts, and each row's net impulse. An input that cannot be read does not stop the "
        "others from being checked. Bare bytes are read as target rows at the chip's reset voltages, unless "
        "--rows and -D say otherwise.",
    .example = "lutc check --strict samples/*.wave\n"
               "lutc check driver.c --symbol lut_partial --rows transitions -D vsl=-12V",
    .shared_options = TAKES_INPUT | TAKES_STRICT | TAKES_UPDATE,
    .run = run_check,
};
