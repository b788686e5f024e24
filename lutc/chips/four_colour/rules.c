/* The rules across the fields of a four-colour controller. */
#include "lutc/chips/four_colour/family.h"

#include <inttypes.h>

DECLARE_RULE(
    RULE_VOLTAGE_CLAMPED, .name = "voltage-clamped", .severity = SEVERITY_WARNING, .waivable = true,
    .summary = "the chip will silently lower a rail",
    .what = "A source rail is set closer to the gate rail than the chip allows, so the chip will lower it "
            "without any sign.",
    .why =
        "The ink gets less drive than the source says. The balance is worked out from the lowered voltage.",
    .fix = "Raise `vgh`, or set the rail to the voltage that the message gives.");

typedef struct {
    Context *context;
    const Table *table;
    int unit;
    ChipState state;
} Checker;

static uint32_t code_of(const Checker *checker, const char *name) {
    return state_code(&checker->state, name);
}

static bool is_set(const Checker *checker, const char *name) {
    return state_is_set(&checker->state, name);
}

static bool is_changed(const Checker *checker, const char *name) {
    return code_of(checker, name) != chip_field(checker->table->chip, name)->reset_code;
}

/* "vgh = 10 V" */
static const char *spell(const Checker *checker, const char *name) {
    Arena *arena = checker->context->arena;
    return arena_printf(arena, "%s = %s", name,
                        field_format(arena, chip_field(checker->table->chip, name), code_of(checker, name)));
}

/* A register that only one chip of a cascade gets has its own place. */
static Place place_of(const Checker *checker, const char *name) {
    const Table *table = checker->table;
    const Field *field = chip_field(table->chip, name);
    const Registers *own = &table->unit_registers[checker->unit];
    return field_is_set(field, own) ? registers_find(own, field->command)->place
                                    : table_field_place(table, field);
}

/* "`name = value` consequence" */
static void conflict(const Checker *checker, const char *name, const char *consequence, const char *fix) {
    hint(checker->context,
         table_report(checker->context, checker->table, RULE_REGISTER_CONFLICT, place_of(checker, name),
                      "`%s` %s", spell(checker, name), consequence),
         "%s", fix);
}

static void report_clamp(const Checker *checker, const char *name, const char *what, const char *really) {
    Context *context = checker->context;
    Diagnostic *warning =
        table_report(context, checker->table, RULE_VOLTAGE_CLAMPED, place_of(checker, name),
                     "%s will really give %s, since `%s`", what, really, spell(checker, "vgh"));
    hint(context, warning,
         "the chip keeps every source rail 2 V inside the gate rails; the figures use the real voltage");
}

static void check_clamps(const Checker *checker) {
    Arena *arena = checker->context->arena;
    const int32_t limit_mv = four_colour_rail_limit_mv(&checker->state);
    const char *plus = format_quantity(arena, limit_mv, UNIT_MV);
    const char *minus = format_quantity(arena, -limit_mv, UNIT_MV);
    if (four_colour_rail_asked(&checker->state, 0, LEVEL_HIGH).mv > limit_mv) {
        report_clamp(checker, "vgh", "power mode 0's VSPH and VSN, fixed at 15 V and -15 V,",
                     arena_printf(arena, "%s and %s (inferred)", plus, minus));
    }
    for (unsigned mode = 0; mode < POWER_MODES; mode++) {
        for (Level level = LEVEL_HIGH; level < LEVEL_COUNT; level++) {
            const char *name = four_colour_rail_name(mode, level);
            const int32_t asked_mv = four_colour_rail_asked(&checker->state, mode, level).mv;
            if (name != NULL && (asked_mv > limit_mv || asked_mv < -limit_mv)) {
                report_clamp(checker, name, arena_printf(arena, "`%s`", spell(checker, name)),
                             asked_mv > 0 ? plus : minus);
            }
        }
    }
    if (code_of(checker, "vcom") > LOWEST_VCOM_CODE) {
        table_report(checker->context, checker->table, RULE_VOLTAGE_CLAMPED, place_of(checker, "vcom"),
                     "`%s` will really give -4 V, the lowest VCOM", spell(checker, "vcom"));
    }
}

/* Voltages and rates have rules of their own. */
static void check_codes(const Checker *checker) {
    const Chip *chip = checker->table->chip;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        const uint32_t code = field_code(field, &checker->state.registers);
        if (field->role != FIELD_PLAIN || field->scale == NULL || !is_set(checker, field->name) ||
            scale_lists(field->scale, code)) {
            continue;
        }
        const Span *span = field->scale->spans;
        const uint32_t forced =
            span != NULL && span->code_step == 4 ? (code & ~3U) | (span->first_code & 3) : code;
        conflict(checker, field->name,
                 scale_lists(field->scale, forced)
                     ? arena_printf(checker->context->arena,
                                    "will really be %" PRIu32 ": the chip counts columns in fours", forced)
                     : "is not a value that the manual allows",
                 arena_printf(checker->context->arena, "`lutc chips %s` lists the values", chip->name));
    }
}

static void check_resolution(const Checker *checker) {
    if (is_set(checker, "width") != is_set(checker, "height")) {
        conflict(checker, is_set(checker, "width") ? "width" : "height", "is sent with the other side as 0",
                 "set both, as in `resolution = 400 x 300`");
    }
}

static void check_window_axis(const Checker *checker, const char *first, const char *last, const char *size) {
    Arena *arena = checker->context->arena;
    if (code_of(checker, first) > code_of(checker, last)) {
        conflict(checker, first, arena_printf(arena, "lies past `%s`", spell(checker, last)),
                 "a window needs both its edges; they are inclusive");
    } else if (is_set(checker, size) && code_of(checker, last) >= code_of(checker, size)) {
        conflict(checker, last, arena_printf(arena, "lies outside `%s`", spell(checker, size)),
                 "edges count from 0 and are inclusive");
    }
}

static void check_window(const Checker *checker) {
    if (code_of(checker, "window") == 0) {
        return;
    }
    check_window_axis(checker, "window_left", "window_right", "width");
    check_window_axis(checker, "window_top", "window_bottom", "height");
    const bool is_whole = code_of(checker, "window_left") == 0 && code_of(checker, "window_top") == 0 &&
                          code_of(checker, "window_right") + 1 >= code_of(checker, "width") &&
                          code_of(checker, "window_bottom") + 1 >= code_of(checker, "height");
    if (checker->table->is_cascade && !is_whole) {
        conflict(checker, "window", "may not limit a refresh of two chips",
                 "one driver reports that the 5.79 inch panel always refreshes whole, and alters its RAM");
    }
}

static void check_vcom(const Checker *checker) {
    if (code_of(checker, "vcom_always_floats") != 0) {
        static const char *const outranked[] = {"vcom", "ground_vcom_after"};
        for (size_t i = 0; i < COUNT_OF(outranked); i++) {
            if (is_changed(checker, outranked[i])) {
                conflict(checker, outranked[i], "has no effect, since `vcom_always_floats = on` outranks it",
                         "remove one of the two");
            }
        }
    } else if (code_of(checker, "ground_vcom_after") != 0 && is_set(checker, "float_vcom_after") &&
               code_of(checker, "float_vcom_after") != 0) {
        conflict(checker, "float_vcom_after", "has no effect, since `ground_vcom_after = on` outranks it",
                 "turn one of the two off");
    }
    if (is_changed(checker, "vcom") && code_of(checker, "vcom_source") == 0 && !checker->table->has_lut &&
        code_of(checker, "lut_source") == 0) {
        conflict(checker, "vcom", "has no effect: with `vcom_source = otp` the chip uses the VCOM in its OTP",
                 "set `vcom_source = register`");
    }
}

static void check_power_off(const Checker *checker) {
    const Table *table = checker->table;
    const bool discharges = code_of(checker, "discharge") != 0;
    /* An init sequence alone does not show how its driver powers off. */
    if (table->sequences[SEQUENCE_INIT] != NULL && !is_set(checker, "discharge")) {
        return;
    }
    for (const Field *field = table->chip->fields; field < table->chip->fields + table->chip->field_count;
         field++) {
        if (field->command == OP_POFS && (field->byte > 0) != discharges &&
            is_changed(checker, field->name)) {
            conflict(checker, field->name,
                     discharges ? "has no effect with `discharge = on`"
                                : "has no effect without `discharge = on`",
                     "the discharge_ times apply to a discharge, and the _off_delay ones otherwise");
        }
    }
}

static void check_switches(const Checker *checker) {
    if (code_of(checker, "soft_reset") == 0) {
        conflict(checker, "soft_reset", "puts every register back to its reset value",
                 "to reset first, write your own `sequence init` and start it with `send PSR { soft_reset = "
                 "on }`");
    }
    if (code_of(checker, "booster") == 0 &&
        code_of(checker, "gate_supply") + code_of(checker, "source_supply") > 0) {
        conflict(checker, "booster", "leaves the internal supplies without power",
                 "a refresh needs `booster = on`");
    }
    if (code_of(checker, "force_temperature") != 0 && !is_set(checker, "forced_temperature")) {
        conflict(checker, "force_temperature", "has no temperature to force", "set `forced_temperature`");
    }
    if (is_set(checker, "source_to_gate") &&
        code_of(checker, "source_saving_time") > code_of(checker, "source_to_gate") + 1) {
        conflict(checker, "source_saving_time", "is longer than the source-to-gate time (inferred)",
                 "shorten it, or raise `source_to_gate`");
    }
    if (code_of(checker, "pixel_codes") == 0 && code_of(checker, "border") <= BORDER_FLOATS) {
        static const char *const really[] = {"floats", "uses the red row", "uses the yellow row",
                                             "uses the white row", "uses the black row"};
        conflict(checker, "border",
                 arena_printf(checker->context->arena, "really %s, since `pixel_codes = inverted`",
                              really[code_of(checker, "border")]),
                 "inverted codes turn the list round: black, white, yellow, red, floating");
    }
}

static void check_lut_source(const Checker *checker) {
    const Table *table = checker->table;
    const bool plays_register = code_of(checker, "lut_source") != 0;
    if (plays_register && !table->has_lut) {
        conflict(checker, "lut_source", "runs the LUT register, but no LUT is sent",
                 "send a waveform too, or set `lut_source = otp`");
    } else if (!plays_register && table->has_lut &&
               (is_set(checker, "lut_source") || table->sequences[SEQUENCE_INIT] != NULL)) {
        conflict(checker, "lut_source", "makes the chip ignore the LUT, and go on using its OTP waveform",
                 "set `lut_source = register`");
    }
    const Register *psr = registers_find(&checker->state.registers, OP_PSR);
    if (psr != NULL && (psr->bytes[1] & PSR_MUST_BE_ZERO) != 0) {
        table_report(checker->context, table, RULE_REGISTER_CONFLICT, place_of(checker, "lut_source"),
                     "bit 6 of PSR's second byte is set; the manual wants 0");
    }
}

static void check_action(const Checker *checker, const Action *action) {
    if (action->kind != ACTION_COMMAND || action->data.length == 0 ||
        (action->command != OP_AUTO && action->command != OP_DSLP)) {
        return;
    }
    const uint8_t code = action->data.data[0];
    if (code != SLEEP_CHECK_CODE && (action->command == OP_DSLP || code != AUTO_THEN_SLEEP_CODE)) {
        table_report(checker->context, checker->table, RULE_REGISTER_CONFLICT, action->place,
                     "%s is ignored with check code 0x%02X; it takes %s",
                     action->command == OP_AUTO ? "AUTO" : "DSLP", code,
                     action->command == OP_AUTO ? "0xA5 or 0xA7" : "0xA5");
    } else if (action->command == OP_AUTO && code_of(checker, "lut_source") == 0 &&
               !checker->table->has_lut) {
        hint(checker->context,
             table_report(checker->context, checker->table, RULE_REGISTER_CONFLICT, action->place,
                          "AUTO works only with `lut_source = register`"),
             "with the OTP waveform, send PON, DRF and POF one by one");
    }
}

static void check_commands(const Checker *checker) {
    const Table *table = checker->table;
    for (size_t kind = 0; kind <= SEQUENCE_KINDS; kind++) {
        const Sequence *sequence = kind < SEQUENCE_KINDS ? table->sequences[kind] : &table->extra_commands;
        for (size_t i = 0; sequence != NULL && i < sequence->count; i++) {
            check_action(checker, &sequence->items[i]);
        }
    }
}

static void check_cascade(const Checker *master) {
    const Table *table = master->table;
    const Chip *chip = table->chip;
    if (chip->can_cascade && is_set(master, "route")) {
        conflict(master, "route", "has no effect as a setting",
                 "put settings in `master { }` and `slave { }`, or write `send ROUTE { route = master }`");
    }
    if (!table->is_cascade) {
        return;
    }
    if (code_of(master, "cascade") == 0 &&
        (is_set(master, "cascade") || table->sequences[SEQUENCE_INIT] != NULL)) {
        conflict(master, "cascade", "does not go with settings for two chips",
                 "every two-chip driver sends E0 01, `cascade = on`");
    }
    const ChipState slave = chip_state(table, CASCADE_SLAVE);
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        const bool is_sent_once = field->command == OP_DRF || field->command == OP_POF;
        if ((is_sent_once ||
             (field->role != FIELD_PLAIN && field->role != FIELD_VCOM && table->has_phases)) &&
            state_code(&slave, field->name) != code_of(master, field->name)) {
            conflict(master, field->name, "is the master's, and the slave's differs",
                     is_sent_once ? "both chips get this command at once, with the master's value"
                                  : "balance and timing are worked out for the master alone");
        }
    }
}

void four_colour_check(Context *context, const Table *table) {
    static void (*const checks[])(const Checker *) = {check_clamps,     check_codes,     check_window,
                                                      check_vcom,       check_power_off, check_switches,
                                                      check_lut_source, check_commands,  check_resolution};
    /* Gathered apart, so that what holds for both chips counts once. */
    Context found = {.arena = context->arena};
    for (int unit = 0; unit < (table->is_cascade ? CASCADE_UNITS : 1); unit++) {
        const Checker checker = {&found, table, unit, chip_state(table, unit)};
        for (size_t i = 0; i < COUNT_OF(checks); i++) {
            checks[i](&checker);
        }
        if (unit == CASCADE_MASTER) {
            check_cascade(&checker);
        }
    }
    report_all_again(context, &found);
    four_colour_check_waveform(context, table);
}
