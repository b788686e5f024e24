/* Any bytes as a bare table: what is accepted must encode to the same bytes, and must be fit to write as
 * code. */
#include "analysis/identify.h"
#include "formats/export/code_text.h"
#include "lutc/chips/registry.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    for (size_t i = 0; i <= chip_count(); i++) {
        Context context = {.arena = &arena};
        const Table *table = identify_table(&context, (Bytes){data, size}, chip_at(i), "t", NO_PLACE);
        Bytes bytes;
        if (table != NULL && table_encode(&context, table, size > table->layout->lut_bytes, &bytes)) {
            if (bytes.length != size || memcmp(bytes.data, data, size) != 0) {
                abort();
            }
            code_add_table_lines(&(Text){.arena = &arena}, C_STYLE, table, bytes);
        }
    }
    arena_release(&arena);
    return 0;
}
