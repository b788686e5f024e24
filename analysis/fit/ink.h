/* The optical model that `lutc fit ink` fits, and the lightness that it predicts for a table's rows. */
#ifndef LUTC_ANALYSIS_FIT_INK_H
#define LUTC_ANALYSIS_FIT_INK_H

#include "lutc/model/project.h"

enum { GREY_STEPS = 15 }; /* from black to white, on a panel of 16 greys */

/* The ink's state runs from 0 (white) to 1 (black). A drive moves it exponentially towards one end, and
   darkness is the state to the power `gamma`. */
typedef struct {
    double darken_ms; /* time constants at `voltage_mv` */
    double whiten_ms;
    double gamma;
    double voltage_mv;
    double error_steps; /* the fit's leave-one-out error */
    double min_spacing_steps;
    bool states_polarity;
    bool positive_darkens;
    bool has_range; /* the readings hold for these temperatures only */
    TemperatureRange range;
    Place place;
} InkModel;

/* What a drive does to the state: it becomes state x keep + add. */
typedef struct {
    double keep;
    double add;
} InkChange;

#define INK_UNCHANGED ((InkChange){1, 0})

/* `darkening_ms` is at the model's voltage, and negative for a drive that whitens. */
InkChange ink_drive(const InkModel *model, InkChange before, double darkening_ms);
/* 0 for black, 1 for white. */
double ink_lightness(const InkModel *model, InkChange change, bool starts_black);

/* Reads a project's `ink` block. False if there is none, which is no error, or after reporting a bad one. */
bool ink_read(Context *context, const SettingList *settings, InkModel *model);

/* Lightness runs from 0 (black) to 1 (white). */
typedef struct {
    size_t row;
    const char *name;
    /* After a start from white and from black. A transition has one start, so both are the same. */
    double from_white;
    double from_black;
    double lightness; /* half-way between them */
} RowLightness;

typedef struct {
    const char *obstacle;        /* why there is no prediction, as a clause; otherwise NULL */
    RowLightness rows[MAX_ROWS]; /* one for each column, in hardware order */
    size_t count;
} InkPrediction;

InkPrediction ink_predict(Arena *arena, const InkModel *model, const Table *table);
/* The sentence to show beside every prediction: its error, and that it says nothing of ghosting. */
const char *ink_caveat(Arena *arena, const InkModel *model);
/* Runs grey-order and grey-spacing. */
void ink_check(Context *context, const InkModel *model, const Table *table);
/* From two lightnesses of 0 to 1. */
double grey_steps_between(double measured, double predicted);

#endif
