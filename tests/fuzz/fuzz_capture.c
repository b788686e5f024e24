/* VCD, CSV and seq input, through the software controller to the words of a trace and to a project. */
#include "formats/input/sent_tables.h"
#include "formats/seq.h"
#include "lutc/chips/registry.h"
#include "tests/fuzz/fuzz.h"
#include "views/text/trace.h"

static void describe_update(void *state, const Update *update) {
    trace_describe_update(state, (Wiring){0}, update);
}

static bool open_replay(Context *context, Bytes bytes, const InputOptions *options, Replay *replay) {
    Stream *stream = stream_open(context, (Input){"input", &bytes}, NULL);
    if (capture_recognise(stream, options)) {
        return replay_capture(context, stream, options, replay);
    }
    const Source *source = source_from_bytes(context->arena, "input", bytes);
    Sequence *sequence = ARENA_NEW(context->arena, Sequence);
    return source->text != NULL && seq_read(context, source, sequence) &&
           replay_sequence(context, source, sequence, options, replay);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Context context = {.arena = &arena};
    const InputOptions options = {.chip = size % 2 == 0 ? NULL : chip_at(size / 2 % chip_count())};
    Replay replay;
    if (open_replay(&context, (Bytes){data, size}, &options, &replay)) {
        Text text = {.arena = &arena};
        ControllerOptions controller_options = replay_controller_options(&replay, &options);
        controller_options.checks_balance = true;
        controller_options.on_update = describe_update;
        controller_options.state = &text;
        Controller *controller = controller_start(&context, &controller_options);
        for (Event event; replay_next(&replay, &event);) {
            const Effect effect = controller_take(controller, &event);
            trace_describe_event(&text, replay.chip, replay.wiring, &event, &effect);
        }
        controller_finish(controller);
    }
    if (open_replay(&context, (Bytes){data, size}, &options, &replay)) {
        project_from_replay(&context, &replay, &options, &(Project){0});
    }
    arena_release(&arena);
    return 0;
}
