/* The rules that findings are named after. A released name never changes.

   A rule is declared once, with DECLARE_RULE at the start of a line, in the .c file that checks it. The
   Makefile copies all declarations into declared_rules.h, from which the enum below and the table in rules.c
   are made. */
#ifndef LUTC_BASE_RULES_H
#define LUTC_BASE_RULES_H

#include <stdbool.h>

typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef struct {
    const char *name;
    Severity severity; /* the usual one; a finding may differ */
    bool waivable;
    bool error_in_otp; /* a warning becomes an error in an OTP image */
    const char *summary;
    /* The page of `lutc explain`, in whole sentences. */
    const char *what;
    const char *why;
    const char *fix;
} RuleInfo;

typedef enum {
#define DECLARED_RULE(rule, ...) rule,
#include "declared_rules.h"
#undef DECLARED_RULE
    RULE_COUNT
} Rule;

/* The arguments after the first are the members of a RuleInfo. */
#define DECLARE_RULE(rule, ...) _Static_assert((rule) < RULE_COUNT, "declared_rules.h is out of date")

const RuleInfo *rule_info(Rule rule) __attribute__((returns_nonnull));
bool rule_find(const char *name, Rule *rule);
const char *severity_name(Severity severity);

#endif
