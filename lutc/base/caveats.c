#include "lutc/base/caveats.h"

#include <string.h>

static const struct {
    const char *key;
    const char *heading;
} kinds[CAVEAT_KINDS] = {
    [CAVEAT_FOUND] = {"found", "found"},
    [CAVEAT_ASSUMED] = {"assumed", "assumed"},
    [CAVEAT_WAIVED] = {"waived", "waived"},
    [CAVEAT_LOOSENED] = {"loosened", "loosened"},
    [CAVEAT_NOT_COMPARED] = {"not-compared", "not compared"},
};

static void add_once(Arena *arena, CaveatList *caveats, Caveat caveat) {
    LIST_EACH (const Caveat, listed, caveats) {
        if (listed->kind == caveat.kind && strcmp(listed->text, caveat.text) == 0) {
            return;
        }
    }
    *LIST_PUSH(arena, caveats) = caveat;
}

void caveats_add(Arena *arena, CaveatList *caveats, CaveatKind kind, const char *format, ...) {
    Text text = {.arena = arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    add_once(arena, caveats, (Caveat){kind, text_string(&text)});
}

void caveats_add_all(Arena *arena, CaveatList *caveats, const CaveatList *more) {
    LIST_EACH (const Caveat, caveat, more) {
        add_once(arena, caveats, *caveat);
    }
}

const char *caveats_format(Arena *arena, const CaveatList *caveats) {
    enum { MOST_OF_A_KIND = 12 };
    Text line = {.arena = arena};
    for (CaveatKind kind = 0; kind < CAVEAT_KINDS; kind++) {
        Text items = {.arena = arena};
        size_t count = 0;
        LIST_EACH (const Caveat, caveat, caveats) {
            if (caveat->kind == kind && count++ < MOST_OF_A_KIND) {
                text_add_item(&items, ", ", caveat->text);
            }
        }
        if (count > MOST_OF_A_KIND) {
            text_printf(&items, " and %zu more", count - MOST_OF_A_KIND);
        }
        if (count > 0) {
            text_add_item(&line, "; ",
                          arena_printf(arena, "%s: %s", kinds[kind].heading, text_string(&items)));
        }
    }
    return printable(arena, text_string(&line));
}

const char *caveats_suffix(Arena *arena, const CaveatList *caveats) {
    return caveats->count > 0 ? arena_printf(arena, " (%s)", caveats_format(arena, caveats)) : "";
}

const char *caveat_kind_key(CaveatKind kind) {
    return kinds[kind].key;
}
