/* The comparison of one pair of tables, and its parts. */
#ifndef LUTC_ANALYSIS_DIFF_COMPARISON_H
#define LUTC_ANALYSIS_DIFF_COMPARISON_H

#include "analysis/diff/diff.h"

typedef struct {
    Arena *arena;
    Table *tables[SIDES]; /* copies */
    Origin origins[SIDES];
    ChangeList changes;
    CaveatList caveats;
} Comparison;

TablePair compare_tables(Arena *arena, const DiffSide sides[SIDES], const Table *before, const Table *after);
/* Whether the two have LUTs of the same bytes. */
bool same_lut_bytes(Arena *arena, const Table *before, const Table *after);

/* An exact repeat is dropped. */
void add_change(Comparison *comparison, ChangeKind kind, bool plays, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* "10 frames longer (20 -> 30)" */
const char *length_change(Arena *arena, uint64_t before_frames, uint64_t after_frames);

ChangeList compare_otp_blocks(Arena *arena, const Project *before, const Project *after);
/* False if only one input knows its modes, or if the chips mean different things by them. */
bool modes_are_comparable(const Project *before, const Project *after);
/* For two inputs with bands. `partners` has, for each table of the first, its partner in the second or NULL.
 */
ChangeList compare_selections(Arena *arena, const DiffSide sides[SIDES], const Table *const *partners);
/* The last table that applies at a temperature, or NULL. */
const Table *search_at(const TableList *tables, int32_t sixteenths);
TableList in_slot_order(Arena *arena, const Project *project, uint8_t mode);
/* The table that the chip would load from an OTP built from this input, or NULL. */
const Table *otp_choice(Arena *arena, const Project *project, uint8_t mode, int32_t sixteenths);
void compare_settings(Comparison *comparison);
void compare_sequences(Comparison *comparison);
/* Row by row and frame by frame. Gives whether anything differs. */
bool compare_play(Comparison *comparison);
/* Names the written phases, or else the LUT's fields, that differ. */
void find_causes(Comparison *comparison, bool play_differs);

#endif
