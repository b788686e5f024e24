/* DC balance: the impulse of every loop of updates, against the tolerance. */
#ifndef LUTC_ANALYSIS_BALANCE_H
#define LUTC_ANALYSIS_BALANCE_H

#include "lutc/model/impulse.h"

typedef enum { VERDICT_BALANCED, VERDICT_UNBALANCED, VERDICT_UNKNOWN } Verdict;

enum { DRIFT_UPDATES = 1000 };

typedef struct {
    const char *name; /* "black", "black>white with white>black" */
    UpdateLoop loop;
    ImpulseState state;
    Wide net; /* of one time round; divide by loop.updates for the figure that is judged */
    bool is_past_tolerance;
} LoopBalance;

/* Amounts are in the unit of `impulses`; write them with impulse_format. */
typedef struct {
    Impulses impulses;
    LoopBalance loops[RAM_CODES]; /* target rows that one column drives are one loop */
    size_t loop_count;
    size_t worst;   /* an index into loops; one that is not known if the verdict is VERDICT_UNKNOWN */
    Wide tolerance; /* for each update, that value included */
    Verdict verdict;
} Balance;

Balance balance_measure(Arena *arena, const Table *table);
/* One frame, the longest, at the largest rail in use. */
Wide balance_usual_tolerance(const Impulses *impulses);
/* The same as balance_measure, with the rows read another way. */
Balance balance_measure_as(Arena *arena, const Table *table, RowsMeaning meaning);
/* A loop that is known to fail is worst, then one that is not known, then the larger figure. */
bool loop_is_worse(const LoopBalance *loop, const LoopBalance *other);
/* "balanced", "not balanced" or "unknown". */
const char *verdict_name(Verdict verdict);
/* "add 10 frames of VSH1 to black, or remove 10 frames of VSL from it"; NULL if no rail is known to do it. */
const char *balance_fix(Arena *arena, const Table *table, const Balance *balance, const LoopBalance *loop);
/* Whether an earlier source row has this row's name and impulse, so that a listing can leave it out. */
bool balance_row_is_repeat(const Table *table, const Impulses *impulses, size_t row);

#endif
