/* Timelines that play at once, as one timeline. */
#ifndef LUTC_PACK_MERGE_H
#define LUTC_PACK_MERGE_H

#include "lutc/model/timeline.h"

/* Simplified steps that play what player_start would on these rows. Repeats stay repeats for as long as the
   timelines come round together. False if they keep apart for too long to write down. */
bool timelines_merge(Arena *arena, const Timelines *timelines, RowSet rows, StepList *merged);

#endif
