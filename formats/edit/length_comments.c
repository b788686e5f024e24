#include "formats/edit/length_comments.h"

#include "lutc/model/value.h"

#include <string.h>

static bool is_length(const char *comment) {
    const size_t digits = strspn(comment, "0123456789.");
    Quantity unit;
    return digits > 0 && comment[digits] == ' ' && quantity_find_unit(comment + digits + 1, &unit);
}

static size_t kept_length(const char *line) {
    const char *mark = strrchr(line, '#');
    if (mark == NULL || mark == line + strspn(line, " ") || mark[1] != ' ' || !is_length(mark + 2)) {
        return strlen(line);
    }
    while (mark[-1] == ' ') {
        mark--;
    }
    return (size_t)(mark - line);
}

const char *without_length_comments(Arena *arena, const char *printed) {
    Text text = {.arena = arena};
    while (*printed != '\0') {
        const size_t length = strcspn(printed, "\n");
        text_add_bytes(&text, printed, kept_length(arena_copy(arena, printed, length)));
        printed += length;
        if (*printed == '\n') {
            text_add_byte(&text, (uint8_t)*printed++);
        }
    }
    return text_string(&text);
}
