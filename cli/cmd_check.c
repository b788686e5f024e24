/* lutc check */
#include "cli/commands.h"
#include "formats/input/check.h"
#include "views/json/figures.h"
#include "views/text/figures.h"

static void run_check(Invocation *invocation) {
    InputOptions options;
    int update_control = OWN_UPDATE_CONTROL;
    if (invocation->json != NULL) {
        json_object_set_new(invocation->json, "tables", json_array());
    }
    if (!cli_input_options(invocation, &options) || !cli_update_control(invocation, &update_control)) {
        return;
    }
    Arena *arena = invocation->context->arena;
    CaveatList of_tables = {0};
    LIST_EACH (const char *const, path, &invocation->operands) {
        const CheckedInput checked =
            input_check(invocation->context, INPUT_AT(*path), &options, update_control);
        caveats_add_all(arena, &of_tables, &checked.caveats);
        if (invocation->json != NULL) {
            figures_json_append(arena, json_object_get(invocation->json, "tables"), &checked.figures);
        } else {
            figures_print(&invocation->out, &checked.project, &checked.figures);
        }
    }
    CaveatList caveats = findings_caveats(invocation->context);
    caveats_add_all(arena, &caveats, &of_tables);
    findings_print_tally(&invocation->out, invocation->context, cli_has_failed(invocation), &caveats);
    if (invocation->json != NULL) {
        json_object_set_new(invocation->json, "caveats", caveats_json(invocation->context->arena, &caveats));
    }
}

const Command command_check = {
    .name = "check",
    .operands = "INPUT...",
    .min_operands = 1,
    .max_operands = ANY_OPERANDS,
    .summary = "report DC balance and timing, and run every rule",
    .description = "For each waveform and band, gives the frames, the groups used, the waveform's exact "
                   "time, the BUSY estimate with its parts, and each row's net impulse. An input that cannot "
                   "be read does not stop the others from being checked. Raw LUT bytes are read as target "
                   "rows at the chip's reset voltages, unless --rows and -D say otherwise.",
    .example = "lutc check --strict samples/*.wave\n"
               "lutc check driver.c --symbol lut_partial --rows transitions -D vsl=-12V",
    .shared_options = TAKES_INPUT | TAKES_STRICT | TAKES_UPDATE,
    .run = run_check,
};
