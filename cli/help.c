#include "cli/help.h"

#include "cli/arguments.h"
#include "cli/commands.h"
#include "views/text/columns.h"

#include <string.h>

enum { OPTION_COLUMN = 30, SUMMARY_COLUMN = 20 };

static void add_entry(Text *out, const char *term, const char *meaning, size_t column) {
    text_printf(out, "  %-*s", (int)column - 2, term);
    if (strlen(term) + 3 > column) {
        text_printf(out, "\n%*s", (int)column, "");
    }
    text_add_wrapped(out, meaning, column);
}

void help_overview(Text *out, const char *prefix) {
    text_add(out, "lutc compiles, checks and verifies e-paper waveforms.\n\n");
    text_printf(out, "Usage: lutc %sCOMMAND [OPTION]... [OPERAND]...\n\nCommands:\n", prefix);
    const Command *command = NULL;
    for (size_t i = 0; (command = command_at(i)) != NULL; i++) {
        if (strncmp(command->name, prefix, strlen(prefix)) == 0) {
            add_entry(out, command->name, command->summary, SUMMARY_COLUMN);
            text_printf(out, "%*s$ %.*s\n", SUMMARY_COLUMN + 2, "", (int)strcspn(command->example, "\n"),
                        command->example);
        }
    }
    text_add(out, "\n`lutc COMMAND --help` gives a command's options; `lutc --version` gives the version.\n"
                  "Exit status: 0 done; 1 the input is wrong or a check failed; 2 wrong usage, or a file "
                  "cannot be used.\n");
}

const char *help_option_spelling(Arena *arena, const Option *option) {
    return arena_printf(arena, "%s--%s%s%s",
                        option->letter != 0 ? arena_printf(arena, "-%c, ", option->letter) : "", option->name,
                        option->value_name != NULL ? " " : "",
                        option->value_name != NULL ? option->value_name : "");
}

void help_command(Text *out, const Command *command) {
    const bool has_operands = command->max_operands > 0;
    text_printf(out, "Usage: lutc %s [OPTION]...%s%s\n\n", command->name, has_operands ? " " : "",
                has_operands ? command->operands : "");
    text_add_wrapped(out, command->description, 0);
    text_add(out, "\nOptions:\n");
    const OptionList options = command_options(out->arena, command);
    LIST_EACH (const Option *const, option, &options) {
        add_entry(out, help_option_spelling(out->arena, *option), (*option)->help, OPTION_COLUMN);
    }
    text_add(out, "\nExample:\n");
    for (const char *line = command->example; *line != '\0';) {
        const size_t length = strcspn(line, "\n");
        text_printf(out, "  %.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
}
