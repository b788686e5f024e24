/* The shortest path from the start of a tape to its end, counted in groups. */
#ifndef LUTC_PACK_SEARCH_H
#define LUTC_PACK_SEARCH_H

#include "lutc/pack/parts.h"

typedef struct {
    size_t groups; /* needed; or, if the search gave up, the fewest that it could still be */
    bool gave_up;
    GroupPlan plans[MAX_GROUPS]; /* filled if the layout has that many */
} Route;

/* Goes on past the layout's groups, to say how many are needed, for up to `counting_work`. */
void search_route(Packing *packing, uint64_t counting_work, Route *route);

#endif
