/* The columns that each fit takes, read into its data. */
#ifndef LUTC_FORMATS_MEASUREMENTS_READINGS_H
#define LUTC_FORMATS_MEASUREMENTS_READINGS_H

#include "analysis/fit/arrhenius.h"
#include "analysis/fit/busy.h"
#include "analysis/fit/ink_fit.h"
#include "formats/measurements/sheet.h"

/* What the command line says of the measurements; 0 and NULL say nothing. */
typedef struct {
    SheetOptions sheet;
    double rate_hz;
    /* The rest are for ink. */
    double pulse_ms;
    double voltage_mv;
    const char *panel;
    bool has_black;
    bool has_white;
    double black; /* the readings of full black and full white */
    double white;
} ReadingOptions;

typedef LIST(InkData) InkDataList;

bool readings_of_drives(Context *context, const Source *source, const ReadingOptions *options,
                        DriveData *data);
bool readings_of_busy(Context *context, const Source *source, const ReadingOptions *options, BusyData *data);
/* One item for each panel, in the file's order. */
bool readings_of_ink(Context *context, const Source *source, const ReadingOptions *options,
                     InkDataList *panels);

/* What the three readers share. */
#define RATE_ROLE                                                                                            \
    { "rate", "frame rate,framerate,hz,fps,freq*,rate", "Hz", MEASURE_HZ, false }
#define LEAST_LENGTH 1e-6
#define GREATEST_LENGTH 1e9

/* The row's rate, or else the one in `*rate_hz`. */
bool readings_rate(const Sheet *sheet, const CsvRow *row, size_t role, double *rate_hz);

#endif
