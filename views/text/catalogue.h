/* What lutc knows: chips, panels and rules. */
#ifndef LUTC_VIEWS_TEXT_CATALOGUE_H
#define LUTC_VIEWS_TEXT_CATALOGUE_H

#include "lutc/model/chip.h"

void chip_print_overview(Text *out, const Chip *chip);
/* Its levels, settings and commands. */
void chip_print_details(Text *out, const Chip *chip);
void panels_print(Text *out);
void rules_print(Text *out);
void rule_print_explanation(Text *out, Rule rule);
/* How to waive a rule, in whole sentences. */
const char *rule_waiver_text(Arena *arena, Rule rule);

#endif
