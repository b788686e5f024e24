/* Makes one table from the blocks that hold for a band. */
#ifndef LUTC_LANG_COMPILE_BAND_H
#define LUTC_LANG_COMPILE_BAND_H

#include "lutc/lang/band.h"

/* What holds for every band of a file. */
typedef struct {
    Context *context;
    const Source *source;
    const Block *file;
    Block defines;
    StringList variables; /* declared anywhere in the file, so -D may name them */
    const Chip *chip;
    const Chip *written_for;
    const Panel *panel;
    Block preset;         /* of a built-in panel */
    Block otp_preset;     /* the same, for a source with no rows */
    Block panel_settings; /* what a `panel` block holds besides the panel's description */
    bool has_syntax_errors;
} Compilation;

/* Either statement may be NULL. Gives NULL if the band has errors. */
Table *compile_band(const Compilation *compilation, const Statement *waveform, const Statement *band);

/* panel_block.c: finds the panel that `panel = NAME` names or a `panel` block describes. */
void compile_panel(Compilation *compilation, Scope *scope);

#endif
