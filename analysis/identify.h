/* Which chip bare bytes are a table of, and the faults that show in their length and alignment. */
#ifndef LUTC_ANALYSIS_IDENTIFY_H
#define LUTC_ANALYSIS_IDENTIFY_H

#include "lutc/model/table.h"

typedef enum {
    CONFIDENCE_NONE,     /* no waveform by its look: a font, a picture, or a length that no chip takes */
    CONFIDENCE_POSSIBLE, /* the length fits, and the content is a waveform with something odd about it */
    CONFIDENCE_LIKELY,   /* length and content fit */
} Confidence;

typedef struct {
    /* Set whenever the length fits a chip, even with CONFIDENCE_NONE. Of chips that share the layout, the
       first. */
    const Chip *chip;
    const LutLayout *layout;
    Confidence confidence;
    const char *unsupported; /* "il3895" for a table of that chip; `chip` is then NULL */
    size_t padding_bytes;    /* zeros too many in the middle, without which it is a table of `chip` */
} Identity;

/* Reports nothing. */
Identity identify_bytes(Bytes bytes);
/* "unlikely", "possible" or "likely". */
const char *confidence_name(Confidence confidence);
/* The chip's layout that suits the bytes best; its default if none has their length. */
const LutLayout *identify_layout(const Chip *chip, Bytes bytes);

/* An imported table, with target rows unless its layout says otherwise, or NULL after `table-length` or
   `unsupported`. Also reports `table-misaligned`. With no `chip` it is told from the bytes, and the guess is
   stated. */
Table *identify_table(Context *context, Bytes bytes, const Chip *chip, const char *name, Place place);

#endif
