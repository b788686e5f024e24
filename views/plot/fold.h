/* A timeline laid along the time axis. A repeat too fine to draw run by run is folded: it keeps its true
   span, and its first run is stretched across that. The work never grows with the number of runs. */
#ifndef LUTC_VIEWS_PLOT_FOLD_H
#define LUTC_VIEWS_PLOT_FOLD_H

#include "views/plot/time_axis.h"

/* `left` and `right` are columns of the drawing. */
typedef struct {
    double left;
    double right;
    Drive drive; /* with the power row's level, whichever timeline that is in */
} Stretch;

typedef struct {
    double left;
    const char *text;
} PhaseLabel;

typedef struct {
    double left;
    double right;
    uint64_t runs;
    size_t depth; /* 0 for the outermost */
    bool is_folded;
} Bracket;

/* Each list runs from left to right. */
typedef struct {
    LIST(Stretch) stretches;
    LIST(PhaseLabel) labels;
    LIST(Bracket) brackets;
} Fold;

/* `timeline` is one of the figures's, or NULL for rows that rest. */
Fold fold_timeline(Arena *arena, const Figures *figures, const Timeline *timeline, const TimeAxis *axis);

#endif
