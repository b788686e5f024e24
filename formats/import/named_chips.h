/* The controllers that a file names, in its own name, its comments and its code. */
#ifndef LUTC_FORMATS_IMPORT_NAMED_CHIPS_H
#define LUTC_FORMATS_IMPORT_NAMED_CHIPS_H

#include "lutc/model/chip.h"

typedef struct {
    const Chip *chip;
    size_t mentions;
    bool is_shared; /* only by a name that another chip has too */
} NamedChip;

typedef LIST(NamedChip) NamedChipList;

NamedChipList chips_named_in_text(Arena *arena, const char *text);
NamedChipList chips_named_in_file(Arena *arena, const Source *source);
/* The first word that is spelt like a controller of these makers, and is none that lutc knows; or NULL. */
const char *unknown_chip_named(Arena *arena, const Source *source);
/* Whether the chip's LUT has this length, with or without its voltage bytes. */
bool chip_takes_length(const Chip *chip, size_t length);

#endif
