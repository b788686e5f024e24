/* Changes to a waveform as changes to the text of its source. Only the tokens concerned are touched. */
#ifndef LUTC_FORMATS_EDIT_EDITS_H
#define LUTC_FORMATS_EDIT_EDITS_H

#include "formats/edit/source_map.h"

typedef struct {
    TextRange range;
    const char *text;
} Replacement;

/* With no replacements, the message says why, and `look_at` may say where the user can make the change. */
typedef struct {
    LIST(Replacement) replacements; /* in the order of the text */
    TextRange look_at;              /* empty for none */
    const char *message;            /* or NULL */
} SourceEdit;

const Source *source_edited(const SourceMap *map, const SourceEdit *edit);

/* `phase` is the place of a phase of that table. */
SourceEdit edit_length(const SourceMap *map, const Figures *figures, Place phase, uint64_t frames);
SourceEdit edit_level(const SourceMap *map, const Figures *figures, Place phase, size_t row, uint8_t level);
/* Adds `balance` statements. The result is compiled, and offered only if the table is then balanced. */
SourceEdit edit_balance(const SourceMap *map, const Figures *figures);

#endif
