#include "analysis/fit/line.h"

#include "lutc/base/rules.h"

#include <gsl/gsl_fit.h>
#include <math.h>

DECLARE_RULE(
    RULE_FIT, .name = "fit", .severity = SEVERITY_ERROR, .summary = "the measurements cannot support a fit",
    .what = "The measurements cannot support the fit: there are too few, they do not vary, or the "
            "model does not follow them.",
    .why = "A curve through such points would give confident figures that the data does not support.",
    .fix = "Add readings over a wider range, and check the columns and their units.");

FittedLine line_fit(const double *x, const double *y, size_t count) {
    FittedLine line;
    double intercept_variance = 0;
    double slope_variance = 0;
    double sum_of_squares = 0;
    gsl_fit_linear(x, 1, y, 1, count, &line.intercept.value, &line.slope.value, &intercept_variance,
                   &line.covariance, &slope_variance, &sum_of_squares);
    line.intercept.error = sqrt(intercept_variance);
    line.slope.error = sqrt(slope_variance);
    return line;
}

Estimate line_at(const FittedLine *line, double x) {
    Estimate estimate;
    gsl_fit_linear_est(x, line->intercept.value, line->slope.value, pow(line->intercept.error, 2),
                       line->covariance, pow(line->slope.error, 2), &estimate.value, &estimate.error);
    /* A perfect fit's variance can round to just below zero. */
    estimate.error = isnan(estimate.error) ? 0 : estimate.error;
    return estimate;
}

size_t distinct_up_to_three(const double *values, size_t count) {
    const double *second = NULL;
    for (size_t i = 1; i < count; i++) {
        if (values[i] != values[0] && second != NULL && values[i] != *second) {
            return 3;
        }
        second = values[i] != values[0] ? &values[i] : second;
    }
    return second != NULL ? 2 : count > 0;
}
