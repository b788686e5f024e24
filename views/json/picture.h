/* A table as the editor draws it. The page only scales these numbers; studio/page/types.d.ts lists the keys.
 */
#ifndef LUTC_VIEWS_JSON_PICTURE_H
#define LUTC_VIEWS_JSON_PICTURE_H

#include "analysis/band_choice.h"
#include "formats/edit/edits.h"
#include "views/json/values.h"

/* `other` is a table to lay over it, or NULL. */
json_t *picture_json(const SourceMap *map, const Figures *figures, const Figures *other);
json_t *band_ruler_json(Arena *arena, const Project *project, const char *waveform, int32_t sixteenths);
/* The phase whose statement is nearest before `cursor` on its line, and its bytes; null if the line has none.
 */
json_t *cursor_json(const SourceMap *map, const Figures *figures, Place cursor);
json_t *edit_json(const SourceMap *map, const SourceEdit *edit);
/* The keywords, settings and levels for completion. */
json_t *vocabulary_json(Arena *arena, const Chip *chip);

#endif
