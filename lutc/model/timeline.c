#include "lutc/model/timeline.h"

#include <string.h>

bool drive_equal(Drive first, Drive second) {
    return memcmp(first.levels, second.levels, sizeof first.levels) == 0 &&
           first.rate_code == second.rate_code && first.xon == second.xon;
}

uint64_t steps_frames(const StepList *steps) {
    uint64_t total = 0;
    LIST_EACH (const Step, step, steps) {
        uint64_t frames = 0;
        if (__builtin_mul_overflow(step->count, step->is_repeat ? steps_frames(&step->body) : 1, &frames) ||
            frames > LIMIT_FRAMES - total) {
            return LIMIT_FRAMES + 1;
        }
        total += frames;
    }
    return total;
}

uint64_t timelines_frames(const Timelines *timelines) {
    uint64_t longest = 0;
    for (size_t i = 0; i < timelines->count; i++) {
        const uint64_t frames = steps_frames(&timelines->items[i].steps);
        longest = frames > longest ? frames : longest;
    }
    return longest;
}

const Timeline *timelines_of_row(const Timelines *timelines, size_t row) {
    for (size_t i = 0; i < timelines->count; i++) {
        if (timelines->items[i].rows >> row & 1) {
            return &timelines->items[i];
        }
    }
    return NULL;
}

static void visit_runs(const StepList *steps, uint64_t runs, PhaseVisitor *visit, void *state) {
    LIST_EACH (const Step, step, steps) {
        if (step->is_repeat) {
            visit_runs(&step->body, runs * step->count, visit, state);
        } else {
            visit(state, step, runs * step->count);
        }
    }
}

void steps_visit(const StepList *steps, PhaseVisitor *visit, void *state) {
    visit_runs(steps, 1, visit, state);
}

static void add_joined(Arena *arena, StepList *steps, Step step) {
    Step *last = steps->count > 0 ? &steps->items[steps->count - 1] : NULL;
    if (last != NULL && !last->is_repeat && !step.is_repeat && drive_equal(last->drive, step.drive)) {
        last->count += step.count;
    } else {
        *LIST_PUSH(arena, steps) = step;
    }
}

StepList steps_simplified(Arena *arena, const StepList *steps, RowSet rows) {
    StepList result = {.capacity = steps->count};
    result.items = steps->count > 0 ? ARENA_ARRAY(arena, Step, steps->count) : NULL;
    LIST_EACH (const Step, original, steps) {
        Step step = *original;
        for (size_t row = 0; row < MAX_ROWS; row++) {
            step.drive.levels[row] = rows >> row & 1 ? step.drive.levels[row] : LEVEL_GROUND;
        }
        step.body = steps_simplified(arena, &original->body, rows);
        if (!step.is_repeat || (step.count > 1 && step.body.count > 1)) {
            add_joined(arena, &result, step);
            continue;
        }
        LIST_EACH (Step, inner, &step.body) {
            inner->count *= step.count;
            add_joined(arena, &result, *inner);
        }
    }
    return result;
}

static bool same_timing(const StepList *first, const StepList *second) {
    for (size_t i = 0; i < first->count && first->count == second->count; i++) {
        const Step *left = &first->items[i];
        const Step *right = &second->items[i];
        if (left->is_repeat != right->is_repeat || left->count != right->count ||
            left->drive.xon != right->drive.xon || !same_timing(&left->body, &right->body)) {
            return false;
        }
    }
    return first->count == second->count;
}

static StepList with_levels_of(Arena *arena, const StepList *steps, const StepList *other) {
    StepList joined = {0};
    for (size_t i = 0; i < steps->count; i++) {
        Step step = steps->items[i];
        step.body = with_levels_of(arena, &step.body, &other->items[i].body);
        for (size_t row = 0; row < MAX_ROWS; row++) {
            step.drive.levels[row] |= other->items[i].drive.levels[row];
        }
        *LIST_PUSH(arena, &joined) = step;
    }
    return joined;
}

Timelines timelines_joined(Arena *arena, const Timelines *timelines) {
    Timelines joined = {0};
    for (const Timeline *next = timelines->items; next < timelines->items + timelines->count; next++) {
        Timeline *same = joined.items;
        while (same < joined.items + joined.count && !same_timing(&same->steps, &next->steps)) {
            same++;
        }
        if (same == joined.items + joined.count) {
            joined.items[joined.count++] = *next;
        } else {
            same->steps = with_levels_of(arena, &same->steps, &next->steps);
            same->rows |= next->rows;
        }
    }
    return joined;
}
