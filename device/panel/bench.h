/* What every job on a panel is given, and what comes back over the wires. */
#ifndef LUTC_DEVICE_PANEL_BENCH_H
#define LUTC_DEVICE_PANEL_BENCH_H

#include "device/links/link.h"

/* All that was sent. Start one as `Record record = {.arena = arena}`. */
typedef struct {
    Arena *arena;
    const Chip *chip; /* NULL until something is sent */
    Sequence actions;
} Record;

/* Only `link` is needed. One bench may serve many jobs, each with a context and an arena of its own. */
typedef struct {
    Link *link;
    bool is_forced;            /* sends a waveform that fails its checks. It never allows a burn */
    uint32_t timeout_ms;       /* for BUSY; 0 takes it from the estimate */
    bool (*should_stop)(void); /* asked several times a second */
    Record *record;
} Bench;

typedef struct {
    uint8_t command;
    Bytes bytes;
} Answer;

typedef struct {
    const Action *cause; /* the last command or reset before it, in the sequence that was sent; or NULL */
    BusyPulse pulse;
} Wait;

/* One for each `read` and each `wait` of a sequence. */
typedef struct {
    LIST(Answer) answers;
    LIST(Wait) waits;
} Replies;

/* What the family check has found. */
typedef struct {
    const Chip *chip; /* as it was named */
    bool has_pulsed;  /* BUSY answered a command */
    bool reads_work;
    bool family_is_read;    /* a read has shown the family; otherwise only BUSY has */
    const char *read_fault; /* why reads do not work; or NULL */
    Bytes revision;         /* where the chip has one, and reads work */
    bool has_temperature;
    int32_t sixteenths;
} Identity;

#endif
