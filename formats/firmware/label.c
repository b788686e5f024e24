#include "formats/firmware/label.h"

const char *label_symbol(Arena *arena, const Label *label) {
    if (label == NULL || label->kind == LABEL_NONE) {
        return NULL;
    }
    const char *outer = label_symbol(arena, label->outer);
    if (label->kind == LABEL_ELEMENT) {
        return outer == NULL || label->is_only_element ? outer
                                                       : arena_printf(arena, "%s[%zu]", outer, label->index);
    }
    const Token *first = label->name.first;
    const char *name = tokens_spelling(arena, first, label->name.end);
    if (first->kind == TOKEN_STRING && first->length >= 2) {
        name =
            printable(arena, arena_copy(arena, first->text + 1, first->length < 80 ? first->length - 2 : 78));
        return outer != NULL ? arena_printf(arena, "%s['%s']", outer, name) : name;
    }
    return outer != NULL ? arena_printf(arena, "%s.%s", outer, name) : name;
}
