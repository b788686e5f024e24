/* A source row's impulse as it adds up over an update, at the resolution of a picture. */
#ifndef LUTC_VIEWS_PLOT_RUNNING_IMPULSE_H
#define LUTC_VIEWS_PLOT_RUNNING_IMPULSE_H

#include "views/plot/time_axis.h"

/* Impulses are in Vms, or in volt-frames on an axis of frames. */
typedef struct {
    double time;
    double impulse;
    Interval swing; /* the least and the greatest since the sample before */
} ImpulseSample;

typedef struct {
    LIST(ImpulseSample) samples; /* from zero; none if the row's impulse is not known */
    bool is_cut_short;           /* rows in their own time changed too often to follow to the end */
} RunningImpulse;

RunningImpulse running_impulse(Arena *arena, const Figures *figures, size_t row, const TimeAxis *axis);

#endif
