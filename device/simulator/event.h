/* What happens on a controller's pins, one thing at a time, from a sequence or a capture. */
#ifndef LUTC_DEVICE_SIMULATOR_EVENT_H
#define LUTC_DEVICE_SIMULATOR_EVENT_H

#include "lutc/model/sequence.h"

typedef enum {
    EVENT_ACTION,
    EVENT_BUSY_PIN,   /* its level at the start, and each change */
    EVENT_STRAY_DATA, /* data bytes whose command was not captured */
} EventKind;

typedef struct {
    EventKind kind;
    Action action;       /* every kind has its place here */
    uint64_t data_bytes; /* sent; action.data lacks the end of a run longer than any controller's RAM */
    bool may_be_cut;     /* the capture ended before anything else was sent */
    bool is_high;        /* of the BUSY pin */
    double time_ms;
} Event;

/* What an input can show. All false is a written sequence. */
typedef struct {
    bool is_capture;
    bool has_time;
    bool has_busy;
    bool has_reset;
} Wiring;

typedef struct {
    Place place;
    double time_ms;
} Moment;

Event event_of_action(const Action *action);
/* "12.345 ms" where the input has times, or else "line 5". */
const char *moment_format(Arena *arena, Wiring wiring, Moment moment);

#endif
