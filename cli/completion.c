/* help_completion of help.h. */
#include "cli/help.h"

#include "cli/arguments.h"
#include "cli/commands.h"
#include "lutc/chips/registry.h"

static void add_command_case(Text *out, const Command *command) {
    const OptionList options = command_options(out->arena, command);
    text_printf(out, "    \"%s \"*) words=\"", command->name);
    LIST_EACH (const Option *const, option, &options) {
        text_printf(out, "--%s ", (*option)->name);
    }
    text_add(out, "\" ;;\n");
}

void help_completion(Text *out) {
    Text names = {.arena = out->arena};
    Text cases = {.arena = out->arena};
    Text chips = {.arena = out->arena};
    Text rules = {.arena = out->arena};
    const Command *command = NULL;
    for (size_t i = 0; (command = command_at(i)) != NULL; i++) {
        text_printf(&names, " \"%s\"", command->name);
        add_command_case(&cases, command);
    }
    for (size_t i = 0; i < chip_count(); i++) {
        text_add_item(&chips, " ", chip_at(i)->name);
    }
    for (size_t i = 0; i < RULE_COUNT; i++) {
        text_add_item(&rules, " ", rule_info((Rule)i)->name);
    }
    text_printf(
        out,
        "# bash completion for lutc\n"
        "_lutc() {\n"
        "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} words= name\n"
        "    local -a names=(%s )\n"
        "    case \"${COMP_WORDS[*]:1:COMP_CWORD-1} \" in\n%s    esac\n"
        "    [[ $current == -* ]] || words=\n"
        "    for name in \"${names[@]}\"; do\n"
        "        if ((COMP_CWORD == 1)); then\n"
        "            words+=\" ${name%%%% *}\"\n"
        "        elif ((COMP_CWORD == 2)) && [[ $name == \"$previous \"* ]]; then\n"
        "            words+=\" ${name#* }\"\n"
        "        fi\n"
        "    done\n"
        "    case $previous in\n"
        "    --chip | chips) words=\"%s\" ;;\n"
        "    --rows) words=\"targets transitions\" ;;\n"
        "    explain) words=\"%s\" ;;\n"
        "    esac\n"
        "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\" | sort -u)\n"
        "}\n"
        "complete -o default -F _lutc lutc\n",
        text_string(&names), text_string(&cases), text_string(&chips), text_string(&rules));
}
