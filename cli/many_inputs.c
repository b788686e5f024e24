#include "cli/many_inputs.h"

#include "cli/printing.h"
#include "cli/progress.h"
#include "lutc/base/files.h"
#include "views/json/figures.h"
#include "views/json/listing.h"
#include "views/json/sarif.h"
#include "views/json/survey.h"
#include "views/survey_words.h"
#include "views/text/figures.h"
#include "views/text/listing.h"
#include "views/text/survey.h"

#include <string.h>

/* The figures of more files than this would bury the findings. */
enum { MOST_FILES_WITH_FIGURES = 3 };

typedef struct {
    Invocation *invocation;
    const SurveyPlan *plan;
    bool shows_figures;
    FileProgress progress;
    Sarif *sarif;            /* or NULL */
    size_t printed_tables;   /* under --json */
    json_t *unreadable;      /* under --json, of a listing */
    DiagnosticList findings; /* under --json */
} Printer;

static void before_file(void *state, const char *path) {
    Printer *printer = state;
    file_progress_show(&printer->progress, path);
}

static void print_json_tables(Printer *printer, const FileResult *file) {
    Arena *arena = file->findings.arena;
    json_t *lists = listing_json(arena, &file->listing);
    json_t *tables = json_object_get(lists, "tables");
    json_t *unreadable = json_object_get(lists, "unreadable");
    for (size_t i = 0; i < json_array_size(tables); i++) {
        json_object_set_new(json_array_get(tables, i), "file",
                            json_text(arena, file_display_name(file->path)));
    }
    for (size_t i = 0; i < json_array_size(unreadable); i++) {
        json_object_set_new(json_array_get(unreadable, i), "file",
                            json_text(arena, file_display_name(file->path)));
    }
    json_array_extend(printer->unreadable, unreadable);
    figures_json_append(arena, tables, &file->checked.figures);
    for (size_t i = 0; i < json_array_size(tables); i++) {
        cli_print_json_item(json_array_get(tables, i), printer->printed_tables++);
    }
    json_decref(lists);
}

static void print_text_tables(Printer *printer, const FileResult *file) {
    Text text = {.arena = file->findings.arena};
    if (file->listing.count > 0) {
        text_printf(&text, "%s:\n", printable(text.arena, file_display_name(file->path)));
        listing_print(&text, &file->listing);
    } else if (printer->shows_figures && file->checked.figures.count > 0) {
        figures_print(&text, &file->checked.project, &file->checked.figures);
    }
    if (text.length > 0) {
        file_progress_clear(&printer->progress);
        puts(text_string(&text));
    }
}

/* As with a waiver, a finding that the baseline accepts is a note for scripts. */
static void keep_for_json(Printer *printer, const Diagnostic *finding, Novelty novelty) {
    Arena *arena = printer->invocation->context->arena;
    Diagnostic *copy = diagnostic_copy(arena, finding);
    if (novelty == NOVELTY_KNOWN) {
        copy->severity = SEVERITY_NOTE;
        copy->waiver_reason = "in the baseline";
    }
    *LIST_PUSH(arena, &printer->findings) = copy;
}

static void after_file(void *state, const FileResult *file, const Novelty *novelties) {
    Printer *printer = state;
    const bool wants_json = printer->invocation->json != NULL;
    const bool has_baseline = printer->plan->baseline != NULL || printer->plan->recording != NULL;
    Context shown = {.arena = file->findings.arena};
    for (size_t i = 0; i < file->findings.diagnostics.count; i++) {
        Diagnostic *finding = file->findings.diagnostics.items[i];
        const bool is_old =
            novelties[i] == NOVELTY_KNOWN || (has_baseline && finding->severity == SEVERITY_NOTE);
        if (printer->sarif != NULL && !finding_is_assumption(finding)) {
            sarif_add(printer->sarif, shown.arena, finding, novelties[i]);
        }
        if (wants_json) {
            keep_for_json(printer, finding, novelties[i]);
        }
        if (!is_old && (printer->shows_figures || !finding_is_assumption(finding))) {
            *LIST_PUSH(shown.arena, &shown.diagnostics) = finding;
        }
    }
    if (shown.diagnostics.count > 0) {
        file_progress_clear(&printer->progress);
        cli_print_findings(&shown);
    }
    (wants_json ? print_json_tables : print_text_tables)(printer, file);
}

static bool shows_figures(const Invocation *invocation) {
    bool are_few = invocation->operands.count <= MOST_FILES_WITH_FIGURES;
    LIST_EACH (const char *const, path, &invocation->operands) {
        are_few = are_few && !system_status(*path).is_folder;
    }
    return are_few || cli_flag(invocation, "figures");
}

/* `lutc check --sarif *.c` would otherwise write over the first source. */
static bool may_replace(Invocation *invocation, const char *option, const char *mark) {
    const char *path = cli_value(invocation, option);
    if (path == NULL || system_status(path).size == 0) {
        return true;
    }
    Arena scratch = {.on_exhausted = invocation->context->arena->on_exhausted};
    Context quiet = {.arena = &scratch};
    Stream *stream = stream_open(&quiet, INPUT_AT(path), NULL);
    bool has_mark = false;
    for (const char *line = NULL; stream != NULL && !has_mark && (line = stream_next_line(stream)) != NULL;) {
        has_mark = strstr(line, mark) != NULL;
    }
    if (stream != NULL) {
        stream_close(stream);
    }
    arena_release(&scratch);
    if (!has_mark) {
        report(invocation->context, RULE_USAGE, NO_PLACE,
               "--%s would replace `%s`, which is a file of another kind; choose another name", option, path);
    }
    return has_mark;
}

static bool prepare_files(Invocation *invocation, SurveyPlan *plan) {
    Context *context = invocation->context;
    const char *compared = cli_value(invocation, "baseline");
    const char *recorded = cli_value(invocation, "write-baseline");
    const char *sarif = cli_value(invocation, "sarif");
    if (compared != NULL && recorded != NULL) {
        report(context, RULE_USAGE, NO_PLACE, "give --baseline or --write-baseline, not both");
    } else if ((sarif != NULL && strcmp(sarif, "-") == 0) ||
               (recorded != NULL && strcmp(recorded, "-") == 0)) {
        report(context, RULE_USAGE, NO_PLACE,
               "--sarif and --write-baseline take the name of a file, not `-`");
    } else if (sarif != NULL && recorded != NULL &&
               strcmp(file_absolute(context->arena, sarif), file_absolute(context->arena, recorded)) == 0) {
        report(context, RULE_USAGE, NO_PLACE, "--sarif and --write-baseline name the same file");
    } else if (may_replace(invocation, "write-baseline", "\"lutc-baseline\"") &&
               may_replace(invocation, "sarif", "\"runs\"")) {
        plan->baseline = compared != NULL ? baseline_read(context, compared) : NULL;
        plan->recording = recorded != NULL ? baseline_new(context->arena, recorded) : NULL;
    }
    return context->error_count == 0;
}

/* A baseline that lacks a file's findings would fail the next run, so none is written after an `io` error. */
static void write_files(Printer *printer, const Survey *survey) {
    Invocation *invocation = printer->invocation;
    Baseline *recording = printer->plan->recording;
    if (printer->sarif != NULL) {
        files_write(invocation->context,
                    &(OutputFile){cli_value(invocation, "sarif"), sarif_finish(printer->sarif, survey)}, 1);
    }
    const char *path = cli_value(invocation, "write-baseline");
    if (recording != NULL && invocation->context->error_count == 0 &&
        files_write(invocation->context, &(OutputFile){path, baseline_text(recording)}, 1)) {
        text_printf(&invocation->out, "wrote %zu finding%s to %s\n", baseline_count(recording),
                    plural(baseline_count(recording)), printable(invocation->out.arena, path));
    }
}

static void finish(Printer *printer, Survey *survey) {
    Invocation *invocation = printer->invocation;
    Arena *arena = invocation->context->arena;
    if (survey->prevents_work) {
        report(invocation->context, RULE_IO, NO_PLACE,
               "an input could not be read, so the results are not complete");
    }
    survey_print(&invocation->out, survey);
    write_files(printer, survey);
    survey->findings[SEVERITY_ERROR] += invocation->context->error_count;
    invocation->failed |= survey_fails(survey, cli_flag(invocation, "strict"));
    if (!printer->plan->only_lists) {
        survey_print_verdict(&invocation->out, survey, cli_has_failed(invocation));
    }
    if (invocation->json != NULL) {
        const CaveatList caveats = survey_caveats(arena, survey);
        fputs("\n  ],", stdout);
        cli_print_json_findings(invocation, &printer->findings);
        json_object_del(invocation->json, "tables");
        cli_add_json(invocation,
                     json_pack("{sO* so so}", "unreadable",
                               printer->plan->only_lists ? printer->unreadable : NULL, "caveats",
                               caveats_json(arena, &caveats), "summary", survey_json(arena, survey)));
    }
}

void cli_run_survey(Invocation *invocation, SurveyPlan plan) {
    if (!prepare_files(invocation, &plan)) {
        return;
    }
    Sarif sarif;
    Printer printer = {.invocation = invocation,
                       .plan = &plan,
                       .shows_figures = shows_figures(invocation),
                       .progress = file_progress_start(),
                       .unreadable = json_array()};
    if (cli_flag(invocation, "sarif")) {
        sarif = sarif_start(invocation->context->arena);
        printer.sarif = &sarif;
    }
    if (invocation->json != NULL) {
        invocation->json_is_open = true;
        fputs("{\n  \"tables\": [", stdout);
    }
    plan.state = &printer;
    plan.before_file = before_file;
    plan.after_file = after_file;
    Survey survey = survey_run(invocation->context, &invocation->operands, &plan);
    file_progress_clear(&printer.progress);
    finish(&printer, &survey);
    json_decref(printer.unreadable);
}
