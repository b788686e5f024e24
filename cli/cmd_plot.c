/* lutc plot: pictures of waveforms, as SVG, PNG or PDF. */
#include "cli/commands.h"

#include "formats/files.h"
#include "formats/plot/pictures.h"
#include "formats/plot/render.h"

#include <string.h>

typedef enum { KIND_WAVEFORM, KIND_IMPULSE, KIND_TEMPERATURE, KIND_MAP } Kind;

static const char *const kind_names[] = {"waveform", "impulse", "temperature", "map", NULL};

enum { MOST_STACKED = 8 };

typedef struct {
    Invocation *invocation;
    size_t kind;
    int update_control;
    Project project;
    Figure *figure;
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

static void draw_tables(Job *job, const Subject *subjects, size_t count) {
    (job->kind == KIND_IMPULSE ? draw_impulse : draw_waveform)(job->figure, subjects, count);
}

static const Table *table_titled(Context *context, const Project *project, const char *title) {
    StringList titles = {0};
    TableList matches = {0};
    LIST_EACH (Table *const, table, &project->tables) {
        const char *own = table_title(context->arena, *table);
        *LIST_PUSH(context->arena, &titles) = own;
        if (strcmp(own, title) == 0) {
            *LIST_PUSH(context->arena, &matches) = *table;
        }
    }
    if (matches.count == 1) {
        return matches.items[0];
    }
    const Place place = {.source = project->source};
    if (matches.count == 0) {
        hint_choices(context, report(context, RULE_NO_TABLE, place, "there is no table named `%s`", title),
                     title, &titles);
    } else {
        hint(context,
             report(context, RULE_AMBIGUOUS, place, "%zu tables are named `%s`", matches.count, title),
             "`lutc decode --line N` saves one of them as a file of its own");
    }
    return NULL;
}

/* The choice of table holds for the second input too, unless that has only one or --against names one. */
static const Table *load_second_table(Invocation *invocation, const char *path) {
    Context *context = invocation->context;
    const char *title = cli_value(invocation, "against");
    InputOptions options;
    Project project;
    if (!cli_input_options(invocation, &options)) {
        return NULL;
    }
    const Selection selection = options.selection;
    options.selection = (Selection){0};
    if (!input_load(context, path, &options, &project)) {
        return NULL;
    }
    if (title != NULL) {
        return table_titled(context, &project, title);
    }
    return project.tables.count == 1 || project_select(context, &project, &selection)
               ? project_only_table(context, &project)
               : NULL;
}

static bool draw_overlay(Job *job) {
    Invocation *invocation = job->invocation;
    Context *context = invocation->context;
    const StringList *paths = &invocation->operands;
    if (job->kind != KIND_WAVEFORM && job->kind != KIND_IMPULSE) {
        report(context, RULE_USAGE, NO_PLACE,
               "--kind %s takes one input; only waveform and impulse overlay two tables",
               kind_names[job->kind]);
        return false;
    }
    if (strcmp(paths->items[0], "-") == 0 && strcmp(paths->items[paths->count - 1], "-") == 0) {
        report(context, RULE_USAGE, NO_PLACE, "an overlay cannot take both tables from standard input");
        return false;
    }
    const Table *first = project_only_table(context, &job->project);
    const Table *second =
        first != NULL ? load_second_table(invocation, paths->items[paths->count - 1]) : NULL;
    if (second == NULL) {
        return false;
    }
    Subject pair[MAX_OVERLAID] = {subject_of(context->arena, first, job->update_control),
                                  subject_of(context->arena, second, job->update_control)};
    for (size_t i = 0; i < MAX_OVERLAID && paths->count > 1; i++) {
        pair[i].title = arena_printf(context->arena, "%s (%s)", pair[i].title,
                                     file_base_name(file_display_name(paths->items[i])));
    }
    draw_tables(job, pair, MAX_OVERLAID);
    return true;
}

static bool draw_project(Job *job) {
    Context *context = job->invocation->context;
    const Project *project = &job->project;
    const char *name = file_base_name(file_display_name(job->invocation->operands.items[0]));
    if (!cli_flag(job->invocation, "kind") && project->tables.count > 1 && !project->is_partial &&
        project->origin == ORIGIN_IMAGE) {
        job->kind = KIND_MAP;
    }
    if (job->kind < KIND_TEMPERATURE && project->tables.count > MOST_STACKED) {
        project_only_table(context, project);
        hint(context, context->diagnostics.items[context->diagnostics.count - 1],
             "one picture holds up to %d; --kind temperature and `lutc report` take any number",
             MOST_STACKED);
        return false;
    }
    const SubjectList subjects = subjects_of(context->arena, project, job->update_control);
    if (job->kind == KIND_MAP) {
        draw_map(job->figure, name, &subjects);
    } else if (job->kind == KIND_TEMPERATURE) {
        draw_temperature(job->figure, name, &subjects);
    } else {
        LIST_EACH (const Subject, subject, &subjects) {
            job->figure->height += subject > subjects.items ? LINE_HEIGHT : 0;
            draw_tables(job, subject, 1);
        }
    }
    return true;
}

static void run_plot(Invocation *invocation) {
    Job job = {.invocation = invocation, .figure = figure_new(invocation->context->arena)};
    const bool is_overlay = invocation->operands.count > 1 || cli_flag(invocation, "against");
    PictureFormat format = PICTURE_SVG;
    Bytes picture;
    if (choose_format(invocation, &format) && cli_choice(invocation, "kind", kind_names, &job.kind) &&
        cli_update_control(invocation, &job.update_control) &&
        cli_load(invocation, invocation->operands.items[0], &job.project) &&
        (is_overlay ? draw_overlay(&job) : draw_project(&job)) &&
        figure_render(invocation->context, job.figure, format, &picture) &&
        cli_deliver(invocation, picture) && invocation->json != NULL) {
        json_object_set_new(invocation->json, "kind", json_string(kind_names[job.kind]));
        json_object_set_new(invocation->json, "format", json_string(picture_format_names[format]));
    }
}

static const Option options[] = {
    {"kind", 0, "KIND",
     "waveform (the default), impulse, temperature, or map (the default for an OTP image)"},
    {"format", 'f', "FORMAT", "svg, png or pdf; by default from the output's extension, or svg"},
    {"against", 0, "TABLE", "overlay this table, such as full/cold, from OTHER or else from INPUT"},
    {0},
};

const Command command_plot = {
    .name = "plot",
    .operands = "INPUT [OTHER]",
    .min_operands = 1,
    .max_operands = 2,
    .summary = "draw waveforms as SVG, PNG or PDF",
    .description =
        "Draws each row's voltage against time, with phase labels, repeats and the running impulse; "
        "several tables go one beneath another. With OTHER or --against it overlays two tables. --kind "
        "temperature gives update time and balance against temperature, and --kind map the slot that "
        "each temperature selects. Needs gnuplot.",
    .example = "lutc plot panel.wave --waveform full --temp 22 -o full.svg\n"
               "lutc plot old.wave new.wave --band room -o change.png\n"
               "lutc plot panel.wave --kind temperature -o bands.pdf",
    .shared_options = TAKES_INPUT | TAKES_OUTPUT | TAKES_UPDATE,
    .options = options,
    .run = run_plot,
};
