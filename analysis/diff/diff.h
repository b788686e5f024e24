/* What plays differently in two inputs. */
#ifndef LUTC_ANALYSIS_DIFF_DIFF_H
#define LUTC_ANALYSIS_DIFF_DIFF_H

#include "lutc/model/project.h"

enum { BEFORE, AFTER, SIDES };

static inline size_t other_side(size_t side) {
    return side == BEFORE ? AFTER : BEFORE;
}

typedef enum {
    CHANGE_INPUT,   /* the chip, or what one side leaves unsaid */
    CHANGE_BAND,    /* its range or display mode */
    CHANGE_SETTING, /* a register field */
    CHANGE_COMMAND, /* in a command sequence */
    CHANGE_CAUSE,   /* the phase, counter or byte behind the changes to rows */
    CHANGE_ROW,
    CHANGE_SCAN, /* frame rate, XON or length */
    CHANGE_KINDS
} ChangeKind;

typedef struct {
    ChangeKind kind;
    bool plays; /* false for a remark on something that leaves the panel's drive alone */
    const char *text;
} Change;

typedef LIST(Change) ChangeList;

typedef enum { PAIR_IDENTICAL, PAIR_SAME_PLAY, PAIR_DIFFERENT, PAIR_REMOVED, PAIR_ADDED } Likeness;

typedef struct {
    /* NULL on the side that lacks it. What bare bytes leave unsaid is filled in from the other side. */
    Table *tables[SIDES];
    Likeness likeness;
    ChangeList changes;
    CaveatList caveats;
} TablePair;

typedef struct {
    LIST(TablePair) pairs;
    ChangeList otp_changes;       /* to what an OTP holds beside its waveforms */
    ChangeList selection_changes; /* temperatures at which the inputs choose tables that differ */
    CaveatList caveats;           /* of the whole comparison */
    bool plays_differently;
} Diff;

typedef struct {
    const Project *project;
    bool rows_are_stated; /* by the user, for bare bytes */
} DiffSide;

/* Pairs the tables and compares each pair. Reports a lone bare table that could stand for several. */
bool diff_projects(Context *context, const DiffSide sides[SIDES], Diff *diff);
/* States what the figures of the changed pairs assume. */
void diff_report_assumptions(Context *context, const DiffSide sides[SIDES], const Diff *diff);
/* "same-play" and the like, for scripts. */
const char *likeness_key(Likeness likeness);
const char *change_kind_name(ChangeKind kind);

#endif
