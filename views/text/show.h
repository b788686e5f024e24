/* A waveform drawn in text, for a terminal. */
#ifndef LUTC_VIEWS_TEXT_SHOW_H
#define LUTC_VIEWS_TEXT_SHOW_H

#include "views/figure_words.h"

enum { SHOW_LEAST_COLUMNS = 60, SHOW_MOST_COLUMNS = 400 };

typedef struct {
    size_t columns;
    bool colour;
    bool ascii;
} ShowStyle;

/* Every phase and repeat appears once, with its count; a long waveform goes on over further lines. */
void show_figures(Text *out, const Figures *figures, ShowStyle style);

#endif
