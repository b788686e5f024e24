/* lutc trace */
#include "cli/cmd_trace.h"

#include "cli/commands.h"
#include "formats/input/capture.h"
#include "formats/input/replay.h"
#include "formats/otp/input.h"
#include "formats/seq.h"
#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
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
        trace_json_update(trace->replay.wiring, update);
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
        trace_json_open(invocation);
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
        trace_json_close();
        json_object_set_new(trace->invocation->json, "commands", json_integer((json_int_t)trace->commands));
        json_object_set_new(trace->invocation->json, "starts_midway", json_boolean(trace->starts_midway));
    } else if (trace->view != VIEW_SEQ) {
        text_printf(out, "\n%" PRIu64 " command%s, %" PRIu64 " update%s\n", trace->commands,
                    plural(trace->commands), trace->updates, plural(trace->updates));
        if (trace->starts_midway) {
            text_add(out,
                     "No reset comes first, so whatever was sent before this input starts is unknown.\n");
        }
        if (wiring.is_capture && !wiring.has_reset) {
            text_add(out, "The reset pin was not captured, so a hardware reset may have gone unseen.\n");
        }
        if (wiring.is_capture && !wiring.has_busy && !wiring.has_time) {
            text_add(out, "Neither BUSY nor the time was captured, so a missing wait cannot be seen.\n");
        }
    }
}

static void replay_all(Trace *trace, ControllerOptions options) {
    options.checks_balance = true;
    options.on_update = print_update;
    options.state = trace;
    Controller *controller = controller_start(trace->invocation->context, &options);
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
    arena_release(&trace->scratch);
    print_closing(trace);
}

static bool open_sequence(Context *context, Stream *stream, const InputOptions *options, Replay *replay) {
    Bytes raw;
    if (!stream_read_whole(stream, &raw)) {
        return false;
    }
    const Source *source = source_from_bytes(context->arena, stream_place(stream).source->name, raw);
    Sequence *sequence = ARENA_NEW(context->arena, Sequence);
    Context trial = {.arena = context->arena};
    if (source->text == NULL || !(seq_recognise(source) || seq_read(&trial, source, &(Sequence){0}))) {
        hint(context,
             report(context, RULE_CAPTURE, (Place){.source = source},
                    "this is neither a seq file nor a VCD or CSV capture"),
             source->text == NULL
                 ? "export a saved session as VCD or CSV, as in `sigrok-cli -i FILE.sr -O vcd`"
                 : "for a source or a table, `lutc build -f seq` gives the commands");
        return false;
    }
    if (!seq_read(context, source, sequence)) {
        return false;
    }
    if (sequence->count == 0) {
        report(context, RULE_CAPTURE, (Place){.source = source}, "there are no commands in this file");
        return false;
    }
    return replay_sequence(context, source, sequence, options, replay);
}

static bool open_input(Context *context, Stream *stream, const InputOptions *options, Replay *replay) {
    const char *extension = file_extension(stream_place(stream).source->name);
    if (capture_recognise(stream, options) || same_word(extension, "csv")) {
        return replay_capture(context, stream, options, replay);
    }
    return open_sequence(context, stream, options, replay);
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
               "the %s's OTP map is not public, so an image cannot say what plays", options->chip->name);
        return false;
    }
    if (!otp_input_read(context, path, &reading, image)) {
        return false;
    }
    options->otp = image;
    return true;
}

static bool choose_view(Invocation *invocation, View *view) {
    const bool wants_seq = cli_flag(invocation, "seq");
    const bool wants_updates = cli_flag(invocation, "updates");
    *view = invocation->json != NULL ? VIEW_JSON
            : wants_seq              ? VIEW_SEQ
            : wants_updates          ? VIEW_UPDATES
                                     : VIEW_ALL;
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
    Stream *stream = stream_open(context, invocation->operands.items[0], options.progress);
    if (stream == NULL) {
        return;
    }
    if (open_input(context, stream, &options, &trace.replay)) {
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
    {"otp", 0, "IMAGE", "what the chip's OTP holds"},
    {"temp", 0, "T", "what the chip's temperature sensor reads (25 C is assumed)"},
    {"rows", 0, "targets|transitions",
     "what the rows mean for the balance (transitions in mode 2, else targets)"},
    {"updates", 0, NULL, "show only the updates"},
    {"seq", 0, NULL, "write the commands, with their pixel data, as a seq file"},
    {0},
};

const Command command_trace = {
    .name = "trace",
    .operands = "CAPTURE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "replay commands on a software controller, and say what really plays",
    .description =
        "Reads a seq file, or a VCD or CSV capture of the pins in 4-wire or 3-wire SPI, of any size. Gives "
        "each "
        "command in words and units and, for each update, the table that plays, its voltages, time and "
        "balance. "
        "Warns of a LUT that is reloaded, missing or undone, of wrong lengths, and of commands sent while "
        "the chip "
        "is busy. Channels are guessed from their names; the roles are clk, data, cs, dc, reset and busy.",
    .example = "lutc trace init.seq --chip ssd1680\n"
               "lutc trace boot.vcd --channel clk=D0 --channel data=D1 --channel cs=D2 --channel dc=D3\n"
               "lutc trace boot.csv --otp panel.bin --temp 5 --updates",
    .shared_options = TAKES_CHIP | TAKES_CAPTURE | TAKES_STRICT,
    .options = options,
    .run = run_trace,
};
