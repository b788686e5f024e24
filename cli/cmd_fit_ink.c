/* lutc fit ink */
#include "cli/commands.h"
#include "cli/fitting.h"

#include <math.h>

static const char ghosting_note[] = "The model predicts lightness only. It does not predict ghosting.";

static bool read_reference(Invocation *invocation, const char *name, bool *is_given, double *value) {
    const char *text = cli_value(invocation, name);
    SheetNumber number = {0};
    *is_given = text != NULL;
    if (text != NULL && !(sheet_number_parse(text, '.', &number) && *number.rest == '\0' &&
                          fabs(number.value) < GREATEST_LENGTH)) {
        report(invocation->context, RULE_USAGE, NO_PLACE, "--%s takes a plain number on the readings' scale",
               name);
        return false;
    }
    *value = number.value;
    return true;
}

static bool read_options(Invocation *invocation, ReadingOptions *options) {
    options->panel = cli_value(invocation, "panel");
    return fitting_option(invocation, "pulse", UNIT_NS, 1000, INT64_C(60000000000), 1e6,
                          &options->pulse_ms) &&
           fitting_option(invocation, "voltage", UNIT_MV, 100, 100000, 1, &options->voltage_mv) &&
           read_reference(invocation, "black", &options->has_black, &options->black) &&
           read_reference(invocation, "white", &options->has_white, &options->white);
}

static double steps_between(double measured, double predicted) {
    return (measured - predicted) * GREY_STEPS;
}

static void print_fit(Text *out, const InkData *data, const InkFit *fit) {
    Arena *arena = out->arena;
    text_printf(out, "Ink model%s%s, from %zu readings\n", data->panel != NULL ? " of " : "",
                data->panel != NULL ? printable(arena, data->panel) : "", data->readings.count);
    text_printf(out, "  darken_time    %s ms\n", estimate_format(arena, fit->darken_ms));
    text_printf(out, "  whiten_time    %s ms\n", estimate_format(arena, fit->whiten_ms));
    text_printf(out, "  gamma          %s\n", estimate_format(arena, fit->gamma));
    text_printf(out, "  residuals      %.2f grey steps RMS\n", fit->rms_residual_steps);
    text_printf(out, "  leave-one-out  %.2f grey steps of %d, RMS\n\n", fit->model.error_steps, GREY_STEPS);
    text_printf(out, "%11s %8s %9s %9s  %s\n", "lightness", "fitted", "residual", "left out", "drive");
    for (size_t i = 0; i < data->readings.count; i++) {
        const InkReading *reading = &data->readings.items[i];
        text_printf(out, "%9.1f %% %6.1f %% %+9.2f %+9.2f  %s%s\n", 100 * reading->lightness,
                    100 * fit->fitted[i], steps_between(reading->lightness, fit->fitted[i]),
                    steps_between(reading->lightness, fit->left_out[i]),
                    reading->drive[0] != '\0' ? printable(arena, reading->drive) : "none",
                    reading->starts_black ? " from black" : "");
    }
    text_add(out, "\n");
}

static json_t *fit_json(Invocation *invocation, const InkData *data, const InkFit *fit) {
    json_t *json = json_pack("{so sf sf sf}", "panel", cli_json_text(invocation, data->panel), "voltage_v",
                             data->voltage_mv / 1000, "leave_one_out_steps", fit->model.error_steps,
                             "rms_residual_steps", fit->rms_residual_steps);
    estimate_to_json(invocation, json, "darken_ms", fit->darken_ms, true);
    estimate_to_json(invocation, json, "whiten_ms", fit->whiten_ms, true);
    estimate_to_json(invocation, json, "gamma", fit->gamma, true);
    json_t *residuals = json_array();
    for (size_t i = 0; i < data->readings.count; i++) {
        const InkReading *reading = &data->readings.items[i];
        json_array_append_new(
            residuals,
            json_pack("{si so sf sf sf sf}", "line", (int)reading->place.line, "drive",
                      cli_json_text(invocation, reading->drive), "measured", reading->lightness, "fitted",
                      fit->fitted[i], "residual_steps", steps_between(reading->lightness, fit->fitted[i]),
                      "leave_one_out_steps", steps_between(reading->lightness, fit->left_out[i])));
    }
    json_object_set_new(json, "residuals", residuals);
    return json;
}

/* Four significant digits and no exponent, which the language lacks. */
static const char *figure_format(Arena *arena, double value) {
    return arena_printf(arena, "%.*f", (int)fmax(0, 3 - floor(log10(value))), value);
}

static void add_block(Text *lines, const InkData *data, const InkModel *model) {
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

static FitSeries fit_series(Arena *arena, const InkData *data, const InkFit *fit) {
    FitSeries series = {.name = data->panel};
    double darkest = 100;
    double lightest = 0;
    for (size_t i = 0; i < data->readings.count; i++) {
        const double lightness = data->readings.items[i].lightness;
        point_add(arena, &series.readings, 100 * fit->fitted[i], 100 * lightness);
        point_add(arena, &series.residuals, 100 * fit->fitted[i], steps_between(lightness, fit->left_out[i]));
        darkest = fmin(darkest, 100 * fit->fitted[i]);
        lightest = fmax(lightest, 100 * fit->fitted[i]);
    }
    point_add(arena, &series.curve, darkest, darkest);
    point_add(arena, &series.curve, lightest, lightest);
    return series;
}

static void report_fits(Invocation *invocation, const InkDataList *panels, const InkFit *fits) {
    Arena *arena = invocation->context->arena;
    FitSeries *series = ARENA_ARRAY(arena, FitSeries, panels->count);
    Text lines = {.arena = arena};
    Text errors = {.arena = arena};
    json_t *json = json_array();
    for (size_t i = 0; i < panels->count; i++) {
        const InkData *data = &panels->items[i];
        print_fit(&invocation->out, data, &fits[i]);
        add_block(&lines, data, &fits[i].model);
        json_array_append_new(json, fit_json(invocation, data, &fits[i]));
        series[i] = fit_series(arena, data, &fits[i]);
        text_add_item(&errors, ", ", arena_printf(arena, "%.2f", fits[i].model.error_steps));
    }
    text_printf(&invocation->out,
                "Residuals are in grey steps; `left out` is from a fit without that reading.\n%s\n",
                ghosting_note);
    if (invocation->json != NULL) {
        json_object_set(invocation->json, "panels", json);
        json_object_set_new(invocation->json, "caveat", json_string(ghosting_note));
    }
    json_decref(json);
    const FitPicture picture = {.title = "Measured against predicted lightness",
                                .subtitle =
                                    arena_printf(arena, "Leave-one-out error: %s grey steps of %d (RMS)",
                                                 text_string(&errors), GREY_STEPS),
                                .x_title = "Predicted lightness (%)",
                                .y_title = "Measured (%)",
                                .residual_title = "Left out (steps)",
                                .series = series,
                                .series_count = panels->count};
    fitting_finish(invocation, &picture, ghosting_note, &lines);
}

static void run_fit_ink(Invocation *invocation) {
    Context *context = invocation->context;
    ReadingOptions options = {0};
    InkDataList panels;
    const Source *source = read_options(invocation, &options) ? fitting_open(invocation, &options) : NULL;
    if (source == NULL || !readings_of_ink(context, source, &options, &panels)) {
        return;
    }
    if (panels.count > 1 && cli_value(invocation, "output") != NULL) {
        hint(context,
             report(context, RULE_USAGE, NO_PLACE, "-o saves one ink block, and the file has %zu panels",
                    panels.count),
             "choose one, as with --panel '%s'", panels.items[1].panel);
        return;
    }
    /* A panel that is refused does not hide the others. */
    InkFit *fits = ARENA_ARRAY(context->arena, InkFit, panels.count);
    InkDataList fitted = {0};
    LIST_EACH (const InkData, data, &panels) {
        if (ink_fit(context, data, cli_flag(invocation, "symmetric"), &fits[fitted.count])) {
            *LIST_PUSH(context->arena, &fitted) = *data;
        }
    }
    if (fitted.count > 0) {
        report_fits(invocation, &fitted, fits);
    }
}

static const Option options[] = {
    {"panel", 0, "NAME", "fit only this panel of the file"},
    {"pulse", 0, "TIME", "how long one letter of a train lasts, such as 20ms"},
    {"rate", 0, "HZ", "the same, as a frame rate"},
    {"voltage", 0, "V", "the voltage of the drives (default 15 V)"},
    {"black", 0, "N", "the reading of full black"},
    {"white", 0, "N", "the reading of full white"},
    {"symmetric", 0, NULL, "take darkening and whitening to be equally fast"},
    FIT_OPTIONS,
    {0},
};

const Command command_fit_ink = {
    .name = "fit ink",
    .operands = "DATA",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "fit an optical model to measured lightness",
    .description =
        "Prints an ink block to paste; with it, check and report predict each row's lightness, though "
        "not ghosting. DATA is CSV with the columns train (D darkens, W whitens) or drive (a time), "
        "lightness or darkness and, optionally, pulse, rate, start, voltage and panel. -o saves the block "
        "alone. Each +/- is one standard error.",
    .example = "lutc fit ink samples/measurements/lightness_by_train.csv\n"
               "lutc fit ink scans.csv --pulse 20ms --black 21.5 --white 73 --plot ink.png",
    .shared_options = TAKES_OUTPUT | TAKES_STRICT,
    .options = options,
    .repeatable = fitting_repeatable,
    .run = run_fit_ink,
};
