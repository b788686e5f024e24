/* The end of a run: its findings, its output and its exit status. */
#ifndef LUTC_CLI_PRINTING_H
#define LUTC_CLI_PRINTING_H

#include "cli/cli.h"

ExitStatus cli_finish(Invocation *invocation);

#endif
