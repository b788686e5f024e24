/* The pictures of tables. Each is added at the bottom of a figure, heading and legend included. */
#ifndef LUTC_VIEWS_PLOT_PICTURES_H
#define LUTC_VIEWS_PLOT_PICTURES_H

#include "views/figures_view.h"
#include "views/plot/figure.h"

/* These take one subject, or two to overlay. The first has a lane for each row, then the running impulse. */
void draw_waveform(Figure *figure, const Subject *subjects, size_t count);
void draw_impulse(Figure *figure, const Subject *subjects, size_t count);

/* With no heading; something must play. */
void draw_bare_waveform(Figure *figure, const Subject *subjects, size_t count);

/* Update time and balance against temperature, with a series for each waveform. */
void draw_temperature(Figure *figure, const char *input_name, const SubjectList *subjects);
/* Which slot or band the chip selects at each temperature, for each display mode. */
void draw_map(Figure *figure, const char *input_name, const SubjectList *subjects);

#endif
