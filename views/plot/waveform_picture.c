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

static const char *describe(Arena *arena, const Subject *subject) {
    const char *start = arena_printf(arena, "%s; %s", subject_setting_text(arena, subject),
                                     subject_time_text(arena, subject));
    return subject->timing.frames > 0
               ? arena_printf(arena, "%s; %s", start, subject_balance_text(arena, subject))
               : start;
}

/* False if nothing plays, which it then says. */
static bool draw_heading(Figure *figure, const char *prefix, const Subject *subjects, size_t count) {
    Arena *arena = figure->arena;
    if (count == 1) {
        figure_heading(figure, arena_printf(arena, "%s%s", prefix, subjects->title),
                       describe(arena, subjects));
    } else {
        figure_heading(figure,
                       arena_printf(arena, "%sA: %s, B: %s", prefix, subjects[0].title, subjects[1].title),
                       NULL);
        figure_note(figure, arena_printf(arena, "A: %s", describe(arena, &subjects[0])));
        figure_note(figure, arena_printf(arena, "B: %s", describe(arena, &subjects[1])));
        figure->height += 6;
    }
    const bool plays = subjects[0].timing.frames > 0 || subjects[count - 1].timing.frames > 0;
    if (!plays) {
        figure_note(figure, "There is no waveform to draw.");
    }
    return plays;
}

/* Later rows get thinner lines, so that rows which coincide can all be seen. */
static ImpulseCurves trace_curves(Arena *arena, const Subject *subjects, size_t count, const TimeAxis *axis) {
    const Lanes lanes = subjects_lanes(subjects, count);
    ImpulseCurves curves = {0};
    for (size_t which = 0; which < count; which++) {
        for (size_t i = 0; i < lanes.count && lanes.items[i].role == ROW_SOURCE; i++) {
            const size_t row = (size_t)lanes.items[i].rows[which];
            const char *name = table_row_name(subjects[which].table, row);
            ImpulseCurve *curve = LIST_PUSH(arena, &curves);
            curve->name = count > 1 ? arena_printf(arena, "%s of %c", name, which == 0 ? 'A' : 'B') : name;
            curve->pen = LINE_PEN(DEPTH_LINE, series_colour(i), 2.6 - 0.5 * (double)i);
            curve->pen.dashed = which > 0;
            curve->running = running_impulse(arena, &subjects[which], row, axis);
        }
    }
    return curves;
}

/* Swings too fast to draw are shown as the band that they fill. */
static bool draw_swings(Figure *figure, const Pane *pane, const ImpulseCurve *curve) {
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
            path_add(figure->arena, &outline, point.x, round(point.y * 4) / 4);
        }
        figure_path(figure, FILL_PEN(DEPTH_AREA, curve->pen.colour, 0.3), outline);
        drawn |= end > first;
    }
    return drawn;
}

static void draw_curve(Figure *figure, const Pane *pane, const ImpulseCurve *curve) {
    Path path = {0};
    LIST_EACH (const ImpulseSample, sample, &curve->running.samples) {
        const Point point = pane_point(pane, sample->time, sample->impulse);
        path_add(figure->arena, &path, point.x, round(point.y * 100) / 100);
    }
    figure_path(figure, curve->pen, path);
}

static void draw_impulse_pane(Figure *figure, const Subject *subjects, size_t count, const TimeAxis *axis,
                              double height) {
    Arena *arena = figure->arena;
    const ImpulseCurves curves = trace_curves(arena, subjects, count, axis);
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
    figure->height += 8;
    const Pane pane = pane_add(figure, height, axis->span, interval_padded(reach));
    pane_y_axis(figure, &pane,
                axis->unit_ticks > 0 ? "Running impulse (Vms)" : "Running impulse (volt-frames)");
    pane_x_axis(figure, &pane, time_axis_title(arena, axis));

    Legend legend = {0};
    bool has_swings = false;
    LIST_EACH (const ImpulseCurve, curve, &curves) {
        has_swings |= draw_swings(figure, &pane, curve);
        draw_curve(figure, &pane, curve);
        if (curve->running.samples.count > 0) {
            legend_add(arena, &legend, curve->pen, curve->name);
        }
    }
    if (has_swings) {
        legend_add(arena, &legend, FILL_PEN(DEPTH_AREA, COLOUR_MUTED, 0.3), "swings too fast to draw");
    }
    figure_legend(figure, &legend);
    if (untraced.length > 0) {
        figure_note(figure, arena_printf(arena, "The impulse cannot be followed to the end for %s.",
                                         text_string(&untraced)));
    }
}

void draw_bare_waveform(Figure *figure, const Subject *subjects, size_t count) {
    const TimeAxis axis = time_axis_for(subjects, count);
    Legend legend = {0};
    const size_t left_out = draw_lanes(figure, subjects, count, &axis, &legend);
    draw_impulse_pane(figure, subjects, count, &axis, SMALL_IMPULSE_HEIGHT);
    figure_legend(figure, &legend);
    if (left_out > 0) {
        figure_note(
            figure,
            arena_printf(figure->arena,
                         "No room for %zu of the labels and repeat counts; `lutc show` gives them all.",
                         left_out));
    }
}

void draw_waveform(Figure *figure, const Subject *subjects, size_t count) {
    if (draw_heading(figure, "", subjects, count)) {
        draw_bare_waveform(figure, subjects, count);
    }
}

void draw_impulse(Figure *figure, const Subject *subjects, size_t count) {
    if (draw_heading(figure, "Running impulse of ", subjects, count)) {
        const TimeAxis axis = time_axis_for(subjects, count);
        draw_impulse_pane(figure, subjects, count, &axis, LARGE_IMPULSE_HEIGHT);
    }
}
