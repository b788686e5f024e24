/* The bookkeeping of the search: ranges of positions, cheapest first, each position given out once. */
#ifndef LUTC_PACK_FRONTIER_H
#define LUTC_PACK_FRONTIER_H

#include "lutc/pack/tape.h"

typedef enum {
    MOVE_CLOSE, /* leaves a group's second part unused */
    MOVE_ONCE,  /* a part that plays once */
    MOVE_PART,  /* a part whose counter plays a period, or the frames of a long phase */
    MOVE_GROUP, /* the same with all the counters of a group */
    MOVE_BODY,  /* a group whose period needs both parts */
} MoveKind;

typedef struct {
    MoveKind kind;
    uint64_t period;
    uint64_t least_frames; /* it starts at the latest position of its origin that gives it as many */
} Move;

/* Positions `first` to `last` of one segment, all reached by one move. */
typedef struct Arrival Arrival;
struct Arrival {
    Segment *segment;
    uint64_t first;
    uint64_t last;
    bool is_mid_group; /* the last group still has its second part */
    uint32_t groups;
    uint32_t penalty; /* decides between equal numbers of groups */
    const Arrival *origin;
    Move move;
};

typedef struct Frontier Frontier;

Frontier *frontier_new(Arena *arena, uint64_t *work) __attribute__((returns_nonnull));
void frontier_add(Frontier *frontier, const Arrival *arrival);
/* The cheapest arrival, cut down to positions that no earlier one had; NULL if none is left. */
const Arrival *frontier_next(Frontier *frontier);
/* Whether these positions have all been given out as a group's edge, so that nothing can improve on them. */
bool frontier_has_given(Frontier *frontier, Segment *segment, uint64_t first, uint64_t last);

#endif
