#include "analysis/spans.h"

/* More spans than this cannot be told apart on a screen. */
enum { MOST_SPANS_IN_A_REPEAT = 300 };

typedef struct {
    Arena *arena;
    PhaseSpans spans;
    uint64_t frame;
    const char *label; /* waiting for the next span */
} Spreader;

static void add_span(Spreader *spreader, const Step *step, uint64_t frames) {
    *LIST_PUSH(spreader->arena, &spreader->spans) =
        (PhaseSpan){step, spreader->label, spreader->frame, frames};
    spreader->frame += frames;
    spreader->label = NULL;
}

static void add_steps(Spreader *spreader, const StepList *steps);

static void add_repeat(Spreader *spreader, const Step *repeat) {
    const size_t before = spreader->spans.count;
    add_steps(spreader, &repeat->body);
    const size_t in_one_run = spreader->spans.count - before;
    if (in_one_run == 0 || repeat->count == 1) {
        return;
    }
    if (repeat->count > MOST_SPANS_IN_A_REPEAT / in_one_run) {
        add_span(spreader, repeat, (repeat->count - 1) * steps_frames(&repeat->body));
        return;
    }
    for (size_t i = 0; i < (repeat->count - 1) * in_one_run; i++) {
        const PhaseSpan earlier = spreader->spans.items[before + i];
        add_span(spreader, earlier.step, earlier.frames);
    }
}

static void add_steps(Spreader *spreader, const StepList *steps) {
    LIST_EACH (const Step, step, steps) {
        spreader->label = step->label != NULL ? step->label : spreader->label;
        if (step->is_repeat) {
            add_repeat(spreader, step);
            spreader->label = NULL;
        } else {
            add_span(spreader, step, step->count);
        }
    }
}

PhaseSpans spans_of(Arena *arena, const StepList *steps) {
    Spreader spreader = {.arena = arena};
    add_steps(&spreader, steps);
    return spreader.spans;
}
