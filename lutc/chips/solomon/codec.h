/* The LUT of the SSD1675, SSD1677 and SSD1680: the levels row by row, the timing group by group, and then
   the rates and XON bits where the layout has them. */
#ifndef LUTC_CHIPS_SOLOMON_CODEC_H
#define LUTC_CHIPS_SOLOMON_CODEC_H

#include "lutc/model/lut.h"

void solomon_encode(const LutLayout *layout, const Lut *lut, uint8_t *bytes);
void solomon_decode(const LutLayout *layout, const uint8_t *bytes, Lut *lut);
const char *solomon_describe_byte(const LutLayout *layout, Arena *arena, size_t offset);

/* clang-format off */

/* Defines a layout of this kind. The arguments are the members in which such layouts differ. */
#define SOLOMON_LAYOUT(layout, ...) \
    static const LutLayout layout; \
    static void layout##_encode(const Lut *lut, const Registers *registers, uint8_t *bytes) { \
        (void)registers; \
        solomon_encode(&(layout), lut, bytes); \
    } \
    static void layout##_decode(const uint8_t *bytes, Lut *lut, Registers *registers) { \
        (void)registers; \
        solomon_decode(&(layout), bytes, lut); \
    } \
    static const char *layout##_describe(Arena *arena, size_t offset) { \
        return solomon_describe_byte(&(layout), arena, offset); \
    } \
    static const LutLayout layout = { \
        .rows = {{"lut0", ROW_SOURCE, 1}, {"lut1", ROW_SOURCE, 2}, {"lut2", ROW_SOURCE, 4}, \
                 {"lut3", ROW_SOURCE, 8}, {"vcom", ROW_VCOM, 0}}, \
        .row_count = 5, .part_count = 2, .part_phases = 2, .max_frames = {255, 255}, .max_group_runs = 256, \
        .encode = layout##_encode, .decode = layout##_decode, .describe_byte = layout##_describe, \
        __VA_ARGS__}

/* clang-format on */

#endif
