/* Says what the figures for imported tables had to take for granted. */
#ifndef LUTC_ANALYSIS_ASSUMPTIONS_H
#define LUTC_ANALYSIS_ASSUMPTIONS_H

#include "lutc/project.h"

/* One note for each thing assumed in the input. `rows_are_stated`: the user said what the rows mean. */
void report_assumptions(Context *context, const Project *project, bool rows_are_stated);

#endif
