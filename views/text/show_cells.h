/* A timeline as cells of a terminal: one for each phase, and one for each end of a repeat. */
#ifndef LUTC_VIEWS_TEXT_SHOW_CELLS_H
#define LUTC_VIEWS_TEXT_SHOW_CELLS_H

#include "lutc/model/table.h"
#include "views/text/columns.h"

typedef enum { CELL_PHASE, CELL_OPEN, CELL_CLOSE } CellKind;

typedef struct {
    CellKind kind;
    const char *label;   /* may be empty, like the next two */
    const char *count;   /* "10", "[", "]x4" */
    const char *setting; /* a rate or XON that starts here */
    Drive drive;
    double weight; /* of one run of a phase, in ticks or frames */
    size_t depth;  /* the repeats that are open after it */
    size_t columns;
} Cell;

typedef LIST(Cell) CellList;

/* Each cell is as wide as its texts. What is left of `columns` goes to the phases, by their length. */
CellList cells_of(Arena *arena, const Table *table, const StepList *steps, size_t columns);

#endif
