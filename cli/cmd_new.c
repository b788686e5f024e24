/* lutc new: a source to start from. */
#include "cli/commands.h"

#include "lutc/base/system.h"
#include "lutc/chips/registry.h"
#include "lutc/lang/starter.h"

#include <string.h>

/* An existing file is someone's work, so it is never replaced. */
static void run_new(Invocation *invocation) {
    static const Option output = {.name = "output"};
    Context *context = invocation->context;
    InputOptions input;
    if (invocation->operands.count > 0) {
        *LIST_PUSH(context->arena, &invocation->options) =
            (GivenOption){&output, invocation->operands.items[0]};
    }
    const char *path = cli_value(invocation, "output");
    if (path != NULL && strncmp(path, "/dev/", strlen("/dev/")) != 0 && system_status(path).exists) {
        report(context, RULE_IO, NO_PLACE, "`%s` exists already; remove it or choose another name", path);
        return;
    }
    const char *panel_name = cli_value(invocation, "panel");
    const Panel *panel = panel_name != NULL ? panel_require(context, RULE_USAGE, panel_name, NO_PLACE) : NULL;
    if (cli_input_options(invocation, &input)) {
        const Chip *usual = panel != NULL ? chip_find(panel->chip_name) : chip_at(0);
        const Chip *chip = input.chip != NULL ? input.chip : usual;
        Text source = {.arena = context->arena};
        starter_write(&source, chip, panel);
        cli_deliver(invocation, text_bytes(&source));
    }
}

static const Option options[] = {
    {"chip", 0, "NAME", "the controller (default ssd1680)"},
    {"panel", 0, "NAME", "a built-in panel, which gives the controller"},
    {0},
};

const Command command_new = {
    .name = "new",
    .operands = "[FILE]",
    .max_operands = 1,
    .summary = "write a source to start from",
    .description = "Writes a small, commented, balanced waveform for a chip. It never replaces a file. "
                   "The waveform shows the language and has not been tried on a panel.",
    .example = "lutc new panel.wave\nlutc new --chip ssd1683 -o panel.wave",
    .shared_options = TAKES_OUTPUT,
    .options = options,
    .run = run_new,
};
