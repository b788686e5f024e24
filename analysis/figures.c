#include "analysis/figures.h"

#include "analysis/assumptions.h"

#include <string.h>

/* Each group starts a step at the top of its timeline. */
static void label_groups(Arena *arena, const Table *table, size_t track, StepList *steps) {
    Step *step = steps->items;
    for (size_t group = 0; group < table->layout->group_count; group++) {
        if (!lut_group_plays(&table->lut, table->layout, track, group)) {
            continue;
        }
        step->label = arena_printf(arena, "g%zu", group);
        for (uint64_t left = group_frames(&table->lut.tracks[track].groups[group]); left > 0; step++) {
            left -= steps_frames(&(StepList){step, 1, 1});
        }
    }
}

/* A `balance` statement hands its label to each of its strokes, and once is enough. */
static StepList without_stroke_labels(Arena *arena, const StepList *steps, const char *outer_label) {
    StepList copy = {0};
    LIST_EACH (const Step, original, steps) {
        Step step = *original;
        step.body = without_stroke_labels(arena, &original->body, step.label);
        if (outer_label != NULL && step.label != NULL && strcmp(step.label, outer_label) == 0) {
            step.label = NULL;
        }
        *LIST_PUSH(arena, &copy) = step;
    }
    return copy;
}

static Timelines labelled_timelines(Arena *arena, const Table *table) {
    Timelines written = table->written;
    for (size_t i = 0; i < written.count; i++) {
        written.items[i].steps = without_stroke_labels(arena, &written.items[i].steps, NULL);
    }
    if (written.count > 0 || !table->has_lut) {
        return written.count > 0 ? written : table->played;
    }
    Timelines timelines = lut_timelines(arena, &table->lut, table->layout);
    for (size_t track = 0; track < timelines.count; track++) {
        label_groups(arena, table, track, &timelines.items[track].steps);
    }
    return timelines_joined(arena, &timelines);
}

Figures figures_measure(Arena *arena, const Table *table, int update_control, const InkModel *ink) {
    Figures figures = {.table = table,
                       .title = printable(arena, table_title(arena, table)),
                       .timing = timing_measure(arena, table, update_control),
                       .balance = balance_measure(arena, table),
                       .rails = table->chip->rails(table),
                       .timelines = labelled_timelines(arena, table),
                       .ink = table->has_phases ? ink : NULL};
    figures.caveats = table_caveats(arena, table, &figures.balance);
    if (table->chip->caveats != NULL) {
        const CaveatList of_chip = table->chip->caveats(arena, table);
        caveats_add_all(arena, &figures.caveats, &of_chip);
    }
    if (figures.ink != NULL) {
        figures.prediction = ink_predict(arena, ink, table);
    }
    return figures;
}

const InkModel *project_ink(Arena *arena, const Project *project) {
    Context discarded = {.arena = arena};
    InkModel *ink = ARENA_NEW(arena, InkModel);
    return ink_read(&discarded, &project->ink, ink) ? ink : NULL;
}

FiguresList project_figures(Arena *arena, const Project *project, int update_control) {
    const InkModel *ink = project_ink(arena, project);
    FiguresList list = {0};
    LIST_EACH (Table *const, table, &project->tables) {
        *LIST_PUSH(arena, &list) = figures_measure(arena, *table, update_control, ink);
    }
    return list;
}
