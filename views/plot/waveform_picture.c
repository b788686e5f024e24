/* draw_waveform and draw_impulse of pictures.h. */
#include "views/plot/pictures.h"

#include "views/plot/lanes.h"
#include "views/plot/running_impulse.h"

#include <math.h>

enum { SMALL_IMPULSE_HEIGHT = 130, LARGE_IMPULSE_HEIGHT = 360 };

typedef struct {
    const char *name;
    Pen pen;
    RunningImpulse running;
} ImpulseCurve;

typedef LIST(ImpulseCurve) ImpulseCurves;

static const char *describe(Arena *arena, const Figures *figures) {
    const char *start = arena_printf(arena, "%s; %s", figures_setting_text(arena, figures),
                                     figures_time_text(arena, figures));
    return figures->timing.frames > 0
               ? arena_printf(arena, "%s; %s%s", start, figures_balance_text(arena, figures),
                              caveats_suffix(arena, &figures->caveats))
               : start;
}

/* False if nothing plays, which it then says. */
static bool draw_heading(Drawing *drawing, const char *prefix, const Figures *shown, size_t count) {
    Arena *arena = drawing->arena;
    if (count == 1) {
        drawing_heading(drawing, arena_printf(arena, "%s%s", prefix, shown->title), describe(arena, shown));
    } else {
        drawing_heading(drawing,
                        arena_printf(arena, "%sA: %s, B: %s", prefix, shown[0].title, shown[1].title), NULL);
        drawing_note(drawing, arena_printf(arena, "A: %s", describe(arena, &shown[0])));
        drawing_note(drawing, arena_printf(arena, "B: %s", describe(arena, &shown[1])));
        drawing->height += 6;
    }
    const bool plays = shown[0].timing.frames > 0 || shown[count - 1].timing.frames > 0;
    if (!plays) {
        drawing_note(drawing, "There is no waveform to draw.");
    }
    return plays;
}

/* Later rows get thinner lines, so that rows which coincide can all be seen. */
static ImpulseCurves trace_curves(Arena *arena, const Figures *shown, size_t count, const TimeAxis *axis) {
    const Lanes lanes = figures_lanes(shown, count);
    ImpulseCurves curves = {0};
    for (size_t which = 0; which < count; which++) {
        for (size_t i = 0; i < lanes.count && lanes.items[i].role == ROW_SOURCE; i++) {
            const size_t row = (size_t)lanes.items[i].rows[which];
            const char *name = table_row_name(shown[which].table, row);
            ImpulseCurve *curve = LIST_PUSH(arena, &curves);
            const char side = which == 0 ? 'A' : 'B';
            curve->name = count > 1 ? arena_printf(arena, "%s of %c", name, side) : name;
            curve->pen = LINE_PEN(DEPTH_LINE, series_colour(i), 2.6 - 0.5 * (double)i);
            curve->pen.dashed = which > 0;
            curve->running = running_impulse(arena, &shown[which], row, axis);
        }
    }
    return curves;
}

/* Swings too fast to draw are shown as the band that they fill. */
static bool draw_swings(Drawing *drawing, const Pane *pane, const ImpulseCurve *curve) {
    const double pixel = (pane->y.high - pane->y.low) / (pane->bottom - pane->top);
    const ImpulseSample *samples = curve->running.samples.items;
    bool drawn = false;
    for (size_t first = 1, end = 1; first < curve->running.samples.count; first = ++end) {
        while (end < curve->running.samples.count &&
               samples[end].swing.high - samples[end].swing.low >
                   fabs(samples[end].impulse - samples[end - 1].impulse) + pixel) {
            end++;
        }
        Path outline = {0};
        for (size_t step = 0; step < 4 * (end - first); step++) {
            const bool is_upper = step < 2 * (end - first);
            const size_t corner = is_upper ? step : 4 * (end - first) - 1 - step;
            const ImpulseSample *sample = &samples[first + corner / 2];
            const Point point = pane_point(pane, corner % 2 == 0 ? sample[-1].time : sample->time,
                                           is_upper ? sample->swing.high : sample->swing.low);
            path_add(drawing->arena, &outline, point.x, round(point.y * 4) / 4);
        }
        drawing_path(drawing, FILL_PEN(DEPTH_AREA, curve->pen.colour, 0.3), outline);
        drawn |= end > first;
    }
    return drawn;
}

static void draw_curve(Drawing *drawing, const Pane *pane, const ImpulseCurve *curve) {
    Path path = {0};
    LIST_EACH (const ImpulseSample, sample, &curve->running.samples) {
        const Point point = pane_point(pane, sample->time, sample->impulse);
        path_add(drawing->arena, &path, point.x, round(point.y * 100) / 100);
    }
    drawing_path(drawing, curve->pen, path);
}

static void draw_impulse_pane(Drawing *drawing, const Figures *shown, size_t count, const TimeAxis *axis,
                              double height) {
    Arena *arena = drawing->arena;
    const ImpulseCurves curves = trace_curves(arena, shown, count, axis);
    Interval reach = {0, 0};
    Text untraced = {.arena = arena};
    LIST_EACH (const ImpulseCurve, curve, &curves) {
        LIST_EACH (const ImpulseSample, sample, &curve->running.samples) {
            interval_include(&reach, sample->swing.low);
            interval_include(&reach, sample->swing.high);
        }
        if (curve->running.samples.count == 0 || curve->running.is_cut_short) {
            text_add_item(&untraced, ", ", curve->name);
        }
    }
    drawing->height += 8;
    const Pane pane = pane_add(drawing, height, axis->span, interval_padded(reach));
    pane_y_axis(drawing, &pane,
                axis->unit_ticks > 0 ? "Running impulse (Vms)" : "Running impulse (volt-frames)");
    pane_x_axis(drawing, &pane, time_axis_title(arena, axis));

    Legend legend = {0};
    bool has_swings = false;
    LIST_EACH (const ImpulseCurve, curve, &curves) {
        has_swings |= draw_swings(drawing, &pane, curve);
        draw_curve(drawing, &pane, curve);
        if (curve->running.samples.count > 0) {
            legend_add(arena, &legend, curve->pen, curve->name);
        }
    }
    if (has_swings) {
        legend_add(arena, &legend, FILL_PEN(DEPTH_AREA, COLOUR_MUTED, 0.3), "swings too fast to draw");
    }
    drawing_legend(drawing, &legend);
    if (untraced.length > 0) {
        drawing_note(drawing, arena_printf(arena, "The impulse cannot be followed to the end for %s.",
                                           text_string(&untraced)));
    }
}

void draw_bare_waveform(Drawing *drawing, const Figures *shown, size_t count) {
    const TimeAxis axis = time_axis_for(shown, count);
    Legend legend = {0};
    const size_t left_out = draw_lanes(drawing, shown, count, &axis, &legend);
    draw_impulse_pane(drawing, shown, count, &axis, SMALL_IMPULSE_HEIGHT);
    drawing_legend(drawing, &legend);
    if (left_out > 0) {
        drawing_note(
            drawing,
            arena_printf(drawing->arena,
                         "No room for %zu of the labels and repeat counts; `lutc show` gives them all.",
                         left_out));
    }
}

void draw_waveform(Drawing *drawing, const Figures *shown, size_t count) {
    if (draw_heading(drawing, "", shown, count)) {
        draw_bare_waveform(drawing, shown, count);
    }
}

void draw_impulse(Drawing *drawing, const Figures *shown, size_t count) {
    if (draw_heading(drawing, "Running impulse of ", shown, count)) {
        const TimeAxis axis = time_axis_for(shown, count);
        draw_impulse_pane(drawing, shown, count, &axis, LARGE_IMPULSE_HEIGHT);
    }
}
