#include "lutc/pack/counters.h"

#include "lutc/pack/tape.h"

/* Sharing a count among groups is a subset sum, so the attempt is bounded. */
enum { MOST_SHARING_WORK = 200000 };

Counters counters_for_periods(const LutLayout *layout, uint64_t *work) {
    return (Counters){1, 1, layout->max_part_runs, layout->part_count, layout->max_group_runs, work};
}

Counters counters_for_frames(const LutLayout *layout, uint64_t *work) {
    Counters counters = counters_for_periods(layout, work);
    counters.units = counters.plain_units = layout->max_frames[0];
    for (size_t phase = 1; phase < layout->part_phases; phase++) {
        counters.units += layout->max_frames[phase];
    }
    return counters;
}

Counters counters_of_part(Counters group) {
    group.parts = 1;
    group.group_runs = 1;
    return group;
}

uint64_t counters_most(const Counters *counters) {
    return counters->units * counters->part_runs * counters->parts * counters->group_runs;
}

static uint64_t divide_up(uint64_t dividend, uint64_t divisor) {
    return (dividend + divisor - 1) / divisor;
}

/* The least divisor of `count` from `least` to `most`, or 0. */
static uint64_t next_divisor(const Counters *counters, uint64_t count, uint64_t least, uint64_t most) {
    for (uint64_t divisor = least; divisor <= most; divisor++) {
        ++*counters->work;
        if (count % divisor == 0) {
            return divisor;
        }
    }
    return 0;
}

static bool make_part(const Counters *counters, uint64_t count, Tally *tally, size_t part) {
    const uint64_t plain_runs = divide_up(count, counters->plain_units);
    const uint64_t least_runs = divide_up(count, counters->units);
    uint64_t runs = least_runs == 1 ? 1 : next_divisor(counters, count, plain_runs, counters->part_runs);
    if (runs == 0) {
        runs = next_divisor(counters, count, least_runs, smaller(plain_runs - 1, counters->part_runs));
    }
    tally->part_runs[part] = runs;
    tally->units[part] = runs > 0 ? count / runs : 0;
    return runs > 0;
}

static bool make_body(const Counters *counters, uint64_t count, Tally *tally) {
    tally->part_runs[1] = tally->units[1] = 0;
    if (make_part(counters, count, tally, 0)) {
        return true;
    }
    /* The first part is the larger. */
    for (uint64_t units = counters->units; counters->parts > 1 && 2 * units * counters->part_runs >= count;
         units--) {
        for (uint64_t runs = smaller(counters->part_runs, (count - 1) / units); 2 * runs * units >= count;
             runs--) {
            ++*counters->work;
            if (make_part(counters, count - runs * units, tally, 1)) {
                tally->part_runs[0] = runs;
                tally->units[0] = units;
                return true;
            }
        }
    }
    return false;
}

static bool make_group(const Counters *counters, uint64_t count, uint64_t least_runs, uint64_t most_runs,
                       Tally *tally) {
    for (uint64_t runs = least_runs; (runs = next_divisor(counters, count, runs, most_runs)) != 0; runs++) {
        if (make_body(counters, count / runs, tally)) {
            tally->group_runs = runs;
            return true;
        }
    }
    return false;
}

/* Bodies that are longer than one part come second, since they are slow to find. */
bool counters_make(const Counters *counters, uint64_t count, Tally *tally) {
    const uint64_t part_most = counters->units * counters->part_runs;
    const uint64_t easy_runs = divide_up(count, part_most);
    ++*counters->work;
    return make_group(counters, count, easy_runs, counters->group_runs, tally) ||
           make_group(counters, count, divide_up(count, part_most * counters->parts),
                      smaller(easy_runs - 1, counters->group_runs), tally);
}

/* Every count that the counters make is a multiple of their outermost one. */
static uint64_t outer_runs(const Counters *counters) {
    return counters->group_runs > 1 || counters->parts > 1 ? counters->group_runs : counters->part_runs;
}

static uint64_t largest_within(const Counters *counters, uint64_t limit) {
    Tally tally;
    uint64_t best = counters_make(counters, limit, &tally) ? limit : 0;
    const uint64_t inner = counters_most(counters) / outer_runs(counters);
    for (uint64_t runs = outer_runs(counters); runs * inner > best && best < limit; runs--) {
        for (uint64_t count = runs * smaller(inner, limit / runs); count > best; count -= runs) {
            best = counters_make(counters, count, &tally) ? count : best;
        }
    }
    return best;
}

/* What makes the rest of a count: some whole groups, and then `last`. */
typedef struct {
    const Counters *group;
    const Counters *last;
    uint64_t work_limit;
} Sharing;

/* A count of at least `least` for `first` that leaves what `groups` groups and the last make exactly; or 0.
 */
static uint64_t share(const Sharing *sharing, const Counters *first, uint64_t goal, uint64_t least,
                      uint64_t groups) {
    const uint64_t outer = outer_runs(first);
    const uint64_t most_rest = groups * counters_most(sharing->group) + counters_most(sharing->last);
    least = larger(least, goal - smaller(goal - 1, most_rest));
    Tally tally;
    for (uint64_t inner = smaller(counters_most(first) / outer, goal); outer * inner >= least; inner--) {
        for (uint64_t count = smaller(outer, (goal - 1) / inner) * inner; count >= least; count -= inner) {
            if (++*first->work > sharing->work_limit) {
                return 0;
            }
            /* Groups can play in any order, so the next may as well be the largest of the rest. */
            const uint64_t rest = goal - count;
            const uint64_t next_least = sharing->last == sharing->group ? divide_up(rest, groups + 1) : 1;
            if ((groups == 0 ? counters_make(sharing->last, rest, &tally)
                             : share(sharing, sharing->group, rest, next_least, groups - 1) != 0) &&
                counters_make(first, count, &tally)) {
                return count;
            }
        }
    }
    return 0;
}

uint64_t counters_towards(const Counters *first, const Counters *group, uint64_t goal) {
    const Counters part = counters_of_part(*group);
    const uint64_t greedy = largest_within(first, smaller(goal, counters_most(first)));
    Tally tally;
    if (greedy == goal || counters_make(&part, goal - greedy, &tally)) {
        return greedy;
    }
    const uint64_t groups = (goal - greedy - 1) / counters_most(group);
    /* Ending with a single part is better, since the other part of its group stays free. */
    const Counters *lasts[] = {&part, group};
    for (size_t i = 0; i < COUNT_OF(lasts) && groups < MAX_GROUPS; i++) {
        const Sharing sharing = {group, lasts[i], *first->work + MOST_SHARING_WORK / (1 + groups * groups)};
        const uint64_t count = share(&sharing, first, goal, 1, groups);
        if (count != 0) {
            return count;
        }
    }
    return greedy;
}
