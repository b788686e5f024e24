#include "tests/fuzz/fuzz.h"

#include "formats/import/find.h"
#include "formats/import/import.h"

/* The first byte picks the language. The folder does not exist, so no include is followed. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const extensions[] = {"c", "py", "rs", "go", "js", "cs", "java", "dts", "kt", "ex"};
    if (size == 0) {
        return 0;
    }
    Arena arena = {0};
    Context context = {.arena = &arena};
    Project project = {0};
    const Bytes raw = {data + 1, size - 1};
    const char *name = arena_printf(&arena, "/dev/null/input.%s",
                                    extensions[(uint8_t)(data[0] - '0') % COUNT_OF(extensions)]);
    const Source *source = source_from_bytes(&arena, name, raw);
    FoundList found = {0};
    if (find_tables(&context, source, raw, &(InputOptions){0}, false, &found)) {
        import_tables(&context, source, &found, &(InputOptions){0}, &project);
    }
    arena_release(&arena);
    return 0;
}
