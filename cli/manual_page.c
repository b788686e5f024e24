/* help_manual_page of help.h. */
#include "cli/help.h"

#include "cli/arguments.h"
#include "cli/commands.h"

/* NULL for a character that needs none. */
static const char *roff_escape(char character) {
    switch (character) {
    case '-':
        return "\\-";
    case '\\':
        return "\\e";
    case '\'':
        return "\\(aq";
    case '\n':
        return "\n\\&";
    default:
        return NULL;
    }
}

static void add_roff_line(Text *out, const char *text) {
    text_add(out, "\\&");
    for (; *text != '\0'; text++) {
        const char *escape = roff_escape(*text);
        text_add_bytes(out, text, escape == NULL);
        text_add(out, escape != NULL ? escape : "");
    }
    text_add(out, "\n");
}

static void add_command(Text *out, const Command *command) {
    text_add(out, ".SS\n");
    add_roff_line(out, arena_printf(out->arena, "lutc %s %s", command->name,
                                    command->max_operands > 0 ? command->operands : ""));
    add_roff_line(out, command->description);
    const OptionList options = command_options(out->arena, command);
    LIST_EACH (const Option *const, option, &options) {
        text_add(out, ".TP\n.B\n");
        add_roff_line(out, help_option_spelling(out->arena, *option));
        add_roff_line(out, (*option)->help);
    }
    text_add(out, ".PP\n.EX\n");
    add_roff_line(out, command->example);
    text_add(out, ".EE\n");
}

void help_manual_page(Text *out) {
    text_add(
        out,
        ".TH LUTC 1 \"\" \"lutc " LUTC_VERSION "\" \"User Commands\"\n"
        ".SH NAME\n"
        "lutc \\- compile, check and verify e\\-paper waveforms\n"
        ".SH SYNOPSIS\n"
        ".B lutc\n"
        ".I command\n"
        ".RI [ option ]...\n"
        ".RI [ operand ]...\n"
        ".SH DESCRIPTION\n"
        "lutc compiles readable waveforms into LUTs, register sets and OTP images, and checks their DC\n"
        "balance and timing. An INPUT is a source or any form of table, detected by its content; \\- is\n"
        "standard input. Nothing that lutc writes has been tried on a panel by its authors.\n"
        ".SH COMMANDS\n");
    const Command *command = NULL;
    for (size_t i = 0; (command = command_at(i)) != NULL; i++) {
        add_command(out, command);
    }
    text_add(out, ".SH EXIT STATUS\n"
                  ".TP\n0\nDone; warnings are allowed.\n"
                  ".TP\n1\nThe input is wrong, or a check failed.\n"
                  ".TP\n2\nWrong usage, or a file cannot be read or written.\n"
                  ".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nTurns colour off.\n"
                  ".SH FILES\nThe manual is in share/doc/lutc, and the samples and XML schemas are in "
                  "share/lutc, under\n"
                  "the installation's prefix.\n");
}
