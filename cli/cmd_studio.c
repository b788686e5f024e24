/* lutc studio: the editor in the browser. */
#include "cli/commands.h"

#include "cli/printing.h"
#include "formats/panel/link_text.h"
#include "lutc/base/system_desktop.h"
#include "studio/server.h"

#include <stdio.h>

/* What was decoded can be compared with its origin. */
static bool load_references(Invocation *invocation, const InputOptions *options, Studio *studio) {
    Context *context = invocation->context;
    const StringList paths = cli_values(invocation, "compare");
    bool is_loaded = true;
    if (studio->document.first_text != NULL) {
        Context reported_already = {.arena = context->arena};
        is_loaded = reference_load(&reported_already, INPUT_AT(invocation->operands.items[0]), options,
                                   LIST_PUSH(context->arena, &studio->references));
    }
    LIST_EACH (const char *const, path, &paths) {
        is_loaded &= reference_load(context, INPUT_AT(*path), &(InputOptions){0},
                                    LIST_PUSH(context->arena, &studio->references));
    }
    return is_loaded;
}

static void announce(Invocation *invocation, const Studio *studio, char *address) {
    Arena *arena = invocation->context->arena;
    printf("lutc studio: %s\n%s %s. Ctrl-C stops.\n", address,
           studio->document.first_text != NULL ? "Save writes the new file" : "Editing",
           printable(arena, studio->document.path));
    if (!cli_flag(invocation, "no-browser") && !system_open_browser(address)) {
        puts("xdg-open was not found, so open that address yourself.");
    }
    fflush(stdout);
    cli_print_findings(invocation->context);
    invocation->context->diagnostics = (DiagnosticList){0};
}

static void run_studio(Invocation *invocation) {
    Context *context = invocation->context;
    Studio studio = {.upload_arena.on_exhausted = context->arena->on_exhausted};
    InputOptions options;
    int64_t port = USUAL_PORT;
    if (invocation->json != NULL) {
        report(context, RULE_USAGE, NO_PLACE, "the editor has no result to print, so --json cannot be used");
        return;
    }
    if (!cli_input_options(invocation, &options) ||
        !cli_integer(invocation, "port", UNIT_COUNT, 0, UINT16_MAX, &port) ||
        !document_open(context, invocation->operands.items[0], cli_value(invocation, "output"), &options,
                       cli_flag(invocation, "exact"), &studio.document) ||
        !load_references(invocation, &options, &studio)) {
        return;
    }
    const char *link = cli_value(invocation, "link");
    studio.link = link != NULL ? link_open(context, link, NULL) : NULL;
    Server *server = link == NULL || studio.link != NULL ? server_open(context, &studio, (int)port) : NULL;
    if (server != NULL) {
        studio.start_findings = *context;
        announce(invocation, &studio, server_address(server));
        server_run(server);
    }
    link_close(studio.link);
}

static const Option options[] = {
    {"port", 0, "N", "listen on this port of 127.0.0.1; 0 takes any free one"},
    {"no-browser", 0, NULL, "only print the address"},
    {"compare", 0, "INPUT",
     "offer this input's tables to lay over the picture; it may be given several times"},
    {"link", 0, "LINK", "add a button that shows the waveform on a panel, as `lutc panel show` does"},
    {"output", 'o', "FILE", "the new source, for an input that is not one"},
    {"exact", 0, NULL, "decode to pinned groups that build to the same bytes, and not to plain phases"},
    {0},
};

const Command command_studio = {
    .name = "studio",
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "edit a source beside its picture, in the browser",
    .description =
        "Serves one page to this computer only, and opens it. The first line printed has the address. A "
        "driver, a dump or an image is decoded, and is saved as a new source beside it.",
    .example = "lutc studio panel.wave\nlutc studio EPD_2in9_V2.c --symbol WS_20_30 --link sim",
    .shared_options = TAKES_INPUT,
    .options = options,
    .repeatable = (const char *const[]){"compare", NULL},
    .run = run_studio,
};
