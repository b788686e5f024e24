#include "lutc/pack/merge.h"

#include "lutc/pack/tape.h"

/* Each written phase can start a merged one, and a repeat's ragged edges add a few times that. */
enum { MOST_STEPS = 5 * LIMIT_PHASES, MOST_WORK = 50000000 };

typedef struct {
    Arena *arena;
    Tape *tapes[MAX_ROWS];
    size_t tape_count;
    size_t step_count;
    uint64_t work;
    TapePosition positions[MAX_ROWS]; /* of the tapes that still play */
    size_t position_count;
} Merge;

/* Saturates past LIMIT_FRAMES. */
static uint64_t least_common_multiple(uint64_t first, uint64_t second) {
    uint64_t divisor = first;
    for (uint64_t rest = second; rest != 0;) {
        const uint64_t remainder = divisor % rest;
        divisor = rest;
        rest = remainder;
    }
    uint64_t multiple = 0;
    return __builtin_mul_overflow(first / divisor, second, &multiple) ? LIMIT_FRAMES + 1
                                                                      : smaller(multiple, LIMIT_FRAMES + 1);
}

/* A period that all the tapes keep from here up to `end`; past LIMIT_FRAMES if they have none. */
static uint64_t common_period(Merge *merge, uint64_t end) {
    uint64_t period = 1;
    for (const TapePosition *where = merge->positions; where < merge->positions + merge->position_count;
         where++) {
        size_t depth = where->depth;
        while (depth > 0 && where->stretches[depth - 1].end < end) {
            depth--;
        }
        merge->work += where->depth;
        if (depth == 0) {
            return LIMIT_FRAMES + 1;
        }
        period = least_common_multiple(period, where->stretches[depth - 1].period);
    }
    return period;
}

/* The longest stretch from `start` that is one phase, or a common period at least twice. */
static Stretch longest_common_stretch(Merge *merge, uint64_t start, uint64_t limit) {
    Stretch best = {start, start, 1};
    for (const TapePosition *where = merge->positions; where < merge->positions + merge->position_count;
         where++) {
        for (size_t i = 0; i < where->depth; i++) {
            const uint64_t end = smaller(where->stretches[i].end, limit);
            if (end <= best.end) {
                break;
            }
            const uint64_t period = common_period(merge, end);
            if (period == 1 || (period > 1 && end - start >= 2 * period)) {
                best = (Stretch){start, end, period};
            }
        }
    }
    return best;
}

static Drive common_drive(const Merge *merge) {
    Drive drive = merge->positions[0].drive;
    for (const TapePosition *where = merge->positions + 1; where < merge->positions + merge->position_count;
         where++) {
        for (size_t row = 0; row < MAX_ROWS; row++) {
            drive.levels[row] |= where->drive.levels[row];
        }
        drive.xon |= where->drive.xon;
    }
    return drive;
}

static bool merge_range(Merge *merge, uint64_t position, uint64_t end, StepList *steps) {
    while (position < end) {
        if (++merge->step_count > MOST_STEPS || merge->work > MOST_WORK) {
            return false;
        }
        merge->position_count = 0;
        for (size_t i = 0; i < merge->tape_count; i++) {
            if (position < tape_frames(merge->tapes[i])) {
                tape_locate(merge->tapes[i], position, &merge->positions[merge->position_count++]);
            }
        }
        const Stretch stretch = longest_common_stretch(merge, position, end);
        Step step = {.is_repeat = stretch.period > 1,
                     .count = (stretch.end - position) / stretch.period,
                     .drive = common_drive(merge)};
        if (step.is_repeat && !merge_range(merge, position, position + stretch.period, &step.body)) {
            return false;
        }
        *LIST_PUSH(merge->arena, steps) = step;
        position += step.count * stretch.period;
    }
    return true;
}

bool timelines_merge(Arena *arena, const Timelines *timelines, RowSet rows, StepList *merged) {
    StepList chosen[MAX_ROWS] = {0};
    size_t count = 0;
    for (const Timeline *timeline = timelines->items; timeline < timelines->items + timelines->count;
         timeline++) {
        if ((timeline->rows & rows) != 0) {
            chosen[count++] = steps_simplified(arena, &timeline->steps, rows);
        }
    }
    if (count <= 1) {
        *merged = chosen[0];
        return true;
    }
    Merge merge = {.arena = arena, .tape_count = count};
    uint64_t frames = 0;
    for (size_t i = 0; i < count; i++) {
        merge.tapes[i] = tape_new(arena, &chosen[i], false, &merge.work);
        frames = larger(frames, tape_frames(merge.tapes[i]));
    }
    StepList steps = {0};
    if (!merge_range(&merge, 0, frames, &steps)) {
        return false;
    }
    *merged = steps_simplified(arena, &steps, rows);
    return true;
}
