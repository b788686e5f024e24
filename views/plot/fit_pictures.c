#include "views/plot/fit_pictures.h"

#include <math.h>

enum { CURVE_POINTS = 100 };

static void point_add(Arena *arena, Path *path, double x, double y) {
    *LIST_PUSH(arena, path) = (Point){x, y};
}

Drawing *temperature_fit_drawing(Arena *arena, const DriveData *data, const ArrheniusFit *fit,
                                 const BandPlan *plan) {
    FitSeries series = {0};
    LIST_EACH (const DriveReading, reading, &data->readings) {
        const double celsius = drive_reading_celsius(reading);
        point_add(arena, &series.readings, celsius, reading->drive);
        point_add(arena, &series.residuals, celsius, 100 * arrhenius_residual(fit, reading));
    }
    const double low = fmin((double)plan->from_celsius, fit->low_celsius);
    const double high = fmax((double)plan->to_celsius, fit->high_celsius);
    for (int i = 0; i <= CURVE_POINTS; i++) {
        const double celsius = low + (high - low) * i / CURVE_POINTS;
        point_add(arena, &series.curve, celsius, arrhenius_drive(fit, celsius).value);
    }
    const FitPicture picture = {.title = "Drive against temperature",
                                .subtitle = arena_printf(arena, "Arrhenius curve with B = %s K",
                                                         estimate_format(arena, fit->line.slope)),
                                .x_title = "Temperature (C)",
                                .y_title = arena_printf(arena, "Drive (%s)", drive_data_unit(data)),
                                .residual_title = "Residual (%)",
                                .series = &series,
                                .series_count = 1};
    return fit_drawing(arena, &picture);
}

Drawing *busy_fit_drawing(Arena *arena, const BusyData *data, const BusyFit *fit) {
    FitSeries series = {0};
    double longest = 0;
    LIST_EACH (const BusyReading, reading, &data->readings) {
        point_add(arena, &series.readings, reading->length, reading->busy_ms);
        point_add(arena, &series.residuals, reading->length, busy_residual_ms(fit, reading));
        longest = fmax(longest, reading->length);
    }
    for (int percent = 0; percent <= 100; percent++) {
        point_add(arena, &series.curve, longest * percent / 100,
                  line_at(&fit->line, longest * percent / 100).value);
    }
    const FitPicture picture = {.title = "BUSY time against the waveform's length",
                                .subtitle = busy_line_format(arena, data, fit),
                                .x_title = data->in_frames ? "Frames" : "Waveform (ms)",
                                .y_title = "BUSY (ms)",
                                .residual_title = "Residual (ms)",
                                .series = &series,
                                .series_count = 1};
    return fit_drawing(arena, &picture);
}

static FitSeries fit_series(Arena *arena, const InkData *data, const InkFit *fit) {
    FitSeries series = {.name = data->panel};
    double darkest = 100;
    double lightest = 0;
    for (size_t i = 0; i < data->readings.count; i++) {
        const double lightness = data->readings.items[i].lightness;
        point_add(arena, &series.readings, 100 * fit->fitted[i], 100 * lightness);
        point_add(arena, &series.residuals, 100 * fit->fitted[i],
                  grey_steps_between(lightness, fit->left_out[i]));
        darkest = fmin(darkest, 100 * fit->fitted[i]);
        lightest = fmax(lightest, 100 * fit->fitted[i]);
    }
    point_add(arena, &series.curve, darkest, darkest);
    point_add(arena, &series.curve, lightest, lightest);
    return series;
}

Drawing *ink_fit_drawing(Arena *arena, const InkData *panels, const InkFit *fits, size_t count) {
    FitSeries *series = ARENA_ARRAY(arena, FitSeries, count);
    Text errors = {.arena = arena};
    for (size_t i = 0; i < count; i++) {
        series[i] = fit_series(arena, &panels[i], &fits[i]);
        text_add_item(&errors, ", ", arena_printf(arena, "%.2f", fits[i].model.error_steps));
    }
    const FitPicture picture = {.title = "Measured against predicted lightness",
                                .subtitle =
                                    arena_printf(arena, "Leave-one-out error: %s grey steps of %d (RMS)",
                                                 text_string(&errors), GREY_STEPS),
                                .x_title = "Predicted lightness (%)",
                                .y_title = "Measured (%)",
                                .residual_title = "Left out (steps)",
                                .series = series,
                                .series_count = count};
    Drawing *drawing = fit_drawing(arena, &picture);
    drawing_note(drawing, GHOSTING_NOTE);
    return drawing;
}
