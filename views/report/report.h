/* The review report: one HTML file that needs nothing else, and is the same for the same input. */
#ifndef LUTC_VIEWS_REPORT_REPORT_H
#define LUTC_VIEWS_REPORT_REPORT_H

#include "formats/input/review.h"

/* `options` are those that bear on the result, as typed. Pictures need one run of gnuplot, and if that fails,
   `io` is reported in `context`. */
bool report_write(Context *context, const Review *review, const char *options, bool has_plots, Text *out);

#endif
