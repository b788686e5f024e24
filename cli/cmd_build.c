/* lutc build: any input to bytes, code or commands. */
#include "cli/commands.h"

#include "formats/export/code_text.h"
#include "lutc/base/files.h"

#include <string.h>

static void hint_formats(Context *context, Diagnostic *error) {
    Text names = {.arena = context->arena};
    for (size_t i = 0; format_at(i) != NULL; i++) {
        text_add_item(&names, ", ", format_at(i)->name);
    }
    hint(context, error, "-f takes one of: %s", text_string(&names));
}

static const Format *choose_format(Invocation *invocation, const char *extension) {
    Context *context = invocation->context;
    const char *name = cli_value(invocation, "format");
    if (name == NULL && extension[0] == '\0') {
        return format_named(cli_value(invocation, "sequence") != NULL ? "seq" : "hex");
    }
    const Format *format = name != NULL ? format_named(name) : format_of_extension(extension);
    if (format == NULL) {
        hint_formats(context,
                     name != NULL
                         ? report(context, RULE_USAGE, NO_PLACE, "`%s` is not an output format", name)
                         : report(context, RULE_USAGE, NO_PLACE,
                                  "the extension `.%s` does not say which format to write", extension));
    }
    return format;
}

/* NULL if the option is absent, or means nothing to the format. */
static const char *read_identifier(Invocation *invocation, const Format *format, const char *option,
                                   FormatTraits trait) {
    Context *context = invocation->context;
    const char *value = cli_value(invocation, option);
    if (value == NULL) {
        return NULL;
    }
    if (!code_is_identifier(value)) {
        hint(context,
             report(context, RULE_USAGE, NO_PLACE, "--%s `%s` cannot be a name in code", option, value),
             "use letters, digits and underscores, and do not start with a digit");
    } else if (!(format->traits & trait)) {
        report(context, RULE_ASSUMED, NO_PLACE, "-f %s has no use for --%s", format->name, option);
    } else {
        return value;
    }
    return NULL;
}

/* Generated names put their own underscore after it. */
static const char *without_last_underscore(Arena *arena, const char *prefix) {
    const size_t length = prefix != NULL ? strlen(prefix) : 0;
    return length > 1 && prefix[length - 1] == '_' ? arena_copy(arena, prefix, length - 1) : prefix;
}

static bool read_options(Invocation *invocation, const Format *format, OutputOptions *options) {
    Context *context = invocation->context;
    size_t sequence = SEQUENCE_INIT;
    cli_choice(invocation, "sequence", sequence_kind_names, &sequence);
    if (cli_value(invocation, "sequence") != NULL && !(format->traits & FORMAT_TAKES_SEQUENCE)) {
        report(context, RULE_USAGE, NO_PLACE, "--sequence goes with -f seq, not with -f %s", format->name);
    }
    options->sequence = (SequenceKind)sequence;
    options->with_voltages = cli_flag(invocation, "with-voltages");
    options->prefix = without_last_underscore(
        context->arena, read_identifier(invocation, format, "prefix", FORMAT_TAKES_PREFIX));
    options->name = read_identifier(invocation, format, "name", FORMAT_TAKES_NAME);
    const bool has_class = cli_value(invocation, "class") != NULL;
    if (has_class && cli_value(invocation, "driver") != NULL) {
        report(context, RULE_USAGE, NO_PLACE, "--class and --driver mean the same; give only one");
    }
    options->class_name =
        read_identifier(invocation, format, has_class ? "class" : "driver", FORMAT_TAKES_CLASS);
    return context->error_count == 0;
}

static void run_build(Invocation *invocation) {
    Context *context = invocation->context;
    const char *path = cli_value(invocation, "output");
    OutputOptions options = {.extension = path != NULL ? file_extension(path) : ""};
    const Format *format = choose_format(invocation, options.extension);
    Project project;
    if (format == NULL || !read_options(invocation, format, &options) ||
        !cli_load(invocation, invocation->operands.items[0], &project)) {
        return;
    }
    Text product = {.arena = context->arena};
    if (output_build(context, format, &options, &project, &product)) {
        cli_deliver(invocation, text_bytes(&product));
    }
    if (invocation->json != NULL) {
        json_object_set_new(invocation->json, "format", json_string(format->name));
    }
}

static const Option options[] = {
    {"format", 'f', "FORMAT", "what to write; by default from the extension of -o, or else hex"},
    {"with-voltages", 0, NULL, "put the voltages after the LUT (159 bytes, not 153, on an SSD1680)"},
    {"sequence", 0, "KIND", "for -f seq: init (the default), refresh or sleep"},
    {"prefix", 0, "NAME", "for -f c: the start of every name (default lutc)"},
    {"name", 0, "NAME", "for python, rust and the libraries: the array's name"},
    {"driver", 0, "NAME", "for waveshare and gxepd2: the panel's file or class, such as EPD_4in2"},
    {"class", 0, "NAME", "the same as --driver"},
    {0},
};

const Command command_build = {
    .name = "build",
    .operands = "INPUT",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "compile a source, or convert a table, to bytes, code or commands",
    .description =
        "Runs every rule, and writes nothing after an error, or after a warning with --strict. --chip builds "
        "a source for another controller. The formats c, python, rust, csv and xml contain every table. The "
        "formats bin, hex, seq, ihex and srec contain one, as do those for libraries: waveshare, gxepd2, "
        "circuitpython, adafruit, bb-epaper and zephyr (which also takes a full and a partial one together).",
    .example = "lutc build panel.wave -o waveforms.h --prefix epd\n"
               "lutc build panel.wave --waveform full --temp 25 -f hex --with-voltages\n"
               "lutc build panel.wave --waveform partial -f gxepd2 --driver GxEPD2_290_BS",
    .shared_options = TAKES_INPUT | TAKES_OUTPUT | TAKES_STRICT,
    .options = options,
    .run = run_build,
};
