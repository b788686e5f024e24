#include "lutc/chips/gate_margin.h"

#include "lutc/model/parallel_rows.h"

#include <stdlib.h>

DECLARE_RULE(RULE_GATE_MARGIN, .name = "gate-margin", .severity = SEVERITY_WARNING, .waivable = true,
             .summary = "a gate voltage is too close to a source voltage",
             .what = "VGH is less than 2 V above a positive source voltage that the waveform drives, or VGL "
                     "is less than 2 V below VSL. In OTP it is an error if there is no margin at all. No "
                     "Solomon or UltraChip datasheet states a margin; 2 V is the one in the HX8717 manual.",
             .why = "A pixel's transistor then cannot switch fully on or off. The pixel gets less voltage "
                    "than lutc calculates with, so the picture and the DC balance are both wrong.",
             .fix = "Make `vgh` larger, or the source voltage smaller.");

/* The margin that the HX8717 enforces. */
enum { GATE_MARGIN_MV = 2000 };

/* A pixel's transistor passes VSH only if VGH is above it, and blocks VSL only if VGL is below it. */
static void check_gate_margin(Context *context, const Table *table, Level level) {
    Arena *arena = context->arena;
    const Field *own_low_gate = level == LEVEL_LOW ? chip_field(table->chip, "vgl") : NULL;
    const Field *gate =
        own_low_gate != NULL ? own_low_gate : chip_field_with_role(table->chip, FIELD_GATE_RAIL);
    const Voltage source = table->chip->rails(table).source[0][level];
    const RowSet source_rows = layout_rows_with_role(table->layout, ROW_SOURCE);
    const bool is_driven =
        !table->has_phases || (timelines_levels(&table->played, source_rows) >> level & 1) != 0;
    int64_t gate_mv = 0;
    if (!is_driven || !source.known || !field_value(gate, &table->registers, &gate_mv)) {
        return;
    }
    const int64_t margin_mv = llabs(gate_mv) - abs(source.mv);
    if (margin_mv >= GATE_MARGIN_MV) {
        return;
    }
    const bool is_low = level == LEVEL_LOW;
    Diagnostic *finding = table_report_as(
        context, table, table->in_otp && margin_mv <= 0 ? SEVERITY_ERROR : SEVERITY_WARNING, RULE_GATE_MARGIN,
        table_field_place(table, gate), "%s (%s) is not at least %s %s %s (%s)", is_low ? "VGL" : "VGH",
        format_quantity(arena, is_low ? -llabs(gate_mv) : gate_mv, UNIT_MV),
        format_quantity(arena, GATE_MARGIN_MV, UNIT_MV), is_low ? "below" : "above",
        table->chip->level_names[ROW_SOURCE][level], format_quantity(arena, source.mv, UNIT_MV));
    hint(context, finding, "make `%s` larger, or the source voltage smaller", gate->name);
    hint(context, finding, "the margin is taken from the HX8717 manual; the %s's datasheet states none",
         table->chip->name);
}

void check_gate_margins(Context *context, const Table *table) {
    for (Level level = LEVEL_HIGH; level < LEVEL_COUNT; level++) {
        check_gate_margin(context, table, level);
    }
}
