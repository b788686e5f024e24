#include "cli/cmd_panel.h"

#include "formats/panel/link_text.h"
#include "formats/picture/png_picture.h"
#include "formats/seq.h"
#include "lutc/base/files.h"
#include "lutc/base/system_time.h"
#include "views/json/panel.h"
#include "views/text/panel.h"

#include <string.h>

enum { NS_PER_MS = 1000000, LONGEST_MS = 3600 * 1000 };

bool cli_milliseconds(Invocation *invocation, const char *name, int64_t least_ms, uint32_t *ms) {
    const char *text = cli_value(invocation, name);
    int64_t ns = (int64_t)*ms * NS_PER_MS;
    if (text != NULL && text[strspn(text, "0123456789. ")] == '\0') {
        report(invocation->context, RULE_USAGE, NO_PLACE,
               "--%s takes a time with its unit, such as 500ms or 30s", name);
        return false;
    }
    const bool is_valid =
        cli_integer(invocation, name, UNIT_NS, least_ms * NS_PER_MS, (int64_t)LONGEST_MS * NS_PER_MS, &ns);
    *ms = (uint32_t)(ns / NS_PER_MS);
    return is_valid;
}

bool cli_bench_open(Invocation *invocation, Bench *bench) {
    Context *context = invocation->context;
    const char *text = cli_value(invocation, "link");
    InputOptions options;
    *bench = (Bench){.is_forced = cli_flag(invocation, "force"), .should_stop = system_stop_was_asked};
    if (text == NULL) {
        hint(context, report(context, RULE_USAGE, NO_PLACE, "say with --link how the panel is connected"),
             "--link takes serial:PORT, linux:hat or linux:hat-gpio; --link sim needs no hardware");
        return false;
    }
    if (!cli_input_options(invocation, &options) ||
        !cli_milliseconds(invocation, "timeout", 1, &bench->timeout_ms)) {
        return false;
    }
    bench->link = link_open(context, text, options.chip);
    if (bench->link == NULL) {
        return false;
    }
    if (cli_flag(invocation, "record")) {
        bench->record = ARENA_NEW(context->arena, Record);
        bench->record->arena = context->arena;
    }
    cli_add_json(invocation, link_json(context->arena, bench->link));
    system_catch_stop_signals();
    return true;
}

void cli_bench_close(Invocation *invocation, Bench *bench) {
    link_close(bench->link);
    if (bench->record == NULL || bench->record->chip == NULL) {
        return;
    }
    Text text = {.arena = invocation->context->arena};
    text_printf(&text, "# chip: %s\n# Sent over %s%s\n", bench->record->chip->name, bench->link->name,
                bench->link->is_simulated ? " (simulated)" : "");
    seq_write(&text, &bench->record->actions);
    files_write(invocation->context, &(OutputFile){cli_value(invocation, "record"), text_bytes(&text)}, 1);
}

void cli_bench_head(Invocation *invocation, const Bench *bench, const Chip *chip) {
    panel_print_head(&invocation->out, bench->link, chip);
    cli_add_json(invocation, json_pack("{ss}", "chip", chip->name));
}

static bool refuse_both(Invocation *invocation, const char *first, const char *second) {
    const bool has_both = cli_flag(invocation, first) && cli_flag(invocation, second);
    if (has_both) {
        report(invocation->context, RULE_USAGE, NO_PLACE, "give --%s or --%s, not both", first, second);
    }
    return has_both;
}

bool cli_show_options(Invocation *invocation, ShowOptions *options) {
    const char *path = cli_value(invocation, "picture");
    size_t pattern = PATTERN_CHECKER;
    if (refuse_both(invocation, "pattern", "picture") || refuse_both(invocation, "clear", "no-clear") ||
        !cli_choice(invocation, "pattern", pattern_names, &pattern)) {
        return false;
    }
    options->pattern = (Pattern)pattern;
    if (cli_flag(invocation, "clear")) {
        options->clearing = CLEAR_ALWAYS;
    } else if (cli_flag(invocation, "no-clear")) {
        options->clearing = CLEAR_NEVER;
    }
    options->picture = path != NULL ? png_picture_read(invocation->context, INPUT_AT(path)) : NULL;
    return path == NULL || options->picture != NULL;
}
