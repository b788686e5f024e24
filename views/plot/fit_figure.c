#include "views/plot/fit_figure.h"

#include "views/plot/pane.h"

#include <math.h>

enum { FIT_HEIGHT = 300, RESIDUAL_HEIGHT = 120 };

static void include_path(Interval *x, Interval *y, const Path *path) {
    LIST_EACH (const Point, point, path) {
        interval_include(x, point->x);
        interval_include(y, point->y);
    }
}

static void draw_dots(Figure *figure, const Pane *pane, const Path *points, uint32_t colour) {
    LIST_EACH (const Point, point, points) {
        if (isfinite(point->x) && isfinite(point->y)) {
            figure_dot(figure, colour, pane_point(pane, point->x, point->y));
        }
    }
}

static void draw_curve(Figure *figure, const Pane *pane, const FitSeries *series, Pen pen, Legend *legend) {
    Interval measured = EMPTY_INTERVAL;
    include_path(&measured, &(Interval){0}, &series->readings);
    Path path = {0};
    for (size_t i = 1; i < series->curve.count; i++) {
        const Point from = series->curve.items[i - 1];
        const Point to = series->curve.items[i];
        const bool beyond = series->readings.count > 0 &&
                            (fmax(from.x, to.x) <= measured.low || fmin(from.x, to.x) >= measured.high);
        if (i == 1 || beyond != pen.dashed) {
            figure_path(figure, pen, path);
            path = (Path){0};
            *LIST_PUSH(figure->arena, &path) = pane_point(pane, from.x, from.y);
            pen.dashed = beyond;
            legend_add(figure->arena, legend, pen, beyond ? "extrapolated" : "fit");
        }
        *LIST_PUSH(figure->arena, &path) = pane_point(pane, to.x, to.y);
    }
    figure_path(figure, pen, path);
}

Figure *fit_figure(Arena *arena, const FitPicture *picture) {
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

    Figure *figure = figure_new(arena);
    figure_heading(figure, picture->title, picture->subtitle);
    figure->height += 6;
    const Pane fit = pane_add(figure, FIT_HEIGHT, x, interval_padded(y));
    pane_y_axis(figure, &fit, picture->y_title);
    figure->height += LINE_HEIGHT;
    const Pane misses = pane_add(figure, RESIDUAL_HEIGHT, x, interval_padded((Interval){-largest, largest}));
    pane_y_axis(figure, &misses, picture->residual_title);
    pane_x_axis(figure, &misses, picture->x_title);

    Legend legend = {0};
    for (size_t i = 0; i < picture->series_count; i++) {
        const FitSeries *series = &picture->series[i];
        const uint32_t colour = series_colour(i);
        legend_add(arena, &legend, FILL_PEN(DEPTH_MARK, colour, 1),
                   series->name != NULL ? series->name : "readings");
        draw_curve(figure, &fit, series, LINE_PEN(DEPTH_LINE, colour, 1.5), &legend);
        draw_dots(figure, &fit, &series->readings, colour);
        draw_dots(figure, &misses, &series->residuals, colour);
    }
    figure_legend(figure, &legend);
    return figure;
}
