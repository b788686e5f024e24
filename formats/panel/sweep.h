/* Shows one source with each of several values of a variable or setting. */
#ifndef LUTC_FORMATS_PANEL_SWEEP_H
#define LUTC_FORMATS_PANEL_SWEEP_H

#include "device/panel/show.h"
#include "formats/input_options.h"

typedef struct {
    const char *value; /* as the language spells it */
    Shown shown;
    Wide impulse_mv_ticks; /* added up so far */
} Trial;

typedef struct {
    const char *name;
    const char *heading; /* of the column of values */
    size_t planned;
    LIST(Trial) trials; /* those that have run */
    ImpulseSum sum;
} Sweep;

typedef struct {
    Input source;
    InputOptions input;
    const char *vary; /* "push=200ms..400ms", or "end=normal,hold" */
    const char *step; /* for a range; or NULL */
    ShowOptions show;
    uint32_t rest_ms;                                  /* between trials */
    const char *csv_path;                              /* written again after each trial; or NULL */
    void (*on_trial)(void *state, const Sweep *sweep); /* optional */
    void *state;
} SweepRequest;

/* Every value is compiled and checked before the first is sent. */
bool panel_sweep(Context *context, const Bench *bench, const SweepRequest *request, Sweep *sweep);
/* A row for each trial, with the columns that `lutc fit` takes. */
Bytes sweep_csv(Arena *arena, const Sweep *sweep);

#endif
