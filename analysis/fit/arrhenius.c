#include "analysis/fit/arrhenius.h"

#include <math.h>

static const double least_range_celsius = 5;
static const double shortest_frame_ms = 5;
static const double notable_residual = 0.15;

double drive_reading_celsius(const DriveReading *reading) {
    return (reading->low_celsius + reading->high_celsius) / 2;
}

Estimate arrhenius_drive(const ArrheniusFit *fit, double celsius) {
    const Estimate logarithm = line_at(&fit->line, 1 / (celsius + ZERO_CELSIUS_KELVIN));
    return (Estimate){exp(logarithm.value), exp(logarithm.value) * logarithm.error};
}

double arrhenius_residual(const ArrheniusFit *fit, const DriveReading *reading) {
    return 1 - arrhenius_drive(fit, drive_reading_celsius(reading)).value / reading->drive;
}

static bool slope_is_sound(Context *context, const DriveData *data, Estimate b) {
    /* Below this the drive changes by 2 % from 0 to 50 C, which is no trend at all. */
    const double least_kelvin = 35;
    if (fabs(b.value) < fmax(2 * b.error, least_kelvin)) {
        hint(context,
             report(context, RULE_FIT, data->place,
                    "the drives show no clear trend with temperature: B is %.0f +/- %.0f K", b.value,
                    b.error),
             "measure over a wider range, and tune each drive to the same lightness");
        return false;
    }
    if (b.value < 0) {
        hint(context,
             report(context, RULE_FIT, data->place,
                    "the drives get longer as it gets warmer, but warm ink moves faster"),
             "check that the columns are the temperature and the drive that it needed");
        return false;
    }
    return true;
}

static void measure_residuals(Context *context, const DriveData *data, ArrheniusFit *fit) {
    const DriveReading *worst = data->readings.items;
    double squares = 0;
    LIST_EACH (const DriveReading, reading, &data->readings) {
        const double residual = fabs(arrhenius_residual(fit, reading));
        squares += residual * residual;
        worst = residual > fit->worst_residual ? reading : worst;
        fit->worst_residual = fmax(residual, fit->worst_residual);
    }
    fit->rms_residual = sqrt(squares / (double)data->readings.count);
    if (fit->worst_residual > notable_residual) {
        hint(context,
             report_as(context, SEVERITY_WARNING, RULE_FIT, worst->place,
                       "the curve misses this reading by %.0f %%", 100 * fit->worst_residual),
             "measure it again; if it is the same, use the reading for its band and not the curve");
    }
}

bool arrhenius_fit(Context *context, const DriveData *data, ArrheniusFit *fit) {
    const size_t count = data->readings.count;
    double *inverse_kelvin = ARENA_ARRAY(context->arena, double, count);
    double *logarithms = ARENA_ARRAY(context->arena, double, count);
    double longest = 0;
    *fit = (ArrheniusFit){.low_celsius = INFINITY, .high_celsius = -INFINITY};
    for (size_t i = 0; i < count; i++) {
        const DriveReading *reading = &data->readings.items[i];
        inverse_kelvin[i] = 1 / (drive_reading_celsius(reading) + ZERO_CELSIUS_KELVIN);
        longest = fmax(longest, reading->drive);
        logarithms[i] = log(reading->drive);
        fit->low_celsius = fmin(fit->low_celsius, reading->low_celsius);
        fit->high_celsius = fmax(fit->high_celsius, reading->high_celsius);
    }
    const size_t temperatures = distinct_up_to_three(inverse_kelvin, count);
    if (temperatures < 3) {
        hint(context,
             report(context, RULE_FIT, data->place,
                    "the readings are at %zu temperature%s, and the curve needs 3", temperatures,
                    plural(temperatures)),
             "two fix the curve and a third shows how far to trust it; tune a cold, a room and a warm one");
        return false;
    }
    if (fit->high_celsius - fit->low_celsius < least_range_celsius) {
        hint(context,
             report(context, RULE_FIT, data->place, "the readings span only %.3g C, and the curve needs %g C",
                    fit->high_celsius - fit->low_celsius, least_range_celsius),
             "tune the drive near both ends of the panel's working range");
        return false;
    }
    if (!data->in_frames && longest < shortest_frame_ms) {
        hint(context,
             report(context, RULE_FIT, data->place, "the longest drive is %g ms, which is less than a frame",
                    longest),
             "if the drives are in seconds, say so in the heading or with --unit drive=s");
        return false;
    }
    fit->line = line_fit(inverse_kelvin, logarithms, count);
    if (!slope_is_sound(context, data, fit->line.slope)) {
        return false;
    }
    measure_residuals(context, data, fit);
    return true;
}
