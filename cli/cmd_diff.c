/* lutc diff */
#include "analysis/timing.h"
#include "cli/commands.h"
#include "cli/sides.h"
#include "views/json/diff.h"
#include "views/text/diff.h"

static void run_diff(Invocation *invocation) {
    Project projects[SIDES];
    DiffSide sides[SIDES];
    Diff diff = {0};
    int update_control = OWN_UPDATE_CONTROL;
    if (!cli_update_control(invocation, &update_control) || !load_sides(invocation, projects, sides) ||
        !diff_projects(invocation->context, sides, &diff)) {
        return;
    }
    invocation->failed = diff.plays_differently;
    diff_report_assumptions(invocation->context, sides, &diff);
    Arena *arena = invocation->context->arena;
    CaveatList caveats = findings_caveats(invocation->context);
    caveats_add_all(arena, &caveats, &diff.caveats);
    if (invocation->json != NULL) {
        cli_add_json(invocation, diff_json(arena, &diff, &caveats, update_control));
    } else {
        diff_print(&invocation->out, &diff, &caveats, update_control);
    }
}

const Command command_diff = {
    .name = "diff",
    .operands = "A B",
    .min_operands = SIDES,
    .max_operands = SIDES,
    .summary = "say how two inputs drive the panel differently",
    .description =
        "Compares what the panel would get, not bytes, and exits with 1 if anything differs. Tables are "
        "paired by name, then by range and mode; those of two OTP images by slot. Give --waveform, --band, "
        "--temp, --symbol, --line, --chip or --rows once for both inputs, or twice, once for each.",
    .example = "lutc diff old.wave new.wave\n"
               "lutc diff driver.c driver.py --symbol WS_20_30\n"
               "lutc diff full.wave full.wave --band cold --band room",
    .shared_options = TAKES_INPUT | TAKES_UPDATE,
    .repeatable = sided_options,
    .run = run_diff,
};
