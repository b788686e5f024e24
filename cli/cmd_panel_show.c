/* lutc panel show: a waveform and a picture on a panel, once or on each save. */
#include "cli/cmd_panel.h"
#include "cli/commands.h"

#include "cli/printing.h"
#include "lutc/base/files.h"
#include "lutc/base/system_time.h"
#include "views/json/panel.h"
#include "views/text/panel.h"

#include <string.h>

enum { WATCH_PERIOD_MS = 100 };

static void show_once(Invocation *invocation, const Bench *bench, ImpulseSum *sum) {
    ShowOptions options = {0};
    Project project;
    if (!cli_show_options(invocation, &options) ||
        !cli_load(invocation, invocation->operands.items[0], &project)) {
        return;
    }
    const Shown shown = panel_show(invocation->context, bench, &project, &options, sum);
    if (shown.table != NULL) {
        cli_bench_head(invocation, bench, shown.table->chip);
        panel_print_shown(&invocation->out, &shown);
        panel_print_impulse(&invocation->out, sum);
        cli_add_json(invocation, shown_json(invocation->context->arena, &shown));
        cli_add_json(invocation, impulse_sum_json(sum));
    }
}

/* Each turn has its own memory and prints its own findings. */
static ExitStatus show_turn(const Invocation *invocation, const Bench *bench, ImpulseSum *sum) {
    Arena arena = {.on_exhausted = invocation->context->arena->on_exhausted};
    Context context = {.arena = &arena};
    Invocation turn = *invocation;
    turn.context = &context;
    turn.failed = false;
    turn.out = (Text){.arena = &arena};
    show_once(&turn, bench, sum);
    const ExitStatus status = cli_finish(&turn);
    arena_release(&arena);
    return status;
}

static uint64_t inputs_stamp(const char *source, const char *picture) {
    return system_file_stamp(source) + (picture != NULL ? system_file_stamp(picture) : 0);
}

/* An editor saves in several steps, so the files must be the same twice in a row. False after Ctrl-C. */
static bool await_save(const char *source, const char *picture, uint64_t *shown_stamp) {
    for (uint64_t last = *shown_stamp; !system_stop_was_asked();) {
        system_sleep_ms(WATCH_PERIOD_MS);
        const uint64_t stamp = inputs_stamp(source, picture);
        if (stamp == last && stamp != *shown_stamp && system_status(source).exists) {
            *shown_stamp = stamp;
            return true;
        }
        last = stamp;
    }
    return false;
}

static void watch(Invocation *invocation, const Bench *bench, ImpulseSum *sum) {
    Context *context = invocation->context;
    const char *source = invocation->operands.items[0];
    const char *picture = cli_value(invocation, "picture");
    if (invocation->json != NULL || strcmp(source, "-") == 0) {
        report(context, RULE_USAGE, NO_PLACE, "--watch needs a file, and cannot be used with --json");
        return;
    }
    if (!system_status(source).exists) {
        file_report_errno(context, "read", source);
        return;
    }
    if (!cli_show_options(invocation, &(ShowOptions){0})) {
        return;
    }
    uint64_t stamp = inputs_stamp(source, picture);
    do {
        invocation->failed = show_turn(invocation, bench, sum) != EXIT_DONE;
        if (!system_stop_was_asked()) {
            fprintf(stderr, "Waiting for the next save of %s; Ctrl-C ends.\n",
                    printable(context->arena, source));
        }
    } while (await_save(source, picture, &stamp));
    /* So that the record cannot replace them. */
    file_note_read(context->arena, system_status(source), source);
    if (picture != NULL) {
        file_note_read(context->arena, system_status(picture), picture);
    }
    text_add(&invocation->out, sum->updates > 0 ? "In all:\n" : "");
    panel_print_impulse(&invocation->out, sum);
}

static void run_panel_show(Invocation *invocation) {
    Bench bench;
    ImpulseSum sum = {0};
    if (cli_bench_open(invocation, &bench)) {
        (cli_flag(invocation, "watch") ? watch : show_once)(invocation, &bench, &sum);
        cli_bench_close(invocation, &bench);
    }
}

static const Option options[] = {
    LINK_OPTIONS,
    SHOW_OPTIONS,
    {"clear", 0, NULL, "clear with the factory waveform first; a waveform of transitions always does"},
    {"watch", 0, NULL, "show it again each time that the source or the picture is saved"},
    {0},
};

const Command command_panel_show = {
    .name = "panel show",
    .operands = "SOURCE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "update a connected panel with a waveform, and time the update",
    .description =
        "Checks the waveform and the chip's family, sends the waveform and a picture, and gives the BUSY "
        "time beside the estimate. Among several bands, the chip's temperature chooses. A waveform with an "
        "error or a dc-balance finding is not sent.",
    .example = "lutc panel show samples/grey4.wave --pattern greys --link sim\n"
               "lutc panel show panel.wave --picture photo.png --link serial:/dev/ttyACM0 --watch",
    .shared_options = TAKES_INPUT,
    .options = options,
    .run = run_panel_show,
};
