/* What the picture of each kind of fit shows. */
#ifndef LUTC_VIEWS_PLOT_FIT_PICTURES_H
#define LUTC_VIEWS_PLOT_FIT_PICTURES_H

#include "views/plot/fit_drawing.h"
#include "views/text/fits.h"

Drawing *temperature_fit_drawing(Arena *arena, const DriveData *data, const ArrheniusFit *fit,
                                 const BandPlan *plan);
Drawing *busy_fit_drawing(Arena *arena, const BusyData *data, const BusyFit *fit);
/* Of `count` panels. */
Drawing *ink_fit_drawing(Arena *arena, const InkData *panels, const InkFit *fits, size_t count);

#endif
