#include "analysis/band_choice.h"

#include <string.h>

enum { SIXTEENTHS = 16, MARGIN = 5 * SIXTEENTHS, USUAL_WARMEST = 50 * SIXTEENTHS };

int band_at(const Project *project, const char *waveform, int32_t sixteenths) {
    for (size_t i = project->tables.count; i-- > 0;) {
        const Table *table = project->tables.items[i];
        if (range_holds(table->range, sixteenths) && strcmp(table->waveform, waveform) == 0) {
            return (int)i;
        }
    }
    return NO_TABLE;
}

/* An edge at the very end of the scale means "no limit", and is not shown. */
static void widen(TemperatureRange *shown, TemperatureRange range) {
    if (range.low_sixteenths > LOWEST_SIXTEENTHS + MARGIN && range.low_sixteenths < shown->low_sixteenths) {
        shown->low_sixteenths = range.low_sixteenths;
    }
    if (range.high_sixteenths < HIGHEST_SIXTEENTHS - MARGIN &&
        range.high_sixteenths > shown->high_sixteenths) {
        shown->high_sixteenths = range.high_sixteenths;
    }
}

BandStretches band_stretches(Arena *arena, const Project *project, const char *waveform) {
    TemperatureRange shown = {0, USUAL_WARMEST};
    LIST_EACH (Table *const, table, &project->tables) {
        if (strcmp((*table)->waveform, waveform) != 0) {
            continue;
        }
        widen(&shown, (*table)->range);
        widen(&shown, (TemperatureRange){(*table)->range.high_sixteenths, (*table)->range.low_sixteenths});
        if ((*table)->panel != NULL && (*table)->panel->has_range) {
            widen(&shown, (*table)->panel->range);
        }
    }
    BandStretches stretches = {0};
    for (int32_t code = shown.low_sixteenths - MARGIN + 1; code <= shown.high_sixteenths + MARGIN; code++) {
        const int table = band_at(project, waveform, code);
        if (stretches.count == 0 || stretches.items[stretches.count - 1].table != table) {
            *LIST_PUSH(arena, &stretches) = (BandStretch){{code - 1, code}, table};
        }
        stretches.items[stretches.count - 1].range.high_sixteenths = code;
    }
    return stretches;
}

int32_t range_middle(TemperatureRange range) {
    const int32_t whole = (range.low_sixteenths + range.high_sixteenths) / 2 / SIXTEENTHS * SIXTEENTHS;
    return range_holds(range, whole) ? whole : range.high_sixteenths;
}
