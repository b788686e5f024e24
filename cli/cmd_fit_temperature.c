/* lutc fit temperature */
#include "cli/commands.h"
#include "cli/fitting.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ROOM_CELSIUS = 25, CURVE_POINTS = 100, COLDEST = -127, WARMEST = 127 };

typedef struct {
    int64_t from_celsius;
    int64_t to_celsius;
    int64_t step_celsius;
    const char *variable;
    double rate_hz; /* of the bands' frames, or 0 */
} BandPlan;

typedef struct {
    Invocation *invocation;
    Arena *arena;
    DriveData data;
    ArrheniusFit fit;
    BandPlan plan;
} Job;

static const char *data_unit(const DriveData *data) {
    return data->in_frames ? "frames" : "ms";
}

/* By default the bands cover 0 to 50 C, as most panels' datasheets do, and all the readings. */
static bool read_plan(Job *job, double rate_hz) {
    Invocation *invocation = job->invocation;
    BandPlan *plan = &job->plan;
    const char *variable = cli_value(invocation, "variable");
    *plan = (BandPlan){.step_celsius = 5,
                       .variable = variable != NULL ? variable : "drive",
                       .rate_hz = rate_hz > 0 ? rate_hz : job->data.rate_hz};
    if (!cli_integer(invocation, "step", UNIT_CELSIUS, 1, WARMEST - COLDEST, &plan->step_celsius)) {
        return false;
    }
    const double step = (double)plan->step_celsius;
    plan->from_celsius = (int64_t)fmax(COLDEST, fmin(0, floor(job->fit.low_celsius / step) * step));
    plan->to_celsius = (int64_t)fmin(WARMEST, fmax(50, ceil(job->fit.high_celsius / step) * step));
    if (!cli_integer(invocation, "from", UNIT_CELSIUS, COLDEST, WARMEST, &plan->from_celsius) ||
        !cli_integer(invocation, "to", UNIT_CELSIUS, COLDEST, WARMEST, &plan->to_celsius)) {
        return false;
    }
    if (plan->from_celsius >= plan->to_celsius) {
        report(invocation->context, RULE_USAGE, NO_PLACE,
               "--from must be below --to, and they are %d C and %d C", (int)plan->from_celsius,
               (int)plan->to_celsius);
        return false;
    }
    bool is_name = isalpha((unsigned char)plan->variable[0]);
    for (const char *letter = plan->variable; *letter != '\0'; letter++) {
        is_name &= isalnum((unsigned char)*letter) || *letter == '_';
    }
    if (!is_name) {
        report(invocation->context, RULE_USAGE, NO_PLACE,
               "--variable takes a name of letters, digits and underscores");
    }
    return is_name;
}

static bool bands_are_in_frames(const Job *job) {
    return job->data.in_frames || job->plan.rate_hz > 0;
}

/* In whole frames wherever a rate is known, so that building rounds nothing. */
static double band_drive(const Job *job, double celsius) {
    const DriveData *data = &job->data;
    double drive = arrhenius_drive(&job->fit, celsius).value;
    if (job->plan.rate_hz > 0) {
        drive *= job->plan.rate_hz / (data->in_frames ? data->rate_hz : 1000);
    }
    return fmax(1, round(drive));
}

static const char *degrees_in_name(Arena *arena, int celsius) {
    return arena_printf(arena, "%s%d", celsius < 0 ? "m" : "", abs(celsius));
}

static bool write_bands(const Job *job, Text *lines, json_t *bands) {
    const BandPlan *plan = &job->plan;
    const char *unit = bands_are_in_frames(job) ? "frames" : "ms";
    text_printf(lines, "# For a waveform. Each drive is the curve at the middle of its band%s.\n",
                plan->rate_hz > 0 ? arena_printf(job->arena, ", in frames at %g Hz", plan->rate_hz) : "");
    text_printf(lines, "let %s = %.0f %s\n", plan->variable, band_drive(job, ROOM_CELSIUS), unit);
    for (int low = (int)plan->from_celsius, high = 0; low < plan->to_celsius; low = high) {
        high =
            (int)(low + plan->step_celsius < plan->to_celsius ? low + plan->step_celsius : plan->to_celsius);
        const double drive = band_drive(job, (low + high) / 2.0);
        if (!(drive < GREATEST_LENGTH && band_drive(job, ROOM_CELSIUS) < GREATEST_LENGTH)) {
            hint(job->invocation->context,
                 report(job->invocation->context, RULE_FIT, job->data.place,
                        "the curve is too steep to use at %d C", low),
                 "keep --from and --to near the readings");
            return false;
        }
        const bool is_extrapolated = low < job->fit.low_celsius - 1e-6 || high > job->fit.high_celsius + 1e-6;
        const char *name = arena_printf(job->arena, "t%s_%s", degrees_in_name(job->arena, low),
                                        degrees_in_name(job->arena, high));
        text_printf(lines, "band %-9s %3d C .. %3d C  { %s = %.0f %s }%s\n", name, low, high, plan->variable,
                    drive, unit, is_extrapolated ? "  # extrapolated" : "");
        json_array_append_new(bands,
                              json_pack("{ss si si sf ss sb}", "name", name, "low_c", low, "high_c", high,
                                        "drive", drive, "unit", unit, "extrapolated", is_extrapolated));
    }
    return true;
}

static void print_fit(const Job *job, json_t *residuals) {
    Text *out = &job->invocation->out;
    const ArrheniusFit *fit = &job->fit;
    const char *unit = data_unit(&job->data);
    text_printf(out, "Arrhenius curve, drive = A x exp(B / T), from %zu readings at %.4g to %.4g C\n",
                job->data.readings.count, fit->low_celsius, fit->high_celsius);
    text_printf(out, "  B           %s K\n", estimate_format(job->arena, fit->line.slope));
    text_printf(out, "  at %d C     %s %s\n", ROOM_CELSIUS,
                estimate_format(job->arena, arrhenius_drive(fit, ROOM_CELSIUS)), unit);
    text_printf(out, "  residuals   %.1f %% RMS, %.1f %% at worst\n\n", 100 * fit->rms_residual,
                100 * fit->worst_residual);
    text_printf(out, "%8s %10s %10s %10s\n", "C", unit, "fitted", "residual");
    LIST_EACH (const DriveReading, reading, &job->data.readings) {
        const double celsius = drive_reading_celsius(reading);
        const double fitted = arrhenius_drive(fit, celsius).value;
        const double percent = 100 * arrhenius_residual(fit, reading);
        text_printf(out, "%8.1f %10.6g %10.1f %+8.1f %%\n", celsius, reading->drive, fitted, percent);
        json_array_append_new(residuals, json_pack("{si sf sf sf sf}", "line", (int)reading->place.line,
                                                   "temperature_c", celsius, "measured", reading->drive,
                                                   "fitted", fitted, "residual_percent", percent));
    }
}

static void fill_json(const Job *job, json_t *residuals, json_t *bands) {
    json_t *json = job->invocation->json;
    estimate_to_json(job->invocation, json, "b_kelvin", job->fit.line.slope, true);
    estimate_to_json(job->invocation, json, "drive_at_25_c", arrhenius_drive(&job->fit, ROOM_CELSIUS), true);
    json_object_set_new(json, "unit", json_string(data_unit(&job->data)));
    json_object_set_new(json, "rms_residual_percent", json_real(100 * job->fit.rms_residual));
    json_object_set_new(json, "worst_residual_percent", json_real(100 * job->fit.worst_residual));
    json_object_set(json, "residuals", residuals);
    json_object_set(json, "bands", bands);
}

static void finish(const Job *job, const Text *lines) {
    FitSeries series = {0};
    LIST_EACH (const DriveReading, reading, &job->data.readings) {
        const double celsius = drive_reading_celsius(reading);
        point_add(job->arena, &series.readings, celsius, reading->drive);
        point_add(job->arena, &series.residuals, celsius, 100 * arrhenius_residual(&job->fit, reading));
    }
    const double low = fmin((double)job->plan.from_celsius, job->fit.low_celsius);
    const double high = fmax((double)job->plan.to_celsius, job->fit.high_celsius);
    for (int i = 0; i <= CURVE_POINTS; i++) {
        const double celsius = low + (high - low) * i / CURVE_POINTS;
        point_add(job->arena, &series.curve, celsius, arrhenius_drive(&job->fit, celsius).value);
    }
    const FitPicture picture = {.title = "Drive against temperature",
                                .subtitle = arena_printf(job->arena, "Arrhenius curve with B = %s K",
                                                         estimate_format(job->arena, job->fit.line.slope)),
                                .x_title = "Temperature (C)",
                                .y_title = arena_printf(job->arena, "Drive (%s)", data_unit(&job->data)),
                                .residual_title = "Residual (%)",
                                .series = &series,
                                .series_count = 1};
    fitting_finish(job->invocation, &picture, NULL, lines);
}

static void run_fit_temperature(Invocation *invocation) {
    Context *context = invocation->context;
    Job job = {.invocation = invocation, .arena = context->arena};
    ReadingOptions options = {0};
    const Source *source = fitting_open(invocation, &options);
    if (source == NULL || !readings_of_drives(context, source, &options, &job.data) ||
        !arrhenius_fit(context, &job.data, &job.fit) || !read_plan(&job, options.rate_hz)) {
        return;
    }
    Text lines = {.arena = job.arena};
    json_t *bands = json_array();
    json_t *residuals = json_array();
    if (write_bands(&job, &lines, bands)) {
        print_fit(&job, residuals);
        if (invocation->json != NULL) {
            fill_json(&job, residuals, bands);
        }
        finish(&job, &lines);
    }
    json_decref(bands);
    json_decref(residuals);
}

static const Option options[] = {
    {"from", 0, "T", "where the bands start (default 0 C, or below the coldest reading)"},
    {"to", 0, "T", "where they end (default 50 C, or above the warmest reading)"},
    {"step", 0, "T", "the width of a band (default 5 C)"},
    {"variable", 0, "NAME", "the variable that the bands set (default drive)"},
    {"rate", 0, "HZ", "give the bands in whole frames of this rate"},
    FIT_OPTIONS,
    {0},
};

const Command command_fit_temperature = {
    .name = "fit temperature",
    .operands = "DATA",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "turn drives tuned at a few temperatures into bands",
    .description =
        "Fits an Arrhenius curve and prints band lines to paste, marking those that it extrapolates. "
        "DATA is CSV with the columns temperature (or low and high), drive (a time or frames) and, "
        "optionally, rate. -o saves the lines alone. Each +/- is one standard error.",
    .example = "lutc fit temperature samples/measurements/drive_by_temperature.csv\n"
               "lutc fit temperature tuned.csv --from -10 --to 60 --step 10 --rate 50 --plot fit.svg",
    .shared_options = TAKES_OUTPUT | TAKES_STRICT,
    .options = options,
    .repeatable = fitting_repeatable,
    .run = run_fit_temperature,
};
