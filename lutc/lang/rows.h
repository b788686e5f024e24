/* The `rows` blocks of a band: their columns, and their phases in the free and the pinned form. */
#ifndef LUTC_LANG_ROWS_H
#define LUTC_LANG_ROWS_H

#include "lutc/lang/band.h"

typedef struct {
    const Item *item;
    RowRole role;
    RowSet rows; /* none for a row that a retargeted chip lacks, which must then stay idle */
} Column;

typedef struct {
    const Statement *statement;
    LIST(Column) columns;
    RowSet rows;
    bool is_broken;
} RowsBlock;

typedef LIST(RowsBlock) RowsBlocks;

/* What `rate` and `xon` have set at a place inside `rows`. */
typedef struct {
    Rate rate;
    bool xon;
} Playing;

/* columns.c */

bool columns_name_red(const RowsBlocks *blocks);
/* Finds each column's rows from all the headers together, and names the table's rows. */
void columns_map(Band *band, RowsBlocks *blocks);

/* phase.c: what both forms share */

bool phase_read_levels(Band *band, const RowsBlock *block, const Statement *phase, uint8_t levels[MAX_ROWS]);
/* `least` is 0 in the pinned form, which can state a phase that never plays. */
bool phase_read_frames(Band *band, const Statement *phase, Rate rate, uint64_t least, uint64_t *frames);
void phase_read_setting(Band *band, const Statement *statement, Playing *playing);

/* Notes that `rate` plays, and reports a second one on a chip that has one for the whole table. */
typedef struct {
    bool has_first;
    Rate first;
} RatesPlayed;
void phase_note_rate(Band *band, RatesPlayed *played, Rate rate);

/* free_form.c: sets the table's written timelines. Gives false if they are not fit to pack. */
bool free_form_read(Band *band, const RowsBlocks *blocks);
/* Fills in each `balance`, for which the table's settings must be final, and checks the blocks' rates. */
void free_form_finish(Band *band);

/* pinned_form.c */
bool pinned_form_is_used(const RowsBlocks *blocks);
/* Sets the table's LUT. */
void pinned_form_read(Band *band, const RowsBlocks *blocks, uint8_t unused_rate_code);
/* The `stray` statements of a block. */
void pinned_form_read_strays(Band *band, const Block *block);

#endif
