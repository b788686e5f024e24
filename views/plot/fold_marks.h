/* The phase labels above a lane and the repeat brackets beneath it, placed so that none overlaps. */
#ifndef LUTC_VIEWS_PLOT_FOLD_MARKS_H
#define LUTC_VIEWS_PLOT_FOLD_MARKS_H

#include "views/plot/fold.h"

/* Both add lines at the bottom of the drawing, and give the number of marks for which there was no room. */
size_t fold_draw_labels(Drawing *drawing, const Fold *fold, uint32_t colour);
size_t fold_draw_brackets(Drawing *drawing, const Fold *fold, uint32_t colour);

#endif
