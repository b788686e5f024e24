/* One run through some functions of a driver. */
#ifndef LUTC_FORMATS_DRIVER_INTERPRETER_H
#define LUTC_FORMATS_DRIVER_INTERPRETER_H

#include "formats/driver/machine.h"

typedef struct {
    Definition *function;
    Stage stage;
    Node *call; /* with the user's arguments; or NULL */
} PlannedCall;

typedef struct {
    const Name *class; /* its constructor runs first, unless it is among the calls */
    LIST(PlannedCall) calls;
    NodeList reversed; /* the branches at which the side that is not the usual one is taken */
} Plan;

typedef struct {
    DriverRun run;
    NodeList branches; /* that the entry stage had to choose at */
    NodeList cases;    /* the `case` labels chosen before it, as for a panel's model */
    size_t steps;
} Outcome;

/* False after a `limit` error. */
bool interpret(Context *context, Program *program, const Plan *plan, Outcome *outcome);

#endif
