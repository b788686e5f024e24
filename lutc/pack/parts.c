#include "lutc/pack/parts.h"

#include <string.h>

enum { INSIDE_REPEAT = 2, INSIDE_PHASE = 8, MOST_WAYS = MAX_PART_PHASES + 1 };

/* One way to fill a part: it then plays multiples of `step` frames, up to `most_frames`. */
typedef struct {
    enum { WAY_ONCE, WAY_CYCLE, WAY_LONG_PHASE } kind;
    uint64_t step;
    uint64_t most_frames;
} Way;

typedef struct {
    Way items[MOST_WAYS];
    size_t count;
} Ways;

typedef struct {
    PartPlan parts[MAX_PARTS];
    uint32_t penalty;
    bool is_found;
    bool wants_best;
} Division;

Packing *packing_new(Arena *arena, const LutLayout *layout, const StepList *steps) {
    Packing *packing = ARENA_NEW(arena, Packing);
    *packing = (Packing){.arena = arena,
                         .layout = layout,
                         .steps = steps,
                         .tape = tape_new(arena, steps, false, &packing->work),
                         .frame_counters = counters_for_frames(layout, &packing->work),
                         .period_counters = counters_for_periods(layout, &packing->work)};
    return packing;
}

static uint64_t reach_on(const Packing *packing, Tape *tape, Segment *segment, uint64_t position) {
    const LutLayout *layout = packing->layout;
    const Drive first = segment->drive;
    for (size_t phase = 0; phase < layout->part_phases; phase++) {
        segment = position == segment->end ? tape_next(tape, segment) : segment;
        if (segment->drive.rate_code != first.rate_code || segment->drive.xon != first.xon) {
            break;
        }
        const size_t place = tape == packing->tape ? phase : layout->part_phases - 1 - phase;
        position = smaller(segment->end, position + layout->max_frames[place]);
    }
    return position;
}

uint64_t part_reach(Packing *packing, Segment *segment, uint64_t start) {
    return reach_on(packing, packing->tape, segment, start);
}

uint32_t edge_penalty(const Segment *segment, uint64_t position) {
    if (position > segment->start) {
        return INSIDE_PHASE;
    }
    return segment->nesting > 0 ? INSIDE_REPEAT : 0;
}

static Ways ways_from(const Packing *packing, Tape *tape, Segment *segment, uint64_t start) {
    const LutLayout *layout = packing->layout;
    const uint64_t once = reach_on(packing, tape, segment, start) - start;
    Ways ways = {{{WAY_ONCE, 1, once}}, 1};
    if (layout->max_part_runs == 1) {
        return ways;
    }
    for (size_t segments = 2; segments <= layout->part_phases; segments++) {
        const Stretch cycle = tape_short_cycle(tape, segment, segments);
        if (cycle.period != 0 && cycle.period <= once && cycle.start <= start) {
            ways.items[ways.count++] = (Way){
                WAY_CYCLE, cycle.period, smaller(cycle.end - start, cycle.period * layout->max_part_runs)};
        }
    }
    if (segment->end - start > once) {
        ways.items[ways.count++] =
            (Way){WAY_LONG_PHASE, 1,
                  smaller(segment->end - start, packing->frame_counters.units * layout->max_part_runs)};
    }
    return ways;
}

static bool plan_part(const Packing *packing, const Way *way, uint64_t start, uint64_t frames,
                      PartPlan *part) {
    *part = (PartPlan){start, frames, frames > 0};
    if (way->kind == WAY_CYCLE) {
        *part = (PartPlan){start, way->step, frames / way->step};
        return frames % way->step == 0;
    }
    if (way->kind == WAY_LONG_PHASE && frames > 0) {
        const Counters counters = counters_of_part(packing->frame_counters);
        Tally tally;
        if (!counters_make(&counters, frames, &tally)) {
            return false;
        }
        *part = (PartPlan){start, tally.units[0], tally.part_runs[0]};
    }
    return true;
}

/* Tries each place where a first part filled one way can meet a second filled the other, latest first. */
static void meet(Packing *packing, const Way *front, const Way *back, Stretch body, Division *division) {
    const uint64_t earliest = body.end - smaller(back->most_frames, body.period - 1);
    uint64_t middle = body.start + smaller(front->most_frames, body.period);
    if (middle < earliest) {
        return;
    }
    const uint64_t step = larger(front->step, back->step);
    const uint64_t excess =
        front->step >= back->step ? (middle - body.start) % step : (step - (body.end - middle) % step) % step;
    for (uint64_t back_off = excess; back_off <= middle - earliest; back_off += step) {
        const uint64_t edge = middle - back_off;
        PartPlan parts[MAX_PARTS];
        packing->work += 2;
        if (!plan_part(packing, front, body.start, edge - body.start, &parts[0]) ||
            !plan_part(packing, back, edge, body.end - edge, &parts[1])) {
            continue;
        }
        if (!division->wants_best) {
            division->is_found = true;
            return;
        }
        const uint32_t penalty =
            edge == body.end ? 0 : 1 + edge_penalty(tape_segment(packing->tape, edge), edge);
        if (!division->is_found || penalty < division->penalty) {
            *division = (Division){{parts[0], parts[1]}, penalty, true, true};
        }
    }
}

bool parts_divide(Packing *packing, Segment *segment, uint64_t start, uint64_t frames, PartPlan *parts) {
    const Ways fronts = ways_from(packing, packing->tape, segment, start);
    Ways backs = {{{WAY_ONCE, 1, 0}}, 1};
    if (packing->layout->part_count > 1) {
        if (packing->reversed == NULL) {
            packing->reversed = tape_new(packing->arena, packing->steps, true, &packing->work);
        }
        const uint64_t from_end = tape_frames(packing->tape) - start - frames;
        Segment *last = tape_segment(packing->reversed, from_end);
        if (last->drive.rate_code != segment->drive.rate_code) {
            return false;
        }
        backs = ways_from(packing, packing->reversed, last, from_end);
    }
    packing->work += 10;
    Division division = {.wants_best = parts != NULL};
    for (const Way *front = fronts.items; front < fronts.items + fronts.count; front++) {
        for (const Way *back = backs.items; back < backs.items + backs.count; back++) {
            meet(packing, front, back, (Stretch){start, start + frames, frames}, &division);
        }
    }
    if (parts != NULL) {
        memcpy(parts, division.parts, sizeof division.parts);
    }
    return division.is_found;
}

void group_fill(Packing *packing, const GroupPlan *plan, Group *group) {
    group->runs = (uint16_t)plan->runs;
    for (size_t i = 0; i < MAX_PARTS && packing->layout->empty_parts_run_once; i++) {
        group->parts[i].runs = 1;
    }
    for (size_t i = 0; i < MAX_PARTS && plan->parts[i].runs > 0; i++) {
        Part *part = &group->parts[i];
        part->runs = (uint16_t)plan->parts[i].runs;
        uint64_t position = plan->parts[i].start;
        const uint64_t end = position + plan->parts[i].frames;
        for (size_t phase = 0; position < end; phase++) {
            const Segment *segment = tape_segment(packing->tape, position);
            const uint64_t frames =
                smaller(smaller(segment->end, end) - position, packing->layout->max_frames[phase]);
            part->phases[phase].frames = (uint16_t)frames;
            memcpy(part->phases[phase].levels, segment->drive.levels, sizeof segment->drive.levels);
            part->xon = segment->drive.xon;
            group->rate_code = segment->drive.rate_code;
            position += frames;
        }
    }
}
