/* Where the parts of a compiled table stand in the text of its source. */
#ifndef LUTC_FORMATS_EDIT_SOURCE_MAP_H
#define LUTC_FORMATS_EDIT_SOURCE_MAP_H

#include "analysis/figures.h"
#include "lutc/lang/lexer.h"
#include "lutc/lang/syntax.h"

/* In bytes of the source's text. */
typedef struct {
    size_t start;
    size_t end;
} TextRange;

typedef LIST(const Statement *) StatementPointers;
typedef LIST(Token) TokenList;

typedef struct {
    Arena *arena;
    const Source *source;
    Block file;
    LIST(size_t) line_starts;
} SourceMap;

SourceMap source_map_of(Arena *arena, const Source *source);
size_t source_map_offset(const SourceMap *map, Place place);
/* Of a statement with its block, and without a comment after it. */
TokenList source_map_tokens(const SourceMap *map, const Statement *statement);
TextRange source_map_range(const SourceMap *map, const Statement *statement);

/* NULL if no statement starts there. */
const Statement *statement_at(const Block *block, Place place);
/* The statement of `block` that starts at or before that line and ends at or after it; or NULL. */
const Statement *source_map_around(const SourceMap *map, const Block *block, uint32_t line);
/* The `rows` blocks that a table was compiled from. */
StatementPointers source_map_rows(const SourceMap *map, const Table *table);
/* The statement that gives a name its value in that table's band, or NULL. */
const Statement *source_map_definition(const SourceMap *map, const Table *table, const char *name);
/* The index of the column of `rows` that drives a LUT row, or -1. */
int rows_column_of(const Statement *rows, const Table *table, size_t row);
bool rows_are_pinned(const Statement *rows);
/* The table's timelines, in which each phase has the place of its statement, also in the pinned form. */
Timelines source_map_timelines(const SourceMap *map, const Figures *figures);

#endif
