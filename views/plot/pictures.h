/* The pictures of tables. Each is added at the bottom of a drawing, heading and legend included. */
#ifndef LUTC_VIEWS_PLOT_PICTURES_H
#define LUTC_VIEWS_PLOT_PICTURES_H

#include "views/figure_words.h"
#include "views/plot/drawing.h"

/* These take one figures, or two to overlay. The first has a lane for each row, then the running impulse. */
void draw_waveform(Drawing *drawing, const Figures *shown, size_t count);
void draw_impulse(Drawing *drawing, const Figures *shown, size_t count);

/* With no heading; something must play. */
void draw_bare_waveform(Drawing *drawing, const Figures *shown, size_t count);

/* Update time and balance against temperature, with a series for each waveform. */
void draw_temperature(Drawing *drawing, const char *input_name, const FiguresList *shown);
/* Which slot or band the chip selects at each temperature, for each display mode. */
void draw_map(Drawing *drawing, const char *input_name, const FiguresList *shown);

#endif
