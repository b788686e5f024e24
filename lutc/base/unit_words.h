/* Every word for a unit: in a source, in the heading of a column, or in a capture. */
#ifndef LUTC_BASE_UNIT_WORDS_H
#define LUTC_BASE_UNIT_WORDS_H

#include <stdbool.h>
#include <stdint.h>

/* What a unit measures, named after the unit that its values are converted to. A set of these is their sum.
 */
typedef enum {
    MEASURE_TEXT = 0,
    MEASURE_MS = 1,
    MEASURE_FRAMES = 2,
    MEASURE_CELSIUS = 4,
    MEASURE_HZ = 8,
    MEASURE_MV = 16,
    MEASURE_RATIO = 32,
    MEASURE_MA = 64,
    MEASURE_MAS = 128,
    MEASURE_VMS = 256,
} Measure;

/* The measure is (number + offset) x numerator / denominator. */
typedef struct {
    const char *symbol; /* in the waveform language; NULL if only data files have this unit */
    const char *names;  /* in data files, between spaces */
    Measure measure;
    int64_t numerator;
    int64_t denominator;
    double offset;
} UnitWord;

/* Both ignore case, and give NULL if there is no such unit. */
const UnitWord *unit_of_symbol(const char *symbol);
const UnitWord *unit_of_name(const char *name, unsigned measures);
/* The unit in which a source writes this measure; NULL if it has none. */
const UnitWord *unit_written_for(Measure measure);
double unit_convert(const UnitWord *unit, double number);
/* One of a unit of time, in milliseconds; 0 for any other word. */
double unit_time_ms(const char *name);

#endif
