/* A table's timing, balance and predicted lightness, as `check` and `diff` print them. */
#ifndef LUTC_CLI_FIGURES_H
#define LUTC_CLI_FIGURES_H

#include "analysis/balance.h"
#include "analysis/fit/ink.h"
#include "analysis/timing.h"
#include "cli/cli.h"

typedef struct {
    const Table *table;
    Timing timing;
    Balance balance;
    CaveatList caveats;  /* of the balance */
    const InkModel *ink; /* NULL without an `ink` block */
    InkPrediction prediction;
} Figures;

Figures figures_measure(Arena *arena, const Table *table, int update_control, const InkModel *ink);
/* "1460 ms" or "unknown". */
const char *figures_time(Arena *arena, const Figures *figures);
/* "black 0, white 300 Vms" */
const char *figures_impulses(Arena *arena, const Figures *figures);
/* An indented label, and a value that may hold a user's text. */
void figures_print_line(Text *out, const char *label, const char *value);
/* The bands of one waveform: a list for one, a table for several. */
void figures_print(Text *out, const Figures *bands, size_t count);
json_t *figures_json(Invocation *invocation, const Figures *figures);

#endif
