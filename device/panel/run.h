/* Sends a user's own sequence to a panel. */
#ifndef LUTC_DEVICE_PANEL_RUN_H
#define LUTC_DEVICE_PANEL_RUN_H

#include "analysis/timing.h"
#include "device/panel/protection.h"

typedef struct {
    const Action *cause;
    Timing estimate; /* it has no time where the waveform is not known */
    BusyPulse busy;  /* all false if no `wait` follows the command */
} RunUpdate;

typedef struct {
    LIST(RunUpdate) updates;
    Replies replies;
    ImpulseSum sum; /* for pixels that take the same row, or the same round trip, every time */
} RunResult;

/* The sequence first runs on the software controller, where each waveform in it is checked as in a source. */
bool panel_run(Context *context, const Bench *bench, const Chip *chip, const Sequence *sequence,
               RunResult *result);

#endif
