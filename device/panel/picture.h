/* Test patterns and pictures, in the shades that a table can draw. */
#ifndef LUTC_DEVICE_PANEL_PICTURE_H
#define LUTC_DEVICE_PANEL_PICTURE_H

#include "device/panel/family.h"

typedef enum {
    PATTERN_CHECKER,
    PATTERN_TRANSITIONS,
    PATTERN_GREYS,
    PATTERN_LINES,
    PATTERN_WHITE,
    PATTERN_BLACK,
    PATTERN_COUNT
} Pattern;

/* Ends with NULL. */
extern const char *const pattern_names[PATTERN_COUNT + 1];

enum { RGB_BYTES = 3 };

typedef struct {
    PictureSize size;
    const uint8_t *pixels; /* red, green and blue, row by row */
    Place place;
} RgbPicture;

typedef struct {
    uint8_t code;       /* its RAM code; in a table of transitions, the bit of the new picture */
    const uint8_t *rgb; /* NULL where the row's name does not say how it looks */
} Shade;

typedef struct {
    Shade shades[RAM_CODES];
    uint8_t count;
    uint8_t black; /* indexes into shades */
    uint8_t white;
} Palette;

Palette table_palette(const Table *table);

/* These give an index into the palette for each pixel. */
/* The picture that the pattern needs on the panel first; NULL for one that starts from any. */
const uint8_t *pattern_start(Arena *arena, Pattern pattern, const Palette *palette, PictureSize size);
const uint8_t *pattern_draw(Arena *arena, Pattern pattern, const Palette *palette, PictureSize size);
/* Each pixel gets the nearest shade. NULL after an error, for a picture of another size. */
const uint8_t *picture_draw(Context *context, const RgbPicture *picture, const Palette *palette,
                            PictureSize size);

#endif
