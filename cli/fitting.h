/* What the three `fit` commands share. */
#ifndef LUTC_CLI_FITTING_H
#define LUTC_CLI_FITTING_H

#include "cli/cli.h"
#include "formats/measurements/readings.h"
#include "views/plot/fit_figure.h"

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

/* "66.7 +/- 0.3", to the second digit of the error. */
const char *estimate_format(Arena *arena, Estimate estimate);
/* Sets `key` and `key`_error; both are null unless the estimate `is_known`. */
void estimate_to_json(Invocation *invocation, json_t *object, const char *key, Estimate estimate,
                      bool is_known);
void point_add(Arena *arena, Path *path, double x, double y);

/* Writes the picture if --plot asks, with a note unless that is NULL. Then gives the lines to paste: to -o,
   or else after the figures. */
void fitting_finish(Invocation *invocation, const FitPicture *picture, const char *note, const Text *lines);

extern const char *const fitting_repeatable[];

#endif
