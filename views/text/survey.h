/* The one summary of a check or a listing of many files. */
#ifndef LUTC_VIEWS_TEXT_SURVEY_H
#define LUTC_VIEWS_TEXT_SURVEY_H

#include "formats/gate/survey.h"

/* What was read and what was not, and each assumption once. */
void survey_print(Text *out, const Survey *survey);
/* "passed: 0 errors, 1 warning, 2 notes, in 12 tables (not compared: 3 files that could not be judged)" */
void survey_print_verdict(Text *out, const Survey *survey, bool failed);

#endif
