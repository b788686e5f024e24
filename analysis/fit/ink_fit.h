/* Fits the optical model of ink.h to lightness measured after known drives. */
#ifndef LUTC_ANALYSIS_FIT_INK_FIT_H
#define LUTC_ANALYSIS_FIT_INK_FIT_H

#include "analysis/fit/ink.h"
#include "analysis/fit/line.h"

/* Each reading is left out in turn and the rest fitted again, so the work grows with their square. */
enum { LIMIT_INK_READINGS = 500, LIMIT_INK_STROKES = 32 };

typedef struct {
    double darkening_ms[LIMIT_INK_STROKES]; /* in order, at the data's voltage; negative whitens */
    size_t stroke_count;
    bool starts_black;
    double lightness;  /* 0 for black, 1 for white */
    const char *drive; /* as the file has it */
    Place place;
} InkReading;

/* One panel's. */
typedef struct {
    const char *panel; /* NULL if the file names none */
    LIST(InkReading) readings;
    double voltage_mv;
    Place place;
} InkData;

typedef struct {
    InkModel model;
    Estimate darken_ms;
    Estimate whiten_ms;
    Estimate gamma;
    double rms_residual_steps;
    /* For each reading, the lightness that all the readings predict, and that the others alone do. */
    double *fitted;
    double *left_out;
} InkFit;

/* `is_symmetric` gives both directions one time constant. Reports `fit` for data that cannot support the
   model, and as a warning where it predicts poorly. */
bool ink_fit(Context *context, const InkData *data, bool is_symmetric, InkFit *fit);

#endif
