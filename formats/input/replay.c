#include "formats/input/replay.h"

#include "device/simulator/chip_guess.h"
#include "formats/capture/samples.h"
#include "formats/driver/driver.h"
#include "formats/firmware/language.h"
#include "formats/seq.h"
#include "lutc/base/encoding.h"
#include "lutc/base/files.h"

#include <inttypes.h>

bool replay_sequence(Context *context, const Source *source, const Sequence *sequence,
                     const InputOptions *options, Replay *replay) {
    const Chip *named = options->chip != NULL ? options->chip : seq_named_chip(source);
    *replay =
        (Replay){.source = source,
                 .sequence = sequence,
                 .chip_is_guessed = named == NULL,
                 .chip = named != NULL ? named : chip_guess(context, sequence, (Place){.source = source})};
    return replay->chip != NULL;
}

bool replay_driver(Context *context, const Source *source, const InputOptions *options, bool shows_picture,
                   Replay *replay) {
    DriverInput *driver = ARENA_NEW(context->arena, DriverInput);
    const bool is_read = driver_input_read(context, source, options, shows_picture, driver);
    *replay = (Replay){.source = source,
                       .chip = driver->chip,
                       .chip_is_guessed = driver->chip_is_guessed,
                       .sequence = &driver->sequence,
                       .driver = driver};
    return is_read;
}

void replay_report(Context *context, const Replay *replay, const Context *findings) {
    const bool is_in_doubt = replay->driver != NULL && replay->driver->hides_lut;
    LIST_EACH (Diagnostic *const, entry, &findings->diagnostics) {
        Diagnostic *finding = *entry;
        if (is_in_doubt && finding->severity == SEVERITY_WARNING && finding->rule != RULE_COMMAND_LENGTH) {
            finding->severity = SEVERITY_NOTE;
            hint(context, finding, "this may be untrue, since some commands of this driver are not known");
        }
        report_again(context, finding);
    }
}

static const Chip *guess_captured_chip(Context *context, Replay *replay) {
    enum { MOST_EVENTS = 5000, MOST_BYTES = 4 * 1024 * 1024 };
    Arena *arena = context->arena;
    const size_t errors = context->error_count;
    Sequence commands = {0};
    size_t bytes = 0;
    for (Event event;
         replay->ahead.count < MOST_EVENTS && bytes < MOST_BYTES && spi_next(replay->spi, &event);) {
        Bytes *data = &event.action.data;
        data->data = arena_copy(arena, data->data, data->length);
        bytes += data->length;
        *LIST_PUSH(arena, &replay->ahead) = event;
        if (event.kind == EVENT_ACTION) {
            *LIST_PUSH(arena, &commands) = event.action;
        }
    }
    return context->error_count == errors ? chip_guess(context, &commands, (Place){.source = replay->source})
                                          : NULL;
}

bool replay_capture(Context *context, Stream *stream, const InputOptions *options, Replay *replay) {
    *replay = (Replay){.source = stream_place(stream).source,
                       .spi = spi_open(context, stream, &options->channels, options->spi_wires)};
    if (replay->spi == NULL) {
        return false;
    }
    replay->wiring = spi_wiring(replay->spi);
    replay->chip_is_guessed = options->chip == NULL;
    replay->chip = options->chip != NULL ? options->chip : guess_captured_chip(context, replay);
    return replay->chip != NULL;
}

bool replay_next(Replay *replay, Event *event) {
    if (replay->spi == NULL) {
        const bool has_more = replay->given < replay->sequence->count;
        *event = has_more ? event_of_action(&replay->sequence->items[replay->given++]) : (Event){0};
        return has_more;
    }
    if (replay->given < replay->ahead.count) {
        *event = replay->ahead.items[replay->given++];
        return true;
    }
    return spi_next(replay->spi, event);
}

ControllerOptions replay_controller_options(const Replay *replay, const InputOptions *options) {
    return (ControllerOptions){.chip = replay->chip,
                               .wiring = replay->wiring,
                               .has_meaning = options->has_meaning,
                               .meaning = options->meaning};
}

static void add_command(Arena *arena, const Event *event, const Effect *effect, Sequence *sequence) {
    const Action *action = &event->action;
    sequence_send(arena, sequence, action->command, effect->is_answer ? NO_BYTES : action->data, NULL)
        ->place = action->place;
    if (event->data_bytes > action->data.length) {
        sequence_add(arena, sequence, ACTION_COMMENT,
                     arena_printf(arena, "%" PRIu64 " more bytes, past any controller's RAM, are left out",
                                  event->data_bytes - action->data.length));
    }
    if (effect->is_answer && action->data.length > 0) {
        Text answer = {.arena = arena};
        text_add(&answer, "the chip answered ");
        text_add_hex(&answer, action->data);
        sequence_add(arena, sequence, ACTION_COMMENT, text_string(&answer));
        sequence_add(arena, sequence, ACTION_READ, NULL)->amount = (uint32_t)action->data.length;
    }
}

void replay_add_actions(Arena *arena, const Replay *replay, const Event *event, const Effect *effect,
                        bool keeps_pixels, Sequence *sequence) {
    const Action *action = &event->action;
    if (!replay->wiring.is_capture || action->kind == ACTION_RESET) {
        *LIST_PUSH(arena, sequence) = *action;
        return;
    }
    if (event->kind == EVENT_STRAY_DATA) {
        sequence_add(arena, sequence, ACTION_COMMENT,
                     arena_printf(arena, "%" PRIu64 " data byte%s with no command", event->data_bytes,
                                  plural(event->data_bytes)));
    } else if (effect->is_pixel_data && !keeps_pixels) {
        sequence_add(arena, sequence, ACTION_COMMENT,
                     arena_printf(arena, "0x%02X and its %" PRIu64 " byte%s of pixel data are left out",
                                  action->command, event->data_bytes, plural(event->data_bytes)));
    } else if (event->kind == EVENT_ACTION) {
        add_command(arena, event, effect, sequence);
    }
    if (effect->needs_wait) {
        sequence_add(arena, sequence, ACTION_WAIT, NULL);
    }
}

bool capture_recognise(const Stream *stream, const InputOptions *options) {
    Arena scratch = {0};
    Context trial = {.arena = &scratch};
    bool is_capture = vcd_recognise(stream_preview(stream, &trial));
    if (!is_capture) {
        const SampleReader *csv = logic_csv_open(&trial, stream_preview(stream, &trial));
        is_capture = csv != NULL && (csv->is_certain || options->channels.count > 0);
    }
    arena_release(&scratch);
    return is_capture;
}

static bool open_sequence(Context *context, Stream *stream, const InputOptions *options, Replay *replay) {
    Bytes raw;
    if (!stream_read_whole(stream, &raw)) {
        return false;
    }
    const Source *source = source_from_bytes(context->arena, stream_place(stream).source->name, raw);
    Sequence *sequence = ARENA_NEW(context->arena, Sequence);
    Context trial = {.arena = context->arena};
    const bool is_program = language_of_name(source->name) != NULL;
    const bool is_sequence = source->text != NULL && !is_program &&
                             (seq_recognise(source) || seq_read(&trial, source, &(Sequence){0}));
    if (!is_sequence && driver_recognise(source) && (is_program || driver_may_send(source))) {
        return replay_driver(context, source, options, true, replay);
    }
    if (!is_sequence) {
        hint(context,
             report(context, RULE_CAPTURE, (Place){.source = source},
                    "this is neither a seq file nor a VCD or CSV capture, nor a driver in C, C++, Python or "
                    "Rust"),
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

bool replay_open(Context *context, Stream *stream, const InputOptions *options, Replay *replay) {
    const char *extension = file_extension(stream_place(stream).source->name);
    if (capture_recognise(stream, options) || same_word(extension, "csv")) {
        return replay_capture(context, stream, options, replay);
    }
    return open_sequence(context, stream, options, replay);
}
