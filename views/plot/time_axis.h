/* The axis along which waveforms are drawn: time, or frames where a rate is not known. */
#ifndef LUTC_VIEWS_PLOT_TIME_AXIS_H
#define LUTC_VIEWS_PLOT_TIME_AXIS_H

#include "views/figure_words.h"
#include "views/plot/pane.h"

typedef struct {
    const char *unit;  /* "ms", "s", "min", "h" or "frames" */
    double unit_ticks; /* 0 for frames */
    Interval span;
} TimeAxis;

/* Long enough for each of the shown. */
TimeAxis time_axis_for(const Figures *shown, size_t count);
const char *time_axis_title(Arena *arena, const TimeAxis *axis);

/* Lengths in the axis's unit. */
double time_axis_frame(const TimeAxis *axis, const Table *table, uint8_t rate_code);
double time_axis_steps(const TimeAxis *axis, const Table *table, const StepList *steps);
double time_axis_length(const TimeAxis *axis, const Figures *figures);
double time_axis_pixel(const TimeAxis *axis);

#endif
