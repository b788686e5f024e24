/* The C face of gnuplot-iostream: commands and their data, sent down a pipe. */
#ifndef LUTC_VIEWS_PLOT_GNUPLOT_STREAM_H
#define LUTC_VIEWS_PLOT_GNUPLOT_STREAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    double x;
    double y;
} Point;

typedef struct {
    const Point *points;
    size_t count;
} Curve;

/* Lines of gnuplot's language, then the curves of one '-' data file if there are any. */
typedef struct {
    const char *commands;
    const Curve *curves;
    size_t curve_count;
} GnuplotMessage;

/* Closes `pipe`. False if the other end did not take everything. */
bool gnuplot_stream_send(FILE *pipe, const GnuplotMessage *messages, size_t count);

#ifdef __cplusplus
}
#endif

#endif
