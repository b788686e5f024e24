/* Says what the figures for imported tables had to take for granted. */
#ifndef LUTC_ANALYSIS_ASSUMPTIONS_H
#define LUTC_ANALYSIS_ASSUMPTIONS_H

#include "analysis/balance.h"
#include "lutc/model/project.h"

/* One note for each thing assumed in the input. `rows_are_stated`: the user said what the rows mean. */
void report_assumptions(Context *context, const Project *project, bool rows_are_stated);
/* What a table's balance is based on. Call report_assumptions first. */
CaveatList table_caveats(Arena *arena, const Table *table, const Balance *balance);
/* Those of all its tables, and whether some tables were left out. */
CaveatList project_caveats(Arena *arena, const Project *project);

#endif
