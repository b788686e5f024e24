#include "formats/json_text.h"

static int add_piece(const char *data, size_t length, void *out) {
    text_add_bytes(out, data, length);
    return 0;
}

void text_add_json(Text *out, const json_t *value, size_t flags) {
    json_dump_callback(value, add_piece, out, flags);
}
