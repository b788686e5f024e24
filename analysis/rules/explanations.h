/* The page that `lutc explain` shows for each rule. */
#ifndef LUTC_ANALYSIS_RULES_EXPLANATIONS_H
#define LUTC_ANALYSIS_RULES_EXPLANATIONS_H

#include "lutc/base/rules.h"

/* Whole sentences, not wrapped. */
typedef struct {
    const char *what;
    const char *why;
    const char *mend;
} Explanation;

const Explanation *rule_explanation(Rule rule) __attribute__((returns_nonnull));

#endif
