/* A chip's settings in words, for the text and the JSON of `lutc chips`. */
#ifndef LUTC_VIEWS_CHIP_WORDS_H
#define LUTC_VIEWS_CHIP_WORDS_H

#include "lutc/model/chip.h"

/* "9 V to 17 V by 0.2 V". Without a scale, any number of `width` bits. */
const char *describe_values(Arena *arena, const Scale *scale, unsigned width);
/* NULL where there is none. */
const char *describe_default(Arena *arena, const Field *field);

#endif
