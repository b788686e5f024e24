/* lutc decode: bytes back to source. */
#include "cli/commands.h"

#include "analysis/rules/rules.h"
#include "lutc/base/files.h"
#include "lutc/lang/language.h"

static void run_decode(Invocation *invocation) {
    Context *context = invocation->context;
    const bool is_tidy = cli_flag(invocation, "tidy");
    Project project;
    if (!cli_load(invocation, invocation->operands.items[0], &project)) {
        return;
    }
    waive_as_found(context->arena, &project, "found so in the decoded table");
    Text source = {.arena = context->arena};
    text_printf(
        &source, "# Decoded from %s. %s\n", printable(context->arena, file_base_name(project.source->name)),
        is_tidy ? "It drives the same frames; the bytes may differ." : "It builds to the same bytes.");
    if (language_print(context, &project, is_tidy ? PRINT_TIDY : PRINT_EXACT, &source)) {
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
