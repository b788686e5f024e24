/* The checks that rules.c runs, each from the file of its subject. */
#ifndef LUTC_ANALYSIS_RULES_CHECKS_H
#define LUTC_ANALYSIS_RULES_CHECKS_H

#include "analysis/rules/rules.h"

void check_dc_balance(Context *context, const Table *table);
void check_dc_mixed(Context *context, const Project *project);
void check_field_codes(Context *context, const Table *table);
void check_rate_codes(Context *context, const Table *table);
void check_levels(Context *context, const Table *table);
void check_row_drives(Context *context, const Table *table);
void check_any_drive(Context *context, const Table *table);
void check_dead_fields(Context *context, const Table *table);
void check_budgets(Context *context, const Table *table, int update_control);

/* The author's phases, which have places, where there are any; otherwise the LUT's. */
const Timelines *placed_timelines(const Table *table);
/* `place`, or the table's own if that is no place. */
Place place_or_table(Place place, const Table *table);
/* The part that two ranges share; false if there is none. */
bool ranges_meet(TemperatureRange first, TemperatureRange second, TemperatureRange *shared);

#endif
