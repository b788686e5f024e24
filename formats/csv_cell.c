#include "formats/csv_cell.h"

#include <string.h>

void csv_add_text(Text *out, const char *user_text) {
    const char *text = printable(out->arena, user_text);
    const char first = text[strspn(text, " ")];
    const bool is_quoted = strpbrk(text, ",;\"") != NULL;
    text_add(out, is_quoted ? "\"" : "");
    text_add(out, first != '\0' && strchr("=+-@", first) != NULL ? "'" : "");
    for (const char *at = text; *at != '\0'; at++) {
        text_add_bytes(out, at, 1);
        text_add(out, *at == '"' ? "\"" : "");
    }
    text_add(out, is_quoted ? "\"" : "");
}
