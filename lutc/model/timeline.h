/* What plays, as a tree of phases and repeats that is free of any chip's groups. */
#ifndef LUTC_MODEL_TIMELINE_H
#define LUTC_MODEL_TIMELINE_H

#include "lutc/base/diagnostics.h"
#include "lutc/base/limits.h"

enum { MAX_ROWS = 6 };

/* Every supported chip uses these codes. On a power row the code is the power mode. */
typedef enum { LEVEL_GROUND, LEVEL_HIGH, LEVEL_LOW, LEVEL_SECOND, LEVEL_COUNT } Level;

/* Bit n stands for row n of the layout. */
typedef uint8_t RowSet;

/* Everything about one frame. */
typedef struct {
    uint8_t levels[MAX_ROWS]; /* by layout row; LEVEL_GROUND for rows outside the timeline */
    uint8_t rate_code;
    bool xon;
} Drive;

typedef struct Step Step;
typedef LIST(Step) StepList;

struct Step {
    bool is_repeat;
    uint64_t count; /* frames of a phase, runs of a repeat; at least 1 */
    Drive drive;    /* of a phase */
    StepList body;  /* of a repeat; may be empty */
    const char *label;
    Place place;
};

/* Several timelines play at once, on different rows; one that ends early rests at ground.
   None nests deeper than LIMIT_NESTING or plays more than LIMIT_FRAMES. */
typedef struct {
    RowSet rows;
    StepList steps;
    Place place;
} Timeline;

typedef struct {
    Timeline items[MAX_ROWS];
    size_t count;
} Timelines;

bool drive_equal(Drive first, Drive second);
/* Saturates just past LIMIT_FRAMES. */
uint64_t steps_frames(const StepList *steps);
/* The longest one's. */
uint64_t timelines_frames(const Timelines *timelines);
/* The one that drives `row`, or NULL. */
const Timeline *timelines_of_row(const Timelines *timelines, size_t row);

/* Calls `visit` once for each written phase, in order, with the frames that it plays over all its runs. */
typedef void PhaseVisitor(void *state, const Step *phase, uint64_t total_frames);
void steps_visit(const StepList *steps, PhaseVisitor *visit, void *state);

/* A copy that plays the same on `rows`, with equal neighbours joined and no repeat of one run or one step. */
StepList steps_simplified(Arena *arena, const StepList *steps, RowSet rows);

/* Timelines of one timing become one, with the labels of the first. */
Timelines timelines_joined(Arena *arena, const Timelines *timelines);

/* Frames in a row with one drive. */
typedef struct {
    Drive drive;
    uint64_t frames;
} Run;

/* Plays some rows of several timelines run by run. A packed table has at most about three million runs, a
   written timeline any number, so bound the loop; prefer steps_visit for sums. */
typedef struct Player Player;
Player *player_start(Arena *arena, const Timelines *timelines, RowSet rows);
/* Neighbouring runs differ. Rows outside the set read as ground. Ends with the last timeline that holds a
   chosen row. The rate is the first playing timeline's, and XON is on if any has it on. */
bool player_next(Player *player, Run *run);
/* Whether two timelines have played different rates at one moment so far; gives the later one's phase. */
bool player_rates_clashed(const Player *player, Place *place);

#endif
