/* All that is worked out about one table. Text, JSON, pictures and the report are views of it. */
#ifndef LUTC_ANALYSIS_FIGURES_H
#define LUTC_ANALYSIS_FIGURES_H

#include "analysis/balance.h"
#include "analysis/fit/ink.h"
#include "analysis/timing.h"
#include "lutc/model/project.h"

typedef struct {
    const Table *table;
    const char *title; /* printable */
    Timing timing;
    Balance balance;
    CaveatList caveats; /* of the balance */
    Rails rails;
    /* As the author wrote them where that is known, or else labelled by the chip's groups. */
    Timelines timelines;
    const InkModel *ink; /* NULL without an `ink` block */
    InkPrediction prediction;
} Figures;

typedef LIST(Figures) FiguresList;

/* `update_control` is as for timing_measure. `ink` may be NULL. */
Figures figures_measure(Arena *arena, const Table *table, int update_control, const InkModel *ink);
/* Of every table, with the project's `ink` block. */
FiguresList project_figures(Arena *arena, const Project *project, int update_control);
/* NULL if it has no `ink` block, or a wrong one, which the rules report. */
const InkModel *project_ink(Arena *arena, const Project *project);

#endif
