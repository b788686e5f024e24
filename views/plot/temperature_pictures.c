/* draw_temperature and draw_map of pictures.h. */
#include "views/plot/pictures.h"

#include "otp/solomon/map.h"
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
static Interval temperature_span(const SubjectList *subjects) {
    Interval span = EMPTY_INTERVAL;
    Interval open = {0, 0};
    LIST_EACH (const Subject, subject, subjects) {
        const Panel *panel = subject->table->panel;
        const TemperatureRange range = subject->table->range;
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
static void draw_band(Figure *figure, const Pane *pane, const Table *table, Pen pen, double value) {
    const Point high = pane_point(pane, degrees(table->range.high_sixteenths), value);
    figure_line(figure, pen, pane_point(pane, degrees(table->range.low_sixteenths), value), high);
    if (!pen.dashed && high.x < PANE_RIGHT) {
        figure_dot(figure, pen.colour, high);
    }
}

static double busy_time(const TimeAxis *axis, const Subject *subject) {
    return axis->unit_ticks > 0 && subject->timing.has_busy
               ? (double)subject->timing.busy_ticks / axis->unit_ticks
               : NAN;
}

/* Of the worst loop, for each update; not a number if it is unknown or in another unit than the axis's. */
static double worst_impulse(const Subject *subject, bool in_frames) {
    const LoopBalance *worst = &subject->balance.loops[subject->balance.worst];
    return worst->state == IMPULSE_KNOWN && subject->balance.impulses.in_frames == in_frames
               ? subject_impulse_value(subject, worst->net) / (double)worst->loop.updates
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

static void draw_times(Figure *figure, const SubjectList *subjects, Interval span, Legend *series,
                       Legend *key) {
    const TimeAxis axis = time_axis_for(subjects->items, subjects->count);
    Interval reach = axis.span;
    LIST_EACH (const Subject, subject, subjects) {
        interval_include(&reach, busy_time(&axis, subject));
    }
    const Pane pane = pane_add(figure, PANE_HEIGHT, span, (Interval){0, reach.high * 1.1});
    pane_y_axis(figure, &pane, arena_printf(figure->arena, "Update time (%s)", axis.unit));
    LIST_EACH (const Subject, subject, subjects) {
        if (!subject->table->has_phases) {
            continue;
        }
        const Pen pen = series_pen(figure->arena, series, subject->table);
        draw_band(figure, &pane, subject->table, pen, time_axis_subject(&axis, subject));
        if (!isnan(busy_time(&axis, subject))) {
            draw_band(figure, &pane, subject->table, (Pen){DEPTH_LINE, pen.colour, 1.2, 1, true},
                      busy_time(&axis, subject));
            legend_add(figure->arena, key, (Pen){DEPTH_LINE, COLOUR_MUTED, 1.2, 1, true}, "BUSY, estimated");
        }
    }
}

static void draw_balances(Figure *figure, const SubjectList *subjects, Interval span, Legend *series,
                          Legend *key) {
    bool in_frames = true;
    LIST_EACH (const Subject, subject, subjects) {
        in_frames &= isnan(worst_impulse(subject, false));
    }
    double reach = 0;
    LIST_EACH (const Subject, subject, subjects) {
        const double impulse = worst_impulse(subject, in_frames);
        const double tolerance = subject_impulse_value(subject, subject->balance.tolerance);
        reach = isnan(impulse) ? reach : fmax(reach, fmax(fabs(impulse), tolerance));
    }
    const Pane pane = pane_add(figure, PANE_HEIGHT, span, interval_padded((Interval){-reach, reach}));
    pane_y_axis(figure, &pane,
                in_frames ? "Worst loop (volt-frames an update)" : "Worst loop (Vms an update)");
    pane_x_axis(figure, &pane, temperature_title);
    const Pen allowed = FILL_PEN(DEPTH_SHADE, COLOUR_ALLOWED, 1);
    size_t unknown = 0;
    LIST_EACH (const Subject, subject, subjects) {
        const TemperatureRange range = subject->table->range;
        const double tolerance = subject_impulse_value(subject, subject->balance.tolerance);
        if (isnan(worst_impulse(subject, in_frames))) {
            unknown++;
            continue;
        }
        figure_box(figure, allowed, pane_point(&pane, degrees(range.low_sixteenths), -tolerance),
                   pane_point(&pane, degrees(range.high_sixteenths), tolerance));
        legend_add(figure->arena, key, allowed, "tolerance (the widest, where waveforms differ)");
        draw_band(figure, &pane, subject->table, series_pen(figure->arena, series, subject->table),
                  worst_impulse(subject, in_frames));
        if (subject->balance.verdict == VERDICT_UNBALANCED) {
            const Pen halo = LINE_PEN(DEPTH_AREA, COLOUR_FAULT, 10);
            const double impulse = worst_impulse(subject, in_frames);
            figure_line(figure, halo, pane_point(&pane, degrees(range.low_sixteenths), impulse),
                        pane_point(&pane, degrees(range.high_sixteenths), impulse));
            legend_add(figure->arena, key, halo, "not balanced");
        }
    }
    if (unknown > 0) {
        figure_note(figure, arena_printf(figure->arena,
                                         "Left out: %zu table%s whose balance is not known in this unit.",
                                         unknown, plural(unknown)));
    }
}

void draw_temperature(Figure *figure, const char *input_name, const SubjectList *subjects) {
    figure_heading(figure, arena_printf(figure->arena, "Update time and balance of %s", input_name),
                   "Each line is one band, which holds its upper end (the dot) and not its lower.");
    const Interval span = temperature_span(subjects);
    Legend series = {0};
    Legend key = {0};
    figure->height += 6;
    draw_times(figure, subjects, span, &series, &key);
    figure->height += LINE_HEIGHT;
    draw_balances(figure, subjects, span, &series, &key);
    figure_legend(figure, &series);
    figure_legend(figure, &key);
}

/* The chip scans its slots in order, and the last match wins. */
static const Subject *selected(const SubjectList *subjects, uint8_t mode, int32_t sixteenths) {
    const Subject *winner = NULL;
    LIST_EACH (const Subject, subject, subjects) {
        const Table *table = subject->table;
        if (table_search_mode(table) == mode && range_holds(table->range, sixteenths) &&
            (winner == NULL || table->slot < 0 || table->slot >= winner->table->slot)) {
            winner = subject;
        }
    }
    return winner;
}

/* Temperatures in a row that select one table, or none. */
typedef struct {
    TemperatureRange range;
    const Subject *subject;
} Zone;

typedef LIST(Zone) ZoneList;

static ZoneList find_zones(Arena *arena, const SubjectList *subjects, uint8_t mode) {
    ZoneList zones = {0};
    for (int32_t sixteenths = LOWEST_SIXTEENTHS + 1; sixteenths <= HIGHEST_SIXTEENTHS; sixteenths++) {
        const Subject *subject = selected(subjects, mode, sixteenths);
        if (zones.count == 0 || zones.items[zones.count - 1].subject != subject) {
            *LIST_PUSH(arena, &zones) = (Zone){{sixteenths - 1, sixteenths}, subject};
        }
        zones.items[zones.count - 1].range.high_sixteenths = sixteenths;
    }
    return zones;
}

static Pen zone_pen(const Subject *subject) {
    return FILL_PEN(DEPTH_AREA, subject != NULL ? COLOUR_SELECTED : COLOUR_FAULT, 1);
}

/* Even a sixteenth of a degree gets a pixel. Gives the bar's columns. */
static Interval draw_bar(Figure *figure, const Pane *pane, TemperatureRange range, Pen pen) {
    const Point left = pane_point(pane, degrees(range.low_sixteenths), 0.12);
    const Point right = pane_point(pane, degrees(range.high_sixteenths), 0.88);
    if (right.x > left.x) {
        const double gap = right.x - left.x > 4 ? 1 : 0;
        figure_box(figure, pen, left, (Point){fmax(right.x - gap, left.x + 1), right.y});
    }
    return (Interval){left.x, right.x};
}

static void draw_ruler(Figure *figure, Interval span, const char *name, const ZoneList *zones) {
    const Pane pane = pane_add(figure, RULER_HEIGHT, span, (Interval){0, 1});
    const double y = (pane.top + pane.bottom) / 2;
    figure_caption(figure, (Point){FIGURE_MARGIN, y}, FONT_STRONG, ALIGN_LEFT, name);
    LIST_EACH (const Zone, zone, zones) {
        const Interval bar = draw_bar(figure, &pane, zone->range, zone_pen(zone->subject));
        const Table *table = zone->subject != NULL ? zone->subject->table : NULL;
        const char *text = table == NULL      ? "none"
                           : table->slot >= 0 ? arena_printf(figure->arena, "%d", table->slot)
                           : table->band      ? table->band
                                              : table->waveform;
        if (caption_width(text, FONT_PLAIN) + 1 < bar.high - bar.low) {
            figure_caption(figure, (Point){(bar.low + bar.high) / 2, y}, FONT_PLAIN, ALIGN_CENTRE, text);
        }
    }
}

static void draw_slot(Figure *figure, Interval span, const Subject *subject, const ZoneList *zones,
                      Pen overridden) {
    Arena *arena = figure->arena;
    const Table *table = subject->table;
    const Pane pane = pane_add(figure, BAR_HEIGHT, span, (Interval){0, 1});
    const double y = (pane.top + pane.bottom) / 2;
    const char *name =
        table->slot >= 0 ? arena_printf(arena, "%d  %s", table->slot, subject->title) : subject->title;
    figure_caption(figure, (Point){FIGURE_MARGIN, y}, FONT_SMALL, ALIGN_LEFT,
                   caption_fitted(arena, name, FONT_SMALL, NAME_WIDTH));
    figure_caption(figure, (Point){PANE_RIGHT + 8, y}, FONT_SMALL, ALIGN_LEFT,
                   table_has_range(table)
                       ? arena_printf(arena, "%.4g .. %.4g", degrees(table->range.low_sixteenths),
                                      degrees(table->range.high_sixteenths))
                       : "any");
    draw_bar(figure, &pane, table->range, overridden);
    LIST_EACH (const Zone, zone, zones) {
        if (zone->subject == subject) {
            draw_bar(figure, &pane, zone->range, zone_pen(subject));
        }
    }
}

void draw_map(Figure *figure, const char *input_name, const SubjectList *subjects) {
    Arena *arena = figure->arena;
    figure_heading(
        figure, arena_printf(arena, "Temperature map of %s", input_name),
        "What the chip selects from OTP: a range holds its upper end and not its lower, and the last "
        "match wins.");
    const Interval span = temperature_span(subjects);
    const Pen overridden = FILL_PEN(DEPTH_GRID, COLOUR_OVERRIDDEN, 1);
    for (uint8_t mode = 1; mode <= 2; mode++) {
        const ZoneList zones = find_zones(arena, subjects, mode);
        bool has_ruler = false;
        LIST_EACH (const Subject, subject, subjects) {
            if (table_search_mode(subject->table) != mode) {
                continue;
            }
            if (!has_ruler) {
                figure->height += 8;
                draw_ruler(figure, span, arena_printf(arena, "Mode %u selects", mode), &zones);
                has_ruler = true;
            }
            draw_slot(figure, span, subject, &zones, overridden);
        }
    }
    pane_x_axis(figure, &(Pane){.x = span, .y = {0, 1}}, temperature_title);
    Legend legend = {0};
    legend_add(arena, &legend, zone_pen(subjects->items), "selected");
    legend_add(arena, &legend, overridden, "in range, but a later one wins");
    legend_add(arena, &legend, zone_pen(NULL), "nothing matches: no update");
    figure_legend(figure, &legend);
}
