/* How long an update takes, and the charge that it draws. */
#ifndef LUTC_ANALYSIS_TIMING_H
#define LUTC_ANALYSIS_TIMING_H

#include "lutc/model/table.h"

enum { OWN_UPDATE_CONTROL = -1 };

typedef struct {
    Wide waveform_ticks; /* exact */
    Wide busy_ticks;     /* an estimate; without has_busy, the sum of the parts that are known */
    Wide charge_uas;     /* over busy_ticks */
    uint64_t frames;
    uint64_t timeout_ms;    /* how long firmware should wait for BUSY; 0 where nothing is known */
    OverheadList overheads; /* the chip's, or the panel's measured ones */
    int update_control;     /* the 0x22 value timed; -1 on a chip that has none */
    bool has_time;          /* there are phases, and every rate that plays is known */
    bool has_busy;          /* has_time, and every overhead is known */
    bool has_charge;        /* has_time, and the panel's current is known */
} Timing;

/* `update_control` is a 0x22 value, or OWN_UPDATE_CONTROL for the one that plays the table. */
Timing timing_measure(Arena *arena, const Table *table, int update_control);
/* "about 1733 ms", "over 1460 ms" where an overhead is not known, or "unknown". */
const char *timing_busy_format(Arena *arena, const Timing *timing);
/* "waveform + power-up 93 ms + power-down 140 ms" */
const char *timing_parts_format(Arena *arena, const Timing *timing);

#endif
