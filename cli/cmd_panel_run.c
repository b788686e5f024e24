/* lutc panel run: a seq file on a panel. */
#include "cli/cmd_panel.h"
#include "cli/commands.h"

#include "formats/input/replay.h"
#include "formats/seq.h"
#include "views/json/panel.h"
#include "views/text/panel.h"

static void send_file(Invocation *invocation, const Bench *bench) {
    Context *context = invocation->context;
    const Source *source = source_read(context, invocation->operands.items[0]);
    InputOptions options;
    Sequence sequence = {0};
    Replay replay;
    RunResult result;
    if (source == NULL || !cli_input_options(invocation, &options) || !seq_read(context, source, &sequence)) {
        return;
    }
    if (sequence.count == 0) {
        report(context, RULE_SYNTAX, (Place){.source = source}, "this file has no commands");
    } else if (replay_sequence(context, source, &sequence, &options, &replay) &&
               panel_run(context, bench, replay.chip, &sequence, &result)) {
        cli_bench_head(invocation, bench, replay.chip);
        panel_print_run(&invocation->out, &result, bench->link->is_simulated);
        cli_add_json(invocation, run_result_json(context->arena, &result));
        cli_add_json(invocation, impulse_sum_json(&result.sum));
    }
}

static void run_panel_run(Invocation *invocation) {
    Bench bench;
    if (cli_bench_open(invocation, &bench)) {
        send_file(invocation, &bench);
        cli_bench_close(invocation, &bench);
    }
}

static const Option options[] = {
    {"chip", 0, "NAME", "the panel's controller, if the file has no `# chip:` line"},
    LINK_OPTIONS,
    FORCE_OPTION,
    {0},
};

const Command command_panel_run = {
    .name = "panel run",
    .operands = "FILE.seq",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "send a sequence of commands to a connected panel",
    .description =
        "The sequence first runs on the software controller, where its waveforms are checked. It is not sent "
        "if it has a command that programs OTP. Prints what was read, and the BUSY time of each update. "
        "Afterwards the chip is reset and put to sleep.",
    .example = "lutc panel run update.seq --link linux:hat",
    .shared_options = TAKES_CHIP,
    .options = options,
    .run = run_panel_run,
};
