/* How much bytes look like a table that someone meant, when they are read in a given layout. */
#ifndef LUTC_ANALYSIS_PLAUSIBILITY_H
#define LUTC_ANALYSIS_PLAUSIBILITY_H

#include "lutc/model/chip.h"

/* Up to the first, a table looks ordinary. From the second on, it does not look like a waveform. */
enum { IMPLAUSIBILITY_ORDINARY = 1, IMPLAUSIBILITY_NO_WAVEFORM = 16 };

/* 0 for a flawless table. `bytes` holds at least the LUT; any tail counts too. */
unsigned table_implausibility(const Chip *chip, const LutLayout *layout, Bytes bytes);
/* Why the fields look shifted, as a clause; NULL if they do not. */
const char *table_misalignment(Arena *arena, const LutLayout *layout, Bytes bytes);

#endif
