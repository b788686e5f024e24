/* Drive length against temperature: length = A x exp(B / T), with T in kelvin. */
#ifndef LUTC_ANALYSIS_FIT_ARRHENIUS_H
#define LUTC_ANALYSIS_FIT_ARRHENIUS_H

#include "analysis/fit/line.h"
#include "lutc/base/diagnostics.h"

#define ZERO_CELSIUS_KELVIN 273.15

/* A reading at one temperature has equal ends; one for a band counts at its middle. */
typedef struct {
    double low_celsius;
    double high_celsius;
    double drive; /* above zero */
    Place place;
} DriveReading;

typedef struct {
    LIST(DriveReading) readings;
    bool in_frames; /* otherwise milliseconds */
    double rate_hz; /* of those frames, or 0 */
    Place place;
} DriveData;

typedef struct {
    FittedLine line;    /* ln(drive) against 1 / T, so its slope is B */
    double low_celsius; /* the readings' range */
    double high_celsius;
    double rms_residual;
    double worst_residual; /* without its sign */
} ArrheniusFit;

/* Reports `fit` for data that cannot support the curve, and as a warning for a reading far from it. */
bool arrhenius_fit(Context *context, const DriveData *data, ArrheniusFit *fit);
Estimate arrhenius_drive(const ArrheniusFit *fit, double celsius);
double drive_reading_celsius(const DriveReading *reading);
/* The reading less the curve, as a fraction of the reading. */
double arrhenius_residual(const ArrheniusFit *fit, const DriveReading *reading);

#endif
