/* Text in a terminal: its width, aligned columns, and wrapped words. */
#ifndef LUTC_VIEWS_TEXT_COLUMNS_H
#define LUTC_VIEWS_TEXT_COLUMNS_H

#include "lutc/base/text.h"

/* Counts East Asian wide characters twice. */
size_t terminal_width(const char *text);
/* A user's text, made printable and cut short at `columns`. */
const char *terminal_fitted(Arena *arena, const char *text, size_t columns);
/* Adds words wrapped to a terminal's usual width. They go on from `column`, and later lines are indented to
 * it. */
void text_add_wrapped(Text *out, const char *words, size_t column);

typedef enum { COLUMN_LEFT, COLUMN_RIGHT } ColumnSide;

/* Start one as `Columns columns = {.arena = arena}`. Without headings, every column keeps to the left. */
typedef struct {
    Arena *arena;
    size_t indent;
    LIST(ColumnSide) sides;
    LIST(StringList) rows;
} Columns;

void columns_add_heading(Columns *columns, const char *heading, ColumnSide side);
/* "band|>frames": between bars, and with `>` before those of figures, which keep to the right. */
void columns_add_headings(Columns *columns, const char *headings);
/* Starts a row with these cells, which end with NULL. Every cell may be a user's text. */
void columns_add_row(Columns *columns, const char *const *cells);
#define COLUMNS_ROW(columns, ...) columns_add_row((columns), (const char *const[]){__VA_ARGS__, NULL})
/* Adds a cell to the last row. */
void columns_add(Columns *columns, const char *cell);
void columns_write(Text *out, const Columns *columns);

#endif
