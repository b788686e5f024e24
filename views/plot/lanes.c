#include "views/plot/lanes.h"

#include "lutc/model/parallel_rows.h"
#include "views/plot/fold_marks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LANE_HEIGHT = 58,
    THIN_LANE_HEIGHT = 34,
    LANE_GAP = 8,
    NAME_WIDTH = 104,
    NET_WIDTH = 92,
    NUMBER_GAP = 12
};
enum { COLOUR_FOLD = 0x8064C8, COLOUR_XON = 0xE69F00, COLOUR_BENEATH = 0x8FC1E3 };

typedef struct {
    Drawing *drawing;
    const Figures *shown;
    size_t count;
    const TimeAxis *axis;
    Legend *legend;
    double peak_volts;
    LIST(double) numbered; /* the heights in the present lane that have a number beside them */
} Painter;

static const Timeline *lane_timeline(const Painter *painter, const Lane *lane, size_t which) {
    const int row = lane->rows[which];
    return row != NO_ROW ? timelines_of_row(&painter->shown[which].timelines, (size_t)row) : NULL;
}

static double peak_volts(const Figures *shown, size_t count) {
    int32_t peak_mv = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t mode = 0; mode < POWER_MODES; mode++) {
            for (size_t level = 0; level < LEVEL_COUNT; level++) {
                const Voltage rail = shown[i].rails.source[mode][level];
                peak_mv = rail.known && abs(rail.mv) > peak_mv ? abs(rail.mv) : peak_mv;
            }
        }
        peak_mv = shown[i].balance.impulses.largest_rail_mv > peak_mv
                      ? shown[i].balance.impulses.largest_rail_mv
                      : peak_mv;
    }
    return peak_mv > 0 ? peak_mv / 1000.0 : 1;
}

static void number_height(Painter *painter, double y, const char *text) {
    LIST_EACH (const double, taken, &painter->numbered) {
        if (fabs(*taken - y) < NUMBER_GAP) {
            return;
        }
    }
    *LIST_PUSH(painter->drawing->arena, &painter->numbered) = y;
    drawing_caption(painter->drawing, (Point){PANE_LEFT - 6, y}, FONT_SMALL, ALIGN_RIGHT, text);
}

/* How a stretch of one row is drawn. */
typedef struct {
    double value;
    const char *number; /* beside the lane; NULL if the height means nothing */
    const char *name;
    uint32_t colour;
} Look;

static Look look_of(const Painter *painter, const Figures *figures, size_t row, const Drive *drive) {
    static const uint32_t colours[LEVEL_COUNT] = {COLOUR_FRAME, 0xD55E00, 0x0072B2, 0x009E73};
    static const double usual_heights[LEVEL_COUNT] = {0, 1, -1, 0.5};
    Arena *arena = painter->drawing->arena;
    const int power_row = layout_find_role(figures->table->layout, ROW_POWER);
    const uint8_t level = drive->levels[row];
    if ((int)row == power_row) {
        return (Look){fmin(level, 1), level < POWER_MODES ? arena_printf(arena, "mode %u", level) : NULL,
                      arena_printf(arena, "power mode %u", level),
                      level < POWER_MODES ? COLOUR_MUTED : COLOUR_BAD};
    }
    const uint8_t mode = power_row != NO_ROW ? drive->levels[power_row] : 0;
    const Voltage voltage = figures_voltage(figures, row, mode, level);
    const char *name = figures_level_text(arena, figures, row, mode, level);
    if (!voltage.known) {
        return (Look){usual_heights[level] * painter->peak_volts, NULL, name, COLOUR_FRAME};
    }
    return (Look){voltage.mv / 1000.0, format_quantity(arena, voltage.mv, UNIT_MV), name, colours[level]};
}

static void draw_marks_in_lane(Painter *painter, const Pane *pane, const Fold *fold) {
    Drawing *drawing = painter->drawing;
    const Pen shade = FILL_PEN(DEPTH_SHADE, COLOUR_FOLD, 0.13);
    const Pen xon = LINE_PEN(DEPTH_MARK, COLOUR_XON, 3);
    double shaded_to = 0;
    LIST_EACH (const Bracket, bracket, &fold->brackets) {
        if (bracket->is_folded && bracket->right > shaded_to + 0.01) {
            drawing_box(drawing, shade, (Point){bracket->left, pane->top},
                        (Point){bracket->right, pane->bottom});
            legend_add(drawing->arena, painter->legend, shade,
                       "folded repeat: one run, stretched over the time of all");
            shaded_to = bracket->right;
        }
    }
    LIST_EACH (const Stretch, stretch, &fold->stretches) {
        if (stretch->drive.xon) {
            drawing_line(drawing, xon, (Point){stretch->left, pane->top}, (Point){stretch->right, pane->top});
            legend_add(drawing->arena, painter->legend, xon, "all gates on (XON)");
        }
    }
}

static Pen trace_pen(const Painter *painter, size_t which) {
    if (painter->count == 1) {
        return LINE_PEN(DEPTH_LINE, COLOUR_INK, 1.2);
    }
    return which == 0 ? LINE_PEN(DEPTH_AREA, COLOUR_BENEATH, 5) : LINE_PEN(DEPTH_LINE, series_colour(1), 1.5);
}

static uint32_t mark_colour(const Painter *painter, size_t which) {
    return painter->count > 1 ? series_colour(which) : COLOUR_MUTED;
}

static void draw_trace(Painter *painter, const Pane *pane, size_t which, size_t row, const Fold *fold) {
    Drawing *drawing = painter->drawing;
    const double zero = pane_point(pane, 0, 0).y;
    Path trace = {0};
    path_add(drawing->arena, &trace, PANE_LEFT, zero);
    double x = PANE_LEFT;
    LIST_EACH (const Stretch, stretch, &fold->stretches) {
        const Look look = look_of(painter, &painter->shown[which], row, &stretch->drive);
        const double y = pane_point(pane, 0, look.value).y;
        path_add(drawing->arena, &trace, x, y);
        path_add(drawing->arena, &trace, stretch->right, y);
        if (look.number != NULL) {
            number_height(painter, y, look.number);
        }
        if (stretch->drive.levels[row] != LEVEL_GROUND && (painter->count == 1 || look.number == NULL)) {
            const Pen fill = FILL_PEN(DEPTH_AREA, look.colour, 0.45);
            drawing_box(drawing, fill, (Point){x, zero}, (Point){stretch->right, y});
            legend_add(drawing->arena, painter->legend, fill, look.name);
        }
        x = stretch->right;
    }
    drawing_path(drawing, trace_pen(painter, which), trace);
}

/* The rows of the chip that a named lane stands for: "lut0, lut2". */
static const char *hardware_rows(Arena *arena, const Table *table, const char *name) {
    Text rows = {.arena = arena};
    for (size_t row = 0; row < table->layout->row_count; row++) {
        if (strcmp(table_row_name(table, row), name) == 0) {
            text_add_item(&rows, ", ", hardware_row_name(arena, table->layout, row));
        }
    }
    return text_string(&rows);
}

static void draw_lane_name(const Painter *painter, const Pane *pane, const Lane *lane) {
    Drawing *drawing = painter->drawing;
    const size_t first = lane->rows[0] != NO_ROW ? 0 : 1;
    const Table *table = painter->shown[first].table;
    const char *name = table_row_name(table, (size_t)lane->rows[first]);
    const char *detail = lane->rows[1] != NO_ROW
                             ? table_row_name(painter->shown[1].table, (size_t)lane->rows[1])
                             : hardware_rows(drawing->arena, table, name);
    const bool has_detail = strcmp(name, detail) != 0;
    const double y = (pane->top + pane->bottom) / 2 - (has_detail ? 7 : 0);
    drawing_caption(drawing, (Point){DRAWING_MARGIN, y}, FONT_STRONG, ALIGN_LEFT,
                    caption_fitted(drawing->arena, name, FONT_STRONG, NAME_WIDTH));
    if (has_detail) {
        detail = lane->rows[1] != NO_ROW ? arena_printf(drawing->arena, "B: %s", detail) : detail;
        drawing_caption(drawing, (Point){DRAWING_MARGIN, y + 15}, FONT_SMALL, ALIGN_LEFT,
                        caption_fitted(drawing->arena, detail, FONT_SMALL, NAME_WIDTH));
    }
}

static void draw_nets(const Painter *painter, const Pane *pane, const Lane *lane) {
    Arena *arena = painter->drawing->arena;
    for (size_t which = 0; which < painter->count && lane->role == ROW_SOURCE; which++) {
        const Figures *figures = &painter->shown[which];
        const Impulses *impulses = &figures->balance.impulses;
        const size_t row = (size_t)lane->rows[which];
        static const char *const sides[MAX_OVERLAID] = {"A", "B"};
        const char *prefix = painter->count == 1 ? "net" : sides[which];
        const char *text = arena_printf(arena, "%s %s", prefix, figures_net_text(arena, figures, row));
        if (caption_width(text, FONT_SMALL) > NET_WIDTH) {
            text = arena_printf(arena, "%s %s %s", prefix,
                                format_axis_value(arena, figures_impulse_value(figures, impulses->net[row])),
                                impulses->in_frames ? "V·fr" : impulse_unit(impulses));
        }
        const double y =
            (pane->top + pane->bottom + (2 * (double)which + 1 - (double)painter->count) * 15) / 2;
        drawing_caption(painter->drawing, (Point){PANE_RIGHT + 8, y}, FONT_SMALL, ALIGN_LEFT, text);
    }
}

static bool lane_rests(const Painter *painter, const Lane *lane) {
    bool rests = true;
    for (size_t which = 0; which < painter->count; which++) {
        rests &= lane->rows[which] == NO_ROW ||
                 timelines_levels(&painter->shown[which].timelines, (RowSet)(1U << lane->rows[which])) <= 1;
    }
    return rests;
}

static void draw_lane(Painter *painter, const Lane *lane, const Fold *folds) {
    Drawing *drawing = painter->drawing;
    const double reach = painter->peak_volts * 1.25;
    const bool is_thin = lane->role == ROW_POWER || lane_rests(painter, lane);
    const Pane pane = pane_add(drawing, is_thin ? THIN_LANE_HEIGHT : LANE_HEIGHT, painter->axis->span,
                               lane->role == ROW_POWER ? (Interval){-0.35, 1.35} : (Interval){-reach, reach});
    drawing_box(drawing, LINE_PEN(DEPTH_GRID, COLOUR_GRID, 1), (Point){PANE_LEFT, pane.top},
                (Point){PANE_RIGHT, pane.bottom});
    drawing_line(drawing, LINE_PEN(DEPTH_GRID, COLOUR_FRAME, 1), pane_point(&pane, 0, 0),
                 pane_point(&pane, pane.x.high, 0));
    painter->numbered.count = 0;
    for (size_t which = 0; which < painter->count; which++) {
        if (lane->rows[which] != NO_ROW) {
            draw_trace(painter, &pane, which, (size_t)lane->rows[which], &folds[which]);
            draw_marks_in_lane(painter, &pane, &folds[which]);
        }
    }
    draw_lane_name(painter, &pane, lane);
    draw_nets(painter, &pane, lane);
}

/* The timeline of the nearest lane before (`way` -1) or after (1) that has one. */
static const Timeline *neighbour_timeline(const Painter *painter, const Lanes *lanes, size_t index, int way,
                                          size_t which) {
    const Timeline *timeline = NULL;
    for (int other = (int)index + way; timeline == NULL && other >= 0 && other < (int)lanes->count;
         other += way) {
        timeline = lane_timeline(painter, &lanes->items[other], which);
    }
    return timeline;
}

/* Neighbouring lanes of one timeline share its labels and brackets. */
size_t draw_lanes(Drawing *drawing, const Figures *shown, size_t count, const TimeAxis *axis,
                  Legend *legend) {
    Painter painter = {drawing, shown, count, axis, legend, peak_volts(shown, count), {0}};
    const Lanes lanes = figures_lanes(shown, count);
    size_t left_out = 0;
    for (size_t which = 0; which < count && count > 1; which++) {
        legend_add(drawing->arena, legend, trace_pen(&painter, which),
                   arena_printf(drawing->arena, "%c: %s", which == 0 ? 'A' : 'B', shown[which].title));
    }
    for (size_t i = 0; i < lanes.count; i++) {
        Fold folds[MAX_OVERLAID] = {0};
        for (size_t which = 0; which < count; which++) {
            const Timeline *timeline = lane_timeline(&painter, &lanes.items[i], which);
            folds[which] = fold_timeline(drawing->arena, &shown[which], timeline, axis);
            if (timeline != neighbour_timeline(&painter, &lanes, i, -1, which)) {
                left_out += fold_draw_labels(drawing, &folds[which], mark_colour(&painter, which));
            }
        }
        draw_lane(&painter, &lanes.items[i], folds);
        for (size_t which = 0; which < count; which++) {
            if (lane_timeline(&painter, &lanes.items[i], which) !=
                neighbour_timeline(&painter, &lanes, i, 1, which)) {
                left_out += fold_draw_brackets(drawing, &folds[which], mark_colour(&painter, which));
            }
        }
        drawing->height += LANE_GAP;
    }
    return left_out;
}
