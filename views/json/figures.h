/* A table's figures as JSON. What cannot be known is null. */
#ifndef LUTC_VIEWS_JSON_FIGURES_H
#define LUTC_VIEWS_JSON_FIGURES_H

#include "analysis/figures.h"
#include "views/json/values.h"

json_t *figures_json(Arena *arena, const Figures *figures);
void figures_json_append(Arena *arena, json_t *array, const FiguresList *list);

#endif
