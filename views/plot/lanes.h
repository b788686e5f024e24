/* The lanes of a waveform's picture: each row's voltage against time. */
#ifndef LUTC_VIEWS_PLOT_LANES_H
#define LUTC_VIEWS_PLOT_LANES_H

#include "views/plot/time_axis.h"

/* One figures is drawn in the colours of its levels, two as a line each. Gives the number of labels and
   repeat counts for which there was no room. */
size_t draw_lanes(Drawing *drawing, const Figures *shown, size_t count, const TimeAxis *axis, Legend *legend);

#endif
