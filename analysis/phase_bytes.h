/* Which bytes of a LUT store a phase of the source. */
#ifndef LUTC_ANALYSIS_PHASE_BYTES_H
#define LUTC_ANALYSIS_PHASE_BYTES_H

#include "analysis/spans.h"

/* A phase of a LUT that runs. */
typedef struct {
    size_t group;
    size_t part;
    size_t phase;
    Step *step;
} LutPhase;

typedef LIST(LutPhase) LutPhases;

/* In the order in which they run. `steps` is that track of lut_timelines. */
LutPhases lut_phases(Arena *arena, const Table *table, size_t track, StepList *steps);

typedef LIST(size_t) Offsets;

/* The bytes with the length and the levels of the phases at `place`, in rising order. `timelines` are the
   table's own, with places. The packer splits and joins phases, so two phases may share bytes. */
Offsets phase_bytes(Arena *arena, const Table *table, const Timelines *timelines, Place place);

#endif
