/* lutc decode: bytes back to source. */
#include "cli/commands.h"

#include "formats/input/decode.h"

static void run_decode(Invocation *invocation) {
    Text source = {.arena = invocation->context->arena};
    Project project;
    if (cli_load(invocation, invocation->operands.items[0], &project) &&
        project_decode(invocation->context, &project, cli_flag(invocation, "tidy") ? PRINT_TIDY : PRINT_EXACT,
                       &source)) {
        cli_deliver(invocation, text_bytes(&source));
    }
}

static const Option options[] = {
    {"tidy", 0, NULL, "give plain phases that drive the same frames, in place of the chip's groups"},
    {0},
};

const Command command_decode = {
    .name = "decode",
    .operands = "INPUT",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "give a table or a command sequence back as source",
    .description =
        "Writes source that builds to the same bytes. With --tidy it writes plain phases, which are "
        "easier to edit and can be built for another chip. Where a table breaks a rule that would stop "
        "the build, the source carries a waiver that says it was found so.",
    .example = "lutc decode EPD_2in9_V2.c --symbol WS_20_30 -o full.wave\nlutc decode table.hex --tidy",
    .shared_options = TAKES_INPUT | TAKES_OUTPUT,
    .options = options,
    .run = run_decode,
};
