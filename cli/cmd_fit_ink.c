/* lutc fit ink */
#include "cli/commands.h"
#include "cli/fitting.h"

#include <math.h>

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

static void report_fits(Invocation *invocation, const InkDataList *panels, const InkFit *fits) {
    Arena *arena = invocation->context->arena;
    Text lines = {.arena = arena};
    json_t *list = json_array();
    for (size_t i = 0; i < panels->count; i++) {
        ink_fit_print(&invocation->out, &panels->items[i], &fits[i]);
        ink_model_write(&lines, &panels->items[i], &fits[i].model);
        json_array_append_new(list, ink_fit_json(arena, &panels->items[i], &fits[i]));
    }
    text_add(&invocation->out,
             "Residuals are in grey steps; `left out` is from a fit without that reading.\n" GHOSTING_NOTE
             "\n");
    cli_add_json(invocation, json_pack("{so ss}", "panels", list, "caveat", GHOSTING_NOTE));
    fitting_finish(invocation, ink_fit_drawing(arena, panels->items, fits, panels->count), &lines);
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
