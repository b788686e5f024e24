/* Fits in words, and the lines of source that they give. */
#ifndef LUTC_VIEWS_TEXT_FITS_H
#define LUTC_VIEWS_TEXT_FITS_H

#include "analysis/fit/band_plan.h"
#include "analysis/fit/busy.h"
#include "analysis/fit/ink_fit.h"

#define GHOSTING_NOTE "The model predicts lightness only. It does not predict ghosting."

/* "66.7 +/- 0.3", to the second digit of the error. */
const char *estimate_format(Arena *arena, Estimate estimate);
/* "frames" or "ms". */
const char *drive_data_unit(const DriveData *data);
/* "BUSY = 66.7 ms + 20.12 ms a frame" */
const char *busy_line_format(Arena *arena, const BusyData *data, const BusyFit *fit);

void temperature_fit_print(Text *out, const DriveData *data, const ArrheniusFit *fit);
void busy_fit_print(Text *out, const BusyData *data, const BusyFit *fit);
void ink_fit_print(Text *out, const InkData *data, const InkFit *fit);

void band_plan_write(Text *lines, const BandPlan *plan, const char *variable);
void busy_fit_write(Text *lines, const BusyFit *fit);
void ink_model_write(Text *lines, const InkData *data, const InkModel *model);

#endif
