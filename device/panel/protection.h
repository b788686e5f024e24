/* What keeps a waveform from harming the panel: the checks before it is sent, and the sum of what it leaves.
 */
#ifndef LUTC_DEVICE_PANEL_PROTECTION_H
#define LUTC_DEVICE_PANEL_PROTECTION_H

#include "analysis/timing.h"
#include "device/panel/bench.h"
#include "lutc/model/impulse.h"

/* Passes the findings about a waveform on. False if one is an error, or a `dc-balance` finding that is not
   waived. On a forced bench those become warnings. */
bool protection_admits(Context *context, const Bench *bench, const Context *findings);

/* How long an update may keep BUSY before the chip is reset. */
uint32_t update_timeout_ms(const Timing *timing);

/* Pixels that run the same rows: one class for each pair of shades that a pattern draws one after the other.
 */
enum { PIXEL_CLASSES = RAM_CODES * RAM_CODES };

/* The net impulse that updates have left. All zero is none. */
typedef struct {
    Wide mv_ticks[PIXEL_CLASSES];
    uint64_t updates;
    uint64_t unknown_updates; /* not in the sums: a factory waveform, or an unknown rate or rail */
} ImpulseSum;

enum { NO_PIXELS = -1 };

/* Adds one update, in which each class runs the row of that RAM code, or has NO_PIXELS. */
void impulse_sum_add(Arena *arena, ImpulseSum *sum, const Table *table, const int codes[PIXEL_CLASSES]);
/* Of the class with the largest magnitude. */
Wide impulse_sum_worst(const ImpulseSum *sum);

#endif
