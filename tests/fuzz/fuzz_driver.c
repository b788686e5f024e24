#include "tests/fuzz/fuzz.h"

#include "formats/driver/driver.h"
#include "formats/input/load.h"
#include "formats/input/replay.h"

/* The first byte picks the language. The folder does not exist, so no include or import is followed. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const extensions[] = {"cpp", "py", "rs", "log"};
    if (size == 0) {
        return 0;
    }
    Arena arena = {0};
    Context context = {.arena = &arena};
    const Bytes raw = {data + 1, size - 1};
    const char *name = arena_printf(&arena, "/dev/null/input.%s", extensions[data[0] % COUNT_OF(extensions)]);
    Project project;
    input_load(&context, (Input){.path = name, .content = &raw}, &(InputOptions){0}, &project);
    const Source *source = source_from_bytes(&arena, name, raw);
    Replay replay;
    if (driver_recognise(source)) {
        replay_driver(&context, source, &(InputOptions){0}, true, &replay);
    }
    arena_release(&arena);
    return 0;
}
