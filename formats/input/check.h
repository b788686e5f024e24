/* Checking one input, as `lutc check` does. */
#ifndef LUTC_FORMATS_INPUT_CHECK_H
#define LUTC_FORMATS_INPUT_CHECK_H

#include "analysis/figures.h"
#include "formats/input/load.h"

typedef struct {
    Project project; /* the tables that could be read */
    bool is_whole;
    FiguresList figures; /* of each table */
    CaveatList caveats;  /* of the tables; those of the findings are in the context */
} CheckedInput;

/* Reads the input, states what was assumed, runs every rule and works out the figures. All memory comes from
   the context's arena. `update_control` is as for timing_measure. */
CheckedInput input_check(Context *context, Input input, const InputOptions *options, int update_control);
/* The same for a project that is loaded already. */
CheckedInput project_check(Context *context, const Project *project, bool is_whole, bool rows_are_stated,
                           int update_control);

#endif
