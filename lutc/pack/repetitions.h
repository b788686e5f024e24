/* The repetitions that a counter can play from a segment, whether or not they were written as repeats. */
#ifndef LUTC_PACK_REPETITIONS_H
#define LUTC_PACK_REPETITIONS_H

#include "lutc/pack/parts.h"

/* From any start in its range, the tape repeats every `period` frames up to `end`, at least twice, and one
   run of a group can play a period. */
typedef struct {
    uint64_t first_start;
    uint64_t last_start;
    uint64_t period;
    uint64_t end;
    bool fits_part;
    /* Its tail may be the opening of a longer period that repeats too. These are within two periods of where
       such a one could start, or 0. */
    uint64_t handovers[MAX_PARTS];
} Repetition;

typedef LIST(Repetition) RepetitionList;

RepetitionList repetitions_from(Packing *packing, Segment *segment);

#endif
