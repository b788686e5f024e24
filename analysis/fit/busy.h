/* Measured BUSY times against the length of the waveform: an overhead and the real frame period. */
#ifndef LUTC_ANALYSIS_FIT_BUSY_H
#define LUTC_ANALYSIS_FIT_BUSY_H

#include "analysis/fit/line.h"
#include "lutc/base/diagnostics.h"

typedef struct {
    double length;
    double busy_ms;
    Place place;
} BusyReading;

typedef struct {
    LIST(BusyReading) readings;
    bool in_frames; /* otherwise lengths are the waveform's nominal milliseconds */
    double rate_hz; /* the nominal rate, or 0 */
    Place place;
} BusyData;

typedef struct {
    FittedLine line; /* BUSY against length, so its intercept is the overhead */
    /* The next three are 0 where they cannot be known. */
    double rate_hz;
    Estimate frame_ms;
    Estimate stretch; /* real time over nominal time */
    double rms_residual_ms;
} BusyFit;

/* Reports `fit` for data that cannot support the line, and `assumed` for a rate that it had to guess. */
bool busy_fit(Context *context, const BusyData *data, BusyFit *fit);
/* The reading less the line. */
double busy_residual_ms(const BusyFit *fit, const BusyReading *reading);

#endif
