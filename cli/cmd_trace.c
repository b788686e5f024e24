/* lutc trace */
#include "cli/commands.h"
#include "formats/input/replay.h"
#include "formats/otp/input.h"
#include "formats/seq.h"
#include "views/json/trace.h"
#include "views/text/trace.h"

#include <inttypes.h>
#include <stdio.h>

typedef enum { VIEW_ALL, VIEW_UPDATES, VIEW_SEQ, VIEW_JSON } View;

typedef struct {
    Invocation *invocation;
    View view;
    Replay replay;
    Arena scratch; /* emptied after each event */
    uint64_t commands;
    uint64_t updates;
    bool starts_midway;
} Trace;

static void print_text(const Text *text) {
    fwrite(text_string(text), 1, text->length, stdout);
}

static void print_update(void *state, const Update *update) {
    Trace *trace = state;
    Text text = {.arena = &trace->scratch};
    trace->updates++;
    if (trace->view == VIEW_JSON) {
        json_t *object = update_json(trace->replay.wiring, update);
        fputs(update->number > 1 ? ",\n    " : "\n    ", stdout);
        json_dumpf(object, stdout, JSON_REAL_PRECISION(15));
        json_decref(object);
    } else if (trace->view != VIEW_SEQ) {
        trace_describe_update(&text, trace->replay.wiring, update);
        print_text(&text);
    }
}

static void print_event(Trace *trace, const Event *event, const Effect *effect) {
    Text text = {.arena = &trace->scratch};
    Sequence actions = {0};
    if (trace->view == VIEW_ALL) {
        trace_describe_event(&text, trace->replay.chip, trace->replay.wiring, event, effect);
    } else if (trace->view == VIEW_SEQ) {
        replay_add_actions(&trace->scratch, &trace->replay, event, effect, true, &actions);
        seq_write(&text, &actions);
    }
    print_text(&text);
}

static void print_opening(Trace *trace) {
    Invocation *invocation = trace->invocation;
    const Replay *replay = &trace->replay;
    if (trace->view == VIEW_JSON) {
        json_object_set_new(invocation->json, "chip", json_string(replay->chip->name));
        /* A capture may have more updates than memory can take, so the list is printed as it grows. */
        json_object_del(invocation->json, "updates");
        invocation->json_is_open = true;
        fputs("{\n  \"updates\": [", stdout);
    } else if (trace->view == VIEW_SEQ) {
        printf("# chip: %s\n", replay->chip->name);
    } else {
        printf("%s on the %s%s%s\n\n", printable(invocation->context->arena, replay->source->name),
               replay->chip->name, replay->spi != NULL ? ", " : "",
               replay->spi != NULL ? spi_describe(replay->spi) : "");
    }
}

static void print_closing(Trace *trace) {
    const Wiring wiring = trace->replay.wiring;
    Text *out = &trace->invocation->out;
    if (trace->view == VIEW_JSON) {
        fputs("\n  ],", stdout);
        json_object_set_new(trace->invocation->json, "commands", json_integer((json_int_t)trace->commands));
        json_object_set_new(trace->invocation->json, "starts_midway", json_boolean(trace->starts_midway));
    } else if (trace->view != VIEW_SEQ) {
        trace_describe_end(out, wiring, trace->commands, trace->updates, trace->starts_midway);
    }
}

static void replay_all(Trace *trace, ControllerOptions options) {
    options.checks_balance = true;
    options.on_update = print_update;
    options.state = trace;
    Context *context = trace->invocation->context;
    Context findings = {.arena = context->arena};
    Controller *controller = controller_start(trace->replay.driver != NULL ? &findings : context, &options);
    print_opening(trace);
    for (Event event; !ferror(stdout) && replay_next(&trace->replay, &event);
         arena_release(&trace->scratch)) {
        const Effect effect = controller_take(controller, &event);
        const bool is_command = event.kind == EVENT_ACTION && event.action.kind == ACTION_COMMAND;
        trace->commands += is_command;
        trace->starts_midway |=
            (is_command || event.kind == EVENT_STRAY_DATA) && !controller_has_seen_reset(controller);
        print_event(trace, &event, &effect);
    }
    controller_finish(controller);
    replay_report(context, &trace->replay, &findings);
    arena_release(&trace->scratch);
    print_closing(trace);
}

static bool load_otp(Invocation *invocation, ControllerOptions *options) {
    Context *context = invocation->context;
    const char *path = cli_value(invocation, "otp");
    const OtpInputOptions reading = {.input.chip = options->chip};
    OtpImage *image = ARENA_NEW(context->arena, OtpImage);
    if (path == NULL) {
        return true;
    }
    if (options->chip->otp == NULL) {
        report(context, RULE_UNSUPPORTED, NO_PLACE,
               "the %s's OTP map is not public, so an image cannot say what runs", options->chip->name);
        return false;
    }
    if (!otp_input_read(context, INPUT_AT(path), &reading, image)) {
        return false;
    }
    options->otp = image;
    return true;
}

static bool choose_view(Invocation *invocation, View *view) {
    const bool wants_seq = cli_flag(invocation, "seq");
    const bool wants_updates = cli_flag(invocation, "updates");
    if (invocation->json != NULL) {
        *view = VIEW_JSON;
    } else if (wants_seq) {
        *view = VIEW_SEQ;
    } else if (wants_updates) {
        *view = VIEW_UPDATES;
    } else {
        *view = VIEW_ALL;
    }
    if (wants_seq && (wants_updates || invocation->json != NULL)) {
        report(invocation->context, RULE_USAGE, NO_PLACE, "--seq goes with neither --updates nor --json");
        return false;
    }
    return true;
}

static void run_trace(Invocation *invocation) {
    Context *context = invocation->context;
    Trace trace = {.invocation = invocation, .scratch = {.on_exhausted = context->arena->on_exhausted}};
    InputOptions options;
    if (invocation->json != NULL) {
        json_object_set_new(invocation->json, "updates", json_array());
    }
    if (!cli_input_options(invocation, &options) || !choose_view(invocation, &trace.view)) {
        return;
    }
    Stream *stream = stream_open(context, INPUT_AT(invocation->operands.items[0]), options.progress);
    if (stream == NULL) {
        return;
    }
    if (replay_open(context, stream, &options, &trace.replay)) {
        ControllerOptions controller = replay_controller_options(&trace.replay, &options);
        controller.has_sensor_reading = options.selection.has_temperature;
        controller.sensor_sixteenths = options.selection.sixteenths;
        if (load_otp(invocation, &controller)) {
            replay_all(&trace, controller);
        }
    }
    stream_close(stream);
}

static const Option options[] = {
    {"otp", 0, "IMAGE", "what the chip's OTP contains"},
    {"temp", 0, "T", "what the chip's temperature sensor reads (25 C is assumed)"},
    {"rows", 0, "targets|transitions",
     "what the rows mean for the balance (transitions in mode 2, else targets)"},
    {"macro", 0, "NAME[=VALUE]", "define a macro for a driver; !NAME says that it is not defined"},
    {"updates", 0, NULL, "show only the updates"},
    {"seq", 0, NULL, "write the commands, with their pixel data, as a seq file"},
    {0},
};

const Command command_trace = {
    .name = "trace",
    .operands = "INPUT",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "replay commands on a software controller, and say what really runs",
    .description = "Reads a seq file, a driver in C, C++, Python or Rust, or a VCD or CSV capture of the "
                   "pins in 4-wire or 3-wire SPI, of any "
                   "size. Gives each command in words and units and, for each update, the table that runs, "
                   "its voltages, time and balance. Warns of a LUT that is reloaded, missing or undone, of "
                   "wrong lengths, and of commands sent while the chip is busy. Channels are guessed from "
                   "their names; the roles are clk, data, cs, dc, reset and busy.",
    .example = "lutc trace init.seq --chip ssd1680\n"
               "lutc trace boot.vcd --channel clk=D0 --channel data=D1 --channel cs=D2 --channel dc=D3\n"
               "lutc trace epd.c --function epd_init --function epd_show\n"
               "lutc trace boot.csv --otp panel.bin --temp 5 --updates",
    .shared_options = TAKES_CHIP | TAKES_DRIVER | TAKES_CAPTURE | TAKES_STRICT,
    .options = options,
    .run = run_trace,
};
