/* The summary of a check or a listing of many files. */
#ifndef LUTC_VIEWS_JSON_SURVEY_H
#define LUTC_VIEWS_JSON_SURVEY_H

#include "formats/gate/survey.h"
#include "views/json/values.h"

json_t *survey_json(Arena *arena, const Survey *survey);

#endif
