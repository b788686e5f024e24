/* Findings as SARIF 2.1.0, which code hosts and editors show beside the code. */
#ifndef LUTC_VIEWS_JSON_SARIF_H
#define LUTC_VIEWS_JSON_SARIF_H

#include "formats/gate/survey.h"

typedef struct {
    Text text;
    const char *root; /* the repository's top, or else the current folder */
    size_t result_count;
    bool is_used[RULE_COUNT];
} Sarif;

Sarif sarif_start(Arena *arena);
/* `scratch` is for memory that is not needed after the call. */
void sarif_add(Sarif *sarif, Arena *scratch, const Diagnostic *finding, Novelty novelty);
Bytes sarif_finish(Sarif *sarif, const Survey *survey);

#endif
