/* time-budget: the time and the charge of an update against what the source allows. */
#include "analysis/rules/checks.h"

#include "analysis/timing.h"

DECLARE_RULE(
    RULE_TIME_BUDGET, .name = "time-budget", .severity = SEVERITY_WARNING, .waivable = true,
    .summary = "an update takes more time or charge than its budget",
    .what = "The BUSY estimate is past `time_budget`, or the charge of one update is past `charge_budget`, "
            "or a budget is stated that cannot be checked.",
    .why =
        "Cold bands are the longest, and are the ones least often tried against a watchdog or a coin cell.",
    .fix = "Shorten the band that the finding names, or raise the budget. The charge needs a `panel` with a "
           "current.");

static void check_charge(Context *context, const Table *table, const Timing *timing) {
    Arena *arena = context->arena;
    const char *title = table_title(arena, table);
    if (!timing->has_charge) {
        hint(context,
             table_report(context, table, RULE_TIME_BUDGET, table->place,
                          "the charge budget of `%s` cannot be checked without the panel's current",
                          table->waveform),
             "name a `panel`, or describe one with its `current`");
    } else if (timing->charge_uas > table->budgets.charge_budget_uas) {
        Diagnostic *finding = table_report(
            context, table, RULE_TIME_BUDGET, table->band_place, "`%s` takes %s mAs, over its budget of %s",
            title, format_ratio(arena, timing->charge_uas, 1000, 3),
            format_quantity(arena, table->budgets.charge_budget_uas, UNIT_UAS));
        add_amount(context, finding, "charge in mAs", (double)timing->charge_uas / 1000);
        hint(context, finding,
             "the charge is %s over a BUSY time of %s; shorten the waveform, or raise `charge_budget`",
             format_quantity(arena, table->panel->current_ua, UNIT_UA), timing_busy_format(arena, timing));
    }
}

void check_budgets(Context *context, const Table *table, int update_control) {
    Arena *arena = context->arena;
    const Budgets *budgets = &table->budgets;
    if (!table->has_phases || (budgets->time_budget_ns == 0 && budgets->charge_budget_uas == 0)) {
        return;
    }
    const Timing timing = timing_measure(arena, table, update_control);
    if (!timing.has_time) {
        hint(context,
             table_report(context, table, RULE_TIME_BUDGET, table->place,
                          "the budget of `%s` cannot be checked without its frame rate", table->waveform),
             "set `rate`, or pass -D rate=50Hz");
        return;
    }
    const Wide budget_ticks = divide_rounded((Wide)budgets->time_budget_ns * TICKS_PER_US, 1000);
    if (budgets->time_budget_ns > 0 && timing.busy_ticks > budget_ticks) {
        Diagnostic *finding = table_report(context, table, RULE_TIME_BUDGET, table->band_place,
                                           "`%s` keeps BUSY for %s, past its budget of %s",
                                           table_title(arena, table), timing_busy_format(arena, &timing),
                                           format_quantity(arena, budgets->time_budget_ns, UNIT_NS));
        add_amount(context, finding, "BUSY in ms", ticks_to_ms(timing.busy_ticks));
        hint(context, finding, "BUSY is %s; take %s out of the waveform, or raise `time_budget`",
             timing_parts_format(arena, &timing), format_ticks(arena, timing.busy_ticks - budget_ticks));
    }
    if (budgets->charge_budget_uas > 0) {
        check_charge(context, table, &timing);
    }
}
