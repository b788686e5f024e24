/* The parts of `lutc trace`. */
#ifndef LUTC_CLI_CMD_TRACE_H
#define LUTC_CLI_CMD_TRACE_H

#include "cli/cli.h"
#include "device/simulator/controller.h"

/* A capture may hold more updates than memory, so the list is printed as it grows. */
void trace_json_open(Invocation *invocation);
void trace_json_update(Wiring wiring, const Update *update);
void trace_json_close(void);

#endif
