/* Which of a table's settings have a part in what it plays, and how its groups are named. */
#ifndef LUTC_ANALYSIS_PLAYED_H
#define LUTC_ANALYSIS_PLAYED_H

#include "lutc/model/table.h"

/* The level that plays a field's rail; LEVEL_GROUND for a field that is no source rail. */
Level field_rail_level(const Field *field);
/* False only if the pixels of this source row are known never to have a voltage across them. */
bool table_row_may_drive(Arena *arena, const Table *table, size_t row);
/* False only for a source rail that the table's own phases never use. */
bool table_plays_field(const Table *table, const Field *field);
/* "group 3", or "white group 3" where each row has its own groups. */
const char *table_group_name(Arena *arena, const Table *table, size_t track, size_t group);

#endif
