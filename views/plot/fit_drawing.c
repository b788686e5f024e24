#include "views/plot/fit_drawing.h"

#include "views/plot/pane.h"

#include <math.h>

enum { FIT_HEIGHT = 300, RESIDUAL_HEIGHT = 120 };

static void include_path(Interval *x, Interval *y, const Path *path) {
    LIST_EACH (const Point, point, path) {
        interval_include(x, point->x);
        interval_include(y, point->y);
    }
}

static void draw_dots(Drawing *drawing, const Pane *pane, const Path *points, uint32_t colour) {
    LIST_EACH (const Point, point, points) {
        if (isfinite(point->x) && isfinite(point->y)) {
            drawing_dot(drawing, colour, pane_point(pane, point->x, point->y));
        }
    }
}

static void draw_curve(Drawing *drawing, const Pane *pane, const FitSeries *series, Pen pen, Legend *legend) {
    Interval measured = EMPTY_INTERVAL;
    include_path(&measured, &(Interval){0}, &series->readings);
    Path path = {0};
    for (size_t i = 1; i < series->curve.count; i++) {
        const Point from = series->curve.items[i - 1];
        const Point to = series->curve.items[i];
        const bool beyond = series->readings.count > 0 &&
                            (fmax(from.x, to.x) <= measured.low || fmin(from.x, to.x) >= measured.high);
        if (i == 1 || beyond != pen.dashed) {
            drawing_path(drawing, pen, path);
            path = (Path){0};
            *LIST_PUSH(drawing->arena, &path) = pane_point(pane, from.x, from.y);
            pen.dashed = beyond;
            legend_add(drawing->arena, legend, pen, beyond ? "extrapolated" : "fit");
        }
        *LIST_PUSH(drawing->arena, &path) = pane_point(pane, to.x, to.y);
    }
    drawing_path(drawing, pen, path);
}

Drawing *fit_drawing(Arena *arena, const FitPicture *picture) {
    Interval x = EMPTY_INTERVAL;
    Interval y = EMPTY_INTERVAL;
    Interval residual = {0, 0};
    for (size_t i = 0; i < picture->series_count; i++) {
        include_path(&x, &y, &picture->series[i].readings);
        include_path(&x, &y, &picture->series[i].curve);
        include_path(&x, &residual, &picture->series[i].residuals);
    }
    const double largest = fmax(-residual.low, residual.high);
    x = interval_padded(x);

    Drawing *drawing = drawing_new(arena);
    drawing_heading(drawing, picture->title, picture->subtitle);
    drawing->height += 6;
    const Pane fit = pane_add(drawing, FIT_HEIGHT, x, interval_padded(y));
    pane_y_axis(drawing, &fit, picture->y_title);
    drawing->height += LINE_HEIGHT;
    const Pane misses = pane_add(drawing, RESIDUAL_HEIGHT, x, interval_padded((Interval){-largest, largest}));
    pane_y_axis(drawing, &misses, picture->residual_title);
    pane_x_axis(drawing, &misses, picture->x_title);

    Legend legend = {0};
    for (size_t i = 0; i < picture->series_count; i++) {
        const FitSeries *series = &picture->series[i];
        const uint32_t colour = series_colour(i);
        legend_add(arena, &legend, FILL_PEN(DEPTH_MARK, colour, 1),
                   series->name != NULL ? series->name : "readings");
        draw_curve(drawing, &fit, series, LINE_PEN(DEPTH_LINE, colour, 1.5), &legend);
        draw_dots(drawing, &fit, &series->readings, colour);
        draw_dots(drawing, &misses, &series->residuals, colour);
    }
    drawing_legend(drawing, &legend);
    return drawing;
}
