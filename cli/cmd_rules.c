/* lutc rules and lutc explain */
#include "cli/commands.h"
#include "views/json/catalogue.h"
#include "views/text/catalogue.h"

static void run_rules(Invocation *invocation) {
    rules_print(&invocation->out);
    cli_add_json(invocation, json_pack("{so}", "rules", rules_json()));
}

static void report_unknown_rule(Context *context, const char *name) {
    StringList names = {0};
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        *LIST_PUSH(context->arena, &names) = rule_info(rule)->name;
    }
    Diagnostic *error = report(context, RULE_USAGE, NO_PLACE, "there is no rule named `%s`", name);
    hint_choices(context, error, name, &names);
    hint(context, error, "`lutc rules` lists them all");
}

static void run_explain(Invocation *invocation) {
    Rule rule = RULE_USAGE;
    if (!rule_find(invocation->operands.items[0], &rule)) {
        report_unknown_rule(invocation->context, invocation->operands.items[0]);
        return;
    }
    rule_print_explanation(&invocation->out, rule);
    cli_add_json(invocation,
                 json_pack("{so}", "rule", rule_explanation_json(invocation->context->arena, rule)));
}

const Command command_rules = {
    .name = "rules",
    .operands = "",
    .summary = "list the rules that findings are named after",
    .description = "Lists every rule with its usual severity, and whether a source can waive it.",
    .example = "lutc rules",
    .run = run_rules,
};

const Command command_explain = {
    .name = "explain",
    .operands = "RULE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "say what a rule means, why it matters and how to fix it",
    .description = "RULE is the name in square brackets at the end of a finding.",
    .example = "lutc explain dc-balance",
    .run = run_explain,
};
