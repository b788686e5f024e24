/* What the report says of one table: figures, picture, balance, lightness, groups, settings and bytes. */
#ifndef LUTC_VIEWS_REPORT_TABLE_SECTION_H
#define LUTC_VIEWS_REPORT_TABLE_SECTION_H

#include "views/figure_words.h"

/* `picture` may be NULL. */
void section_add_analysis(Text *out, const Figures *figures, const char *picture);
void section_add_contents(Text *out, const Table *table);

/* The class that gives a verdict its colour. */
const char *verdict_class(Verdict verdict);
/* The LUT, with its tail if every setting in that is known; no bytes if there is no LUT. */
Bytes section_bytes(Arena *arena, const Table *table);

#endif
