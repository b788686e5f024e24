#include "views/text/show.h"

#include "lutc/model/parallel_rows.h"
#include "views/text/show_cells.h"

enum { LONGEST_NAME = 14, INDENT = 2 };

#define BOLD "1"
#define FAINT "2"

typedef struct {
    Text *out;
    const Figures *figures;
    ShowStyle style;
    Lanes lanes;
    size_t name_columns;
    size_t time_columns;
    size_t net_columns;
    size_t cell_columns;
} Screen;

/* The cells of one timeline that share a line. */
typedef struct {
    const Cell *first;
    const Cell *end;
} Line;

static void add_coloured(const Screen *screen, const char *colour, const char *text, size_t times) {
    if (screen->style.colour) {
        text_printf(screen->out, "\033[%sm", colour);
    }
    for (size_t i = 0; i < times; i++) {
        text_add(screen->out, text);
    }
    if (screen->style.colour) {
        text_add(screen->out, "\033[0m");
    }
}

static void add_spaces(Text *out, size_t columns, const char *beside) {
    const size_t used = terminal_width(beside);
    text_printf(out, "%*s", columns > used ? (int)(columns - used) : 0, "");
}

static void add_left(Text *out, const char *text, size_t columns) {
    text_add(out, text);
    add_spaces(out, columns, text);
}

static void end_line(Text *out) {
    while (out->length > 0 && out->data[out->length - 1] == ' ') {
        out->length--;
    }
    text_add(out, "\n");
}

static void add_level(const Screen *screen, RowRole role, uint8_t level, size_t columns) {
    static const char *const blocks[LEVEL_COUNT] = {"─", "▀", "▄", "═"};
    static const char *const letters[LEVEL_COUNT] = {"-", "^", "v", "="};
    static const char *const power_modes[LEVEL_COUNT] = {"0", "1", "2", "3"};
    static const char *const colours[LEVEL_COUNT] = {FAINT, "31", "34", "32"};
    const char *const *marks = blocks;
    if (role == ROW_POWER) {
        marks = power_modes;
    } else if (screen->style.ascii) {
        marks = letters;
    }
    add_coloured(screen, colours[level], marks[level], columns);
}

static const char *lane_name(const Screen *screen, const Lane *lane) {
    return terminal_fitted(screen->out->arena, table_row_name(screen->figures->table, (size_t)lane->rows[0]),
                           LONGEST_NAME);
}

static const Timeline *lane_timeline(const Screen *screen, const Lane *lane) {
    return timelines_of_row(&screen->figures->timelines, (size_t)lane->rows[0]);
}

static const char *lane_time(const Screen *screen, const Lane *lane) {
    Arena *arena = screen->out->arena;
    const Timeline *timeline = lane_timeline(screen, lane);
    if (timeline == NULL) {
        return "";
    }
    Wide ticks = 0;
    return timelines_ticks(screen->figures->table, &(Timelines){{*timeline}, 1}, &ticks)
               ? format_ticks(arena, ticks)
               : format_quantity(arena, (int64_t)steps_frames(&timeline->steps), UNIT_FRAMES);
}

static const char *lane_net(const Screen *screen, const Lane *lane) {
    return lane->role == ROW_SOURCE
               ? figures_net_text(screen->out->arena, screen->figures, (size_t)lane->rows[0])
               : "";
}

static void add_figures(const Screen *screen, const char *time, const char *net) {
    add_spaces(screen->out, screen->time_columns, time);
    text_add(screen->out, time);
    add_spaces(screen->out, screen->net_columns, net);
    text_add(screen->out, net);
}

typedef enum { HEAD_LABELS, HEAD_SETTINGS, HEAD_COUNTS, HEADS } Head;

static const char *head_text(const Cell *cell, Head head) {
    const char *const texts[HEADS] = {cell->label, cell->setting, cell->count};
    return texts[head];
}

static void add_head(const Screen *screen, Line line, Head head) {
    bool has_text = false;
    for (const Cell *cell = line.first; cell < line.end; cell++) {
        has_text |= head_text(cell, head)[0] != '\0';
    }
    if (has_text) {
        add_spaces(screen->out, INDENT, "");
        add_left(screen->out, head == HEAD_COUNTS ? "frames" : "", screen->name_columns);
        for (const Cell *cell = line.first; cell < line.end; cell++) {
            add_left(screen->out, head_text(cell, head), cell->columns);
        }
        end_line(screen->out);
    }
}

static void add_lane(const Screen *screen, const Lane *lane, Line line, bool is_last_line) {
    Text *out = screen->out;
    add_spaces(out, INDENT, "");
    add_left(out, lane_name(screen, lane), screen->name_columns);
    size_t used = 0;
    for (const Cell *cell = line.first; cell < line.end; cell++) {
        if (cell->kind == CELL_PHASE) {
            add_level(screen, lane->role, cell->drive.levels[lane->rows[0]], cell->columns);
        } else {
            add_left(out, cell->kind == CELL_OPEN ? "[" : "]", cell->columns);
        }
        used += cell->columns;
    }
    if (is_last_line) {
        const char *rests = line.first == line.end ? "idle" : "";
        add_left(out, rests, screen->cell_columns > used ? screen->cell_columns - used : 0);
        add_figures(screen, lane_time(screen, lane), lane_net(screen, lane));
    }
    end_line(out);
}

/* A line ends outside a repeat where it can. */
static size_t line_end(const CellList *cells, size_t first, size_t columns) {
    size_t end = first;
    size_t outside_repeats = first;
    for (size_t used = 0; end < cells->count && (used == 0 || used + cells->items[end].columns <= columns);) {
        used += cells->items[end].columns;
        outside_repeats = cells->items[end].depth == 0 ? end + 1 : outside_repeats;
        end++;
    }
    return outside_repeats > first ? outside_repeats : end;
}

static void add_timeline(const Screen *screen, const Timeline *timeline) {
    const CellList cells =
        cells_of(screen->out->arena, screen->figures->table,
                 timeline != NULL ? &timeline->steps : &(StepList){0}, screen->cell_columns);
    size_t next = 0;
    do {
        const size_t first = next;
        next = line_end(&cells, first, screen->cell_columns);
        const Line line = cells.count > 0 ? (Line){cells.items + first, cells.items + next} : (Line){0};
        text_add(screen->out, "\n");
        for (Head head = 0; head < HEADS; head++) {
            add_head(screen, line, head);
        }
        for (const Lane *lane = screen->lanes.items; lane < screen->lanes.items + screen->lanes.count;
             lane++) {
            if (lane_timeline(screen, lane) == timeline) {
                add_lane(screen, lane, line, next == cells.count);
            }
        }
    } while (next < cells.count);
}

/* The levels that play, each with its voltage in every power mode that plays. */
static void add_key(const Screen *screen) {
    const Figures *figures = screen->figures;
    const LutLayout *layout = figures->table->layout;
    const RowSet power_rows = layout_rows_with_role(layout, ROW_POWER);
    const unsigned levels = timelines_levels(&figures->timelines, (RowSet)~power_rows);
    const unsigned modes = timelines_levels(&figures->timelines, power_rows) | 1;
    for (uint8_t mode = 0; mode < (uint8_t)POWER_MODES; mode++) {
        if ((modes >> mode & 1) == 0) {
            continue;
        }
        add_spaces(screen->out, INDENT, "");
        if (modes > 1) {
            text_printf(screen->out, "power mode %u:  ", mode);
        }
        for (uint8_t level = 0; level < (uint8_t)LEVEL_COUNT; level++) {
            if (levels >> level & 1) {
                add_level(screen, ROW_SOURCE, level, 2);
                text_printf(screen->out, " %s   ",
                            figures_level_text(screen->out->arena, figures, layout_source_row(layout, 0),
                                               mode, level));
            }
        }
        end_line(screen->out);
    }
}

static size_t at_least(size_t columns, const char *text) {
    return terminal_width(text) + 2 > columns ? terminal_width(text) + 2 : columns;
}

static void measure_columns(Screen *screen) {
    enum { FEWEST_CELL_COLUMNS = 24 };
    screen->name_columns = at_least(0, "frames");
    for (const Lane *lane = screen->lanes.items; lane < screen->lanes.items + screen->lanes.count; lane++) {
        screen->name_columns = at_least(screen->name_columns, lane_name(screen, lane));
        screen->time_columns = at_least(screen->time_columns, lane_time(screen, lane));
        screen->net_columns = at_least(screen->net_columns, lane_net(screen, lane));
    }
    const size_t taken = INDENT + screen->name_columns + screen->time_columns + screen->net_columns;
    screen->cell_columns = screen->style.columns > taken + FEWEST_CELL_COLUMNS ? screen->style.columns - taken
                                                                               : FEWEST_CELL_COLUMNS;
}

void show_figures(Text *out, const Figures *figures, ShowStyle style) {
    static const char *const verdict_colours[] = {
        [VERDICT_BALANCED] = "32", [VERDICT_UNBALANCED] = "1;31", [VERDICT_UNKNOWN] = "33"};
    Arena *arena = out->arena;
    Screen screen = {.out = out, .figures = figures, .style = style, .lanes = figures_lanes(figures, 1)};
    add_coloured(&screen, BOLD, figures->title, 1);
    text_printf(out, " (%s)\n  %s\n", figures_setting_text(arena, figures),
                figures_time_text(arena, figures));
    if (figures->timing.frames == 0) {
        return;
    }
    add_spaces(out, INDENT, "");
    add_coloured(&screen, verdict_colours[figures->balance.verdict], figures_balance_text(arena, figures), 1);
    text_printf(out, "%s\n", printable(arena, caveats_suffix(arena, &figures->caveats)));

    measure_columns(&screen);
    for (size_t i = 0; i < screen.lanes.count; i++) {
        const Timeline *timeline = lane_timeline(&screen, &screen.lanes.items[i]);
        size_t first = 0;
        while (lane_timeline(&screen, &screen.lanes.items[first]) != timeline) {
            first++;
        }
        if (first == i) {
            add_timeline(&screen, timeline);
        }
    }
    text_add(out, "\n");
    add_key(&screen);
}
