/* The header of `rows`, and phases lined up under it. */
#include "lutc/lang/print.h"

#include <string.h>

enum { LENGTH_WIDTH = 18, LEVEL_WIDTH = 4, GAP = 2 };

typedef struct {
    size_t first;
    size_t second;
    bool differ;
} RowPair;

static void compare_rows(void *state, const Step *phase, uint64_t total_frames) {
    (void)total_frames;
    RowPair *pair = state;
    pair->differ |= phase->drive.levels[pair->first] != phase->drive.levels[pair->second];
}

static const char *name_of_code(const Table *table, unsigned code, size_t *row) {
    for (*row = 0; *row < table->layout->row_count; ++*row) {
        if (table->layout->rows[*row].ram_codes >> code & 1) {
            return table->row_names[*row];
        }
    }
    return NULL;
}

static bool same_name(const char *first, const char *second) {
    return first != NULL && second != NULL ? strcmp(first, second) == 0 : first == second;
}

/* Whether plain colour names would map to just these rows again; `twins` gets the rows that need no column.
 */
static bool has_plain_colours(const Table *table, const Timelines *timelines, RowSet *twins) {
    static const char *const patterns[][RAM_CODES] = {{"black", "white", "black", "white"},
                                                      {"black", "white", "red", "red"}};
    const bool is_fixed = table->chip->colours[0] != NULL;
    size_t rows[RAM_CODES];
    const bool has_red = table->layout->for_red || same_name(name_of_code(table, 2, &rows[2]), "red");
    const char *const *pattern = is_fixed ? table->chip->colours : patterns[has_red];
    *twins = 0;
    for (unsigned code = 0; code < RAM_CODES; code++) {
        if (!same_name(name_of_code(table, code, &rows[code]), pattern[code])) {
            return false;
        }
        for (unsigned earlier = 0; earlier < code; earlier++) {
            if (!same_name(pattern[earlier], pattern[code]) || rows[earlier] == rows[code]) {
                continue;
            }
            const Timeline *timeline = timelines_of_row(timelines, rows[code]);
            RowPair pair = {rows[earlier], rows[code], false};
            if (timeline == NULL || timeline != timelines_of_row(timelines, rows[earlier])) {
                return false;
            }
            steps_visit(&timeline->steps, compare_rows, &pair);
            if (pair.differ) {
                return false;
            }
            *twins |= (RowSet)(1U << rows[code]);
        }
    }
    return true;
}

Columns print_columns(Arena *arena, const Table *table, RowSet rows, const Timelines *timelines) {
    Columns columns = {.table = table};
    RowSet twins = 0;
    const bool is_plain = table->meaning == ROWS_TRANSITIONS || has_plain_colours(table, timelines, &twins);
    for (size_t row = 0; row < table->layout->row_count; row++) {
        if (!(rows >> row & 1) || (is_plain && twins >> row & 1)) {
            continue;
        }
        const LayoutRow *info = &table->layout->rows[row];
        const char *name = table->row_names[row];
        const char *number = info->role == ROW_SOURCE
                                 ? arena_printf(arena, "lut%d", __builtin_ctz(info->ram_codes))
                                 : info->name;
        columns.rows[columns.count] = row;
        const char *heading = number;
        if (name != NULL && info->role == ROW_SOURCE) {
            heading = is_plain ? name : arena_printf(arena, "%s=%s", print_name(arena, name), number);
        }
        columns.headings[columns.count++] = heading;
    }
    return columns;
}

const char *print_rows_head(Arena *arena, const Columns *columns) {
    Text head = {.arena = arena};
    text_add(&head, "rows");
    for (size_t i = 0; i < columns->count; i++) {
        text_add_item(&head, " ", columns->headings[i]);
    }
    return text_string(&head);
}

static size_t column_width(const Columns *columns, size_t index) {
    const char *name = table_row_name(columns->table, columns->rows[index]);
    const size_t width = utf8_count(name, strlen(name));
    return (width > LEVEL_WIDTH ? width : LEVEL_WIDTH) + GAP;
}

void print_column_guide(Text *out, const Columns *columns, size_t slack) {
    text_add_padded(out, "#", columns->label_width + LENGTH_WIDTH + slack);
    for (size_t i = 0; i < columns->count; i++) {
        text_add_padded(out, printable(out->arena, table_row_name(columns->table, columns->rows[i])),
                        i + 1 < columns->count ? column_width(columns, i) : 0);
    }
    text_add(out, "\n");
}

void print_phase(Text *out, const Columns *columns, const char *label, size_t slack, uint64_t frames,
                 const uint8_t levels[MAX_ROWS], int64_t frame_ticks) {
    Arena *arena = out->arena;
    const bool has_time = frame_ticks > 0 && frames > 0;
    text_add_padded(out, label != NULL ? arena_printf(arena, "%s: ", print_name(arena, label)) : "",
                    columns->label_width);
    text_add_padded(out,
                    arena_printf(arena, "phase %s ", format_quantity(arena, (int64_t)frames, UNIT_FRAMES)),
                    LENGTH_WIDTH + slack);
    for (size_t i = 0; i < columns->count; i++) {
        const char *name = table_level_name(columns->table, columns->rows[i], levels[columns->rows[i]]);
        const bool is_last = i + 1 == columns->count && !has_time;
        text_add_padded(out, is_last ? name : arena_printf(arena, "%s ", name),
                        is_last ? 0 : column_width(columns, i));
    }
    text_printf(out, "%s%s\n", has_time ? "# " : "",
                has_time ? format_ticks(arena, (Wide)frames * frame_ticks) : "");
}
