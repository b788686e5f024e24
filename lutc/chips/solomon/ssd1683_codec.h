/* The two 227-byte layouts of the SSD1683 and SSD1680A, in which each row has its own timing. */
#ifndef LUTC_CHIPS_SOLOMON_SSD1683_CODEC_H
#define LUTC_CHIPS_SOLOMON_SSD1683_CODEC_H

#include "lutc/model/lut.h"

enum { SSD1683_LUT_BYTES = 227 };

extern const LutLayout ssd1683_black_white;
extern const LutLayout ssd1683_three_colour;

#endif
