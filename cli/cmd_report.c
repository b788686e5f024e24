/* lutc report: one HTML file for a design review or a sign-off. */
#include "cli/commands.h"

#include "views/json/values.h"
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

/* The findings are kept apart until the report is delivered, since a failed run delivers nothing. */
static void run_report(Invocation *invocation) {
    Context findings = {.arena = invocation->context->arena};
    InputOptions options;
    int update_control = OWN_UPDATE_CONTROL;
    if (!cli_input_options(invocation, &options) || !cli_update_control(invocation, &update_control)) {
        return;
    }
    const Review review = input_review(&findings, INPUT_AT(invocation->operands.items[0]), &options,
                                       update_control, cli_flag(invocation, "strict"));
    Text html = {.arena = findings.arena};
    if (!findings_prevent_work(&findings) &&
        !(report_write(invocation->context, &review, options_text(invocation),
                       !cli_flag(invocation, "no-plots"), &html) &&
          cli_deliver(invocation, text_bytes(&html)))) {
        return;
    }
    report_all_again(invocation->context, &findings);
    invocation->failed = review.failed;
    if (invocation->json != NULL) {
        json_object_set_new(invocation->json, "verdict", json_string(review.failed ? "fail" : "pass"));
        json_object_set_new(invocation->json, "caveats",
                            caveats_json(invocation->context->arena, &review.caveats));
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
