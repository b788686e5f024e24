/* Two inputs that are to be compared, each with its own choice of tables. */
#ifndef LUTC_CLI_SIDES_H
#define LUTC_CLI_SIDES_H

#include "analysis/diff/diff.h"
#include "cli/cli.h"

/* Loads the first two operands. An option that reads or chooses tables serves both if it is given once, and
   one each if it is given twice. */
bool load_sides(Invocation *invocation, Project projects[SIDES], DiffSide sides[SIDES]);

/* Given twice, each of these applies to the first input and then to the second. Ends with NULL. */
extern const char *const sided_options[];

#endif
