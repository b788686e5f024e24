/* Finds the command that a command line names, and runs it. */
#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/help.h"
#include "cli/printing.h"
#include "lutc/base/system.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define OUT_OF_MEMORY "the input needs more memory than this process may use"

static void exit_out_of_memory(void) {
    fputs("lutc: error: " OUT_OF_MEMORY " [limit]\n", stderr);
    _Exit(EXIT_FAILED);
}

static void exit_out_of_memory_as_json(void) {
    puts("{\"schema\": 1, \"ok\": false, \"diagnostics\": [{\"rule\": \"limit\", \"severity\": \"error\", "
         "\"message\": \"" OUT_OF_MEMORY
         "\", \"file\": null, \"line\": null, \"column\": null, \"hints\": [], \"waiver\": null}]}");
    fflush(stdout);
    exit_out_of_memory();
}

static bool has_word(char *const *words, const char *wanted) {
    for (; *words != NULL && strcmp(*words, "--") != 0; words++) {
        if (strcmp(*words, wanted) == 0) {
            return true;
        }
    }
    return false;
}

static const Command *find_command(const char *name) {
    const Command *command = NULL;
    for (size_t i = 0; (command = command_at(i)) != NULL && strcmp(command->name, name) != 0; i++) {
    }
    return command;
}

static StringList command_names(Arena *arena, const char *prefix) {
    StringList names = {0};
    const Command *command = NULL;
    for (size_t i = 0; (command = command_at(i)) != NULL; i++) {
        if (strncmp(command->name, prefix, strlen(prefix)) == 0) {
            *LIST_PUSH(arena, &names) = command->name;
        }
    }
    return names;
}

/* `otp` and `fit` are families, whose members are named by a second word. */
static void dispatch(Invocation *invocation, char *const *words, bool wants_help) {
    Context *context = invocation->context;
    const char *prefix = arena_printf(context->arena, "%s ", words[0]);
    const bool is_family = command_names(context->arena, prefix).count > 0;
    const bool has_member = is_family && words[1] != NULL && words[1][0] != '-';
    const char *name = has_member ? arena_printf(context->arena, "%s%s", prefix, words[1]) : words[0];
    invocation->command = find_command(name);
    if (invocation->command == NULL) {
        const StringList known = command_names(context->arena, is_family ? prefix : "");
        if (is_family && !has_member && (wants_help || has_word(words, "--help") || has_word(words, "-h"))) {
            help_overview(&invocation->out, prefix);
        } else {
            hint_choices(context, report(context, RULE_USAGE, NO_PLACE, "`%s` is not a command", name), name,
                         &known);
        }
        return;
    }
    if (!wants_help) {
        arguments_parse(invocation, words + 1 + has_member);
    }
    if (context->error_count > 0) {
        return;
    }
    if (wants_help || cli_flag(invocation, "help")) {
        help_command(&invocation->out, invocation->command);
    } else {
        invocation->command->run(invocation);
    }
}

static void run(Invocation *invocation, char *const *words) {
    if (words[0] == NULL) {
        help_overview(&invocation->out, "");
        report(invocation->context, RULE_USAGE, NO_PLACE, "no command was given");
    } else if (strcmp(words[0], "--version") == 0) {
        text_add(&invocation->out, "lutc " LUTC_VERSION "\n");
    } else if (strcmp(words[0], "--manual-page") == 0) {
        help_manual_page(&invocation->out);
    } else if (strcmp(words[0], "--bash-completion") == 0) {
        help_completion(&invocation->out);
    } else if (strcmp(words[0], "help") != 0 && strcmp(words[0], "--help") != 0 &&
               strcmp(words[0], "-h") != 0) {
        dispatch(invocation, words, false);
    } else if (words[1] != NULL) {
        dispatch(invocation, words + 1, true);
    } else {
        help_overview(&invocation->out, "");
    }
}

int main(int argc, char **argv) {
    char *const *words = argv + (argc > 0);
    const bool wants_json = has_word(words, "--json");
    Arena arena = {.on_exhausted = wants_json ? exit_out_of_memory_as_json : exit_out_of_memory};
    Context context = {.arena = &arena};
    Invocation invocation = {
        .context = &context, .out = {.arena = &arena}, .json = wants_json ? json_object() : NULL};
    system_survive_file_size_limit();
    run(&invocation, words);
    const ExitStatus status = cli_finish(&invocation);
    arena_release(&arena);
    return (int)status;
}
