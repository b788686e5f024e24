/* lutc panel sweep: one trial on the panel for each value of a variable. */
#include "cli/cmd_panel.h"
#include "cli/commands.h"

#include "views/json/panel.h"
#include "views/text/panel.h"

#include <stdio.h>
#include <string.h>

/* The user must see which trial is on the panel now. Standard output may be the CSV. */
static void print_trial(void *state, const Sweep *sweep) {
    const Invocation *invocation = state;
    Text line = {.arena = invocation->context->arena};
    panel_print_last_trial(&line, sweep);
    fputs(text_string(&line), stderr);
}

static void sweep_on(Invocation *invocation, const Bench *bench, const SweepRequest *request) {
    Arena *arena = invocation->context->arena;
    Sweep sweep;
    panel_sweep(invocation->context, bench, request, &sweep);
    if (sweep.trials.count == 0) {
        return;
    }
    cli_bench_head(invocation, bench, sweep.trials.items[0].shown.table->chip);
    panel_print_impulse(&invocation->out, &sweep.sum);
    cli_add_json(invocation, sweep_json(arena, &sweep));
    cli_add_json(invocation, impulse_sum_json(&sweep.sum));
    if (request->csv_path == NULL && invocation->json == NULL) {
        const Bytes csv = sweep_csv(arena, &sweep);
        fputs(text_string(&invocation->out), stderr);
        invocation->out = (Text){.arena = arena};
        text_add_bytes(&invocation->out, csv.data, csv.length);
    }
}

static void run_panel_sweep(Invocation *invocation) {
    const char *path = cli_value(invocation, "output");
    SweepRequest request = {.source = INPUT_AT(invocation->operands.items[0]),
                            .vary = cli_value(invocation, "vary"),
                            .step = cli_value(invocation, "step"),
                            .show.clearing = CLEAR_ALWAYS,
                            .csv_path = path != NULL && strcmp(path, "-") != 0 ? path : NULL,
                            .on_trial = invocation->json == NULL ? print_trial : NULL,
                            .state = invocation};
    Bench bench;
    if (request.vary == NULL) {
        report(invocation->context, RULE_USAGE, NO_PLACE,
               "say what to change, as in --vary push=200ms..400ms --step 50ms");
    } else if (cli_input_options(invocation, &request.input) && cli_show_options(invocation, &request.show) &&
               cli_milliseconds(invocation, "rest", 0, &request.rest_ms) &&
               cli_bench_open(invocation, &bench)) {
        sweep_on(invocation, &bench, &request);
        cli_bench_close(invocation, &bench);
    }
}

static const Option options[] = {
    {"vary", 0, "NAME=VALUES", "a variable or setting, with a range FROM..TO or with values between commas"},
    {"step", 0, "STEP", "the step through that range, in its unit"},
    {"rest", 0, "TIME", "how long each trial stays on the panel, such as 10s"},
    {"output", 'o', "FILE", "the CSV, which is written again after each trial"},
    LINK_OPTIONS,
    SHOW_OPTIONS,
    {0},
};

const Command command_panel_sweep = {
    .name = "panel sweep",
    .operands = "SOURCE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "try a range of values on a connected panel, and write a CSV for `fit`",
    .description =
        "Checks the source with every value first. Each trial then clears the panel with its factory "
        "waveform, and draws with the source's. `lutc fit timing` takes the CSV as it is, and `lutc fit ink` "
        "takes it once you have filled in the column `lightness`.",
    .example =
        "lutc panel sweep samples/partial.wave --vary push=100ms..500ms --step 100ms --link sim -o sweep.csv",
    .shared_options = TAKES_INPUT,
    .options = options,
    .run = run_panel_sweep,
};
