#include "lutc/pack/counters.h"

#include "lutc/pack/tape.h"

/* Sharing a count among groups is a subset sum, so the attempt is bounded. */
enum { MOST_SHARING_WORK = 200000 };

Counters counters_for_periods(const Layout *layout, uint64_t *work) {
    return (Counters){1, 1, layout->max_part_runs, layout->part_count, layout->max_group_runs, work};
}

Counters counters_for_frames(const Layout *layout, uint64_t *work) {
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

bool counters_make(const Counters *counters, uint64_t count, Tally *tally) {
    ++*counters->work;
    uint64_t runs = divide_up(count, counters_most(counters) / counters->group_runs);
    for (; (runs = next_divisor(counters, count, runs, counters->group_runs)) != 0; runs++) {
        if (make_body(counters, count / runs, tally)) {
            tally->group_runs = runs;
            return true;
        }
    }
    return false;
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

/* A count of at least `least` for `first` that leaves what `groups` groups make exactly; or 0. */
static uint64_t share(const Counters *first, const Counters *group, uint64_t goal, uint64_t least,
                      uint64_t groups, uint64_t work_limit) {
    const uint64_t inner = counters_most(first) / outer_runs(first);
    least = larger(least, goal - smaller(goal - 1, groups * counters_most(group)));
    Tally tally;
    for (uint64_t shortfall = 0; shortfall < inner && outer_runs(first) * (inner - shortfall) >= least;
         shortfall++) {
        for (uint64_t runs = outer_runs(first); runs * (inner - shortfall) >= least; runs--) {
            const uint64_t count = runs * (inner - shortfall);
            if (++*first->work > work_limit) {
                return 0;
            }
            if (count >= goal) {
                continue;
            }
            /* Groups can play in any order, so the next may as well be the largest of the rest. */
            const uint64_t rest = goal - count;
            if ((groups == 1
                     ? counters_make(group, rest, &tally)
                     : share(group, group, rest, divide_up(rest, groups), groups - 1, work_limit) != 0) &&
                counters_make(first, count, &tally)) {
                return count;
            }
        }
    }
    return 0;
}

uint64_t counters_towards(const Counters *first, const Counters *group, uint64_t goal) {
    const uint64_t most = counters_most(first);
    if (goal <= most) {
        return largest_within(first, goal);
    }
    const uint64_t groups = divide_up(goal - most, counters_most(group));
    const uint64_t count =
        groups < MAX_GROUPS ? share(first, group, goal, 1, groups, *first->work + MOST_SHARING_WORK) : 0;
    return count != 0 ? count : most;
}
