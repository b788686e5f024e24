/* Exact time and impulse, and how figures are written. */
#ifndef LUTC_BASE_UNITS_H
#define LUTC_BASE_UNITS_H

#include "lutc/base/text.h"

/* The longest table's impulse, in millivolt-ticks, needs 78 bits. */
__extension__ typedef __int128 Wide;

/* A tick divides a microsecond and the period of every frame rate that a chip lists, so sums are exact. */
#define TICKS_PER_SECOND INT64_C(153153000000)
#define TICKS_PER_MS (TICKS_PER_SECOND / 1000)
#define TICKS_PER_US (TICKS_PER_MS / 1000)

/* The integer units in which settings are held. */
typedef enum {
    UNIT_COUNT,
    UNIT_MV,
    UNIT_NS,
    UNIT_MILLIHERTZ,
    UNIT_CELSIUS,
    UNIT_SIXTEENTHS, /* of a degree Celsius */
    UNIT_FRAMES,
    UNIT_UA,
    UNIT_UAS,
    UNIT_MVMS,
} Unit;

/* To the nearest, halves away from zero. `divisor` is positive. */
Wide divide_rounded(Wide dividend, Wide divisor);
Wide wide_abs(Wide value);
int64_t ticks_per_frame(int64_t millihertz);
int64_t frame_millihertz(int64_t frame_ticks);
double ticks_to_ms(Wide ticks);
double mv_ticks_to_vms(Wide mv_ticks);

/* numerator / denominator with at most `decimals` places and no trailing zeros. */
const char *format_ratio(Arena *arena, Wide numerator, Wide denominator, unsigned decimals);
/* Exactly, as the language spells it: "-1.2 V", "20 ms", "37.5 Hz", "10.0625 C", "4 frames". */
const char *format_quantity(Arena *arena, int64_t value, Unit unit);
/* "1940 ms", to a tenth. */
const char *format_ticks(Arena *arena, Wide ticks);
/* The rate whose frame lasts `frame_ticks`: "50.06 Hz". */
const char *format_rate(Arena *arena, int64_t frame_ticks);

#endif
