/* Two inputs can have the same tables and still choose differently among them: the last band that matches
   wins, so the order counts. There are two searches. Firmware picks a waveform by name and goes through its
   bands in the order of the source. The chip goes through all OTP slots of one display mode. */
#include "analysis/diff/comparison.h"

#include <string.h>

typedef struct {
    const char *name;        /* "mode 1" or "`full`" */
    TableList tables[SIDES]; /* in the order searched */
} Search;

static TableList bands_of(Arena *arena, const Project *project, const char *waveform) {
    TableList bands = {0};
    LIST_EACH (Table *const, table, &project->tables) {
        if (strcmp((*table)->waveform, waveform) == 0) {
            *LIST_PUSH(arena, &bands) = *table;
        }
    }
    return bands;
}

typedef struct {
    Comparison comparison; /* collects the changes */
    const DiffSide *sides;
    const Table *const *partners; /* of each table of the first input */
} Selections;

static bool are_partners(const Selections *selections, const Table *before, const Table *after) {
    const TableList *tables = &selections->sides[BEFORE].project->tables;
    for (size_t i = 0; i < tables->count; i++) {
        if (tables->items[i] == before) {
            return selections->partners[i] == after;
        }
    }
    return false;
}

/* Partners are compared as a pair anyway. Waveforms without bands are picked by name, in whatever order. */
static bool choices_differ(const Selections *selections, const Table *before, const Table *after) {
    if (before == NULL || after == NULL) {
        return before != after;
    }
    if (are_partners(selections, before, after) ||
        (before->band == NULL && after->band == NULL && !before->in_otp && !after->in_otp)) {
        return false;
    }
    const TablePair pair = compare_tables(selections->comparison.arena, selections->sides, before, after);
    LIST_EACH (const Change, change, &pair.changes) {
        if (change->plays && change->kind != CHANGE_BAND) {
            return true;
        }
    }
    return false;
}

static const char *describe_choice(Arena *arena, const Table *table) {
    return table != NULL ? table_title(arena, table) : "no waveform";
}

/* Gives whether anything differs. */
static bool compare_search(Selections *selections, const Search *search) {
    Arena *arena = selections->comparison.arena;
    bool differs = false;
    for (int32_t low = LOWEST_SIXTEENTHS, high = low + 1; low < HIGHEST_SIXTEENTHS; low = high++) {
        const Table *before = search_at(&search->tables[BEFORE], high);
        const Table *after = search_at(&search->tables[AFTER], high);
        while (high < HIGHEST_SIXTEENTHS && search_at(&search->tables[BEFORE], high + 1) == before &&
               search_at(&search->tables[AFTER], high + 1) == after) {
            high++;
        }
        if (choices_differ(selections, before, after)) {
            differs = true;
            add_change(&selections->comparison, CHANGE_BAND, true, "%s at %s: %s -> %s", search->name,
                       range_format(arena, (TemperatureRange){low, high}), describe_choice(arena, before),
                       describe_choice(arena, after));
        }
    }
    return differs;
}

bool modes_are_comparable(const Project *before, const Project *after) {
    const Chip *first = before->tables.items[0]->chip;
    const Chip *second = after->tables.items[0]->chip;
    return before->origin != ORIGIN_GENERATED && after->origin != ORIGIN_GENERATED &&
           before->modes_are_assumed == after->modes_are_assumed &&
           first->has_display_modes == second->has_display_modes &&
           first->layout_count == second->layout_count;
}

ChangeList compare_selections(Arena *arena, const DiffSide sides[SIDES], const Table *const *partners) {
    const Project *before = sides[BEFORE].project;
    const Project *after = sides[AFTER].project;
    Selections selections = {.comparison.arena = arena, .sides = sides, .partners = partners};
    bool differs = false;
    for (uint8_t mode = 1; mode <= 2 && modes_are_comparable(before, after); mode++) {
        const Search search = {arena_printf(arena, "mode %u", mode),
                               {in_slot_order(arena, before, mode), in_slot_order(arena, after, mode)}};
        differs |= compare_search(&selections, &search);
    }
    for (size_t first = 0; first < before->tables.count && !differs;
         first += project_band_count(before, first)) {
        const char *waveform = before->tables.items[first]->waveform;
        const Search search = {arena_printf(arena, "`%s`", waveform),
                               {bands_of(arena, before, waveform), bands_of(arena, after, waveform)}};
        if (search.tables[AFTER].count > 0 && before->origin != ORIGIN_IMAGE &&
            after->origin != ORIGIN_IMAGE) {
            compare_search(&selections, &search);
        }
    }
    return selections.comparison.changes;
}
