#include "lutc/pack/frontier.h"

#include <string.h>

enum { WORK_PER_ARRIVAL = 40 };

typedef struct {
    uint64_t first;
    uint64_t last;
} Range;

/* One segment, either at a group's edge or in the middle of one. */
typedef struct {
    LIST(Range) given; /* in order, with gaps between them */
    /* The latest arrivals at the segment's start and inside it, which often make the next needless. */
    const Arrival *latest[2];
} Station;

struct Frontier {
    Arena *arena;
    uint64_t *work;
    LIST(Station) stations;
    LIST(Arrival *) heap;
};

Frontier *frontier_new(Arena *arena, uint64_t *work) {
    Frontier *frontier = ARENA_NEW(arena, Frontier);
    frontier->arena = arena;
    frontier->work = work;
    return frontier;
}

static Station *station_of(Frontier *frontier, const Arrival *arrival) {
    const size_t index = 2 * arrival->segment->number + arrival->is_mid_group;
    while (frontier->stations.count <= index) {
        *LIST_PUSH(frontier->arena, &frontier->stations) = (Station){0};
    }
    return &frontier->stations.items[index];
}

/* Among equals, the last move is the shortest, so that earlier groups are the full ones. */
static uint64_t lateness(const Arrival *arrival) {
    return arrival->origin == NULL ? 0 : 2 * arrival->origin->last + !arrival->origin->is_mid_group;
}

static bool is_cheaper(const Arrival *one, const Arrival *other) {
    if (one->groups != other->groups) {
        return one->groups < other->groups;
    }
    if (one->penalty != other->penalty) {
        return one->penalty < other->penalty;
    }
    return lateness(one) > lateness(other);
}

static void heap_push(Frontier *frontier, Arrival *arrival) {
    *LIST_PUSH(frontier->arena, &frontier->heap) = arrival;
    Arrival **heap = frontier->heap.items;
    size_t hole = frontier->heap.count - 1;
    for (; hole > 0 && is_cheaper(arrival, heap[(hole - 1) / 2]); hole = (hole - 1) / 2) {
        heap[hole] = heap[(hole - 1) / 2];
    }
    heap[hole] = arrival;
    *frontier->work += WORK_PER_ARRIVAL;
}

static Arrival *heap_pop(Frontier *frontier) {
    Arrival **heap = frontier->heap.items;
    Arrival *top = heap[0];
    const size_t count = --frontier->heap.count;
    size_t hole = 0;
    for (size_t child = 1; child < count; hole = child, child = 2 * hole + 1) {
        child += child + 1 < count && is_cheaper(heap[child + 1], heap[child]);
        if (!is_cheaper(heap[child], heap[count])) {
            break;
        }
        heap[hole] = heap[child];
    }
    heap[hole] = heap[count];
    return top;
}

/* Moves the arrival's first position past those given out. Returns the index of the first range after it. */
static size_t skip_given(const Station *station, Arrival *arrival) {
    size_t low = 0;
    for (size_t high = station->given.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (station->given.items[middle].first <= arrival->first) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    if (low > 0) {
        arrival->first = larger(arrival->first, station->given.items[low - 1].last + 1);
    }
    return low;
}

/* `range` lies in the gap before range `index`. */
static void mark_given(Frontier *frontier, Station *station, size_t index, Range range) {
    const size_t after = station->given.count - index;
    const bool joins_before = index > 0 && station->given.items[index - 1].last + 1 == range.first;
    const bool joins_after = after > 0 && station->given.items[index].first == range.last + 1;
    *frontier->work += after / 16;
    if (joins_before && joins_after) {
        Range *next = &station->given.items[index];
        next[-1].last = next->last;
        memmove(next, next + 1, (after - 1) * sizeof *next);
        station->given.count--;
    } else if (joins_before) {
        station->given.items[index - 1].last = range.last;
    } else if (joins_after) {
        station->given.items[index].first = range.first;
    } else {
        *LIST_PUSH(frontier->arena, &station->given) = range;
        Range *place = &station->given.items[index];
        memmove(place + 1, place, after * sizeof *place);
        *place = range;
    }
}

static Arrival *push_copy(Frontier *frontier, const Arrival *arrival) {
    Arrival *copy = ARENA_NEW(frontier->arena, Arrival);
    *copy = *arrival;
    heap_push(frontier, copy);
    return copy;
}

void frontier_add(Frontier *frontier, const Arrival *arrival) {
    Station *station = station_of(frontier, arrival);
    Arrival fresh = *arrival;
    skip_given(station, &fresh);
    const bool is_inside = fresh.first > fresh.segment->start;
    const Arrival **latest = &station->latest[is_inside ? 1 : 0];
    *frontier->work += 4;
    if (fresh.first <= fresh.last && (*latest == NULL || fresh.first < (*latest)->first ||
                                      fresh.last > (*latest)->last || is_cheaper(&fresh, *latest))) {
        *latest = push_copy(frontier, &fresh);
    }
}

const Arrival *frontier_next(Frontier *frontier) {
    while (frontier->heap.count > 0) {
        Arrival *arrival = heap_pop(frontier);
        Station *station = station_of(frontier, arrival);
        const size_t index = skip_given(station, arrival);
        if (arrival->first > arrival->last) {
            continue;
        }
        if (index < station->given.count && station->given.items[index].first <= arrival->last) {
            const uint64_t taken = station->given.items[index].first;
            push_copy(frontier, arrival)->first = taken;
            arrival->last = taken - 1;
        }
        mark_given(frontier, station, index, (Range){arrival->first, arrival->last});
        return arrival;
    }
    return NULL;
}

bool frontier_has_given(Frontier *frontier, Segment *segment, uint64_t first, uint64_t last) {
    Arrival edge = {.segment = segment, .first = first};
    skip_given(station_of(frontier, &edge), &edge);
    return edge.first > last;
}
