/* The pieces that language_print puts together. Each is text with no indentation of its own. */
#ifndef LUTC_LANG_PRINT_H
#define LUTC_LANG_PRINT_H

#include "lutc/lang/language.h"

/* print_text.c */

/* Bare if it reads back so, otherwise in quotes. */
const char *print_name(Arena *arena, const char *name);
/* "name = value", with the comment in a column beside it if there is one, and a line end. */
const char *print_setting(Arena *arena, const char *name, const char *value, const char *comment);
void print_indented(Text *out, const char *lines);
/* "head {", the indented body and "}". */
void print_block(Text *out, const char *head, const char *body);
const char *print_rate(Arena *arena, const Table *table, uint8_t rate_code);

/* print_rows.c: the `rows` blocks and stray bits, in a waveform whose rate is `rate_code`. */
const char *print_rows(Arena *arena, const Table *table, PrintStyle style, uint8_t rate_code);

/* print_columns.c: what both forms of rows share */

typedef struct {
    const Table *table;
    size_t rows[MAX_ROWS];
    const char *headings[MAX_ROWS];
    size_t count;
    size_t label_width;
} Columns;

enum { PRINT_INDENT = 4 };

/* The columns for `rows`. The timelines show whether one colour's two rows can share a column. */
Columns print_columns(Arena *arena, const Table *table, RowSet rows, const Timelines *timelines);
const char *print_rows_head(Arena *arena, const Columns *columns);
/* `slack` widens the length by the indentation that the deepest phase has over this line, so that all levels
   line up under the guide, a comment that names the columns. */
void print_column_guide(Text *out, const Columns *columns, size_t slack);
void print_phase(Text *out, const Columns *columns, const char *label, size_t slack, uint64_t frames,
                 const uint8_t levels[MAX_ROWS], int64_t frame_ticks);

/* print_groups.c */

const char *print_groups(Arena *arena, const Table *table, uint8_t rate_code);
/* The rate code of most of the groups that play, or of most of those that are left out. */
uint8_t print_usual_rate(const Table *table, bool of_playing_groups);

/* print_commands.c: the fields of `registers` that are set, one setting to an item. */
void print_fields(Arena *arena, const Table *table, const Registers *registers, StringList *lines);
/* `master`, `slave`, `send` and `sequence`, one to an item. */
void print_commands(Arena *arena, const Table *table, StringList *blocks);

#endif
