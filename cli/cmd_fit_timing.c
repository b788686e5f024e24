/* lutc fit timing */
#include "cli/commands.h"
#include "cli/fitting.h"

#include <math.h>

static const char *line_format(Arena *arena, const BusyData *data, const BusyFit *fit) {
    return arena_printf(arena,
                        data->in_frames ? "BUSY = %.1f ms + %.2f ms a frame"
                                        : "BUSY = %.1f ms + %.4f x the waveform's time",
                        fit->line.intercept.value, fit->line.slope.value);
}

static void print_fit(Text *out, const BusyData *data, const BusyFit *fit) {
    Arena *arena = out->arena;
    text_printf(out, "%s, from %zu readings\n", line_format(arena, data, fit), data->readings.count);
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
    text_printf(out, "%12s %10s %10s %10s\n", data->in_frames ? "frames" : "waveform ms", "BUSY ms", "fitted",
                "residual");
    LIST_EACH (const BusyReading, reading, &data->readings) {
        const double residual_ms = busy_residual_ms(fit, reading);
        text_printf(out, "%12.7g %10.7g %10.1f %+10.1f\n", reading->length, reading->busy_ms,
                    reading->busy_ms - residual_ms, residual_ms);
    }
}

static void fill_json(Invocation *invocation, const BusyData *data, const BusyFit *fit) {
    json_t *json = invocation->json;
    estimate_to_json(invocation, json, "overhead_ms", fit->line.intercept, true);
    estimate_to_json(invocation, json, "frame_ms", fit->frame_ms, fit->frame_ms.value > 0);
    estimate_to_json(invocation, json, "frame_stretch", fit->stretch, fit->stretch.value > 0);
    json_object_set_new(json, "rate_hz", fit->rate_hz > 0 ? json_real(fit->rate_hz) : json_null());
    json_object_set_new(json, "rms_residual_ms", json_real(fit->rms_residual_ms));
    json_t *residuals = json_array();
    LIST_EACH (const BusyReading, reading, &data->readings) {
        const double residual_ms = busy_residual_ms(fit, reading);
        json_array_append_new(residuals,
                              json_pack("{si sf sf sf sf}", "line", (int)reading->place.line,
                                        data->in_frames ? "frames" : "waveform_ms", reading->length,
                                        "measured", reading->busy_ms, "fitted",
                                        reading->busy_ms - residual_ms, "residual_ms", residual_ms));
    }
    json_object_set_new(json, "residuals", residuals);
}

static Text panel_lines(Arena *arena, const BusyFit *fit) {
    Text lines = {.arena = arena};
    text_add(&lines, "# Put your panel's name here, or move these lines into its block.\npanel measured {\n");
    text_printf(&lines, "    overhead = %.1f ms\n", fmax(0, fit->line.intercept.value));
    if (fit->stretch.value > 0) {
        text_printf(&lines, "    frame_stretch = %.4f\n", fit->stretch.value);
    } else {
        text_add(&lines, "    # frame_stretch needs the nominal rate: give --rate\n");
    }
    text_add(&lines, "}\n");
    return lines;
}

static void run_fit_timing(Invocation *invocation) {
    Context *context = invocation->context;
    Arena *arena = context->arena;
    ReadingOptions options = {0};
    BusyData data;
    BusyFit fit;
    const Source *source = fitting_open(invocation, &options);
    if (source == NULL || !readings_of_busy(context, source, &options, &data) ||
        !busy_fit(context, &data, &fit)) {
        return;
    }
    print_fit(&invocation->out, &data, &fit);
    if (invocation->json != NULL) {
        fill_json(invocation, &data, &fit);
    }
    FitSeries series = {0};
    double longest = 0;
    LIST_EACH (const BusyReading, reading, &data.readings) {
        point_add(arena, &series.readings, reading->length, reading->busy_ms);
        point_add(arena, &series.residuals, reading->length, busy_residual_ms(&fit, reading));
        longest = fmax(longest, reading->length);
    }
    for (int percent = 0; percent <= 100; percent++) {
        point_add(arena, &series.curve, longest * percent / 100,
                  line_at(&fit.line, longest * percent / 100).value);
    }
    const FitPicture picture = {.title = "BUSY time against the waveform's length",
                                .subtitle = line_format(arena, &data, &fit),
                                .x_title = data.in_frames ? "Frames" : "Waveform (ms)",
                                .y_title = "BUSY (ms)",
                                .residual_title = "Residual (ms)",
                                .series = &series,
                                .series_count = 1};
    const Text lines = panel_lines(arena, &fit);
    fitting_finish(invocation, &picture, NULL, &lines);
}

static const Option options[] = {
    {"rate", 0, "HZ", "the frame rate that the waveforms asked for"},
    FIT_OPTIONS,
    {0},
};

const Command command_fit_timing = {
    .name = "fit timing",
    .operands = "DATA",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "find the real frame period and overhead from BUSY times",
    .description =
        "Fits a line and prints a panel block to paste. DATA is CSV with the columns frames (or "
        "waveform, its nominal time), busy and, optionally, rate. -o saves the block alone. Each +/- is "
        "one standard error.",
    .example = "lutc fit timing samples/measurements/busy_by_frames.csv\n"
               "lutc fit timing log.csv --rate 50 --column busy=3 --unit busy=s",
    .shared_options = TAKES_OUTPUT | TAKES_STRICT,
    .options = options,
    .repeatable = fitting_repeatable,
    .run = run_fit_timing,
};
