#include "cli/arguments.h"

#include <ctype.h>
#include <string.h>

enum { TAKEN_BY_ALL = 0 };

static const struct {
    unsigned group;
    Option option;
} shared_options[] = {
    {TAKES_OUTPUT, {"output", 'o', "FILE", "write to FILE, which a failed run leaves as it was"}},
    {TAKES_STRICT, {"strict", 0, NULL, "fail on warnings too"}},
    {TAKES_UPDATE, {"update", 0, "BYTE", "the 0x22 value to time (default 0xC7, or 0xCF in mode 2)"}},
    {TAKES_CHIP, {"chip", 0, "NAME", "the controller of raw LUT bytes, or the one to retarget a source to"}},
    {TAKES_READING,
     {"define", 'D', "NAME=VALUE", "give a setting or variable a value that overrides the input's"}},
    {TAKES_READING, {"rows", 0, "targets|transitions", "what the rows of raw LUT bytes mean"}},
    {TAKES_READING, {"radix", 0, "hex|decimal", "how to read numbers without 0x, such as 10"}},
    {TAKES_DRIVER,
     {"function", 0, "NAME", "follow this function of a driver; NAME(1, 2) gives its arguments"}},
    {TAKES_DRIVER, {"send-command", 0, "NAME", "the driver's function that sends a command"}},
    {TAKES_DRIVER, {"send-data", 0, "NAME", "the driver's function that sends data"}},
    {TAKES_READING,
     {"macro", 0, "NAME[=VALUE]", "define a macro for a firmware source; !NAME says that it is not defined"}},
    {TAKES_CHOICE, {"waveform", 0, "NAME", "choose a waveform"}},
    {TAKES_CHOICE, {"band", 0, "NAME", "choose a band"}},
    {TAKES_CHOICE, {"temp", 0, "CELSIUS", "choose the band for a temperature"}},
    {TAKES_CHOICE, {"symbol", 0, "NAME", "choose a table of a firmware source by name"}},
    {TAKES_CHOICE, {"line", 0, "NUMBER", "choose the table that starts at a line"}},
    {TAKES_CAPTURE, {"channel", 0, "ROLE=NAME", "say which channel of a capture is which pin"}},
    {TAKES_CAPTURE, {"wires", 0, "3|4", "whether a capture is of 3-wire or 4-wire SPI"}},
    {TAKEN_BY_ALL, {"json", 0, NULL, "print one JSON object"}},
    {TAKEN_BY_ALL, {"help", 'h', NULL, "show this command's help"}},
};

static const Option *find_option(const OptionList *options, const char *name, char letter) {
    LIST_EACH (const Option *const, option, options) {
        if (name != NULL ? strcmp((*option)->name, name) == 0 : (*option)->letter == letter) {
            return *option;
        }
    }
    return NULL;
}

OptionList command_options(Arena *arena, const Command *command) {
    OptionList options = {0};
    for (const Option *option = command->options; option != NULL && option->name != NULL; option++) {
        *LIST_PUSH(arena, &options) = option;
    }
    for (size_t i = 0; i < COUNT_OF(shared_options); i++) {
        const unsigned group = shared_options[i].group;
        if ((command->shared_options & group) == group &&
            find_option(&options, shared_options[i].option.name, 0) == NULL) {
            *LIST_PUSH(arena, &options) = &shared_options[i].option;
        }
    }
    return options;
}

static void report_unknown_option(const Invocation *invocation, const OptionList *options, const char *word) {
    Context *context = invocation->context;
    StringList known = {0};
    LIST_EACH (const Option *const, option, options) {
        *LIST_PUSH(context->arena, &known) = arena_printf(context->arena, "--%s", (*option)->name);
    }
    hint_choices(
        context,
        report(context, RULE_USAGE, NO_PLACE, "`lutc %s` has no option %s", invocation->command->name, word),
        word, &known);
}

/* Gives the number of words used. */
static size_t parse_option(Invocation *invocation, const OptionList *options, char *const *words) {
    Context *context = invocation->context;
    const char *word = words[0];
    const bool is_long = word[1] == '-';
    const size_t name_end = is_long ? strcspn(word, "=") : 2;
    const char *spelling = arena_copy(context->arena, word, name_end);
    const Option *option = find_option(options, is_long ? spelling + 2 : NULL, word[1]);
    const char *attached = word[name_end] != '\0' ? word + name_end + is_long : NULL;
    if (option == NULL) {
        report_unknown_option(invocation, options, is_long ? spelling : word);
        return 1;
    }
    if (option->value_name == NULL && attached != NULL) {
        report(context, RULE_USAGE, NO_PLACE, "%s takes no value", spelling);
        return 1;
    }
    const bool takes_next = option->value_name != NULL && attached == NULL;
    if (takes_next && (words[1] == NULL || strncmp(words[1], "--", 2) == 0)) {
        report(context, RULE_USAGE, NO_PLACE, "%s needs a value: %s %s", spelling, spelling,
               option->value_name);
        return 1;
    }
    const char *value = attached != NULL ? attached : "";
    *LIST_PUSH(context->arena, &invocation->options) = (GivenOption){option, takes_next ? words[1] : value};
    return takes_next ? 2 : 1;
}

static void check_operand_count(const Invocation *invocation) {
    const Command *command = invocation->command;
    const size_t count = invocation->operands.count;
    Context *context = invocation->context;
    Diagnostic *error = NULL;
    if (count < command->min_operands) {
        error = report(context, RULE_USAGE, NO_PLACE, "`lutc %s` needs %s", command->name, command->operands);
    } else if (count > command->max_operands) {
        error = report(context, RULE_USAGE, NO_PLACE, "`%s` is one operand too many",
                       invocation->operands.items[command->max_operands]);
    }
    if (error != NULL) {
        hint(context, error, "see `lutc %s --help`", command->name);
    }
}

/* The last value wins, as scripts expect, but never in silence. An OTP cannot be burnt twice, so there it is
 * refused. */
static void check_repeats(const Invocation *invocation, const OptionList *options) {
    static const char *const always_repeatable[] = {"define", "macro", "channel", "function", NULL};
    const Command *command = invocation->command;
    LIST_EACH (const Option *const, option, options) {
        const char *name = (*option)->name;
        const StringList values = cli_values(invocation, name);
        if (string_is_among(name, always_repeatable) || string_is_among(name, command->repeatable)) {
            continue;
        }
        for (size_t i = 0; i + 1 < values.count; i++) {
            const char *last = values.items[values.count - 1];
            if (strcmp(values.items[i], last) == 0) {
                continue;
            }
            if (strncmp(command->name, "otp ", strlen("otp ")) == 0) {
                report(invocation->context, RULE_USAGE, NO_PLACE,
                       "--%s is given as `%s` and as `%s`; give one", name, values.items[i], last);
            } else {
                report(invocation->context, RULE_ASSUMED, NO_PLACE, "--%s %s overrides the earlier --%s %s",
                       name, last, name, values.items[i]);
            }
        }
    }
}

void arguments_parse(Invocation *invocation, char *const *words) {
    Arena *arena = invocation->context->arena;
    const OptionList options = command_options(arena, invocation->command);
    bool options_ended = false;
    while (*words != NULL) {
        const char *word = *words;
        if (options_ended || word[0] != '-' || word[1] == '\0' || isdigit((unsigned char)word[1])) {
            *LIST_PUSH(arena, &invocation->operands) = *words++;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
            words++;
        } else {
            words += parse_option(invocation, &options, words);
        }
    }
    if (invocation->context->error_count == 0 && !cli_flag(invocation, "help")) {
        check_operand_count(invocation);
        check_repeats(invocation, &options);
    }
}
