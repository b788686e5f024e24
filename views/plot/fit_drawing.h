/* The picture of a fit: readings and fitted curves, with the residuals beneath. */
#ifndef LUTC_VIEWS_PLOT_FIT_DRAWING_H
#define LUTC_VIEWS_PLOT_FIT_DRAWING_H

#include "views/plot/drawing.h"

/* Points are in the data's own units. Any of the lists may be empty. */
typedef struct {
    const char *name; /* for the legend; NULL where there is one series */
    Path readings;
    Path curve;
    Path residuals;
} FitSeries;

typedef struct {
    const char *title;
    const char *subtitle; /* the parameters, say; it wraps. May be NULL */
    const char *x_title;  /* "Temperature (C)" */
    const char *y_title;
    const char *residual_title;
    const FitSeries *series;
    size_t series_count;
} FitPicture;

/* Parts of a curve beyond its readings are dashed. */
Drawing *fit_drawing(Arena *arena, const FitPicture *picture);

#endif
