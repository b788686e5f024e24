/* Temperature bands from a fitted curve. */
#ifndef LUTC_ANALYSIS_FIT_BAND_PLAN_H
#define LUTC_ANALYSIS_FIT_BAND_PLAN_H

#include "analysis/fit/arrhenius.h"

enum { ROOM_CELSIUS = 25, COLDEST_CELSIUS = -127, WARMEST_CELSIUS = 127 };

typedef struct {
    const char *name; /* "tm5_0" */
    int low_celsius;
    int high_celsius;
    double drive; /* the curve at its middle, as a whole number */
    bool is_extrapolated;
} PlannedBand;

typedef struct {
    int64_t from_celsius;
    int64_t to_celsius;
    int64_t step_celsius;
    double rate_hz; /* of the bands' frames, or 0 */
    /* Filled in by band_plan_fill. */
    const char *unit;
    double room_drive;
    LIST(PlannedBand) bands;
} BandPlan;

/* Covers 0 to 50 C, as most panels' datasheets do, and all the readings. `rate_hz` is 0 for the data's own.
 */
BandPlan band_plan_usual(const DriveData *data, const ArrheniusFit *fit, int64_t step_celsius,
                         double rate_hz);
/* Reports a curve that is too steep for the range. */
bool band_plan_fill(Context *context, const DriveData *data, const ArrheniusFit *fit, BandPlan *plan);

#endif
