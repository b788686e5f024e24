/* Times commands side by side. */
#ifndef LUTC_TESTS_BENCH_MEASURE_H
#define LUTC_TESTS_BENCH_MEASURE_H

#include <stddef.h>

typedef struct {
    const char *line;   /* words between spaces, run without a shell in the scratch folder */
    const char *output; /* a file, or NULL to discard it. grep does less work if it sees that */
    double median_ms;
    double median_cpu_ms; /* which other work on the machine changes less */
} Trial;

/* Runs the trials in turn, `rounds` times over, so that a busy moment slows all alike. */
void measure(Trial *trials, size_t count, size_t rounds);
/* Resident memory, as GNU time reports it. */
double measure_peak_mb(const char *line);

#endif
