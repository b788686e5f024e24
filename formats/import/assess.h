/* Tells waveform tables from the fonts, pictures and pin lists beside them. */
#ifndef LUTC_FORMATS_IMPORT_ASSESS_H
#define LUTC_FORMATS_IMPORT_ASSESS_H

#include "analysis/identify.h"
#include "formats/found.h"
#include "lutc/model/project.h"

/* In rising order of the claim to be checked. */
typedef enum {
    STANDING_OTHER_DATA,
    STANDING_OTHER_CHIP, /* a waveform by its name or look, but not for a chip that is wanted or supported */
    STANDING_BUILT,      /* named as a waveform, and made by code */
    STANDING_DOUBTFUL,   /* fits a chip, but nothing else says that it is a waveform */
    STANDING_WAVEFORM,   /* perhaps a faulty one */
} Standing;

typedef struct {
    Standing standing;
    Identity identity;
    const Chip *stated_chip; /* by the user or by the file; or NULL */
} Assessment;

/* `wanted` is the user's chip, or NULL. */
Assessment assess(const Found *found, const Chip *wanted);
/* Whether the only array of a file is worth trying, though nothing says that it is a table. */
bool could_be_waveform(const Found *found);
/* By its whole symbol or the last part of it, and by its line. */
bool is_selected(const Found *found, const Selection *selection);

#endif
