#include "lutc/base/units.h"

Wide wide_abs(Wide value) {
    return value < 0 ? -value : value;
}

Wide divide_rounded(Wide dividend, Wide divisor) {
    const Wide magnitude = (wide_abs(dividend) + divisor / 2) / divisor;
    return dividend < 0 ? -magnitude : magnitude;
}

int64_t ticks_per_frame(int64_t millihertz) {
    return (int64_t)divide_rounded((Wide)TICKS_PER_SECOND * 1000, millihertz);
}

/* A reciprocal is its own inverse. */
int64_t frame_millihertz(int64_t frame_ticks) {
    return ticks_per_frame(frame_ticks);
}

/* The whole part is divided exactly, so that whole results stay whole. */
static double ratio_to_double(Wide numerator, int64_t denominator) {
    const Wide whole = numerator / denominator;
    return (double)whole + (double)(numerator % denominator) / (double)denominator;
}

double ticks_to_ms(Wide ticks) {
    return ratio_to_double(ticks, TICKS_PER_MS);
}

double mv_ticks_to_vms(Wide mv_ticks) {
    return ratio_to_double(mv_ticks, TICKS_PER_SECOND);
}

const char *format_ratio(Arena *arena, Wide numerator, Wide denominator, unsigned decimals) {
    for (unsigned i = 0; i < decimals; i++) {
        numerator *= 10;
    }
    const Wide scaled = divide_rounded(numerator, denominator);
    Wide digits = wide_abs(scaled);
    for (; decimals > 0 && digits % 10 == 0; decimals--) {
        digits /= 10;
    }
    char buffer[64];
    char *first = buffer + sizeof buffer;
    for (unsigned place = 0; digits > 0 || place <= decimals; place++, digits /= 10) {
        if (place == decimals && decimals > 0) {
            *--first = '.';
        }
        *--first = (char)('0' + digits % 10);
    }
    if (scaled < 0) {
        *--first = '-';
    }
    return arena_copy(arena, first, (size_t)(buffer + sizeof buffer - first));
}

typedef struct {
    const char *suffix;
    int64_t divisor;
} Spelling;

static Spelling time_spelling(Wide magnitude_ns) {
    if (magnitude_ns >= 1000000000 && magnitude_ns % 100000000 == 0) {
        return (Spelling){" s", 1000000000};
    }
    if (magnitude_ns >= 1000000 || magnitude_ns == 0) {
        return (Spelling){" ms", 1000000};
    }
    return (Spelling){" us", 1000};
}

const char *format_quantity(Arena *arena, int64_t value, Unit unit) {
    static const Spelling spellings[] = {
        [UNIT_COUNT] = {"", 1},     [UNIT_MV] = {" V", 1000},       [UNIT_MILLIHERTZ] = {" Hz", 1000},
        [UNIT_CELSIUS] = {" C", 1}, [UNIT_SIXTEENTHS] = {" C", 16}, [UNIT_FRAMES] = {" frame", 1},
        [UNIT_UA] = {" mA", 1000},  [UNIT_UAS] = {" mAs", 1000},    [UNIT_MVMS] = {" Vms", 1000},
    };
    const Spelling spelling = unit == UNIT_NS ? time_spelling(wide_abs(value)) : spellings[unit];
    return arena_printf(arena, "%s%s%s", format_ratio(arena, value, spelling.divisor, 6), spelling.suffix,
                        unit == UNIT_FRAMES ? plural((uint64_t)wide_abs(value)) : "");
}

const char *format_ticks(Arena *arena, Wide ticks) {
    return arena_printf(arena, "%s ms", format_ratio(arena, ticks, TICKS_PER_MS, 1));
}

const char *format_rate(Arena *arena, int64_t frame_ticks) {
    return arena_printf(arena, "%s Hz", format_ratio(arena, TICKS_PER_SECOND, frame_ticks, 2));
}
