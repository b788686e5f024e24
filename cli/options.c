/* The functions of cli.h that read the options given. */
#include "cli/cli.h"

#include "cli/progress.h"
#include "lutc/chips/registry.h"
#include "lutc/lang/language.h"

#include <string.h>

StringList cli_values(const Invocation *invocation, const char *name) {
    StringList values = {0};
    LIST_EACH (const GivenOption, given, &invocation->options) {
        if (strcmp(given->option->name, name) == 0) {
            *LIST_PUSH(invocation->context->arena, &values) = given->value;
        }
    }
    return values;
}

const char *cli_value(const Invocation *invocation, const char *name) {
    const StringList values = cli_values(invocation, name);
    return values.count > 0 ? values.items[values.count - 1] : NULL;
}

bool cli_flag(const Invocation *invocation, const char *name) {
    return cli_value(invocation, name) != NULL;
}

/* Whatever is wrong with an option's value is wrong usage. */
static bool report_as_usage(Invocation *invocation, const Context *trial) {
    LIST_EACH (Diagnostic *const, finding, &trial->diagnostics) {
        (*finding)->rule = RULE_USAGE;
        (*finding)->place = NO_PLACE;
        report_again(invocation->context, *finding);
    }
    return trial->error_count == 0;
}

static bool read_number(Context *trial, const char *name, const char *text, Unit unit, Setting *setting) {
    Context parsing = {.arena = trial->arena};
    if (!language_read_value(&parsing, arena_printf(trial->arena, "--%s", name), text, setting) ||
        setting->value.kind != VALUE_NUMBER) {
        report(trial, RULE_USAGE, NO_PLACE, "--%s takes a number, not `%s`", name, text);
        return false;
    }
    if (quantity_has_unit(setting->value.number, UNIT_COUNT)) {
        memcpy(setting->value.number.powers, quantity_of(1, unit).powers,
               sizeof setting->value.number.powers);
    }
    return true;
}

bool cli_integer(Invocation *invocation, const char *name, Unit unit, int64_t least, int64_t greatest,
                 int64_t *result) {
    const char *text = cli_value(invocation, name);
    Context trial = {.arena = invocation->context->arena};
    Setting setting;
    if (text != NULL && read_number(&trial, name, text, unit, &setting)) {
        /* A temperature between two codes compares with every band edge as the code above it does. */
        Quantity *number = &setting.value.number;
        if (unit == UNIT_SIXTEENTHS && quantity_has_unit(*number, unit) &&
            wide_abs(quantity_in(*number, unit, NULL)) < INT32_MAX) {
            const Wide scaled = (Wide)number->numerator * 16;
            *number = quantity_of(
                (int64_t)(scaled / number->denominator + (scaled % number->denominator > 0)), unit);
        }
        setting_integer(&trial, &setting, unit, least, greatest, result);
    }
    return report_as_usage(invocation, &trial);
}

bool cli_choice(Invocation *invocation, const char *name, const char *const *words, size_t *index) {
    const char *text = cli_value(invocation, name);
    Context trial = {.arena = invocation->context->arena};
    if (text != NULL) {
        const Setting setting = {.name = arena_printf(trial.arena, "--%s", name),
                                 .value = {.kind = VALUE_WORD, .text = text}};
        setting_choice(&trial, &setting, words, index);
    }
    return report_as_usage(invocation, &trial);
}

/* The value is a byte of bits, so it is hex with or without 0x. */
bool cli_update_control(Invocation *invocation, int *update_control) {
    const char *text = cli_value(invocation, "update");
    *update_control = -1;
    if (text == NULL) {
        return true;
    }
    char *end = NULL;
    const unsigned long value = strtoul(text, &end, 16);
    if (end == text || *end != '\0' || value > UINT8_MAX) {
        report(invocation->context, RULE_USAGE, NO_PLACE,
               "--update takes one byte in hex, such as 0xC7, not `%s`", text);
        return false;
    }
    *update_control = (int)value;
    return true;
}

static bool read_selection(Invocation *invocation, Selection *selection) {
    int64_t line = 0;
    int64_t sixteenths = 0;
    bool valid = cli_integer(invocation, "line", UNIT_COUNT, 1, INT32_MAX, &line);
    valid &=
        cli_integer(invocation, "temp", UNIT_SIXTEENTHS, LOWEST_SIXTEENTHS, HIGHEST_SIXTEENTHS, &sixteenths);
    *selection = (Selection){
        .waveform = cli_value(invocation, cli_flag(invocation, "symbol") ? "symbol" : "waveform"),
        .band = cli_value(invocation, "band"),
        .line = (uint32_t)line,
        .has_temperature = cli_flag(invocation, "temp"),
        .sixteenths = (int32_t)sixteenths,
    };
    return valid;
}

bool cli_input_options(Invocation *invocation, InputOptions *options) {
    static const char *const meanings[] = {"targets", "transitions", NULL};
    static const char *const radixes[] = {"hex", "decimal", NULL};
    Context trial = {.arena = invocation->context->arena};
    const char *chip = cli_value(invocation, "chip");
    size_t meaning = ROWS_TARGETS;
    size_t radix = 0;
    int64_t wires = 0;
    bool valid = cli_choice(invocation, "rows", meanings, &meaning);
    valid &= cli_choice(invocation, "radix", radixes, &radix);
    valid &= cli_integer(invocation, "wires", UNIT_COUNT, 3, 4, &wires);
    *options = (InputOptions){
        .chip = chip != NULL ? chip_require(&trial, chip, NO_PLACE) : NULL,
        .has_meaning = cli_flag(invocation, "rows"),
        .meaning = (RowsMeaning)meaning,
        .radix = cli_flag(invocation, "radix") ? (Radix)(RADIX_HEX + radix) : RADIX_UNSTATED,
        .defines = cli_values(invocation, "define"),
        .macros = cli_values(invocation, "macro"),
        .functions = cli_values(invocation, "function"),
        .command_function = cli_value(invocation, "send-command"),
        .data_function = cli_value(invocation, "send-data"),
        .channels = cli_values(invocation, "channel"),
        .progress = cli_show_progress,
        .spi_wires = (unsigned)wires,
    };
    LIST_EACH (const char *const, define, &options->defines) {
        if (strchr(*define, '=') == NULL) {
            report(&trial, RULE_USAGE, NO_PLACE, "-D takes NAME=VALUE, such as -D vcom=-1.2V, not `%s`",
                   *define);
        }
    }
    valid &= read_selection(invocation, &options->selection);
    return report_as_usage(invocation, &trial) && valid;
}

bool cli_load(Invocation *invocation, const char *path, Project *project) {
    InputOptions options;
    *project = (Project){0};
    return cli_input_options(invocation, &options) &&
           input_load(invocation->context, INPUT_AT(path), &options, project);
}
