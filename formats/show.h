/* A waveform drawn in text, for a terminal. */
#ifndef LUTC_FORMATS_SHOW_H
#define LUTC_FORMATS_SHOW_H

#include "formats/plot/subject.h"

enum { SHOW_LEAST_COLUMNS = 60, SHOW_MOST_COLUMNS = 400 };

typedef struct {
    size_t columns;
    bool colour;
    bool ascii;
} ShowStyle;

/* Every phase and repeat appears once, with its count; a long waveform goes on over further lines. */
void show_subject(Text *out, const Subject *subject, ShowStyle style);

#endif
