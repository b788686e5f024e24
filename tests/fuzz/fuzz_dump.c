#include "tests/fuzz/fuzz.h"

#include "formats/import/dump.h"
#include "formats/import/find.h"
#include "formats/import/import.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Context context = {.arena = &arena};
    Project project = {0};
    Dump dump;
    const Bytes raw = {data, size};
    const Source *source = source_from_bytes(&arena, "/dev/null/input", raw);
    dump_read(&context, source, raw, &(InputOptions){.radix = (Radix)(size % 3)}, &dump);
    FoundList found = {0};
    if (find_tables(&context, source, raw, &(InputOptions){0}, false, &found)) {
        import_tables(&context, source, &found, &(InputOptions){0}, &project);
    }
    arena_release(&arena);
    return 0;
}
