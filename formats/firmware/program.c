#include "formats/firmware/program.h"

#include "formats/firmware/devicetree.h"
#include "formats/firmware/preprocessor.h"
#include "formats/firmware/scanner.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_READINGS = 64, FEWEST_WORTH_REREADING = 20 };

typedef struct {
    Context *context;
    const Source *source;
    const Language *language;
    const StringList *macros;
    size_t readings;
    size_t tokens_read;
    FoundList *tables;
} Search;

static bool is_same_list(const Found *first, const Found *second) {
    const size_t length = strcspn(first->symbol, "/[");
    return first->place.line == second->place.line && strncmp(first->symbol, second->symbol, length) == 0 &&
           strcspn(second->symbol, "/[") == length;
}

static bool is_among(const Found *found, const FoundList *wanted) {
    LIST_EACH (Found *const, other, wanted) {
        if (is_same_list(found, *other)) {
            return true;
        }
    }
    return false;
}

static bool has_same_content(const Found *first, const Found *second) {
    bool same = same_bytes(first->bytes, second->bytes) && first->commands.count == second->commands.count &&
                found_is_readable(first) == found_is_readable(second);
    for (size_t i = 0; same && i < first->commands.count; i++) {
        same = same_bytes(first->commands.items[i].data, second->commands.items[i].data);
    }
    return same;
}

/* A way of reading a table that gives the same as an earlier one adds only its condition. */
static void add_variant(Search *search, Found *found, const Branch *assumed) {
    Arena *arena = search->context->arena;
    const char *condition = branch_describe(arena, assumed);
    found->condition =
        found->condition != NULL ? arena_printf(arena, "%s && %s", found->condition, condition) : condition;
    LIST_EACH (Found *const, earlier, search->tables) {
        if (is_same_list(*earlier, found) && strcmp((*earlier)->symbol, found->symbol) == 0 &&
            has_same_content(*earlier, found)) {
            if ((*earlier)->condition != NULL) {
                (*earlier)->condition =
                    arena_printf(arena, "%s || %s", (*earlier)->condition, found->condition);
            }
            return;
        }
    }
    *LIST_PUSH(arena, search->tables) = found;
}

static bool read_assuming(Search *search, const Branch *assumed, const FoundList *wanted);

/* Reads the file again for each side of the condition that tables[first] waits for. */
static bool read_both_sides(Search *search, const Branch *assumed, SourceTableList *tables, size_t first) {
    Arena *arena = search->context->arena;
    const Branch *doubt = tables->items[first].doubt;
    FoundList waiting = {0};
    for (SourceTable *table = tables->items + first; table < tables->items + tables->count; table++) {
        if (table->found != NULL && table->doubt != NULL &&
            strcmp(table->doubt->condition, doubt->condition) == 0) {
            *LIST_PUSH(arena, &waiting) = table->found;
            table->found = NULL;
        }
    }
    return read_assuming(search, branch_new(arena, assumed, doubt->condition, true), &waiting) &&
           read_assuming(search, branch_new(arena, assumed, doubt->condition, false), &waiting);
}

/* `wanted` is NULL for all. */
static bool read_assuming(Search *search, const Branch *assumed, const FoundList *wanted) {
    Reading reading = {.context = search->context,
                       .source = search->source,
                       .language = search->language,
                       .assumed = assumed};
    SourceTableList tables = {0};
    if (!preprocess(&reading, search->macros)) {
        return false;
    }
    (search->language->id == LANGUAGE_DEVICETREE ? scan_devicetree : scan_program)(&reading, &tables);
    search->readings++;
    search->tokens_read += (size_t)(reading.end - reading.first) + reading.work + search->source->length / 8;
    LIST_EACH (SourceTable, table, &tables) {
        table->found = wanted == NULL || is_among(table->found, wanted) ? table->found : NULL;
    }
    for (size_t i = 0; i < tables.count && !reading.has_failed; i++) {
        Found *found = tables.items[i].found;
        if (found == NULL) {
            continue;
        }
        if (tables.items[i].doubt != NULL && search->readings < MOST_READINGS &&
            search->tokens_read < LIMIT_MACRO_TOKENS &&
            (found->length >= FEWEST_WORTH_REREADING || name_suggests_waveform(found->symbol))) {
            reading.has_failed = !read_both_sides(search, assumed, &tables, i);
        } else if (assumed != NULL) {
            add_variant(search, found, assumed);
        } else {
            *LIST_PUSH(search->context->arena, search->tables) = found;
        }
    }
    return !reading.has_failed;
}

typedef struct {
    Found *found;
    size_t order;
} Ranked;

static int by_line(const void *first, const void *second) {
    const Ranked *left = first;
    const Ranked *right = second;
    if (left->found->place.line != right->found->place.line) {
        return left->found->place.line < right->found->place.line ? -1 : 1;
    }
    return (left->order > right->order) - (left->order < right->order);
}

bool program_find(Context *context, const Source *source, const Language *language, const StringList *macros,
                  FoundList *tables) {
    Search search = {context, source, language, macros, 0, 0, tables};
    if (!read_assuming(&search, NULL, NULL)) {
        return false;
    }
    Ranked *ranked = ARENA_ARRAY(context->arena, Ranked, tables->count);
    for (size_t i = 0; i < tables->count; i++) {
        ranked[i] = (Ranked){tables->items[i], i};
    }
    qsort(ranked, tables->count, sizeof *ranked, by_line);
    for (size_t i = 0; i < tables->count; i++) {
        tables->items[i] = ranked[i].found;
    }
    return true;
}
