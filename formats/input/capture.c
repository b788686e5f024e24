#include "formats/input/capture.h"

#include "formats/capture/samples.h"
#include "formats/input/sent_tables.h"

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

bool capture_load(Context *context, Stream *stream, const InputOptions *options, Project *project) {
    Replay replay;
    return replay_capture(context, stream, options, &replay) &&
           project_from_replay(context, &replay, options, project);
}
