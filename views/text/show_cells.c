#include "views/text/show_cells.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { LABEL_COLUMNS = 20, MOST_COLUMNS_A_FRAME = 4 };

typedef struct {
    Arena *arena;
    const Table *table;
    CellList cells;
    Text labels; /* waiting for the next cell */
    bool mixes_rates;
    int rate_code; /* of the phase before; -1 at the start */
    double frames;
    size_t depth;
} Cutter;

static size_t wider(size_t columns, const char *text) {
    return terminal_width(text) >= columns ? terminal_width(text) + 1 : columns;
}

static Cell *add_cell(Cutter *cutter, CellKind kind, const char *count) {
    Cell *cell = LIST_PUSH(cutter->arena, &cutter->cells);
    cutter->depth = cutter->depth + (kind == CELL_OPEN) - (kind == CELL_CLOSE);
    *cell = (Cell){.kind = kind, .count = count, .setting = "", .depth = cutter->depth};
    cell->label = terminal_fitted(cutter->arena, text_string(&cutter->labels), LABEL_COLUMNS);
    cutter->labels = (Text){.arena = cutter->arena};
    return cell;
}

static void add_phase(Cutter *cutter, const Step *phase) {
    Arena *arena = cutter->arena;
    const int64_t frame_ticks = table_frame_ticks(cutter->table, phase->drive.rate_code);
    Cell *cell = add_cell(cutter, CELL_PHASE, arena_printf(arena, "%" PRIu64, phase->count));
    cell->drive = phase->drive;
    cell->weight = (double)phase->count * (frame_ticks > 0 ? (double)frame_ticks : 1);
    cutter->frames += (double)phase->count;
    cutter->mixes_rates |= cutter->rate_code >= 0 && cutter->rate_code != phase->drive.rate_code;
    cutter->rate_code = phase->drive.rate_code;
}

static void add_steps(Cutter *cutter, const StepList *steps) {
    LIST_EACH (const Step, step, steps) {
        if (step->is_repeat && steps_frames(&step->body) == 0) {
            continue;
        }
        if (step->label != NULL) {
            text_add_item(&cutter->labels, ",", step->label);
        }
        if (!step->is_repeat) {
            add_phase(cutter, step);
        } else if (step->count == 1) {
            add_steps(cutter, &step->body);
        } else {
            add_cell(cutter, CELL_OPEN, "[");
            add_steps(cutter, &step->body);
            add_cell(cutter, CELL_CLOSE, arena_printf(cutter->arena, "]x%" PRIu64, step->count));
        }
    }
}

static void note_settings(Cutter *cutter) {
    int rate_code = -1;
    LIST_EACH (Cell, cell, &cutter->cells) {
        Text setting = {.arena = cutter->arena};
        if (cell->kind == CELL_PHASE && cutter->mixes_rates && cell->drive.rate_code != rate_code) {
            const int64_t ticks = table_frame_ticks(cutter->table, cell->drive.rate_code);
            text_add(&setting, ticks > 0 ? format_rate(cutter->arena, ticks) : "? Hz");
            rate_code = cell->drive.rate_code;
        }
        if (cell->drive.xon) {
            text_add_item(&setting, ",", "xon");
        }
        cell->setting = text_string(&setting);
    }
}

static size_t columns_at(const Cell *cell, double columns_per_weight) {
    return (size_t)fmax((double)cell->columns, round(cell->weight * columns_per_weight));
}

static size_t total_columns(const CellList *cells, double columns_per_weight) {
    size_t total = 0;
    LIST_EACH (const Cell, cell, cells) {
        total += columns_at(cell, columns_per_weight);
    }
    return total;
}

CellList cells_of(Arena *arena, const Table *table, const StepList *steps, size_t columns) {
    Cutter cutter = {.arena = arena, .table = table, .labels = {.arena = arena}, .rate_code = -1};
    add_steps(&cutter, steps);
    note_settings(&cutter);
    double weight = 0;
    LIST_EACH (Cell, cell, &cutter.cells) {
        cell->columns = wider(wider(wider(0, cell->count), cell->label), cell->setting);
        weight += cell->weight;
    }
    double fits = 0;
    double too_wide = weight > 0 ? fmin((double)columns, cutter.frames * MOST_COLUMNS_A_FRAME) / weight : 0;
    for (int halving = 0; halving < 16; halving++) {
        const double middle = (fits + too_wide) / 2;
        *(total_columns(&cutter.cells, middle) <= columns ? &fits : &too_wide) = middle;
    }
    LIST_EACH (Cell, cell, &cutter.cells) {
        cell->columns = columns_at(cell, fits);
    }
    return cutter.cells;
}
