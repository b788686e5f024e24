/* The least-squares straight line, and what every fit gives for a parameter. */
#ifndef LUTC_ANALYSIS_FIT_LINE_H
#define LUTC_ANALYSIS_FIT_LINE_H

#include <stddef.h>

typedef struct {
    double value;
    double error; /* one standard error */
} Estimate;

typedef struct {
    Estimate intercept;
    Estimate slope;
    double covariance;
} FittedLine;

/* Needs three points and two different x. */
FittedLine line_fit(const double *x, const double *y, size_t count);
Estimate line_at(const FittedLine *line, double x);
/* How many different values there are, counting no further than three. */
size_t distinct_up_to_three(const double *values, size_t count);

#endif
