#include "lutc/pack/repetitions.h"

/* Enough for the two ends of each of two repeated parts, and the opening of a third. */
enum { AHEAD_PER_PHASE = 16 };

typedef struct {
    Segment *items[AHEAD_PER_PHASE * MAX_PART_PHASES];
    size_t count;
} Outlook;

/* The cycle from this segment that a part's phases could hold and that lasts longest. */
static Stretch part_cycle(Packing *packing, Segment *segment) {
    Stretch longest = {0};
    for (size_t segments = 2; segments <= packing->layout->part_phases; segments++) {
        const Stretch cycle = tape_short_cycle(packing->tape, segment, segments);
        longest = cycle.end > longest.end ? cycle : longest;
    }
    return longest;
}

/* The segments that can open the second run of a group that starts in `first`. A run is two parts, so they
   lie among the next few, once the middle of each cycle is passed over. */
static Outlook look_ahead(Packing *packing, Segment *first) {
    const size_t phases = packing->layout->part_phases;
    Outlook outlook = {.count = 0};
    uint64_t cycles_end = part_cycle(packing, first).end;
    size_t outside_cycles = 0;
    size_t into_cycle = 0;
    for (Segment *segment = tape_next(packing->tape, first);
         segment->start < segment->end && !segment->changes_rate &&
         outlook.count < AHEAD_PER_PHASE * phases && outside_cycles < packing->layout->part_count * phases;
         segment = tape_next(packing->tape, segment)) {
        const Stretch cycle = part_cycle(packing, segment);
        into_cycle = cycle.period != 0 && cycle.end == cycles_end ? into_cycle + 1 : 0;
        cycles_end = larger(cycles_end, cycle.end);
        outside_cycles += segment->start >= cycles_end;
        if (into_cycle > phases && (cycle.end - segment->start) / cycle.period > phases) {
            const uint64_t periods = (cycle.end - segment->start) / cycle.period - phases;
            segment = tape_segment(packing->tape, segment->start + periods * cycle.period);
        }
        outlook.items[outlook.count++] = segment;
    }
    packing->work += outlook.count;
    return outlook;
}

/* If the same cycle comes back, a group that opens with it starts as far before the end of this one as the
   later one is long. The group's other part may be that cycle too, out of step. */
static void find_handovers(Packing *packing, const Outlook *outlook, const Segment *first,
                           Repetition *repetition) {
    uint64_t seen_end = repetition->end;
    for (size_t i = 0, found = 0; i < outlook->count && found < MAX_PARTS; i++) {
        Segment *later = outlook->items[i];
        const Stretch again = part_cycle(packing, later);
        if (again.period == repetition->period && again.end > seen_end &&
            tape_cycle(packing->tape, first, later).end >= later->end + again.period) {
            repetition->handovers[found++] =
                repetition->end - smaller(repetition->end, again.end - later->end);
            seen_end = again.end;
        }
    }
}

static void add_start(Arena *arena, RepetitionList *list, Repetition repetition) {
    Repetition *last = list->count > 0 ? &list->items[list->count - 1] : NULL;
    if (last != NULL && last->period == repetition.period && last->fits_part == repetition.fits_part &&
        last->last_start + 1 == repetition.first_start) {
        last->last_start++;
    } else {
        *LIST_PUSH(arena, list) = repetition;
    }
}

/* A start inside the segment rotates the period: its drive then opens and closes it. One of those two
   pieces shares a part with other drives, so it is short. */
static void add_starts(Packing *packing, RepetitionList *list, Segment *first, const Segment *later,
                       Repetition whole) {
    const uint64_t short_frames = packing->frame_counters.units;
    for (uint64_t start = whole.first_start; start <= whole.last_start; start++) {
        if (first->end - start > short_frames && start + whole.period - later->start > short_frames) {
            start = first->end - short_frames - 1;
            continue;
        }
        Repetition one = whole;
        one.first_start = one.last_start = start;
        one.fits_part = part_reach(packing, first, start) >= start + whole.period;
        packing->work += 2;
        if (one.fits_part || parts_divide(packing, first, start, whole.period, NULL)) {
            add_start(packing->arena, list, one);
        }
    }
}

/* Counters do all that a multiple of a period can, with one exception. Parts of three phases can hold two or
   three periods out of step with them, and that counts once the group's counter has run out. */
static bool multiple_helps(const LutLayout *layout, Stretch cycle, uint64_t multiple) {
    return layout->part_phases > 2 && multiple <= layout->part_phases * cycle.period &&
           cycle.end - cycle.start > layout->max_group_runs * cycle.period;
}

RepetitionList repetitions_from(Packing *packing, Segment *segment) {
    RepetitionList list = {0};
    if (counters_most(&packing->period_counters) == 1) {
        return list;
    }
    const Outlook outlook = look_ahead(packing, segment);
    Stretch shortest = {.period = 1}; /* the last cycle found that is no multiple of another */
    for (size_t i = 0; i < outlook.count; i++) {
        const Segment *later = outlook.items[i];
        const uint64_t period = later->end - segment->end;
        const bool is_multiple = later->end <= shortest.end && period % shortest.period == 0;
        if (is_multiple && !multiple_helps(packing->layout, shortest, period)) {
            continue;
        }
        const Stretch cycle = tape_cycle(packing->tape, segment, later);
        if (cycle.period == 0 || cycle.end - cycle.start < 2 * cycle.period) {
            continue;
        }
        shortest = is_multiple ? shortest : cycle;
        Repetition whole = {.first_start = cycle.start,
                            .last_start = smaller(segment->end - 1, cycle.end - 2 * cycle.period),
                            .period = cycle.period,
                            .end = cycle.end};
        find_handovers(packing, &outlook, segment, &whole);
        add_starts(packing, &list, segment, later, whole);
    }
    return list;
}
