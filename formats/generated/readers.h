/* The reader of each kind of generated code. Each adds nothing, and gives true, for code of another kind. */
#ifndef LUTC_FORMATS_GENERATED_READERS_H
#define LUTC_FORMATS_GENERATED_READERS_H

#include "formats/generated/band.h"

bool header_read_bands(Code *code, GeneratedBandList *bands);
bool module_read_bands(Code *code, const Chip *chip, GeneratedBandList *bands);
bool drop_in_read_band(Code *code, const Chip *chip, GeneratedBandList *bands);

#endif
