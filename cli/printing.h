/* The end of a run: its findings, its output and its exit status. */
#ifndef LUTC_CLI_PRINTING_H
#define LUTC_CLI_PRINTING_H

#include "cli/cli.h"

/* For a command that prints as it goes. Findings go to standard error. */
void cli_print_findings(const Context *context);
/* One item of a JSON list that is open on standard output. */
void cli_print_json_item(const json_t *item, size_t index);
/* The `diagnostics` member of an open JSON object: these, and then the run's own, which must be complete. */
void cli_print_json_findings(Invocation *invocation, const DiagnosticList *printed);

ExitStatus cli_finish(Invocation *invocation);

#endif
