#include "lutc/base/unit_words.h"

#include "lutc/base/text.h"

#include <string.h>

/* The first of each measure is the one written. */
static const UnitWord units[] = {
    {"ms", "ms msec msecs millis millisecond milliseconds", MEASURE_MS, 1, 1, 0},
    {"s", "s sec secs second seconds", MEASURE_MS, 1000, 1, 0},
    {"us", "us µs μs Μs usec micros microsecond microseconds", MEASURE_MS, 1, 1000, 0},
    {"ns", "ns nsec nanosecond nanoseconds", MEASURE_MS, 1, 1000000, 0},
    {NULL, "ps picoseconds", MEASURE_MS, 1, 1000000000, 0},
    {NULL, "fs femtoseconds", MEASURE_MS, 1, 1000000000000, 0},
    {"frames", "frames", MEASURE_FRAMES, 1, 1, 0},
    {"frame", "frame", MEASURE_FRAMES, 1, 1, 0},
    {"C", "C °C ºC ℃ degC celsius centigrade", MEASURE_CELSIUS, 1, 1, 0},
    {NULL, "F °F ºF ℉ degF fahrenheit", MEASURE_CELSIUS, 5, 9, -32},
    {NULL, "K °K kelvin", MEASURE_CELSIUS, 1, 1, -273.15},
    {"Hz", "Hz fps S/s Sa/s sps", MEASURE_HZ, 1, 1, 0},
    {NULL, "kHz kS/s kSa/s ksps", MEASURE_HZ, 1000, 1, 0},
    {NULL, "MHz MS/s MSa/s Msps", MEASURE_HZ, 1000000, 1, 0},
    {NULL, "GHz GS/s GSa/s Gsps", MEASURE_HZ, 1000000000, 1, 0},
    {"V", "V volt volts", MEASURE_MV, 1000, 1, 0},
    {"mV", "mV", MEASURE_MV, 1, 1, 0},
    {NULL, "fraction", MEASURE_RATIO, 1, 1, 0},
    {NULL, "% percent pct", MEASURE_RATIO, 1, 100, 0},
    {"mA", "mA", MEASURE_MA, 1, 1, 0},
    {"mAs", "mAs", MEASURE_MAS, 1, 1, 0},
    {"Vms", "Vms", MEASURE_VMS, 1, 1, 0},
};

const UnitWord *unit_of_symbol(const char *symbol) {
    for (const UnitWord *unit = units; unit < units + COUNT_OF(units); unit++) {
        if (unit->symbol != NULL && same_word(symbol, unit->symbol)) {
            return unit;
        }
    }
    return NULL;
}

static bool has_name(const UnitWord *unit, const char *name) {
    for (const char *word = unit->names; *word != '\0'; word += strspn(word, " ")) {
        const size_t length = strcspn(word, " ");
        if (same_letters(word, name, length) && name[length] == '\0') {
            return true;
        }
        word += length;
    }
    return false;
}

const UnitWord *unit_of_name(const char *name, unsigned measures) {
    for (const UnitWord *unit = units; unit < units + COUNT_OF(units); unit++) {
        if ((unit->measure & measures) != 0 && has_name(unit, name)) {
            return unit;
        }
    }
    return NULL;
}

const UnitWord *unit_written_for(Measure measure) {
    for (const UnitWord *unit = units; unit < units + COUNT_OF(units); unit++) {
        if (unit->measure == measure && unit->symbol != NULL) {
            return unit;
        }
    }
    return NULL;
}

double unit_convert(const UnitWord *unit, double number) {
    return (number + unit->offset) * (double)unit->numerator / (double)unit->denominator;
}

double unit_time_ms(const char *name) {
    const UnitWord *unit = unit_of_name(name, MEASURE_MS);
    return unit != NULL ? unit_convert(unit, 1) : 0;
}
