#include "tests/fuzz/fuzz.h"

#include "formats/generated/generated.h"
#include "lutc/base/encoding.h"

/* The first byte picks the language. The folder does not exist, so no include is followed. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[] = {"/dev/null/input.h", "/dev/null/input.py", "/dev/null/input.rs"};
    if (size == 0) {
        return 0;
    }
    Arena arena = {0};
    Context context = {.arena = &arena};
    Project project = {0};
    bool is_loaded = false;
    const Source *source = source_from_bytes(&arena, names[(uint8_t)(data[0] - '0') % COUNT_OF(names)],
                                             (Bytes){data + 1, size - 1});
    generated_read(&context, source, &(InputOptions){0}, &project, &is_loaded);
    arena_release(&arena);
    return 0;
}
