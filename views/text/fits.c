#include "views/text/fits.h"

#include "views/text/columns.h"

#include <math.h>

const char *estimate_format(Arena *arena, Estimate estimate) {
    const double finest = fmax(estimate.error, fmax(fabs(estimate.value), 1) * 1e-4);
    const int decimals = (int)fmax(0, 1 - floor(log10(finest)));
    return arena_printf(arena, "%.*f +/- %.*f", decimals, estimate.value, decimals, estimate.error);
}

const char *drive_data_unit(const DriveData *data) {
    return data->in_frames ? "frames" : "ms";
}

const char *busy_line_format(Arena *arena, const BusyData *data, const BusyFit *fit) {
    return arena_printf(arena,
                        data->in_frames ? "BUSY = %.1f ms + %.2f ms a frame"
                                        : "BUSY = %.1f ms + %.4f x the waveform's time",
                        fit->line.intercept.value, fit->line.slope.value);
}

void temperature_fit_print(Text *out, const DriveData *data, const ArrheniusFit *fit) {
    Arena *arena = out->arena;
    const char *unit = drive_data_unit(data);
    text_printf(out, "Arrhenius curve, drive = A x exp(B / T), from %zu readings at %.4g to %.4g C\n",
                data->readings.count, fit->low_celsius, fit->high_celsius);
    text_printf(out, "  B           %s K\n", estimate_format(arena, fit->line.slope));
    text_printf(out, "  at %d C     %s %s\n", ROOM_CELSIUS,
                estimate_format(arena, arrhenius_drive(fit, ROOM_CELSIUS)), unit);
    text_printf(out, "  residuals   %.1f %% RMS, %.1f %% at worst\n\n", 100 * fit->rms_residual,
                100 * fit->worst_residual);
    Columns columns = {.arena = arena, .indent = 2};
    columns_add_headings(&columns, arena_printf(arena, ">C|>%s|>fitted|>residual", unit));
    LIST_EACH (const DriveReading, reading, &data->readings) {
        const double celsius = drive_reading_celsius(reading);
        COLUMNS_ROW(&columns, arena_printf(arena, "%.1f", celsius),
                    arena_printf(arena, "%.6g", reading->drive),
                    arena_printf(arena, "%.1f", arrhenius_drive(fit, celsius).value),
                    arena_printf(arena, "%+.1f %%", 100 * arrhenius_residual(fit, reading)));
    }
    columns_write(out, &columns);
}

void busy_fit_print(Text *out, const BusyData *data, const BusyFit *fit) {
    Arena *arena = out->arena;
    text_printf(out, "%s, from %zu readings\n", busy_line_format(arena, data, fit), data->readings.count);
    text_printf(out, "  overhead      %s ms\n", estimate_format(arena, fit->line.intercept));
    if (fit->frame_ms.value > 0) {
        text_printf(out, "  frame period  %s ms (%.2f Hz)\n", estimate_format(arena, fit->frame_ms),
                    1000 / fit->frame_ms.value);
    }
    if (fit->stretch.value > 0) {
        text_printf(out, "  stretch       %s of nominal%s\n", estimate_format(arena, fit->stretch),
                    fit->rate_hz > 0 ? arena_printf(arena, " %g Hz", fit->rate_hz) : "");
    }
    text_printf(out, "  residuals     %.2f ms RMS\n\n", fit->rms_residual_ms);
    Columns columns = {.arena = arena, .indent = 2};
    columns_add_headings(&columns, data->in_frames ? ">frames|>BUSY ms|>fitted|>residual"
                                                   : ">waveform ms|>BUSY ms|>fitted|>residual");
    LIST_EACH (const BusyReading, reading, &data->readings) {
        const double residual_ms = busy_residual_ms(fit, reading);
        COLUMNS_ROW(&columns, arena_printf(arena, "%.7g", reading->length),
                    arena_printf(arena, "%.7g", reading->busy_ms),
                    arena_printf(arena, "%.1f", reading->busy_ms - residual_ms),
                    arena_printf(arena, "%+.1f", residual_ms));
    }
    columns_write(out, &columns);
}

void ink_fit_print(Text *out, const InkData *data, const InkFit *fit) {
    Arena *arena = out->arena;
    text_printf(out, "Ink model%s%s, from %zu readings\n", data->panel != NULL ? " of " : "",
                data->panel != NULL ? printable(arena, data->panel) : "", data->readings.count);
    text_printf(out, "  darken_time    %s ms\n", estimate_format(arena, fit->darken_ms));
    text_printf(out, "  whiten_time    %s ms\n", estimate_format(arena, fit->whiten_ms));
    text_printf(out, "  gamma          %s\n", estimate_format(arena, fit->gamma));
    text_printf(out, "  residuals      %.2f grey steps RMS\n", fit->rms_residual_steps);
    text_printf(out, "  leave-one-out  %.2f grey steps of %d, RMS\n\n", fit->model.error_steps, GREY_STEPS);
    Columns columns = {.arena = arena, .indent = 2};
    columns_add_headings(&columns, ">lightness|>fitted|>residual|>left out|drive");
    for (size_t i = 0; i < data->readings.count; i++) {
        const InkReading *reading = &data->readings.items[i];
        const char *drive = reading->drive[0] != '\0' ? reading->drive : "none";
        COLUMNS_ROW(&columns, arena_printf(arena, "%.1f %%", 100 * reading->lightness),
                    arena_printf(arena, "%.1f %%", 100 * fit->fitted[i]),
                    arena_printf(arena, "%+.2f", grey_steps_between(reading->lightness, fit->fitted[i])),
                    arena_printf(arena, "%+.2f", grey_steps_between(reading->lightness, fit->left_out[i])),
                    reading->starts_black ? arena_printf(arena, "%s from black", drive) : drive);
    }
    columns_write(out, &columns);
    text_add(out, "\n");
}

void band_plan_write(Text *lines, const BandPlan *plan, const char *variable) {
    text_printf(lines, "# For a waveform. Each drive is the curve at the middle of its band%s.\n",
                plan->rate_hz > 0 ? arena_printf(lines->arena, ", in frames at %g Hz", plan->rate_hz) : "");
    text_printf(lines, "let %s = %.0f %s\n", variable, plan->room_drive, plan->unit);
    LIST_EACH (const PlannedBand, band, &plan->bands) {
        text_printf(lines, "band %-9s %3d C .. %3d C  { %s = %.0f %s }%s\n", band->name, band->low_celsius,
                    band->high_celsius, variable, band->drive, plan->unit,
                    band->is_extrapolated ? "  # extrapolated" : "");
    }
}

void busy_fit_write(Text *lines, const BusyFit *fit) {
    text_add(lines, "# Put your panel's name here, or move these lines into its block.\npanel measured {\n");
    text_printf(lines, "    overhead = %.1f ms\n", fmax(0, fit->line.intercept.value));
    if (fit->stretch.value > 0) {
        text_printf(lines, "    frame_stretch = %.4f\n", fit->stretch.value);
    } else {
        text_add(lines, "    # frame_stretch needs the nominal rate: give --rate\n");
    }
    text_add(lines, "}\n");
}

/* Four significant digits and no exponent, which the language lacks. */
static const char *figure_format(Arena *arena, double value) {
    return arena_printf(arena, "%.*f", (int)fmax(0, 3 - floor(log10(value))), value);
}

void ink_model_write(Text *lines, const InkData *data, const InkModel *model) {
    Arena *arena = lines->arena;
    text_add(lines, lines->length > 0 ? "\n" : "");
    if (data->panel != NULL) {
        text_printf(lines, "# %s\n", printable(arena, data->panel));
    }
    text_printf(
        lines,
        "ink {\n    darken_time = %s ms\n    whiten_time = %s ms\n    gamma = %s\n    voltage = %g V\n",
        figure_format(arena, model->darken_ms), figure_format(arena, model->whiten_ms),
        figure_format(arena, model->gamma), model->voltage_mv / 1000);
    text_printf(lines, "    error_steps = %.2f    # leave-one-out; ghosting is not predicted\n}\n",
                fmax(0.01, model->error_steps));
}
