/* One run of the gnuplot program. */
#ifndef LUTC_VIEWS_PLOT_GNUPLOT_H
#define LUTC_VIEWS_PLOT_GNUPLOT_H

#include "lutc/base/diagnostics.h"
#include "views/plot/gnuplot_stream.h"

typedef LIST(GnuplotMessage) GnuplotScript;

/* Starts the gnuplot on PATH, with no shell and no start-up files, and gives what it wrote to standard
   output. Reports `io` if it is missing or fails. */
bool gnuplot_run(Context *context, const GnuplotScript *script, Bytes *output);

#endif
