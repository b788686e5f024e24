/* lutc list */
#include "cli/commands.h"
#include "cli/many_inputs.h"
#include "views/json/listing.h"
#include "views/text/listing.h"

static void run_list(Invocation *invocation) {
    InputOptions options;
    Listing listing = {0};
    const bool is_valid = cli_input_options(invocation, &options);
    if (is_valid && survey_is_needed(&invocation->operands)) {
        cli_run_survey(invocation, (SurveyPlan){.options = &options, .only_lists = true});
        return;
    }
    if (is_valid) {
        listing = input_list(invocation->context, INPUT_AT(invocation->operands.items[0]), &options);
    }
    if (invocation->json != NULL) {
        cli_add_json(invocation, listing_json(invocation->context->arena, &listing));
    } else {
        listing_print(&invocation->out, &listing);
    }
}

const Command command_list = {
    .name = "list",
    .operands = "INPUT...",
    .min_operands = 1,
    .max_operands = ANY_OPERANDS,
    .summary = "list the tables in a firmware source or a dump",
    .description =
        "Shows every array of bytes with its symbol, line, length and likely chip, also those of chips that "
        "are not supported. Both sides of an #if that the file does not settle are listed; --macro settles "
        "it. The file is only read, never run. For a folder, it shows only the arrays that look like "
        "waveforms.",
    .example = "lutc list EPD_2in9_V2.c\nlutc list panel.h --macro FAST_UPDATE --json\nlutc list src",
    .shared_options = TAKES_CHIP | TAKES_READING | TAKES_CHOICE,
    .run = run_list,
};
