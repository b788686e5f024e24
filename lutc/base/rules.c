#include "lutc/base/rules.h"

#include "lutc/base/text.h"

static const RuleInfo rules[RULE_COUNT] = {
#define DECLARED_RULE(rule, ...) [rule] = {__VA_ARGS__},
#include "declared_rules.h"
#undef DECLARED_RULE
};

const RuleInfo *rule_info(Rule rule) {
    return &rules[rule];
}

bool rule_find(const char *name, Rule *rule) {
    for (size_t i = 0; i < RULE_COUNT; i++) {
        if (same_word(name, rules[i].name)) {
            *rule = (Rule)i;
            return true;
        }
    }
    return false;
}

const char *severity_name(Severity severity) {
    static const char *const names[] = {"note", "warning", "error"};
    return names[severity];
}
