#include "analysis/fit/busy.h"

#include <math.h>

/* The Solomon controllers' rates are multiples of this, and were measured within 3 % of nominal. */
static const double rate_step_hz = 12.5;
static const double usual_rate_error = 0.03;

double busy_residual_ms(const BusyFit *fit, const BusyReading *reading) {
    return reading->busy_ms - line_at(&fit->line, reading->length).value;
}

static Estimate scaled(Estimate estimate, double factor) {
    return (Estimate){estimate.value * factor, estimate.error * factor};
}

static double guess_rate_hz(Context *context, Place place, double frame_ms) {
    const double rate_hz = round(1000 / frame_ms / rate_step_hz) * rate_step_hz;
    if (fabs(frame_ms * rate_hz / 1000 - 1) > usual_rate_error) {
        return 0;
    }
    hint(context,
         report(context, RULE_ASSUMED, place,
                "took the nominal rate to be %g Hz, the nearest to the %.1f Hz measured", rate_hz,
                1000 / frame_ms),
         "--rate gives the one that the waveforms asked for");
    return rate_hz;
}

static bool line_is_sound(Context *context, const BusyData *data, const FittedLine *line) {
    if (line->slope.value <= 4 * line->slope.error || line->slope.value < 1e-6) {
        hint(context,
             report(context, RULE_FIT, data->place, "BUSY does not clearly grow with the waveform's length"),
             "if it is the same for every length, the chip may be running its OTP waveform and not yours");
        return false;
    }
    if (line->intercept.value < -2 * line->intercept.error - 1) {
        hint(context,
             report(context, RULE_FIT, data->place, "the overhead comes out below zero, at %.1f +/- %.1f ms",
                    line->intercept.value, line->intercept.error),
             "check the frame counts with `lutc check`, and that every reading was taken at one rate");
        return false;
    }
    return true;
}

static bool find_stretch(Context *context, const BusyData *data, BusyFit *fit) {
    const Estimate slope = fit->line.slope;
    fit->rate_hz = data->in_frames && data->rate_hz == 0 ? guess_rate_hz(context, data->place, slope.value)
                                                         : data->rate_hz;
    fit->stretch = data->in_frames ? scaled(slope, fit->rate_hz / 1000) : slope;
    const double nominal_frame_ms = fit->rate_hz > 0 ? 1000 / fit->rate_hz : 0;
    fit->frame_ms = data->in_frames ? slope : scaled(slope, nominal_frame_ms);
    const double stretch = fit->stretch.value;
    if (stretch == 0 || fabs(stretch - 1) <= 0.1) {
        return true;
    }
    const bool is_credible = stretch >= 0.2 && stretch <= 5;
    hint(context,
         report_as(context, is_credible ? SEVERITY_WARNING : SEVERITY_ERROR, RULE_FIT, data->place,
                   "frames last %.3g times as long as the nominal rate says", stretch),
         "check the rate, and the unit of the BUSY column");
    return is_credible;
}

static void measure_residuals(Context *context, const BusyData *data, BusyFit *fit) {
    const BusyReading *worst = data->readings.items;
    double squares = 0;
    LIST_EACH (const BusyReading, reading, &data->readings) {
        squares += pow(busy_residual_ms(fit, reading), 2);
        worst = fabs(busy_residual_ms(fit, reading)) > fabs(busy_residual_ms(fit, worst)) ? reading : worst;
    }
    fit->rms_residual_ms = sqrt(squares / (double)data->readings.count);
    const double miss_ms = fabs(busy_residual_ms(fit, worst));
    /* Firmware often polls BUSY every 10 ms. */
    if (miss_ms > fmax(10, usual_rate_error * worst->busy_ms)) {
        hint(context,
             report_as(context, SEVERITY_WARNING, RULE_FIT, worst->place,
                       "the line misses this reading by %.0f ms", miss_ms),
             "time every update the same way: one rate, one 0x22 value, from the activation to the end of "
             "BUSY");
    }
}

bool busy_fit(Context *context, const BusyData *data, BusyFit *fit) {
    const size_t count = data->readings.count;
    double *lengths = ARENA_ARRAY(context->arena, double, count);
    double *times_ms = ARENA_ARRAY(context->arena, double, count);
    for (size_t i = 0; i < count; i++) {
        lengths[i] = data->readings.items[i].length;
        times_ms[i] = data->readings.items[i].busy_ms;
    }
    const size_t different = distinct_up_to_three(lengths, count);
    if (count < 3 || different < 2) {
        hint(context,
             report(context, RULE_FIT, data->place,
                    "%zu reading%s of %zu length%s cannot give a period, an overhead and their errors", count,
                    plural(count), different, plural(different)),
             "time at least three updates, with a short and a long waveform among them");
        return false;
    }
    *fit = (BusyFit){.line = line_fit(lengths, times_ms, count)};
    if (!line_is_sound(context, data, &fit->line) || !find_stretch(context, data, fit)) {
        return false;
    }
    measure_residuals(context, data, fit);
    return true;
}
