/* The rules about a four-colour controller's phases and LUT. */
#include "lutc/chips/four_colour/family.h"

enum { COLOUR_ROWS = ((1 << RAM_CODES) - 1) << LANE_FIRST_COLOUR };

static void check_format(Context *context, const Table *table) {
    const Chip *chip = table->chip;
    if (chip->lut_is_unconfirmed && table->has_lut) {
        hint(context,
             table_report(
                 context, table, RULE_UNCONFIRMED, table->place,
                 "`%s` is in the %s's LUT format; that the %s shares it is a guess that nobody has tested",
                 table->waveform, table->layout->name, chip->name),
             "try it only on a panel that you can afford to lose");
    } else if (!table->has_lut) {
        hint(context,
             table_report_as(context, table, SEVERITY_NOTE, RULE_UNSUPPORTED, table->place,
                             "`%s` is analysed but not sent: the %s's LUT format is not public, so the panel "
                             "will go on using its OTP waveform",
                             table->waveform, chip->name),
             "`lut_format = %s` writes a related chip's format, which is untested on this chip",
             table->layout->name);
    }
}

static void check_vcom_row(Context *context, const ChipState *state) {
    const Table *table = state->table;
    if (four_colour_level_frames(table, 1U << LANE_VCOM, LEVEL_HIGH) == 0 &&
        four_colour_level_frames(table, 1U << LANE_VCOM, LEVEL_LOW) == 0) {
        return;
    }
    if (state_code(state, "refresh_vcom") != 0) {
        hint(context,
             table_report(context, table, RULE_REGISTER_CONFLICT, table->place,
                          "`%s` drives VCOM, but `refresh_vcom = dc` keeps it at its DC level",
                          table->waveform),
             "the figures leave the vcom row out; set `refresh_vcom = lut` to run it");
    } else if (table->has_lut) {
        table_report(context, table, RULE_UNCONFIRMED, table->place,
                     "`%s` drives VCOM; no known table does, so the codes of that row's levels are inferred",
                     table->waveform);
    }
}

/* An author who sets `vsn = -4 V` and writes no power row gets -15 V. */
static void check_mode1_rails(Context *context, const ChipState *state) {
    const Table *table = state->table;
    const Rails rails = four_colour_rails(table);
    if (table->written.count == 0 || four_colour_level_frames(table, 1U << LANE_POWER, LEVEL_HIGH) > 0) {
        return;
    }
    for (Level level = LEVEL_HIGH; level < LEVEL_COUNT; level++) {
        const char *name = four_colour_rail_name(1, level);
        const Voltage played = rails.source[0][level];
        /* `send LUT` fills in every rail from the table's header. */
        const bool is_chosen = table->sequences[SEQUENCE_INIT] == NULL ? state_is_set(state, name)
                                                                       : state_code(state, name) != 0;
        if (is_chosen && played.known && played.mv != rails.source[1][level].mv &&
            four_colour_level_frames(table, COLOUR_ROWS | 1U << LANE_VCOM, level) > 0) {
            hint(context,
                 table_report(context, table, RULE_REGISTER_CONFLICT, table->place,
                              "`%s` applies only in power mode 1, which `%s` never selects: %s drives at %s",
                              name, table->waveform, table->chip->level_names[ROW_SOURCE][level],
                              format_quantity(context->arena, played.mv, UNIT_MV)),
                 "add a `power` column with MODE1 in those phases%s",
                 level == LEVEL_SECOND ? ", or set `vspl0`" : "");
        }
    }
}

static void check_unset_rails(Context *context, const ChipState *state) {
    /* Far more than a real waveform has; past it a note is missed, and no figure is wrong. */
    enum { MOST_RUNS = 20000 };
    const Table *table = state->table;
    bool plays[POWER_MODES][LEVEL_COUNT] = {{false}};
    Player *player = player_start(context->arena, &table->played, (1U << LANE_COUNT) - 1);
    Run run;
    for (unsigned count = 0; count < MOST_RUNS && player_next(player, &run); count++) {
        const uint8_t mode = run.drive.levels[LANE_POWER];
        for (size_t row = 0; row < LANE_POWER && mode < POWER_MODES; row++) {
            plays[mode][run.drive.levels[row]] = true;
        }
    }
    for (unsigned mode = 0; mode < POWER_MODES; mode++) {
        for (Level level = LEVEL_HIGH; level < LEVEL_COUNT; level++) {
            const char *name = four_colour_rail_name(mode, level);
            if (plays[mode][level] && name != NULL && !state_is_set(state, name)) {
                report(
                    context, RULE_ASSUMED, table->place,
                    "`%s` is not set, so `%s` drives %s in power mode %u at its reset value, %s", name,
                    table->waveform, table->chip->level_names[ROW_SOURCE][level], mode,
                    format_quantity(context->arena, four_colour_rail_asked(state, mode, level).mv, UNIT_MV));
            }
        }
    }
}

static void check_stored_rates(Context *context, const Table *table) {
    const int group = table->has_lut ? four_colour_group_of_other_rate(table) : -1;
    if (group >= 0) {
        const uint8_t rate_code = table->lut.tracks[LANE_VCOM].groups[0].rate_code;
        hint(context,
             table_report(context, table, RULE_RATE_CODE, table->place,
                          "group %d of `%s` stores another rate than the table's %s", group, table->waveform,
                          scale_format(context->arena, &four_colour_rates, rate_code)),
             "every known table keeps one rate, and the figures assume that this one does");
    }
}

static bool is_spelt_out(const Table *table, uint8_t opcode) {
    for (size_t kind = 0; kind < SEQUENCE_KINDS; kind++) {
        if (table->sequences[kind] != NULL && sequence_sends(table->sequences[kind], opcode)) {
            return true;
        }
    }
    return false;
}

static void check_lut_is_sent(Context *context, const Table *table) {
    const Sequence *init = table->sequences[SEQUENCE_INIT];
    if (!table->has_lut || init == NULL) {
        return;
    }
    if (!is_spelt_out(table, OP_LUT)) {
        hint(context,
             table_report(context, table, RULE_REGISTER_CONFLICT, table->place,
                          "`sequence init` never sends the LUT of `%s`", table->waveform),
             "add `send LUT` before `send PON`, and set `lut_source = register`");
    } else if (!is_spelt_out(table, OP_PWR)) {
        hint(context,
             table_report(context, table, RULE_UNCONFIRMED, table->place,
                          "`%s` is sent without PWR; the figures take the rails from its header, which the "
                          "chip may not read",
                          table->waveform),
             "drivers send PWR, PLL and VDCS as well as the LUT");
    }
}

void four_colour_check_waveform(Context *context, const Table *table) {
    if (!table->has_phases) {
        return;
    }
    const ChipState state = chip_state(table, CASCADE_MASTER);
    check_format(context, table);
    check_vcom_row(context, &state);
    check_mode1_rails(context, &state);
    check_unset_rails(context, &state);
    check_stored_rates(context, table);
    check_lut_is_sent(context, table);
}
