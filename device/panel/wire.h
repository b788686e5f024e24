/* The one way by which a sequence reaches a link. */
#ifndef LUTC_DEVICE_PANEL_WIRE_H
#define LUTC_DEVICE_PANEL_WIRE_H

#include "device/panel/bench.h"
#include "device/panel/guard.h"

/* For resets, loads and power-up, none of which is known to take a second. */
enum { SHORT_TIMEOUT_MS = 5000 };
/* For commands that a user chooses, which may have the chip measure VCOM for many seconds. */
enum { SETUP_TIMEOUT_MS = 20000 };

typedef struct {
    Context *context;
    const Bench *bench;
    const Chip *chip;
    FamilySet possible;
    bool is_unstoppable; /* it is switching the panel off */
} Wire;

/* Sends nothing unless the guard allows all of it. `timeout_ms` is for each wait, unless the bench has its
   own. `replies` may be NULL. */
bool wire_send(const Wire *wire, const Sequence *sequence, uint32_t timeout_ms, Replies *replies);

#endif
