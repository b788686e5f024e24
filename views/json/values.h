/* The small values that all JSON views share. Each function gives a new reference. */
#ifndef LUTC_VIEWS_JSON_VALUES_H
#define LUTC_VIEWS_JSON_VALUES_H

#include "lutc/base/diagnostics.h"
#include "lutc/base/units.h"

#include <jansson.h>

/* A string from any bytes, or null from NULL. */
json_t *json_text(Arena *arena, const char *text);
/* Null unless it is known. Whole figures stay whole, so that they compare equal in any language. */
json_t *number_json(bool is_known, Wide numerator, Wide denominator);
/* [{"kind", "text"}] */
json_t *caveats_json(Arena *arena, const CaveatList *caveats);
json_t *findings_json(Arena *arena, const Context *findings);
json_t *diagnostic_json(Arena *arena, const Diagnostic *diagnostic);

#endif
