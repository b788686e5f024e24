/* lutc rules and lutc explain */
#include "cli/commands.h"
#include "cli/help.h"

static const char *severity_text(const RuleInfo *info) {
    return info->error_in_otp ? "warning; error in OTP" : severity_name(info->severity);
}

static json_t *rule_json(Rule rule) {
    const RuleInfo *info = rule_info(rule);
    return json_pack("{ss ss sb sb ss}", "name", info->name, "severity", severity_name(info->severity),
                     "error_in_otp", info->error_in_otp, "waivable", info->waivable, "summary",
                     info->summary);
}

static void run_rules(Invocation *invocation) {
    if (invocation->json != NULL) {
        json_t *rules = json_array();
        for (Rule rule = 0; rule < RULE_COUNT; rule++) {
            json_array_append_new(rules, rule_json(rule));
        }
        json_object_set_new(invocation->json, "rules", rules);
        return;
    }
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        const RuleInfo *info = rule_info(rule);
        text_printf(&invocation->out, "%-20s %-7s%c %c %s\n", info->name, severity_name(info->severity),
                    info->error_in_otp ? '!' : ' ', info->waivable ? 'w' : ' ', info->summary);
    }
    text_add(&invocation->out, "\n!  an error in an OTP image\nw  can be waived with: allow RULE \"reason\"\n"
                               "`lutc explain RULE` says why a rule matters and how to mend it.\n");
}

static const char *waiver_text(Arena *arena, const RuleInfo *info) {
    return info->waivable
               ? arena_printf(
                     arena,
                     "Write `allow %s \"the reason\"` in the band, the waveform or the file. The finding is "
                     "then listed as a note with that reason.",
                     info->name)
               : "This rule cannot be waived.";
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
    const RuleInfo *info = rule_info(rule);
    const struct {
        const char *key;
        const char *heading;
        const char *text;
    } sections[] = {
        {"what", "What it means", info->what},
        {"why", "Why it matters", info->why},
        {"mend", "How to mend it", info->fix},
        {"waive", "How to waive it", waiver_text(invocation->context->arena, info)},
    };
    json_t *object = rule_json(rule);
    text_printf(&invocation->out, "%s (%s): %s\n", info->name, severity_text(info), info->summary);
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        json_object_set_new(object, sections[i].key, json_string(sections[i].text));
        text_printf(&invocation->out, "\n%s\n", sections[i].heading);
        text_add(&invocation->out, "  ");
        help_add_wrapped(&invocation->out, sections[i].text, 2);
    }
    if (invocation->json != NULL) {
        json_object_set(invocation->json, "rule", object);
    }
    json_decref(object);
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
    .summary = "say what a rule means, why it matters and how to mend it",
    .description = "RULE is the name in square brackets at the end of a finding.",
    .example = "lutc explain dc-balance",
    .run = run_explain,
};
