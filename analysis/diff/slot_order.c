/* The search of the chip, in an OTP that would be built from an input. */
#include "analysis/diff/comparison.h"

const Table *search_at(const TableList *tables, int32_t sixteenths) {
    for (size_t i = tables->count; i-- > 0;) {
        if (range_holds(tables->items[i]->range, sixteenths)) {
            return tables->items[i];
        }
    }
    return NULL;
}

/* A table that no `slot` pins takes the lowest free one. */
TableList in_slot_order(Arena *arena, const Project *project, uint8_t mode) {
    enum { SLOT_NUMBERS = UINT8_MAX + 1 + LIMIT_TABLES };
    Table **slots = ARENA_ARRAY(arena, Table *, SLOT_NUMBERS);
    TableList ordered = {0};
    size_t free_slot = 0;
    LIST_EACH (Table *const, table, &project->tables) {
        if ((*table)->slot >= 0 && (*table)->slot < SLOT_NUMBERS && slots[(*table)->slot] == NULL) {
            slots[(*table)->slot] = *table;
        }
    }
    LIST_EACH (Table *const, table, &project->tables) {
        const bool is_placed =
            (*table)->slot >= 0 && (*table)->slot < SLOT_NUMBERS && slots[(*table)->slot] == *table;
        while (!is_placed && free_slot + 1 < SLOT_NUMBERS && slots[free_slot] != NULL) {
            free_slot++;
        }
        slots[free_slot] = is_placed ? slots[free_slot] : *table;
    }
    for (size_t slot = 0; slot < SLOT_NUMBERS; slot++) {
        if (slots[slot] != NULL && table_search_mode(slots[slot]) == mode) {
            *LIST_PUSH(arena, &ordered) = slots[slot];
        }
    }
    return ordered;
}

const Table *otp_choice(Arena *arena, const Project *project, uint8_t mode, int32_t sixteenths) {
    const TableList tables = in_slot_order(arena, project, mode);
    return search_at(&tables, sixteenths);
}
