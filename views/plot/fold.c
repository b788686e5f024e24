#include "views/plot/fold.h"

#include <math.h>

enum { LEAST_PHASE_PIXELS = 3 };

typedef struct {
    Arena *arena;
    const Table *table;
    const TimeAxis *axis;
    int power_row;
    const Timeline *power; /* where the power row keeps its own time */
    Fold fold;
} Folder;

typedef struct {
    double x;
    uint64_t frame;
    double pixels_per_unit;
    size_t depth;
    bool is_first_run;
} Position;

/* The phase that plays at `frame` and how many frames it has left, or no frames past the end. */
static Run run_at(const StepList *steps, uint64_t frame) {
    LIST_EACH (const Step, step, steps) {
        const uint64_t run_frames = step->is_repeat ? steps_frames(&step->body) : 1;
        if (frame < run_frames * step->count) {
            return step->is_repeat ? run_at(&step->body, frame % run_frames)
                                   : (Run){step->drive, step->count - frame};
        }
        frame -= run_frames * step->count;
    }
    return (Run){0};
}

static size_t count_phases(const StepList *steps) {
    size_t phases = 0;
    LIST_EACH (const Step, step, steps) {
        phases += step->is_repeat ? count_phases(&step->body) : 1;
    }
    return phases;
}

/* A phase is cut where the power mode changes, but into nothing narrower than a pixel. */
static void add_phase(Folder *folder, const Step *phase, Position *at) {
    const double frame_pixels =
        time_axis_frame(folder->axis, folder->table, phase->drive.rate_code) * at->pixels_per_unit;
    for (uint64_t left = phase->count; left > 0;) {
        Run piece = {phase->drive, left};
        const Run power = folder->power != NULL ? run_at(&folder->power->steps, at->frame) : (Run){0};
        if (power.frames > 0) {
            piece.drive.levels[folder->power_row] = power.drive.levels[folder->power_row];
            piece.frames = (uint64_t)fmin((double)left, fmax((double)power.frames, 1 / frame_pixels));
        }
        const double right = at->x + (double)piece.frames * frame_pixels;
        *LIST_PUSH(folder->arena, &folder->fold.stretches) = (Stretch){at->x, right, piece.drive};
        at->x = right;
        at->frame += piece.frames;
        left -= piece.frames;
    }
}

static void add_steps(Folder *folder, const StepList *steps, Position *at);

static void add_repeat(Folder *folder, const Step *repeat, Position *at) {
    const double run_pixels =
        time_axis_steps(folder->axis, folder->table, &repeat->body) * at->pixels_per_unit;
    const double right = at->x + run_pixels * (double)repeat->count;
    const size_t phases = count_phases(&repeat->body);
    if (phases == 0) {
        return;
    }
    const bool is_folded = repeat->count > 1 && run_pixels < (double)phases * LEAST_PHASE_PIXELS;
    Position inside = *at;
    if (repeat->count > 1) {
        *LIST_PUSH(folder->arena, &folder->fold.brackets) =
            (Bracket){at->x, right, repeat->count, at->depth, is_folded};
        inside.depth++;
    }
    inside.pixels_per_unit *= is_folded ? (double)repeat->count : 1;
    for (uint64_t run = 0; run < (is_folded ? 1 : repeat->count); run++) {
        add_steps(folder, &repeat->body, &inside);
        inside.is_first_run = false;
    }
    at->x = right;
    at->frame += steps_frames(&repeat->body) * repeat->count;
}

static void add_steps(Folder *folder, const StepList *steps, Position *at) {
    LIST_EACH (const Step, step, steps) {
        if (step->label != NULL && at->is_first_run) {
            *LIST_PUSH(folder->arena, &folder->fold.labels) = (PhaseLabel){at->x, step->label};
        }
        if (step->is_repeat) {
            add_repeat(folder, step, at);
        } else {
            add_phase(folder, step, at);
        }
    }
}

Fold fold_timeline(Arena *arena, const Figures *figures, const Timeline *timeline, const TimeAxis *axis) {
    Folder folder = {.arena = arena,
                     .table = figures->table,
                     .axis = axis,
                     .power_row = layout_find_role(figures->table->layout, ROW_POWER)};
    const Timeline *power =
        folder.power_row != NO_ROW ? timelines_of_row(&figures->timelines, (size_t)folder.power_row) : NULL;
    folder.power = power != timeline ? power : NULL;
    Position at = {.x = PANE_LEFT, .pixels_per_unit = 1 / time_axis_pixel(axis), .is_first_run = true};
    if (timeline != NULL) {
        add_steps(&folder, &timeline->steps, &at);
    }
    const double end = PANE_LEFT + time_axis_length(axis, figures) / time_axis_pixel(axis);
    if (at.x < end - 0.01) {
        *LIST_PUSH(arena, &folder.fold.stretches) = (Stretch){.left = at.x, .right = end};
    }
    return folder.fold;
}
