/* The differences between two inputs, as JSON. */
#ifndef LUTC_VIEWS_JSON_DIFF_H
#define LUTC_VIEWS_JSON_DIFF_H

#include "analysis/diff/diff.h"
#include "views/json/values.h"

json_t *diff_json(Arena *arena, const Diff *diff, const CaveatList *caveats, int update_control);

#endif
