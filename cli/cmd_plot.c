/* lutc plot: pictures of waveforms, as SVG, PNG or PDF. */
#include "cli/commands.h"

#include "analysis/assumptions.h"
#include "cli/sides.h"
#include "lutc/base/files.h"
#include "views/plot/pictures.h"
#include "views/plot/render.h"

#include <string.h>

typedef enum { KIND_WAVEFORM, KIND_IMPULSE, KIND_TEMPERATURE, KIND_MAP } Kind;

static const char *const kind_names[] = {"waveform", "impulse", "temperature", "map", NULL};

enum { MOST_STACKED = 8 };

typedef struct {
    Invocation *invocation;
    size_t kind;
    int update_control;
    Drawing *drawing;
} Job;

static bool choose_format(Invocation *invocation, PictureFormat *format) {
    const char *path = cli_value(invocation, "output");
    size_t chosen = PICTURE_SVG;
    if (!cli_flag(invocation, "format") && path != NULL && file_extension(path)[0] != '\0') {
        return picture_format_of(invocation->context, path, format);
    }
    const bool valid = cli_choice(invocation, "format", picture_format_names, &chosen);
    *format = (PictureFormat)chosen;
    return valid;
}

static const char *input_name(const Job *job, size_t operand) {
    return file_base_name(file_display_name(job->invocation->operands.items[operand]));
}

static void draw_tables(Job *job, const Figures *shown, size_t count) {
    (job->kind == KIND_IMPULSE ? draw_impulse : draw_waveform)(job->drawing, shown, count);
}

static bool draw_overlay(Job *job) {
    Invocation *invocation = job->invocation;
    Context *context = invocation->context;
    if (job->kind >= KIND_TEMPERATURE) {
        report(context, RULE_USAGE, NO_PLACE,
               "--kind %s takes one input; only waveform and impulse overlay two tables",
               kind_names[job->kind]);
        return false;
    }
    Project projects[SIDES];
    DiffSide sides[SIDES];
    if (!load_sides(invocation, projects, sides)) {
        return false;
    }
    const bool is_one_file =
        strcmp(invocation->operands.items[BEFORE], invocation->operands.items[AFTER]) == 0;
    Figures pair[SIDES];
    for (size_t side = 0; side < SIDES; side++) {
        const Table *table = project_only_table(context, &projects[side]);
        if (table == NULL) {
            return false;
        }
        report_assumptions(context, &projects[side], sides[side].rows_are_stated);
        pair[side] = figures_measure(context->arena, table, job->update_control, NULL);
        if (!is_one_file) {
            pair[side].title =
                arena_printf(context->arena, "%s (%s)", pair[side].title, input_name(job, side));
        }
    }
    draw_tables(job, pair, SIDES);
    return true;
}

static bool draw_project(Job *job) {
    Invocation *invocation = job->invocation;
    Context *context = invocation->context;
    const char *name = input_name(job, 0);
    Project project;
    if (!cli_load(invocation, invocation->operands.items[0], &project)) {
        return false;
    }
    if (!cli_flag(invocation, "kind") && project.origin == ORIGIN_IMAGE && project.tables.count > 1 &&
        !project.is_partial) {
        job->kind = KIND_MAP;
    }
    if (job->kind < KIND_TEMPERATURE && project.tables.count > MOST_STACKED) {
        project_only_table(context, &project);
        hint(context, context->diagnostics.items[context->diagnostics.count - 1],
             "one picture shows up to %d; --kind temperature and `lutc report` take any number",
             MOST_STACKED);
        return false;
    }
    report_assumptions(context, &project, cli_flag(invocation, "rows"));
    const FiguresList shown = project_figures(context->arena, &project, job->update_control);
    if (job->kind == KIND_MAP) {
        draw_map(job->drawing, name, &shown);
    } else if (job->kind == KIND_TEMPERATURE) {
        draw_temperature(job->drawing, name, &shown);
    } else {
        LIST_EACH (const Figures, figures, &shown) {
            job->drawing->height += figures > shown.items ? LINE_HEIGHT : 0;
            draw_tables(job, figures, 1);
        }
    }
    return true;
}

static void run_plot(Invocation *invocation) {
    Job job = {.invocation = invocation, .drawing = drawing_new(invocation->context->arena)};

    PictureFormat format = PICTURE_SVG;
    Bytes picture;
    if (choose_format(invocation, &format) && cli_choice(invocation, "kind", kind_names, &job.kind) &&
        cli_update_control(invocation, &job.update_control) &&
        (invocation->operands.count == SIDES ? draw_overlay(&job) : draw_project(&job)) &&
        drawing_render(invocation->context, job.drawing, format, &picture) &&
        cli_deliver(invocation, picture) && invocation->json != NULL) {
        json_object_set_new(invocation->json, "kind", json_string(kind_names[job.kind]));
        json_object_set_new(invocation->json, "format", json_string(picture_format_names[format]));
    }
}

static const Option options[] = {
    {"kind", 0, "KIND",
     "waveform (the default), impulse, temperature, or map (the default for an OTP image)"},
    {"format", 'f', "FORMAT", "svg, png or pdf; by default from the output's extension, or svg"},

    {0},
};

const Command command_plot = {
    .name = "plot",
    .operands = "INPUT [OTHER]",
    .min_operands = 1,
    .max_operands = 2,
    .summary = "draw waveforms as SVG, PNG or PDF",
    .description =
        "Draws each row's voltage against time, with phase labels, repeats and the running impulse; several "
        "tables go one beneath another. Two inputs are overlaid; as for diff, give a choice of table once "
        "for both, or twice, once for each. --kind temperature gives update time and balance against "
        "temperature, and --kind map the slot that each temperature selects. Needs gnuplot.",
    .example = "lutc plot panel.wave --waveform full --temp 22 -o full.svg\n"
               "lutc plot full.wave full.wave --band cold --band room -o change.png\n"
               "lutc plot panel.wave --kind temperature -o bands.pdf",
    .shared_options = TAKES_INPUT | TAKES_OUTPUT | TAKES_UPDATE,
    .options = options,
    .repeatable = sided_options,
    .run = run_plot,
};
