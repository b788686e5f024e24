/* What one part, and one run of a group, can play of a tape. */
#ifndef LUTC_PACK_PARTS_H
#define LUTC_PACK_PARTS_H

#include "lutc/pack/counters.h"
#include "lutc/pack/tape.h"

/* One track being packed. */
typedef struct {
    Arena *arena;
    const LutLayout *layout;
    const StepList *steps;
    Tape *tape;
    Tape *reversed; /* made when first needed */
    Counters frame_counters;
    Counters period_counters;
    uint64_t work; /* effort so far, in units of a few nanoseconds */
} Packing;

/* Plays `frames` frames from `start`, `runs` times; a part that is not needed has no runs. */
typedef struct {
    uint64_t start;
    uint64_t frames;
    uint64_t runs;
} PartPlan;

typedef struct {
    PartPlan parts[MAX_PARTS];
    uint64_t runs;
} GroupPlan;

/* `steps` are simplified. */
Packing *packing_new(Arena *arena, const LutLayout *layout, const StepList *steps)
    __attribute__((returns_nonnull));

/* Where a part that plays once from `start`, which is in `segment`, ends at the latest. It can end anywhere
   before that too. */
uint64_t part_reach(Packing *packing, Segment *segment, uint64_t start);
/* The cost of ending a part at `position` in `segment`: a person would rather end it between phases, and
 * outside repeats. */
uint32_t edge_penalty(const Segment *segment, uint64_t position);
/* Whether one run of a group can play these frames, which start in `segment` and have more than one drive.
   Gives the parts that read best, unless `parts` is NULL. */
bool parts_divide(Packing *packing, Segment *segment, uint64_t start, uint64_t frames, PartPlan *parts);
/* Puts a plan's frames into phases. `group` is an unused one. */
void group_fill(Packing *packing, const GroupPlan *plan, Group *group);

#endif
