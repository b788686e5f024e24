/* The words for what a survey covered, for its text, JSON and SARIF views. */
#ifndef LUTC_VIEWS_SURVEY_WORDS_H
#define LUTC_VIEWS_SURVEY_WORDS_H

#include "formats/gate/survey.h"

/* "not_judged" */
const char *coverage_key(Coverage coverage);
/* "3 files that could not be judged" */
const char *coverage_phrase(Arena *arena, const Survey *survey, Coverage coverage);
/* What the verdict does not cover, and what the baseline accepted. The assumptions are not among them. */
CaveatList survey_limits(Arena *arena, const Survey *survey);
/* Those, and then the assumptions. */
CaveatList survey_caveats(Arena *arena, const Survey *survey);

#endif
