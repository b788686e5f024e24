/* draw_temperature and draw_map of pictures.h. */
#include "views/plot/pictures.h"

#include "otp/settings.h"
#include "views/plot/time_axis.h"

#include <math.h>
#include <string.h>

enum { PANE_HEIGHT = 190, RULER_HEIGHT = 26, BAR_HEIGHT = 18, NAME_WIDTH = 146, OPEN_END_DEGREES = 10 };

enum {
    COLOUR_ALLOWED = 0xE3F3E9,
    COLOUR_FAULT = 0xF2A9A4,
    COLOUR_SELECTED = 0x8FC1E3,
    COLOUR_OVERRIDDEN = 0xC9CED6
};

static const char temperature_title[] = "Temperature (°C)";

static double degrees(int32_t sixteenths) {
    return sixteenths / 16.0;
}

/* Shows every edge of a band or a panel; a band with no lower or upper end runs off the side. */
static Interval temperature_span(const FiguresList *shown) {
    Interval span = EMPTY_INTERVAL;
    Interval open = {0, 0};
    LIST_EACH (const Figures, figures, shown) {
        const Panel *panel = figures->table->panel;
        const TemperatureRange range = figures->table->range;
        if (range.low_sixteenths > LOWEST_SIXTEENTHS) {
            interval_include(&span, degrees(range.low_sixteenths));
        } else {
            open.low = OPEN_END_DEGREES;
        }
        if (range.high_sixteenths < HIGHEST_SIXTEENTHS - 1) {
            interval_include(&span, degrees(range.high_sixteenths));
        } else {
            open.high = OPEN_END_DEGREES;
        }
        if (panel != NULL && panel->has_range) {
            interval_include(&span, degrees(panel->range.low_sixteenths));
            interval_include(&span, degrees(panel->range.high_sixteenths));
        }
    }
    span = span.low > span.high ? (Interval){0, 40} : span;
    return (Interval){span.low - fmax(open.low, 1), span.high + fmax(open.high, 1)};
}

static const char *series_name(Arena *arena, const Table *table) {
    return table->in_otp && table->is_imported ? arena_printf(arena, "mode %u", table_search_mode(table))
                                               : table->waveform;
}

/* A band holds its upper end, which gets the dot. */
static void draw_band(Drawing *drawing, const Pane *pane, const Table *table, Pen pen, double value) {
    const Point high = pane_point(pane, degrees(table->range.high_sixteenths), value);
    drawing_line(drawing, pen, pane_point(pane, degrees(table->range.low_sixteenths), value), high);
    if (!pen.dashed && high.x < PANE_RIGHT) {
        drawing_dot(drawing, pen.colour, high);
    }
}

static double busy_time(const TimeAxis *axis, const Figures *figures) {
    return axis->unit_ticks > 0 && figures->timing.has_busy
               ? (double)figures->timing.busy_ticks / axis->unit_ticks
               : NAN;
}

/* Of the worst loop, for each update; not a number if it is unknown or in another unit than the axis's. */
static double worst_impulse(const Figures *figures, bool in_frames) {
    const LoopBalance *worst = &figures->balance.loops[figures->balance.worst];
    return worst->state == IMPULSE_KNOWN && figures->balance.impulses.in_frames == in_frames
               ? figures_impulse_value(figures, worst->net) / (double)worst->loop.updates
               : NAN;
}

static Pen series_pen(Arena *arena, Legend *series, const Table *table) {
    const char *name = series_name(arena, table);
    size_t index = 0;
    while (index < series->count && strcmp(series->items[index].name, name) != 0) {
        index++;
    }
    legend_add(arena, series, LINE_PEN(DEPTH_LINE, series_colour(index), index % 2 == 0 ? 3 : 2), name);
    return series->items[index].pen;
}

static void draw_times(Drawing *drawing, const FiguresList *shown, Interval span, Legend *series,
                       Legend *key) {
    const TimeAxis axis = time_axis_for(shown->items, shown->count);
    Interval reach = axis.span;
    LIST_EACH (const Figures, figures, shown) {
        interval_include(&reach, busy_time(&axis, figures));
    }
    const Pane pane = pane_add(drawing, PANE_HEIGHT, span, (Interval){0, reach.high * 1.1});
    pane_y_axis(drawing, &pane, arena_printf(drawing->arena, "Update time (%s)", axis.unit));
    LIST_EACH (const Figures, figures, shown) {
        if (!figures->table->has_phases) {
            continue;
        }
        const Pen pen = series_pen(drawing->arena, series, figures->table);
        draw_band(drawing, &pane, figures->table, pen, time_axis_length(&axis, figures));
        if (!isnan(busy_time(&axis, figures))) {
            draw_band(drawing, &pane, figures->table, (Pen){DEPTH_LINE, pen.colour, 1.2, 1, true},
                      busy_time(&axis, figures));
            legend_add(drawing->arena, key, (Pen){DEPTH_LINE, COLOUR_MUTED, 1.2, 1, true}, "BUSY, estimated");
        }
    }
}

static void draw_balances(Drawing *drawing, const FiguresList *shown, Interval span, Legend *series,
                          Legend *key) {
    bool in_frames = true;
    LIST_EACH (const Figures, figures, shown) {
        in_frames &= isnan(worst_impulse(figures, false));
    }
    double reach = 0;
    LIST_EACH (const Figures, figures, shown) {
        const double impulse = worst_impulse(figures, in_frames);
        const double tolerance = figures_impulse_value(figures, figures->balance.tolerance);
        reach = isnan(impulse) ? reach : fmax(reach, fmax(fabs(impulse), tolerance));
    }
    const Pane pane = pane_add(drawing, PANE_HEIGHT, span, interval_padded((Interval){-reach, reach}));
    pane_y_axis(drawing, &pane,
                in_frames ? "Worst loop (volt-frames per update)" : "Worst loop (Vms per update)");
    pane_x_axis(drawing, &pane, temperature_title);
    const Pen allowed = FILL_PEN(DEPTH_SHADE, COLOUR_ALLOWED, 1);
    size_t unknown = 0;
    LIST_EACH (const Figures, figures, shown) {
        const TemperatureRange range = figures->table->range;
        const double tolerance = figures_impulse_value(figures, figures->balance.tolerance);
        if (isnan(worst_impulse(figures, in_frames))) {
            unknown++;
            continue;
        }
        drawing_box(drawing, allowed, pane_point(&pane, degrees(range.low_sixteenths), -tolerance),
                    pane_point(&pane, degrees(range.high_sixteenths), tolerance));
        legend_add(drawing->arena, key, allowed, "tolerance (the widest, where waveforms differ)");
        draw_band(drawing, &pane, figures->table, series_pen(drawing->arena, series, figures->table),
                  worst_impulse(figures, in_frames));
        if (figures->balance.verdict == VERDICT_UNBALANCED) {
            const Pen halo = LINE_PEN(DEPTH_AREA, COLOUR_FAULT, 10);
            const double impulse = worst_impulse(figures, in_frames);
            drawing_line(drawing, halo, pane_point(&pane, degrees(range.low_sixteenths), impulse),
                         pane_point(&pane, degrees(range.high_sixteenths), impulse));
            legend_add(drawing->arena, key, halo, "not balanced");
        }
    }
    if (unknown > 0) {
        drawing_note(drawing, arena_printf(drawing->arena,
                                           "Left out: %zu table%s whose balance is not known in this unit.",
                                           unknown, plural(unknown)));
    }
}

void draw_temperature(Drawing *drawing, const char *input_name, const FiguresList *shown) {
    drawing_heading(drawing, arena_printf(drawing->arena, "Update time and balance of %s", input_name),
                    "Each line is one band, which includes its upper end (the dot) and not its lower.");
    const Interval span = temperature_span(shown);
    Legend series = {0};
    Legend key = {0};
    drawing->height += 6;
    draw_times(drawing, shown, span, &series, &key);
    drawing->height += LINE_HEIGHT;
    draw_balances(drawing, shown, span, &series, &key);
    drawing_legend(drawing, &series);
    drawing_legend(drawing, &key);
}

/* The chip scans its slots in order, and the last match wins. */
static const Figures *selected(const FiguresList *shown, uint8_t mode, int32_t sixteenths) {
    const Figures *winner = NULL;
    LIST_EACH (const Figures, figures, shown) {
        const Table *table = figures->table;
        if (table_search_mode(table) == mode && range_holds(table->range, sixteenths) &&
            (winner == NULL || table->slot < 0 || table->slot >= winner->table->slot)) {
            winner = figures;
        }
    }
    return winner;
}

/* Temperatures in a row that select one table, or none. */
typedef struct {
    TemperatureRange range;
    const Figures *figures;
} Zone;

typedef LIST(Zone) ZoneList;

static ZoneList find_zones(Arena *arena, const FiguresList *shown, uint8_t mode) {
    ZoneList zones = {0};
    for (int32_t sixteenths = LOWEST_SIXTEENTHS + 1; sixteenths <= HIGHEST_SIXTEENTHS; sixteenths++) {
        const Figures *figures = selected(shown, mode, sixteenths);
        if (zones.count == 0 || zones.items[zones.count - 1].figures != figures) {
            *LIST_PUSH(arena, &zones) = (Zone){{sixteenths - 1, sixteenths}, figures};
        }
        zones.items[zones.count - 1].range.high_sixteenths = sixteenths;
    }
    return zones;
}

static Pen zone_pen(const Figures *figures) {
    return FILL_PEN(DEPTH_AREA, figures != NULL ? COLOUR_SELECTED : COLOUR_FAULT, 1);
}

/* Even a sixteenth of a degree gets a pixel. Gives the bar's columns. */
static Interval draw_bar(Drawing *drawing, const Pane *pane, TemperatureRange range, Pen pen) {
    const Point left = pane_point(pane, degrees(range.low_sixteenths), 0.12);
    const Point right = pane_point(pane, degrees(range.high_sixteenths), 0.88);
    if (right.x > left.x) {
        const double gap = right.x - left.x > 4 ? 1 : 0;
        drawing_box(drawing, pen, left, (Point){fmax(right.x - gap, left.x + 1), right.y});
    }
    return (Interval){left.x, right.x};
}

static const char *short_name(Arena *arena, const Table *table) {
    if (table->slot >= 0) {
        return arena_printf(arena, "%d", table->slot);
    }
    return table->band != NULL ? table->band : table->waveform;
}

static void draw_ruler(Drawing *drawing, Interval span, const char *name, const ZoneList *zones) {
    const Pane pane = pane_add(drawing, RULER_HEIGHT, span, (Interval){0, 1});
    const double y = (pane.top + pane.bottom) / 2;
    drawing_caption(drawing, (Point){DRAWING_MARGIN, y}, FONT_STRONG, ALIGN_LEFT, name);
    LIST_EACH (const Zone, zone, zones) {
        const Interval bar = draw_bar(drawing, &pane, zone->range, zone_pen(zone->figures));
        const Table *table = zone->figures != NULL ? zone->figures->table : NULL;
        const char *text = table != NULL ? short_name(drawing->arena, table) : "none";
        if (caption_width(text, FONT_PLAIN) + 1 < bar.high - bar.low) {
            drawing_caption(drawing, (Point){(bar.low + bar.high) / 2, y}, FONT_PLAIN, ALIGN_CENTRE, text);
        }
    }
}

static void draw_slot(Drawing *drawing, Interval span, const Figures *figures, const ZoneList *zones,
                      Pen overridden) {
    Arena *arena = drawing->arena;
    const Table *table = figures->table;
    const Pane pane = pane_add(drawing, BAR_HEIGHT, span, (Interval){0, 1});
    const double y = (pane.top + pane.bottom) / 2;
    const char *name =
        table->slot >= 0 ? arena_printf(arena, "%d  %s", table->slot, figures->title) : figures->title;
    drawing_caption(drawing, (Point){DRAWING_MARGIN, y}, FONT_SMALL, ALIGN_LEFT,
                    caption_fitted(arena, name, FONT_SMALL, NAME_WIDTH));
    drawing_caption(drawing, (Point){PANE_RIGHT + 8, y}, FONT_SMALL, ALIGN_LEFT,
                    table_has_range(table)
                        ? arena_printf(arena, "%.4g .. %.4g", degrees(table->range.low_sixteenths),
                                       degrees(table->range.high_sixteenths))
                        : "any");
    draw_bar(drawing, &pane, table->range, overridden);
    LIST_EACH (const Zone, zone, zones) {
        if (zone->figures == figures) {
            draw_bar(drawing, &pane, zone->range, zone_pen(figures));
        }
    }
}

void draw_map(Drawing *drawing, const char *input_name, const FiguresList *shown) {
    Arena *arena = drawing->arena;
    drawing_heading(drawing, arena_printf(arena, "Temperature map of %s", input_name),
                    "What the chip selects from OTP: a range includes its upper end and not its lower, and "
                    "the last match wins.");
    const Interval span = temperature_span(shown);
    const Pen overridden = FILL_PEN(DEPTH_GRID, COLOUR_OVERRIDDEN, 1);
    for (uint8_t mode = 1; mode <= 2; mode++) {
        const ZoneList zones = find_zones(arena, shown, mode);
        bool has_ruler = false;
        LIST_EACH (const Figures, figures, shown) {
            if (table_search_mode(figures->table) != mode) {
                continue;
            }
            if (!has_ruler) {
                drawing->height += 8;
                draw_ruler(drawing, span, arena_printf(arena, "Mode %u selects", mode), &zones);
                has_ruler = true;
            }
            draw_slot(drawing, span, figures, &zones, overridden);
        }
    }
    pane_x_axis(drawing, &(Pane){.x = span, .y = {0, 1}}, temperature_title);
    Legend legend = {0};
    legend_add(arena, &legend, zone_pen(shown->items), "selected");
    legend_add(arena, &legend, overridden, "in range, but a later one wins");
    legend_add(arena, &legend, zone_pen(NULL), "nothing matches: no update");
    drawing_legend(drawing, &legend);
}
