/* The text decoder, the waveform language and its printer. The last byte may choose a chip to retarget to. */
#include "tests/fuzz/fuzz.h"

#include "analysis/rules/rules.h"
#include "lutc/chips/registry.h"
#include "lutc/lang/language.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Context context = {.arena = &arena};
    const Source *source = source_from_bytes(&arena, "fuzz", (Bytes){data, size});
    const CompileOptions options = {
        .chip = size > 0 && data[size - 1] >= 'a' ? chip_at(data[size - 1] - (size_t)'a') : NULL};
    Text text = {.arena = &arena};
    Project project;
    if (source->text != NULL && language_recognise(source) &&
        language_compile(&context, source, &options, &project)) {
        check_project(&context, &project);
        language_print(&context, &project, (PrintStyle)(size % 3), &text);
    }
    LIST_EACH (Diagnostic *const, diagnostic, &context.diagnostics) {
        diagnostic_render(&text, *diagnostic, false);
    }
    arena_release(&arena);
    return 0;
}
