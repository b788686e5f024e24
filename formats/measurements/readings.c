#include "formats/measurements/readings.h"

#include "lutc/model/panel.h"

#include <math.h>

/* A row's length and the rate that goes with it. */
typedef struct {
    SheetValue length;
    double rate_hz;
    Place place;
} Length;

typedef LIST(Length) LengthList;

bool readings_rate(const Sheet *sheet, const CsvRow *row, size_t role, double *rate_hz) {
    SheetValue rate = {*rate_hz, MEASURE_HZ};
    const bool ok =
        sheet_cell(sheet, row, role).text[0] == '\0' || sheet_value(sheet, row, role, 0.1, 10000, &rate);
    *rate_hz = rate.value;
    return ok;
}

/* Lengths stay in frames if all are frames of one rate; otherwise they become milliseconds. */
static bool unify_lengths(Context *context, LengthList *lengths, bool *in_frames, double *rate_hz) {
    *in_frames = true;
    *rate_hz = lengths->count > 0 ? lengths->items[0].rate_hz : 0;
    LIST_EACH (const Length, row, lengths) {
        *in_frames &= row->length.measure == MEASURE_FRAMES && row->rate_hz == lengths->items[0].rate_hz;
        *rate_hz = row->rate_hz == *rate_hz ? *rate_hz : 0;
    }
    LIST_EACH (Length, row, lengths) {
        if (*in_frames || row->length.measure != MEASURE_FRAMES) {
            continue;
        }
        if (row->rate_hz == 0) {
            hint(context,
                 report(context, RULE_UNIT, row->place,
                        "these frames have no rate to compare them with the other rows"),
                 "give --rate, or a rate in every row");
            return false;
        }
        row->length.value *= 1000 / row->rate_hz;
    }
    return true;
}

enum { DRIVE_RATE, DRIVE_LOW, DRIVE_HIGH, DRIVE_TEMPERATURE, DRIVE_LENGTH, DRIVE_ROLES };

static const Role drive_roles[DRIVE_ROLES] = {
    [DRIVE_RATE] = RATE_ROLE,
    [DRIVE_LOW] = {"low", "temp* min*,temp* low*,temp* from,t min*,t low*,tmin,tlow,low,lower,from", "C",
                   MEASURE_CELSIUS, false},
    [DRIVE_HIGH] =
        {"high",
         "temp* max*,temp* high*,temp* upper,temp* to,t max*,t high*,tmax,thigh,high,upper,to c,to °C", "C",
         MEASURE_CELSIUS, false},
    [DRIVE_TEMPERATURE] = {"temperature", "temp*,celsius,°C,℃,°F,kelvin,ambient,degc,deg*,t c,t k,温度,t,c",
                           "C", MEASURE_CELSIUS, false},
    [DRIVE_LENGTH] =
        {"drive", "drive* ms,drive* time,drive*,push*,pulse*,frames,duration,length,ms,time,seconds,s,frame",
         "ms", MEASURE_MS | MEASURE_FRAMES, true},
};

static bool read_temperature(const Sheet *sheet, const CsvRow *row, size_t role, double *celsius) {
    SheetValue value = {0};
    const bool ok =
        sheet_value(sheet, row, role, LOWEST_SIXTEENTHS / 16.0, (HIGHEST_SIXTEENTHS + 1) / 16.0, &value);
    *celsius = value.value;
    return ok;
}

bool readings_of_drives(Context *context, const Source *source, const ReadingOptions *options,
                        DriveData *data) {
    const size_t errors = context->error_count;
    Sheet sheet;
    if (!sheet_read(context, source, drive_roles, DRIVE_ROLES, &options->sheet, &sheet)) {
        return false;
    }
    const bool has_bands = sheet_either(&sheet, DRIVE_TEMPERATURE, DRIVE_LOW) == DRIVE_LOW;
    const size_t low = has_bands ? DRIVE_LOW : DRIVE_TEMPERATURE;
    const size_t high = has_bands ? DRIVE_HIGH : DRIVE_TEMPERATURE;
    if (!sheet_require(&sheet, low) || !sheet_require(&sheet, high) || !sheet_require(&sheet, DRIVE_LENGTH)) {
        return false;
    }
    *data = (DriveData){.place = sheet.place};
    LengthList lengths = {0};
    LIST_EACH (const CsvRow, row, &sheet.rows) {
        Length length = {.rate_hz = options->rate_hz, .place = row->place};
        double ends[2];
        if (read_temperature(&sheet, row, low, &ends[0]) && read_temperature(&sheet, row, high, &ends[1]) &&
            sheet_value(&sheet, row, DRIVE_LENGTH, LEAST_LENGTH, GREATEST_LENGTH, &length.length) &&
            readings_rate(&sheet, row, DRIVE_RATE, &length.rate_hz)) {
            *LIST_PUSH(context->arena, &lengths) = length;
            *LIST_PUSH(context->arena, &data->readings) =
                (DriveReading){fmin(ends[0], ends[1]), fmax(ends[0], ends[1]), 0, row->place};
        }
    }
    if (context->error_count > errors ||
        !unify_lengths(context, &lengths, &data->in_frames, &data->rate_hz)) {
        return false;
    }
    for (size_t i = 0; i < lengths.count; i++) {
        data->readings.items[i].drive = lengths.items[i].length.value;
    }
    return true;
}

enum { BUSY_RATE, BUSY_FRAMES, BUSY_WAVEFORM, BUSY_TIME, BUSY_ROLES };

static const Role busy_roles[BUSY_ROLES] = {
    [BUSY_RATE] = RATE_ROLE,
    [BUSY_FRAMES] = {"frames", "frames,frame count,nframes,frame,n", "frames", MEASURE_FRAMES, false},
    [BUSY_WAVEFORM] = {"waveform", "waveform ms,waveform s,waveform time,nominal", "ms", MEASURE_MS, true},
    [BUSY_TIME] = {"busy", "busy*,measured,update,refresh,elapsed,total,duration,ms,time,seconds,s,us,t",
                   "ms", MEASURE_MS, true},
};

bool readings_of_busy(Context *context, const Source *source, const ReadingOptions *options, BusyData *data) {
    const size_t errors = context->error_count;
    Sheet sheet;
    if (!sheet_read(context, source, busy_roles, BUSY_ROLES, &options->sheet, &sheet)) {
        return false;
    }
    /* A waveform's own time also covers one that changes rate, so it is the better of the two. */
    const size_t played =
        sheet_has(&sheet, BUSY_WAVEFORM) ? sheet_either(&sheet, BUSY_WAVEFORM, BUSY_FRAMES) : BUSY_FRAMES;
    if (!sheet_require(&sheet, played) || !sheet_require(&sheet, BUSY_TIME)) {
        return false;
    }
    *data = (BusyData){.place = sheet.place};
    LengthList lengths = {0};
    LIST_EACH (const CsvRow, row, &sheet.rows) {
        Length length = {.rate_hz = options->rate_hz, .place = row->place};
        SheetValue busy;
        if (sheet_value(&sheet, row, played, 0, GREATEST_LENGTH, &length.length) &&
            sheet_value(&sheet, row, BUSY_TIME, LEAST_LENGTH, GREATEST_LENGTH, &busy) &&
            readings_rate(&sheet, row, BUSY_RATE, &length.rate_hz)) {
            *LIST_PUSH(context->arena, &lengths) = length;
            *LIST_PUSH(context->arena, &data->readings) = (BusyReading){0, busy.value, row->place};
        }
    }
    if (context->error_count > errors ||
        !unify_lengths(context, &lengths, &data->in_frames, &data->rate_hz)) {
        return false;
    }
    for (size_t i = 0; i < lengths.count; i++) {
        data->readings.items[i].length = lengths.items[i].length.value;
    }
    return true;
}
