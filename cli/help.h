/* The help, the manual page and the shell completion, all made from the table of commands. */
#ifndef LUTC_CLI_HELP_H
#define LUTC_CLI_HELP_H

#include "cli/cli.h"

/* The commands whose names start with `prefix`. */
void help_overview(Text *out, const char *prefix);
void help_command(Text *out, const Command *command);
void help_manual_page(Text *out);
void help_completion(Text *out);

/* "-o, --output FILE" */
const char *help_option_spelling(Arena *arena, const Option *option);

#endif
