#include "device/panel/picture.h"

#include "lutc/model/impulse.h"

#include <inttypes.h>
#include <string.h>

const char *const pattern_names[PATTERN_COUNT + 1] = {"checker", "transitions", "greys", "lines",
                                                      "white",   "black",       NULL};

enum { CHECKER_PIXELS = 16, LINE_SPACING = 8 };

typedef struct {
    const char *name; /* the start of a row's name */
    uint8_t rgb[RGB_BYTES];
} Colour;

enum { COLOUR_BLACK, COLOUR_WHITE };

static const Colour colours[] = {
    {"black", {0, 0, 0}},       {"white", {255, 255, 255}}, {"dark", {85, 85, 85}},
    {"grey", {128, 128, 128}},  {"gray", {128, 128, 128}},  {"mid", {128, 128, 128}},
    {"light", {170, 170, 170}}, {"red", {255, 0, 0}},       {"yellow", {255, 255, 0}},
};

static const uint8_t *colour_named(const char *name) {
    for (size_t i = 0; name != NULL && i < COUNT_OF(colours); i++) {
        if (starts_with_letters(name, colours[i].name)) {
            return colours[i].rgb;
        }
    }
    return NULL;
}

static const char *code_name(const Table *table, uint8_t code) {
    return table->chip->colours[code] != NULL ? table->chip->colours[code]
                                              : table->row_names[layout_source_row(table->layout, code)];
}

static bool repeats_earlier_code(const Table *table, uint8_t code) {
    const char *name = code_name(table, code);
    for (uint8_t earlier = 0; earlier < code; earlier++) {
        const char *other = code_name(table, earlier);
        if (layout_source_row(table->layout, earlier) == layout_source_row(table->layout, code) ||
            (name != NULL && other != NULL && strcmp(name, other) == 0)) {
            return true;
        }
    }
    return false;
}

/* Where no row has the name, the usual shade takes the colour, unless it has one already. */
static uint8_t find_shade(Palette *palette, const uint8_t *rgb, uint8_t usual) {
    for (uint8_t i = 0; i < palette->count; i++) {
        if (palette->shades[i].rgb == rgb) {
            return i;
        }
    }
    if (palette->shades[usual].rgb == NULL) {
        palette->shades[usual].rgb = rgb;
    }
    return usual;
}

Palette table_palette(const Table *table) {
    const uint8_t *black = colours[COLOUR_BLACK].rgb;
    const uint8_t *white = colours[COLOUR_WHITE].rgb;
    if (table->meaning == ROWS_TRANSITIONS) {
        return (Palette){{{0, black}, {1, white}}, .count = 2, .black = 0, .white = 1};
    }
    Palette palette = {0};
    for (uint8_t code = 0; code < (uint8_t)RAM_CODES; code++) {
        if (!repeats_earlier_code(table, code)) {
            palette.shades[palette.count++] = (Shade){code, colour_named(code_name(table, code))};
        }
    }
    palette.black = find_shade(&palette, black, 0);
    palette.white = find_shade(&palette, white, palette.count > 1 ? 1 : 0);
    return palette;
}

/* Black lines on white in the upper half, and white on black in the lower; upright on the left, level on the
 * right. */
static bool is_black_in_lines(size_t x, size_t y, PictureSize size) {
    const bool is_on_line = (x < size.width / 2 ? x : y) % LINE_SPACING == LINE_SPACING / 2;
    return is_on_line == (y < size.height / 2);
}

static uint8_t pattern_shade(Pattern pattern, const Palette *palette, size_t x, size_t y, PictureSize size) {
    switch (pattern) {
    case PATTERN_CHECKER:
        return (x / CHECKER_PIXELS + y / CHECKER_PIXELS) % 2 == 0 ? palette->black : palette->white;
    case PATTERN_TRANSITIONS:
        return (uint8_t)(x * palette->count / size.width);
    case PATTERN_GREYS:
        return (uint8_t)(y * palette->count / size.height);
    case PATTERN_LINES:
        return is_black_in_lines(x, y, size) ? palette->black : palette->white;
    case PATTERN_BLACK:
        return palette->black;
    default:
        return palette->white;
    }
}

const uint8_t *pattern_draw(Arena *arena, Pattern pattern, const Palette *palette, PictureSize size) {
    uint8_t *shades = ARENA_ARRAY(arena, uint8_t, (size_t)size.width * size.height);
    for (size_t y = 0; y < size.height; y++) {
        for (size_t x = 0; x < size.width; x++) {
            shades[y * size.width + x] = pattern_shade(pattern, palette, x, y, size);
        }
    }
    return shades;
}

/* Level bands and then upright ones give every pair of an old and a new shade. */
const uint8_t *pattern_start(Arena *arena, Pattern pattern, const Palette *palette, PictureSize size) {
    return pattern == PATTERN_TRANSITIONS ? pattern_draw(arena, PATTERN_GREYS, palette, size) : NULL;
}

static uint8_t nearest_shade(const Palette *palette, const uint8_t *pixel) {
    uint8_t nearest = palette->white;
    int32_t least = INT32_MAX;
    for (uint8_t i = 0; i < palette->count; i++) {
        const uint8_t *rgb = palette->shades[i].rgb;
        int32_t distance = 0;
        for (size_t channel = 0; rgb != NULL && channel < RGB_BYTES; channel++) {
            distance += (rgb[channel] - pixel[channel]) * (rgb[channel] - pixel[channel]);
        }
        if (rgb != NULL && distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

const uint8_t *picture_draw(Context *context, const RgbPicture *picture, const Palette *palette,
                            PictureSize size) {
    const PictureSize given = picture->size;
    const bool is_upright = given.width == size.width && given.height == size.height;
    if (!is_upright && (given.width != size.height || given.height != size.width)) {
        hint(context,
             report(context, RULE_RANGE, picture->place,
                    "the picture has %" PRIu32 " x %" PRIu32 " pixels, and the panel has %" PRIu32
                    " x %" PRIu32,
                    given.width, given.height, size.width, size.height),
             "save it at the panel's size, upright or on its side; lutc does not scale a picture");
        return NULL;
    }
    if (!is_upright) {
        report(context, RULE_ASSUMED, picture->place, "the picture is turned clockwise to fit the panel");
    }
    uint8_t *shades = ARENA_ARRAY(context->arena, uint8_t, (size_t)size.width * size.height);
    for (size_t y = 0; y < size.height; y++) {
        for (size_t x = 0; x < size.width; x++) {
            const size_t source = is_upright ? y * given.width + x : (given.height - 1 - x) * given.width + y;
            shades[y * size.width + x] = nearest_shade(palette, picture->pixels + RGB_BYTES * source);
        }
    }
    return shades;
}
