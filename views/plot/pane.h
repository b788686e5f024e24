/* A part of a drawing with axes: from values to places, with a grid and numbers. */
#ifndef LUTC_VIEWS_PLOT_PANE_H
#define LUTC_VIEWS_PLOT_PANE_H

#include "views/plot/drawing.h"

/* All panes span the same columns, so that stacked ones line up. */
enum { PANE_LEFT = 170, PANE_RIGHT = 850, PANE_WIDTH = PANE_RIGHT - PANE_LEFT };

typedef struct {
    double low;
    double high;
} Interval;

#define EMPTY_INTERVAL ((Interval){1, -1})

typedef struct {
    Interval x;
    Interval y;
    double top;
    double bottom;
} Pane;

/* Values that are not finite are ignored. */
void interval_include(Interval *interval, double value);
/* With a little room at both ends, and never of no length. */
Interval interval_padded(Interval interval);

/* Takes `height` pixels at the bottom of the drawing and draws the upright grid. */
Pane pane_add(Drawing *drawing, double height, Interval x, Interval y);
/* Values beyond the axes land on their ends. */
Point pane_point(const Pane *pane, double x, double y);
/* The frame, the level grid and its numbers, with the quantity and its unit to their left. */
void pane_y_axis(Drawing *drawing, const Pane *pane, const char *title);
/* Numbers and a title at the bottom of the drawing. */
void pane_x_axis(Drawing *drawing, const Pane *pane, const char *title);

/* Four significant digits, with k, M or G from 10,000 up. */
const char *format_axis_value(Arena *arena, double value);

#endif
