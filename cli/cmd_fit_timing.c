/* lutc fit timing */
#include "cli/commands.h"
#include "cli/fitting.h"

static void run_fit_timing(Invocation *invocation) {
    Context *context = invocation->context;
    Arena *arena = context->arena;
    ReadingOptions options = {0};
    BusyData data;
    BusyFit fit;
    const Source *source = fitting_open(invocation, &options);
    if (source == NULL || !readings_of_busy(context, source, &options, &data) ||
        !busy_fit(context, &data, &fit)) {
        return;
    }
    Text lines = {.arena = arena};
    busy_fit_print(&invocation->out, &data, &fit);
    busy_fit_write(&lines, &fit);
    cli_add_json(invocation, busy_fit_json(arena, &data, &fit));
    fitting_finish(invocation, busy_fit_drawing(arena, &data, &fit), &lines);
}

static const Option options[] = {
    {"rate", 0, "HZ", "the frame rate that the waveforms asked for"},
    FIT_OPTIONS,
    {0},
};

const Command command_fit_timing = {
    .name = "fit timing",
    .operands = "DATA",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "find the real frame period and overhead from BUSY times",
    .description =
        "Fits a line and prints a panel block to paste. DATA is CSV with the columns frames (or "
        "waveform, its nominal time), busy and, optionally, rate. -o saves the block alone. Each +/- is "
        "one standard error.",
    .example = "lutc fit timing samples/measurements/busy_by_frames.csv\n"
               "lutc fit timing log.csv --rate 50 --column busy=3 --unit busy=s",
    .shared_options = TAKES_OUTPUT | TAKES_STRICT,
    .options = options,
    .repeatable = fitting_repeatable,
    .run = run_fit_timing,
};
