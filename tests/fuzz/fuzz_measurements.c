/* The spreadsheet reader and the three fits. */
#include "tests/fuzz/fuzz.h"

#include "formats/measurements/readings.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Context context = {.arena = &arena};
    const Source *source = source_from_bytes(&arena, "fuzz", (Bytes){data, size});
    const ReadingOptions options = {.rate_hz = size % 2 == 0 ? 50 : 0};
    DriveData drives;
    BusyData busy;
    InkDataList panels;
    if (source->text != NULL && readings_of_drives(&context, source, &options, &drives)) {
        arrhenius_fit(&context, &drives, &(ArrheniusFit){0});
    }
    if (source->text != NULL && readings_of_busy(&context, source, &options, &busy)) {
        busy_fit(&context, &busy, &(BusyFit){0});
    }
    if (source->text != NULL && readings_of_ink(&context, source, &options, &panels)) {
        ink_fit(&context, &panels.items[0], size % 3 == 0, &(InkFit){0});
    }
    Text text = {.arena = &arena};
    LIST_EACH (Diagnostic *const, diagnostic, &context.diagnostics) {
        diagnostic_render(&text, *diagnostic, false);
    }
    arena_release(&arena);
    return 0;
}
