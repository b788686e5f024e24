/* From the words of a command line to an invocation. */
#ifndef LUTC_CLI_ARGUMENTS_H
#define LUTC_CLI_ARGUMENTS_H

#include "cli/cli.h"

typedef LIST(const Option *) OptionList;

/* Its own, then the shared ones that it takes. */
OptionList command_options(Arena *arena, const Command *command);
/* Sorts the words after the command's name into options and operands. Reports `usage`. */
void arguments_parse(Invocation *invocation, char *const *words);

#endif
