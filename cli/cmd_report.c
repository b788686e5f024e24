/* lutc report: one HTML file for a design review or a sign-off. */
#include "cli/commands.h"

#include "analysis/assumptions.h"
#include "analysis/rules/rules.h"
#include "formats/otp/input.h"
#include "lutc/base/files.h"
#include "lutc/base/stream.h"
#include "lutc/lang/language.h"
#include "otp/verdict.h"
#include "views/report/report.h"

#include <string.h>

/* Where the report goes, and in what form the run is summed up, do not bear on the result. */
static const char *options_text(const Invocation *invocation) {
    Text text = {.arena = invocation->context->arena};
    LIST_EACH (const GivenOption, given, &invocation->options) {
        const Option *option = given->option;
        if (strcmp(option->name, "output") != 0 && strcmp(option->name, "json") != 0) {
            text_add_item(&text, " ", arena_printf(text.arena, "--%s", option->name));
            text_add(&text, option->value_name != NULL ? arena_printf(text.arena, " %s", given->value) : "");
        }
    }
    return text_string(&text);
}

/* Ties the report to the file that was reviewed. A pipe cannot be read a second time. */
static void add_file_checksum(Arena *arena, const char *path, Review *review) {
    Context unheard = {.arena = arena};
    Bytes bytes;
    if (strcmp(path, "-") != 0 && system_status(path).is_regular && file_read(&unheard, path, &bytes)) {
        *LIST_PUSH(arena, &review->checksums) = (Checksum){"Input file", bytes, CRC32_STANDARD};
    }
}

/* Judges the whole image as `otp verify` does, whichever tables are shown. False if it cannot be opened,
   which loading it has reported. */
static bool verify_image(Context *findings, const char *path, const InputOptions *options, Review *review) {
    Arena *arena = findings->arena;
    const Bytes bytes = review->project->image;
    Context unheard = {.arena = arena};
    OtpImage *image = ARENA_NEW(arena, OtpImage);
    *LIST_PUSH(arena, &review->checksums) = (Checksum){"OTP image", bytes, CRC32_STANDARD};
    if (!otp_input_open(&unheard, path, &(Dump){.bytes = bytes, .place.source = review->project->source},
                        &(OtpInputOptions){.input = *options}, image) ||
        !language_apply_defines(&unheard, &options->defines, &image->project)) {
        return false;
    }
    review->image = image;
    /* The page names the image without its folder. */
    OtpImage named = *image;
    named.place = file_place(arena, review->input_name);
    review->image_verdict = otp_verify(findings, &named, &(PartReadings){0}, review->is_strict);
    review->caveats = review->image_verdict.caveats;
    return true;
}

static void check_input(Context *findings, const char *path, const InputOptions *options, Review *review) {
    Project project = *review->project;
    project.is_partial |= !review->is_whole;
    report_assumptions(findings, &project, options->has_meaning);
    if (project.image.length == 0 || !verify_image(findings, path, options, review)) {
        check_project_for_update(findings, &project, review->update_control);
        const CaveatList of_tables = project_caveats(findings->arena, &project);
        review->caveats = findings_caveats(findings);
        caveats_add_all(findings->arena, &review->caveats, &of_tables);
    }
}

static bool could_not_start(const Context *findings) {
    LIST_EACH (Diagnostic *const, finding, &findings->diagnostics) {
        if ((*finding)->severity == SEVERITY_ERROR &&
            ((*finding)->rule == RULE_IO || (*finding)->rule == RULE_USAGE)) {
            return true;
        }
    }
    return false;
}

/* The findings are kept apart until the report is delivered, since a failed run delivers nothing. */
static void run_report(Invocation *invocation) {
    Arena *arena = invocation->context->arena;
    const char *path = invocation->operands.items[0];
    Context findings = {.arena = arena};
    InputOptions options;
    Project project;
    Review review = {.input_name = file_base_name(file_display_name(path)),
                     .options = options_text(invocation),
                     .project = &project,
                     .findings = &findings,
                     .is_strict = cli_flag(invocation, "strict"),
                     .has_plots = !cli_flag(invocation, "no-plots")};
    if (!cli_input_options(invocation, &options) || !cli_update_control(invocation, &review.update_control)) {
        return;
    }
    review.is_whole = input_load(&findings, path, &options, &project);
    add_file_checksum(arena, path, &review);
    check_input(&findings, path, &options, &review);
    review.failed = findings.error_count > 0 || (findings.warning_count > 0 && review.is_strict);

    Text html = {.arena = arena};
    if (!could_not_start(&findings) &&
        !(report_write(invocation->context, &review, &html) && cli_deliver(invocation, text_bytes(&html)))) {
        return;
    }
    LIST_EACH (Diagnostic *const, finding, &findings.diagnostics) {
        report_again(invocation->context, *finding);
    }
    invocation->failed = review.failed;
    if (invocation->json != NULL) {
        json_object_set_new(invocation->json, "verdict", json_string(review.failed ? "fail" : "pass"));
        json_object_set_new(invocation->json, "caveats", cli_caveats_json(invocation, &review.caveats));
    }
}

static const Option options[] = {
    {"no-plots", 0, NULL, "leave the pictures out, so that gnuplot is not needed"},
    {0},
};

const Command command_report = {
    .name = "report",
    .operands = "INPUT",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "write one HTML file for a design review or a sign-off",
    .description =
        "Checks a source, a table or an OTP image, and writes the verdict, the findings, pictures, each "
        "table's groups and annotated bytes, and CRCs. The file needs nothing else to be read. It is "
        "written also when the verdict is a failure, and the exit status is then 1. Needs gnuplot.",
    .example = "lutc report panel.wave --strict -o review.html\nlutc report lot7.bin -o lot7.html",
    .shared_options = TAKES_INPUT | TAKES_OUTPUT | TAKES_STRICT | TAKES_UPDATE,
    .options = options,
    .run = run_report,
};
