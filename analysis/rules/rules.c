#include "analysis/rules/checks.h"

#include "analysis/fit/ink.h"
#include "analysis/timing.h"
#include "lutc/chips/solomon/opcodes.h"

typedef struct {
    void (*run)(Context *context, const Table *table);
    bool needs_phases;
} TableCheck;

static void check_chip_rules(Context *context, const Table *table) {
    if (table->chip->check != NULL) {
        table->chip->check(context, table);
    }
}

static const TableCheck table_checks[] = {
    {check_chip_rules, false},  /* voltage-order, voltage-clamped, gate-margin and the like */
    {check_field_codes, false}, /* voltage-code */
    {check_rate_codes, true},   /* rate-code, unconfirmed */
    {check_levels, true},       /* vcom-level, level-code */
    {check_dc_balance, true},   /* dc-balance */
    {check_row_drives, true},   /* idle-row, same-rows, last-pulse */
    {check_any_drive, true},    /* never-drives */
    {check_dead_fields, true},  /* dead-field */
};

static void check_reload(Context *context, const Table *table, int update_control) {
    if (update_control >= 0 && (update_control & STEP_LOAD_OTP) != 0 && table->has_lut && !table->in_otp &&
        table->chip->update_control != NULL) {
        hint(context,
             report(context, RULE_LUT_RELOADED, (Place){.source = table->place.source},
                    "0x22 = 0x%02X loads the OTP waveform, so a table sent to the LUT register would not run",
                    (unsigned)update_control),
             "the figures apply once the table is in OTP; to run it from the register, use 0x%02X",
             table->chip->update_control(table));
    }
}

static void check_table_for_update(Context *context, const Table *table, int update_control) {
    for (const TableCheck *check = table_checks; check < table_checks + COUNT_OF(table_checks); check++) {
        if (table->has_phases || !check->needs_phases) {
            check->run(context, table);
        }
    }
    check_budgets(context, table, update_control);
    check_reload(context, table, update_control);
}

void check_table(Context *context, const Table *table) {
    check_table_for_update(context, table, OWN_UPDATE_CONTROL);
}

void check_project_for_update(Context *context, const Project *project, int update_control) {
    InkModel ink;
    const bool has_ink = ink_read(context, &project->ink, &ink);
    LIST_EACH (Table *const, table, &project->tables) {
        check_table_for_update(context, *table, update_control);
        if (has_ink) {
            ink_check(context, &ink, *table);
        }
    }
    check_bands(context, project);
    check_dc_mixed(context, project);
}

void check_project(Context *context, const Project *project) {
    check_project_for_update(context, project, OWN_UPDATE_CONTROL);
}
