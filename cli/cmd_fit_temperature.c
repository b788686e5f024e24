/* lutc fit temperature */
#include "cli/commands.h"
#include "cli/fitting.h"

#include "formats/export/code_text.h"

static bool read_plan(Invocation *invocation, const DriveData *data, const ArrheniusFit *fit, double rate_hz,
                      BandPlan *plan) {
    int64_t step_celsius = 5;
    if (!cli_integer(invocation, "step", UNIT_CELSIUS, 1, WARMEST_CELSIUS - COLDEST_CELSIUS, &step_celsius)) {
        return false;
    }
    *plan = band_plan_usual(data, fit, step_celsius, rate_hz);
    if (!cli_integer(invocation, "from", UNIT_CELSIUS, COLDEST_CELSIUS, WARMEST_CELSIUS,
                     &plan->from_celsius) ||
        !cli_integer(invocation, "to", UNIT_CELSIUS, COLDEST_CELSIUS, WARMEST_CELSIUS, &plan->to_celsius)) {
        return false;
    }
    if (plan->from_celsius >= plan->to_celsius) {
        report(invocation->context, RULE_USAGE, NO_PLACE,
               "--from must be below --to, and they are %d C and %d C", (int)plan->from_celsius,
               (int)plan->to_celsius);
    }
    return plan->from_celsius < plan->to_celsius;
}

/* NULL after an error. */
static const char *read_variable(Invocation *invocation) {
    const char *name = cli_flag(invocation, "variable") ? cli_value(invocation, "variable") : "drive";
    if (name[0] == '_' || !code_is_identifier(name)) {
        report(invocation->context, RULE_USAGE, NO_PLACE,
               "--variable takes a name of letters, digits and underscores");
        return NULL;
    }
    return name;
}

static void run_fit_temperature(Invocation *invocation) {
    Context *context = invocation->context;
    ReadingOptions options = {0};
    DriveData data;
    ArrheniusFit fit;
    BandPlan plan;
    const char *variable = read_variable(invocation);
    const Source *source = variable != NULL ? fitting_open(invocation, &options) : NULL;
    if (source == NULL || !readings_of_drives(context, source, &options, &data) ||
        !arrhenius_fit(context, &data, &fit) || !read_plan(invocation, &data, &fit, options.rate_hz, &plan) ||
        !band_plan_fill(context, &data, &fit, &plan)) {
        return;
    }
    Text lines = {.arena = context->arena};
    temperature_fit_print(&invocation->out, &data, &fit);
    band_plan_write(&lines, &plan, variable);
    cli_add_json(invocation, temperature_fit_json(context->arena, &data, &fit, &plan));
    fitting_finish(invocation, temperature_fit_drawing(context->arena, &data, &fit, &plan), &lines);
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
