/* A table's timing, balance and predicted lightness, as `check` and `diff` print them. */
#ifndef LUTC_VIEWS_TEXT_FIGURES_H
#define LUTC_VIEWS_TEXT_FIGURES_H

#include "views/figure_words.h"

/* An indented label, and a value that may contain a user's text. */
void figures_print_line(Text *out, const char *label, const char *value);
/* For each waveform, a list if it has one band and a table if it has several. */
void figures_print(Text *out, const Project *project, const FiguresList *list);
/* "passed: 0 errors, 1 warning, 2 notes (assumed: ...)" */
void findings_print_tally(Text *out, const Context *findings, bool failed, const CaveatList *caveats);

#endif
