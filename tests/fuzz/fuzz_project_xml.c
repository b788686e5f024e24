/* Project XML, in and out again. */
#include "tests/fuzz/fuzz.h"

#include "formats/project_xml.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Context context = {.arena = &arena};
    const Source *source = source_from_bytes(&arena, "fuzz", (Bytes){data, size});
    Project project;
    if (source->text != NULL && project_xml_read(&context, source, &(CompileOptions){0}, &project)) {
        project_xml_write(&context, &project, &(Text){.arena = &arena});
    }
    arena_release(&arena);
    return 0;
}
