/* A timeline laid out from its first frame to its last, with its repeats written out as far as that is
 * useful. */
#ifndef LUTC_ANALYSIS_SPANS_H
#define LUTC_ANALYSIS_SPANS_H

#include "lutc/model/table.h"

typedef struct {
    const Step
        *step; /* one run of a phase, or all but the first run of a repeat that is too long to write out */
    const char *label; /* its own, or that of the repeat that it starts; or NULL */
    uint64_t first_frame;
    uint64_t frames;
} PhaseSpan;

typedef LIST(PhaseSpan) PhaseSpans;

PhaseSpans spans_of(Arena *arena, const StepList *steps);

#endif
