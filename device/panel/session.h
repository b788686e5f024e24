/* The frame of every job on a panel: the family check before it, and the high voltages off after it. */
#ifndef LUTC_DEVICE_PANEL_SESSION_H
#define LUTC_DEVICE_PANEL_SESSION_H

#include "device/panel/wire.h"

typedef struct {
    Wire wire;
    Identity identity;
    bool is_identified;
    bool is_asleep; /* set by a job whose last commands have put the chip to sleep */
} Session;

typedef bool SessionJob(Session *session, void *state);

/* Connects, checks the family and runs the job. However that ends, the chip is then left with its high
   voltages off, or an error says that it could not be. */
bool session_run(Context *context, const Bench *bench, const Chip *chip, SessionJob *job, void *state);
/* The family check alone. */
bool panel_info(Context *context, const Bench *bench, const Chip *chip, Identity *identity);
/* Reports reads that do not work, with the wire to check. */
bool identity_require_reads(Context *context, Severity severity, const Identity *identity);

#endif
