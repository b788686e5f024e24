/* A timeline that can be read at any frame without expanding its repeats. Positions count frames from 0. */
#ifndef LUTC_PACK_TAPE_H
#define LUTC_PACK_TAPE_H

#include "lutc/model/lut.h"

/* Frames from `start` up to `end` that repeat every `period`. */
typedef struct {
    uint64_t start;
    uint64_t end;
    uint64_t period;
} Stretch;

/* What plays at a position: the repeats around it, outermost first, and last its phase, of period 1. */
typedef struct {
    Drive drive;
    Stretch stretches[LIMIT_NESTING + 1];
    size_t depth;
} TapePosition;

/* All the frames in a row that have one drive. An empty segment stands at the end of the tape. */
typedef struct Segment Segment;
struct Segment {
    uint64_t start;
    uint64_t end;
    Drive drive;
    bool changes_rate; /* from the segment before */
    size_t nesting;    /* written repeats that are under way at its start */
    size_t number;     /* in the order that segments were first asked for */

    /* Kept for tape_next and tape_short_cycle. */
    Segment *next;
    bool knows_cycles;
    Stretch cycles[MAX_PART_PHASES - 1];
};

typedef struct Tape Tape;

static inline uint64_t smaller(uint64_t first, uint64_t second) {
    return first < second ? first : second;
}

static inline uint64_t larger(uint64_t first, uint64_t second) {
    return first > second ? first : second;
}

/* `steps` are simplified. Reading the tape adds its effort to `*work`. */
Tape *tape_new(Arena *arena, const StepList *steps, bool backwards, uint64_t *work)
    __attribute__((returns_nonnull));
uint64_t tape_frames(const Tape *tape);
/* `position` is before the end. */
void tape_locate(Tape *tape, uint64_t position, TapePosition *where);

Segment *tape_segment(Tape *tape, uint64_t position) __attribute__((returns_nonnull));
/* The empty segment follows itself. */
Segment *tape_next(Tape *tape, Segment *segment) __attribute__((returns_nonnull));

/* The longest stretch that starts within `first` and whose period carries the end of `first` to the end of
   `later`, written as a repeat or not. Its period is 0 if the two differ in drive. */
Stretch tape_cycle(Tape *tape, const Segment *first, const Segment *later);
/* The cycle of 2 to MAX_PART_PHASES segments. Its period is 0 unless it plays at least twice. */
Stretch tape_short_cycle(Tape *tape, Segment *first, size_t segments);

#endif
