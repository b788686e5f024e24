/* `check` and `list` for folders and several inputs. Results are printed as they come. */
#ifndef LUTC_CLI_MANY_INPUTS_H
#define LUTC_CLI_MANY_INPUTS_H

#include "cli/cli.h"
#include "formats/gate/survey.h"

/* It fills in the plan's callbacks and baselines. */
void cli_run_survey(Invocation *invocation, SurveyPlan plan);

#endif
