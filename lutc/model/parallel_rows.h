/* Several rows seen at once, although each may keep its own time. */
#ifndef LUTC_MODEL_PARALLEL_ROWS_H
#define LUTC_MODEL_PARALLEL_ROWS_H

#include "lutc/model/table.h"

/* Like steps_visit, for phases in which every one of `rows` has its level; other rows' levels mean nothing,
   and a closing rest may be left out. The last call is the last to play. Repeats are expanded only where
   two timelines both change. False if that takes more runs than the table's chip can play. */
bool table_visit_rows_in_parallel(Arena *arena, const Table *table, const Timelines *timelines, RowSet rows,
                                  PhaseVisitor *visit, void *state);
/* The most runs that are worth taking from a Player of two of the table's rows. */
uint64_t table_run_limit(const Table *table);
/* Bit n: one of `rows` plays level n. */
unsigned timelines_levels(const Timelines *timelines, RowSet rows);

#endif
