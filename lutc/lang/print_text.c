/* Names, settings and blocks as source text. */
#include "lutc/lang/print.h"

#include "lutc/lang/lexer.h"

#include <string.h>

const char *print_name(Arena *arena, const char *name) {
    return lexer_is_word(name) ? name : quote_string(arena, name);
}

const char *print_setting(Arena *arena, const char *name, const char *value, const char *comment) {
    enum { COMMENT_COLUMN = 28 };
    Text line = {.arena = arena};
    text_add_padded(&line, arena_printf(arena, "%s = %s", name, value), comment != NULL ? COMMENT_COLUMN : 0);
    text_printf(&line, "%s%s\n", comment != NULL ? "  # " : "", comment != NULL ? comment : "");
    return text_string(&line);
}

void print_indented(Text *out, const char *lines) {
    while (*lines != '\0') {
        const size_t length = strcspn(lines, "\n") + 1;
        text_add(out, length > 1 ? "    " : "");
        text_add_bytes(out, lines, length);
        lines += length;
    }
}

void print_block(Text *out, const char *head, const char *body) {
    text_printf(out, "%s {\n", head);
    print_indented(out, body);
    text_add(out, "}\n");
}

const char *print_rate(Arena *arena, const Table *table, uint8_t rate_code) {
    return scale_format(arena, table->chip->rates, rate_code);
}
