/* The values of a sweep, from the text of --vary and --step. */
#ifndef LUTC_FORMATS_PANEL_SWEEP_VALUES_H
#define LUTC_FORMATS_PANEL_SWEEP_VALUES_H

#include "lutc/base/diagnostics.h"

enum { LIMIT_TRIALS = 100 };

typedef struct {
    const char *name;
    StringList values;   /* as the language spells them */
    const char *heading; /* of their column: the fits take times and frames as the length of a drive */
} SweepValues;

/* `step` may be NULL. Reports `usage`. */
bool sweep_values_read(Context *context, const char *vary, const char *step, SweepValues *values);

#endif
