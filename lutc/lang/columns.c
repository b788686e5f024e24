/* From the headers of `rows` to the chip's rows. */
#include "lutc/lang/rows.h"

#include <string.h>

static const char *const row_numbers[RAM_CODES] = {"lut0", "lut1", "lut2", "lut3"};

typedef struct {
    Band *band;
    bool has_red;
    unsigned numbered_codes; /* named outright, so no plain colour spreads onto them */
    const Item *owners[MAX_ROWS];
    const Item *first_target;
    const Item *first_transition;
} Mapping;

static int find_code(const char *const names[RAM_CODES], const char *name) {
    for (int code = 0; code < RAM_CODES; code++) {
        if (names[code] != NULL && same_word(names[code], name)) {
            return code;
        }
    }
    return -1;
}

static const char *row_of(const Item *item) {
    return item->target != NULL ? item->target : item->name;
}

bool columns_name_red(const RowsBlocks *blocks) {
    LIST_EACH (const RowsBlock, block, blocks) {
        LIST_EACH (const Item, item, &block->statement->items) {
            if (!block->statement->is_broken && item->target == NULL && same_word(item->name, "red")) {
                return true;
            }
        }
    }
    return false;
}

/* With two colours only the new picture's plane counts, so each colour has two RAM codes. */
static unsigned colour_codes(const Mapping *mapping, const char *name) {
    static const char *const colours[RAM_CODES] = {"black", "white", "red"};
    const Chip *chip = mapping->band->table->chip;
    const bool is_fixed = chip->colours[0] != NULL;
    const int code = find_code(is_fixed ? chip->colours : colours, name);
    if (code < 0) {
        return 0;
    }
    unsigned twin = 0;
    if (!is_fixed && code == 2) {
        twin = 8U;
    } else if (!is_fixed && !mapping->has_red) {
        twin = 4U << code;
    }
    return 1U << code | (twin & ~mapping->numbered_codes);
}

/* On the chip that the source was written for, one row may serve two codes. */
static unsigned codes_of_row(const LutLayout *layout, int code) {
    unsigned codes = 1U << code;
    for (size_t row = 0; row < layout->row_count; row++) {
        codes |= layout->rows[row].ram_codes >> code & 1 ? layout->rows[row].ram_codes : 0;
    }
    return codes;
}

static unsigned ram_codes(const Mapping *mapping, const Item *item) {
    const int number = find_code(row_numbers, row_of(item));
    const int transition = item->target == NULL && mapping->band->table->chip->colours[0] == NULL
                               ? find_code(transition_names, item->name)
                               : -1;
    if (number >= 0) {
        return codes_of_row(mapping->band->written_layout, number);
    }
    return transition >= 0 ? 1U << transition : colour_codes(mapping, row_of(item));
}

static void report_unknown_column(const Mapping *mapping, const Item *item) {
    static const char *const words[] = {"black", "white", "red", "yellow"};
    Context *context = mapping->band->context;
    const Table *table = mapping->band->table;
    StringList known = {0};
    for (size_t i = 0; i < RAM_CODES; i++) {
        if (colour_codes(mapping, words[i]) != 0) {
            *LIST_PUSH(context->arena, &known) = words[i];
        }
    }
    for (size_t i = 0; i < RAM_CODES && table->chip->colours[0] == NULL; i++) {
        *LIST_PUSH(context->arena, &known) = transition_names[i];
    }
    for (size_t row = 0; row < table->layout->row_count; row++) {
        if (colour_codes(mapping, table->layout->rows[row].name) == 0) {
            *LIST_PUSH(context->arena, &known) = table->layout->rows[row].name;
        }
    }
    Diagnostic *error =
        report(context, RULE_COLUMNS, item->place, "the %s has no row `%s`", table->chip->name, row_of(item));
    hint_choices(context, error, row_of(item), &known);
    if (item->target == NULL && strchr(item->name, '>') == NULL && nearest_word(item->name, &known) == NULL) {
        hint(context, error, "a name of your own needs its row: `%s=lut1`", item->name);
    }
}

static bool find_rows(const Mapping *mapping, Column *column) {
    const Table *table = mapping->band->table;
    const char *name = row_of(column->item);
    if (same_word(name, "vcom")) {
        column->role = ROW_VCOM;
    } else if (same_word(name, "power")) {
        column->role = ROW_POWER;
    } else {
        column->role = ROW_SOURCE;
    }
    if (column->role != ROW_SOURCE) {
        column->rows = layout_rows_with_role(table->layout, column->role);
        return column->rows != 0 ||
               layout_rows_with_role(mapping->band->written_for->layouts[0], column->role) != 0;
    }
    const unsigned codes = ram_codes(mapping, column->item);
    for (size_t row = 0; row < table->layout->row_count; row++) {
        column->rows |= (RowSet)((table->layout->rows[row].ram_codes & codes) != 0 ? 1U << row : 0);
    }
    return column->rows != 0;
}

static bool note_meaning(Mapping *mapping, const Item *item) {
    Context *context = mapping->band->context;
    const bool is_transition = strchr(item->name, '>') != NULL;
    const Item *other = is_transition ? mapping->first_target : mapping->first_transition;
    *(is_transition ? &mapping->first_transition : &mapping->first_target) = item;
    if (is_transition && item->target != NULL) {
        report(context, RULE_COLUMNS, item->place, "a transition has a fixed row, so it takes no `=`");
        return false;
    }
    if (other != NULL) {
        hint(context,
             report(context, RULE_COLUMNS, item->place, "`%s` and `%s` cannot share a waveform", other->name,
                    item->name),
             "rows are either all targets or all transitions");
    }
    return other == NULL;
}

/* Two columns of a retargeted block may fall on one row; each phase must then give them one level. */
static bool claim_rows(Mapping *mapping, const RowsBlock *block, const Column *column) {
    Table *table = mapping->band->table;
    for (size_t row = 0; row < table->layout->row_count; row++) {
        if (!(column->rows >> row & 1)) {
            continue;
        }
        const Item *owner = mapping->owners[row];
        if (owner != NULL && !(mapping->band->written_for != table->chip && block->rows >> row & 1)) {
            report(mapping->band->context, RULE_COLUMNS, column->item->place,
                   "`%s` and `%s` are both row %s of the %s", owner->name, column->item->name,
                   table->layout->rows[row].name, table->chip->name);
            return false;
        }
        mapping->owners[row] = column->item;
    }
    return true;
}

static const char *plain_name(const Item *item) {
    static const char *const colours[RAM_CODES] = {"black", "white", "red", "yellow"};
    const int colour = find_code(colours, item->name);
    if (colour >= 0) {
        return colours[colour];
    }
    return find_code(row_numbers, item->name) >= 0 ? NULL : item->name;
}

static void map_block(Mapping *mapping, RowsBlock *block) {
    Context *context = mapping->band->context;
    if (block->statement->items.count == 0) {
        hint(context, report(context, RULE_COLUMNS, block->statement->place, "`rows` names no column"),
             "write it like `rows black white { ... }`");
        block->is_broken = true;
    }
    LIST_EACH (const Item, item, &block->statement->items) {
        Column column = {.item = item};
        if (!find_rows(mapping, &column)) {
            report_unknown_column(mapping, item);
            block->is_broken = true;
        } else if ((column.role == ROW_SOURCE && !note_meaning(mapping, item)) ||
                   !claim_rows(mapping, block, &column)) {
            block->is_broken = true;
        }
        block->rows |= column.rows;
        *LIST_PUSH(context->arena, &block->columns) = column;
    }
}

void columns_map(Band *band, RowsBlocks *blocks) {
    Table *table = band->table;
    Mapping mapping = {.band = band, .has_red = table->layout->for_red || columns_name_red(blocks)};
    LIST_EACH (RowsBlock, block, blocks) {
        block->is_broken = block->statement->is_broken;
        LIST_EACH (const Item, item, &block->statement->items) {
            const int code = block->is_broken ? -1 : find_code(row_numbers, row_of(item));
            mapping.numbered_codes |= code >= 0 ? 1U << code : 0;
        }
    }
    LIST_EACH (RowsBlock, block, blocks) {
        if (!block->is_broken) {
            map_block(&mapping, block);
        }
    }
    table_set_meaning(table, mapping.first_transition != NULL ? ROWS_TRANSITIONS : ROWS_TARGETS);
    for (size_t row = 0; row < table->layout->row_count && table->meaning == ROWS_TARGETS; row++) {
        if (mapping.owners[row] != NULL && table->layout->rows[row].role == ROW_SOURCE) {
            table->row_names[row] = plain_name(mapping.owners[row]);
        }
    }
}
