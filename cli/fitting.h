/* What the three `fit` commands share. */
#ifndef LUTC_CLI_FITTING_H
#define LUTC_CLI_FITTING_H

#include "cli/cli.h"
#include "formats/measurements/readings.h"
#include "views/json/fits.h"
#include "views/plot/fit_pictures.h"

/* clang-format off */
#define FIT_OPTIONS \
    {"plot", 0, "FILE", "draw the fit and its residuals, as .svg, .png or .pdf"}, \
    {"column", 0, "ROLE=HEADING", "say which column is which, by heading or by number from 1"}, \
    {"unit", 0, "ROLE=UNIT", "give a column's unit"}, \
    {"decimal", 0, "point|comma", "the decimal mark, where numbers such as 1,234 leave it open"}
/* clang-format on */

/* Reads those options and --rate, and then the file; NULL after an error. */
const Source *fitting_open(Invocation *invocation, ReadingOptions *options);
/* An option's value in `unit`, divided by `per`. It is left alone if the option is absent. */
bool fitting_option(Invocation *invocation, const char *name, Unit unit, int64_t least, int64_t greatest,
                    double per, double *value);

/* Writes the picture if --plot asks. Then gives the lines to paste: to -o, or else after the figures. */
void fitting_finish(Invocation *invocation, const Drawing *drawing, const Text *lines);

extern const char *const fitting_repeatable[];

#endif
