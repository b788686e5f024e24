/* The arithmetic of playing one thing many times: which counts a chip's counters can make. */
#ifndef LUTC_PACK_COUNTERS_H
#define LUTC_PACK_COUNTERS_H

#include "lutc/model/lut.h"

/* Makes group runs x the sum over its parts of (part runs x units). A unit is a frame of a long phase, or a
   period of something that repeats. Each field is the most that it can be. */
typedef struct {
    uint64_t units;
    uint64_t plain_units; /* as many as one phase holds; a part of one phase reads best */
    uint64_t part_runs;
    size_t parts;
    uint64_t group_runs;
    uint64_t *work; /* effort is added here */
} Counters;

typedef struct {
    uint64_t units[MAX_PARTS];
    uint64_t part_runs[MAX_PARTS]; /* 0 for a part that is not needed */
    uint64_t group_runs;
} Tally;

/* A group's counters for the frames of one drive, or for a period that fits in a part. */
Counters counters_for_frames(const LutLayout *layout, uint64_t *work);
Counters counters_for_periods(const LutLayout *layout, uint64_t *work);
/* The same with a single part, played by its own counter only. */
Counters counters_of_part(Counters group);

uint64_t counters_most(const Counters *counters);
/* `count` is at least 1. */
bool counters_make(const Counters *counters, uint64_t count, Tally *tally);
/* The best count for `first` on the way to `goal`: all of it or as much as it makes, or, where the goal is
   beyond it, a count that lets the fewest whole groups make the rest exactly. */
uint64_t counters_towards(const Counters *first, const Counters *group, uint64_t goal);

#endif
