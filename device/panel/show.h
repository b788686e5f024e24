/* Puts a pattern or a picture on a panel with a given waveform, and times the update. */
#ifndef LUTC_DEVICE_PANEL_SHOW_H
#define LUTC_DEVICE_PANEL_SHOW_H

#include "analysis/timing.h"
#include "device/panel/picture.h"
#include "device/panel/protection.h"
#include "device/panel/session.h"
#include "lutc/model/project.h"

/* Whether the factory waveform makes the panel white first. */
typedef enum {
    CLEAR_IF_NEEDED, /* for a table of transitions, which must know the old picture */
    CLEAR_ALWAYS,
    CLEAR_NEVER
} Clearing;

/* All zero is a checkerboard. */
typedef struct {
    Pattern pattern;
    const RgbPicture *picture; /* in place of the pattern; or NULL */
    Clearing clearing;
} ShowOptions;

typedef struct {
    const Table *table; /* the one that ran; NULL if the job failed */
    Timing estimate;    /* it has no time where the chip ran its OTP waveform */
    BusyPulse busy;     /* of the last update */
    Identity identity;
    bool was_cleared;
    bool is_simulated;
} Shown;

/* Runs the rules and the guard on the table, checks the chip's family, updates the panel and puts it to
   sleep. The impulse is added to `sum`, which may be NULL. */
Shown panel_show_table(Context *context, const Bench *bench, const Table *table, const ShowOptions *options,
                       ImpulseSum *sum);
/* The same for a project of one waveform. Among several bands, the chip's temperature chooses. */
Shown panel_show(Context *context, const Bench *bench, const Project *project, const ShowOptions *options,
                 ImpulseSum *sum);

/* The two halves of panel_show, for a caller that must know that several shows are allowed before it starts
 * one. */
typedef struct ShowPlan ShowPlan;

/* Sends nothing. NULL after an error. */
const ShowPlan *show_plan(Context *context, const Bench *bench, const Project *project,
                          const ShowOptions *options);
Shown show_run(Session *session, const ShowPlan *plan, ImpulseSum *sum);

#endif
