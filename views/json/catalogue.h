/* Chips, panels and rules as JSON. */
#ifndef LUTC_VIEWS_JSON_CATALOGUE_H
#define LUTC_VIEWS_JSON_CATALOGUE_H

#include "lutc/model/chip.h"
#include "views/json/values.h"

json_t *chip_json(Arena *arena, const Chip *chip);
json_t *panels_json(void);
json_t *rules_json(void);
json_t *rule_explanation_json(Arena *arena, Rule rule);

#endif
