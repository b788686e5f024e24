/* Packing is a shortest-path problem. The tape is the waveform, frame by frame. A node is a position on it,
   and whether a group is half used there. An edge is a move: the frames that one part, or one whole group,
   can produce from that position. The cost is the number of groups, and between equal numbers a penalty for
   edges in odd places. Dijkstra's search finds the cheapest way from frame 0 to the end, and plan_route turns
   its moves into groups.

       tape    VSL x 300, then (VSH1 x 4, VSL x 4) x 10
       moves   MOVE_PART of period 1: a phase of 150 frames, run twice
               MOVE_PART of period 8: the two phases, run 10 times       so one group is enough

   A tape may have 2^40 frames, so two things keep the work in proportion to its changes and not to its
   length:
   - An edge can fall on any frame of a phase, so an Arrival stands for a range of positions.
   - A counter stops only where that can matter: near the end of what it repeats, and where another repetition
     can take over. */
#include "lutc/pack/search.h"

#include "lutc/pack/frontier.h"
#include "lutc/pack/repetitions.h"

/* Where one repetition can take over from another, stops this many periods to either side are tried. */
enum { HANDOVER_PERIODS = 2 };
enum { KNOWN_LENGTHS = 4096 }; /* the size of a cache, which does not change the result */
/* In steps of the search. Past the first, it looks for any packing that fits and not for the shortest. */
enum { THOROUGH_WORK = 60000000, MOST_WORK = 100000000 };

typedef struct {
    RepetitionList repetitions;
    bool is_known;
} KnownRepetitions;

typedef struct {
    uint64_t frames;
    MoveKind kind;
    bool is_made;
} KnownLength;

typedef struct {
    Packing *packing;
    Frontier *frontier;
    LIST(KnownRepetitions) known; /* by segment number */
    KnownLength *lengths;         /* a cache, since neighbouring positions ask for much the same lengths */
} Search;

static RepetitionList repetitions_of(Search *search, Segment *segment) {
    while (search->known.count <= segment->number) {
        *LIST_PUSH(search->packing->arena, &search->known) = (KnownRepetitions){0};
    }
    KnownRepetitions *entry = &search->known.items[segment->number];
    if (!entry->is_known) {
        *entry = (KnownRepetitions){repetitions_from(search->packing, segment), true};
    }
    return entry->repetitions;
}

/* Whether an edge inside the segment can do what an edge at its end cannot. */
static bool inside_matters(Search *search, Segment *segment) {
    const RepetitionList repetitions = repetitions_of(search, segment);
    LIST_EACH (const Repetition, repetition, &repetitions) {
        if (repetition->last_start > segment->start) {
            return true;
        }
    }
    return false;
}

/* Records that `move` from `origin` can end at any position from `first` to `last`. */
static void arrive(Search *search, const Arrival *origin, Move move, uint64_t first, uint64_t last) {
    Tape *tape = search->packing->tape;
    const bool is_whole_group = move.kind == MOVE_GROUP || move.kind == MOVE_BODY;
    const bool opens_group = !origin->is_mid_group;
    const uint32_t penalty = origin->penalty + (is_whole_group ? MAX_PARTS : 1);
    Arrival arrival = {.segment = first < origin->segment->end ? origin->segment : tape_segment(tape, first),
                       .is_mid_group = opens_group && !is_whole_group,
                       .groups = opens_group ? origin->groups + 1 : origin->groups,
                       .origin = origin,
                       .move = move};
    for (arrival.first = first; arrival.first <= last; arrival.first = arrival.last + 1) {
        if (arrival.first == arrival.segment->end) {
            arrival.segment = tape_next(tape, arrival.segment);
        }
        Segment *segment = arrival.segment;
        const bool is_inside = arrival.first > segment->start;
        arrival.last = is_inside ? smaller(last, segment->end - 1) : arrival.first;
        arrival.penalty = penalty + edge_penalty(segment, arrival.first);
        if (!is_inside || last < segment->end || inside_matters(search, segment)) {
            frontier_add(search->frontier, &arrival);
        }
    }
}

static Counters counters_of_move(const Packing *packing, Move move) {
    Counters counters = move.period == 1 ? packing->frame_counters : packing->period_counters;
    if (move.kind == MOVE_BODY) {
        counters.parts = counters.part_runs = 1;
    }
    return move.kind == MOVE_PART ? counters_of_part(counters) : counters;
}

/* Plays as much of `goal` periods as serves best, from the positions of `origin` that start `repetition`. */
static void play_towards(Search *search, const Arrival *origin, MoveKind kind, const Repetition *repetition,
                         uint64_t goal) {
    const uint64_t period = repetition->period;
    const Counters counters = counters_of_move(search->packing, (Move){kind, period, 0});
    const Counters group =
        counters_of_move(search->packing, (Move){kind == MOVE_PART ? MOVE_GROUP : kind, period, 0});
    const uint64_t most = counters_most(&counters);
    /* Past the counters' end, their greatest count is best if the far edge can give way. */
    const uint64_t counts[] = {counters_towards(&counters, &group, goal), goal > most ? most : 0};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        const uint64_t frames = counts[i] * period;
        if (counts[i] > 1) {
            arrive(search, origin, (Move){kind, period, frames},
                   larger(origin->first, repetition->first_start) + frames,
                   smaller(smaller(origin->last, repetition->last_start) + frames, repetition->end));
        }
    }
}

static void play_periods(Search *search, const Arrival *origin, const Repetition *repetition, uint64_t goal) {
    if (!repetition->fits_part) {
        play_towards(search, origin, MOVE_BODY, repetition, goal);
        return;
    }
    play_towards(search, origin, MOVE_PART, repetition, goal);
    if (!origin->is_mid_group && goal > search->packing->layout->max_part_runs) {
        play_towards(search, origin, MOVE_GROUP, repetition, goal);
    }
}

/* The next repetition can reach back into this one by a group's worth of phases and a period. */
static void play_repetition(Search *search, const Arrival *origin, const Repetition *repetition) {
    const uint64_t start = larger(origin->first, repetition->first_start);
    if (start > smaller(origin->last, repetition->last_start) ||
        (origin->is_mid_group && !repetition->fits_part)) {
        return;
    }
    const uint64_t periods = (repetition->end - start) / repetition->period;
    const uint64_t overlap = search->packing->layout->part_phases + 1;
    for (uint64_t goal = periods; goal >= 2 && goal + overlap >= periods; goal--) {
        play_periods(search, origin, repetition, goal);
    }
    for (size_t i = 0; i < MAX_PARTS; i++) {
        const uint64_t middle = (larger(repetition->handovers[i], start) - start) / repetition->period;
        for (uint64_t goal = smaller(periods, middle + HANDOVER_PERIODS);
             repetition->handovers[i] != 0 && goal >= 2 && goal + HANDOVER_PERIODS >= middle; goal--) {
            play_periods(search, origin, repetition, goal);
        }
    }
}

static bool makes_length(Search *search, MoveKind kind, const Counters *counters, uint64_t frames) {
    if (search->lengths == NULL) {
        search->lengths = ARENA_ARRAY(search->packing->arena, KnownLength, KNOWN_LENGTHS);
    }
    const uint64_t key = kind == MOVE_GROUP ? 2 * frames + 1 : 2 * frames;
    KnownLength *known = &search->lengths[key % KNOWN_LENGTHS];
    if (known->frames != frames || known->kind != kind) {
        Tally tally;
        *known = (KnownLength){frames, kind, counters_make(counters, frames, &tally)};
    }
    search->packing->work++;
    return known->is_made;
}

/* Uses counters to cross a long phase to its positions from `first` to `last`. */
static void cross_long_phase(Search *search, const Arrival *origin, MoveKind kind, uint64_t first,
                             uint64_t last) {
    const Counters counters = counters_of_move(search->packing, (Move){kind, 1, 0});
    const uint64_t most = smaller(last - origin->first, counters_most(&counters));
    for (uint64_t frames = first - origin->last; frames <= most; frames++) {
        const uint64_t shortest = frames;
        for (; frames <= most && makes_length(search, kind, &counters, frames); frames++) {
            if (origin->first + shortest <= first && origin->last + frames >= last) {
                arrive(search, origin, (Move){kind, 1, shortest}, first, last);
                return;
            }
        }
        if (frames > shortest) {
            arrive(search, origin, (Move){kind, 1, shortest}, larger(first, origin->first + shortest),
                   smaller(last, origin->last + frames - 1));
        }
    }
}

/* A long phase is left at its end or where a repetition starts. `approached` is the last such position that
   the counters were also sent towards, for when they cannot reach it at once. */
static void leave_long_phase(Search *search, const Arrival *origin, uint64_t first, uint64_t last,
                             uint64_t *approached) {
    const uint64_t part_frames = search->packing->frame_counters.units;
    if (last <= origin->last + part_frames) {
        return;
    }
    first = larger(first, origin->last + 1);
    const bool approaches = first < *approached || first > *approached + part_frames;
    *approached = approaches ? first : *approached;
    const Repetition every_frame = {origin->first, origin->last, 1, origin->segment->end, true, {0}};
    for (MoveKind kind = MOVE_PART; kind <= (origin->is_mid_group ? MOVE_PART : MOVE_GROUP); kind++) {
        if (!frontier_has_given(search->frontier, origin->segment, first, last)) {
            cross_long_phase(search, origin, kind, first, last);
        }
        if (approaches) {
            play_towards(search, origin, kind, &every_frame, first - origin->last);
        }
    }
}

static void move_on(Search *search, const Arrival *origin) {
    Segment *segment = origin->segment;
    if (origin->is_mid_group) {
        Arrival closed = *origin;
        closed.is_mid_group = false;
        closed.origin = origin;
        closed.move = (Move){MOVE_CLOSE, 1, 0};
        frontier_add(search->frontier, &closed);
        if (search->packing->layout->part_count == 1 || segment->start == segment->end ||
            (segment->changes_rate && origin->first == segment->start)) {
            return;
        }
    }
    arrive(search, origin, (Move){MOVE_ONCE, 1, 1}, origin->last + 1,
           part_reach(search->packing, segment, origin->last));
    uint64_t approached = 0;
    leave_long_phase(search, origin, segment->end, segment->end, &approached);
    const RepetitionList repetitions = repetitions_of(search, segment);
    LIST_EACH (const Repetition, repetition, &repetitions) {
        search->packing->work++;
        play_repetition(search, origin, repetition);
        leave_long_phase(search, origin, repetition->first_start, repetition->last_start, &approached);
    }
}

/* Enters the move that plays from `start` to `end` in its group's plan. */
static void plan_move(Packing *packing, const Arrival *arrival, uint64_t start, uint64_t end,
                      GroupPlan *plan) {
    const Move move = arrival->move;
    PartPlan *parts = &plan->parts[arrival->origin->is_mid_group ? 1 : 0];
    plan->runs = 1;
    if (move.kind == MOVE_ONCE) {
        *parts = (PartPlan){start, end - start, 1};
    } else if (move.kind == MOVE_BODY) {
        plan->runs = (end - start) / move.period;
        parts_divide(packing, arrival->origin->segment, start, move.period, parts);
    } else if (move.kind != MOVE_CLOSE) {
        const Counters counters = counters_of_move(packing, move);
        Tally tally = {0};
        counters_make(&counters, (end - start) / move.period, &tally);
        plan->runs = tally.group_runs;
        for (size_t part = 0; part < counters.parts; part++) {
            parts[part] = (PartPlan){start, tally.units[part] * move.period, tally.part_runs[part]};
        }
    }
}

static void plan_route(Packing *packing, const Arrival *arrival, Route *route) {
    for (uint64_t end = arrival->last; arrival->origin != NULL; arrival = arrival->origin) {
        const uint64_t start = smaller(arrival->origin->last, end - arrival->move.least_frames);
        plan_move(packing, arrival, start, end, &route->plans[arrival->groups - 1]);
        end = start;
    }
}

void search_route(Packing *packing, uint64_t counting_work, Route *route) {
    Search search = {.packing = packing, .frontier = frontier_new(packing->arena, &packing->work)};
    frontier_add(search.frontier, &(Arrival){.segment = tape_segment(packing->tape, 0)});
    *route = (Route){.gave_up = true};
    uint64_t work_limit = MOST_WORK;
    enum { THIS_MANY_GROUPS, ONE_FEWER, TWO_FEWER };
    uint64_t furthest[TWO_FEWER + 1] = {0}; /* position that has been reached */
    for (const Arrival *arrival; packing->work < work_limit && (arrival = frontier_next(search.frontier));) {
        const bool is_hurried =
            packing->work > THOROUGH_WORK && route->groups <= packing->layout->group_count;
        if (arrival->groups > route->groups) {
            if (is_hurried && route->groups == packing->layout->group_count) {
                return;
            }
            furthest[TWO_FEWER] = furthest[ONE_FEWER];
            furthest[ONE_FEWER] = furthest[THIS_MANY_GROUPS];
            if (route->groups++ == packing->layout->group_count) {
                work_limit = packing->work + counting_work;
            }
        }
        if (arrival->first == tape_frames(packing->tape)) {
            route->gave_up = false;
            if (route->groups <= packing->layout->group_count) {
                plan_route(packing, arrival, route);
            }
            return;
        }
        furthest[THIS_MANY_GROUPS] = larger(furthest[THIS_MANY_GROUPS], arrival->last);
        /* The rest of any group takes at most three, so what lags two groups behind can never win. */
        const bool must_lead = is_hurried && arrival->first > arrival->segment->start;
        if (arrival->last >= furthest[must_lead ? THIS_MANY_GROUPS : TWO_FEWER]) {
            move_on(&search, arrival);
        }
    }
}
