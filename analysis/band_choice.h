/* Which band of a waveform each temperature selects. */
#ifndef LUTC_ANALYSIS_BAND_CHOICE_H
#define LUTC_ANALYSIS_BAND_CHOICE_H

#include "lutc/model/project.h"

enum { NO_TABLE = -1 };

/* The index of the table of that waveform that applies, or NO_TABLE. */
int band_at(const Project *project, const char *waveform, int32_t sixteenths);

typedef struct {
    TemperatureRange range;
    int table; /* as band_at gives it */
} BandStretch;

typedef LIST(BandStretch) BandStretches;

/* From cold to warm, over all the waveform's bands and the panel's range, and a little more on both sides. */
BandStretches band_stretches(Arena *arena, const Project *project, const char *waveform);

/* A whole degree in the middle of the range, if it has one. */
int32_t range_middle(TemperatureRange range);

#endif
