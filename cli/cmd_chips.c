/* lutc chips: what is supported, and how well each part is known. */
#include "cli/commands.h"
#include "lutc/chips/registry.h"
#include "views/json/catalogue.h"
#include "views/text/catalogue.h"

static void run_chips(Invocation *invocation) {
    const Chip *named = NULL;
    if (invocation->operands.count > 0) {
        named = chip_require(invocation->context, invocation->operands.items[0], NO_PLACE);
        if (named == NULL) {
            return;
        }
    }
    json_t *chips = invocation->json != NULL ? json_array() : NULL;
    for (size_t i = 0; i < (named != NULL ? 1 : chip_count()); i++) {
        const Chip *chip = named != NULL ? named : chip_at(i);
        chip_print_overview(&invocation->out, chip);
        if (chips != NULL) {
            json_array_append_new(chips, chip_json(invocation->context->arena, chip));
        }
    }
    if (named != NULL) {
        chip_print_details(&invocation->out, named);
    } else {
        panels_print(&invocation->out);
    }
    if (chips != NULL) {
        json_object_set_new(invocation->json, "chips", chips);
        json_object_set_new(invocation->json, "panels", panels_json());
    }
}

const Command command_chips = {
    .name = "chips",
    .operands = "[CHIP]",
    .max_operands = 1,
    .summary = "list the controllers and panels, and how well each is known",
    .description = "Says for each controller which parts are based on its datasheet, on someone's "
                   "measurement or on inference. With a name, it lists that chip's levels, its settings with "
                   "their values, and its commands.",
    .example = "lutc chips\nlutc chips ssd1680",
    .run = run_chips,
};
