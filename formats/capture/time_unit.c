#include "formats/capture/samples.h"

double time_unit_ms(const char *word) {
    static const struct {
        const char *symbol;
        const char *name;
        double ms;
    } units[] = {
        {"s", "seconds", 1e3},        {"sec", "second", 1e3},        {"ms", "milliseconds", 1},
        {"us", "microseconds", 1e-3}, {"\u00B5s", "\u03BCs", 1e-3},  {"ns", "nanoseconds", 1e-6},
        {"ps", "picoseconds", 1e-9},  {"fs", "femtoseconds", 1e-12},
    };
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (same_word(word, units[i].symbol) || same_word(word, units[i].name)) {
            return units[i].ms;
        }
    }
    return 0;
}
