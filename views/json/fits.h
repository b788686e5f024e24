/* Fits as JSON. docs/fitting.md lists the keys. */
#ifndef LUTC_VIEWS_JSON_FITS_H
#define LUTC_VIEWS_JSON_FITS_H

#include "views/json/values.h"
#include "views/text/fits.h"

json_t *temperature_fit_json(Arena *arena, const DriveData *data, const ArrheniusFit *fit,
                             const BandPlan *plan);
json_t *busy_fit_json(Arena *arena, const BusyData *data, const BusyFit *fit);
json_t *ink_fit_json(Arena *arena, const InkData *data, const InkFit *fit);

#endif
