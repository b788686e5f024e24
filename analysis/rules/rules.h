/* The rules about waveforms and their bands. They read what plays, so sources and imports take one path. */
#ifndef LUTC_ANALYSIS_RULES_RULES_H
#define LUTC_ANALYSIS_RULES_RULES_H

#include "lutc/model/project.h"

/* Every rule that one table can break, its chip's own included. */
void check_table(Context *context, const Table *table);
/* band-gap, band-overlap and band-unreachable. For an OTP image, set Table.in_otp and Table.slot first. */
void check_bands(Context *context, const Project *project);
/* Both of those, and the rules about waveforms used together and about predicted greys. */
void check_project(Context *context, const Project *project);
/* The same, with budgets held against this 0x22 value (or OWN_UPDATE_CONTROL). */
void check_project_for_update(Context *context, const Project *project, int update_control);

/* Gives a table a waiver for each error among these findings that can be waived. */
void waive_errors(Arena *arena, const Context *findings, Table *table, const char *reason);
/* Gives each table a waiver for every waivable rule that is an error for it, so that it builds as it is. */
void waive_as_found(Arena *arena, Project *project, const char *reason);

#endif
