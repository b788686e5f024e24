/* The SSD2683: the HX8717's commands and the JD79665's LUT. */
#include "lutc/chips/descriptors.h"
#include "lutc/chips/four_colour/family.h"

static const Fact facts[] = {
    {"registers and commands", EVIDENCE_SIBLING, "the HX8717's"},
    {"LUT upload, command 20", EVIDENCE_DRIVERS, "not in its datasheet"},
    {"LUT format", EVIDENCE_MEASURED, "on a JD79665; it reads five SSD2683 tables"},
    {"VSN before VSPH in PWR", EVIDENCE_INFERRED, "from drivers, and the balance of two tables"},
    {"frame rate in the LUT", EVIDENCE_INFERRED, "it matches the times that tables are named for"},
    {"VCOM levels other than DC", EVIDENCE_INFERRED, "no known table uses them"},
    {"OTP map", EVIDENCE_UNKNOWN, "none is public"},
};

static bool write_sequence(Context *context, const Table *table, SequenceKind kind, Sequence *sequence) {
    const ChipState state = chip_state(table, CASCADE_MASTER);
    const bool may_play_mode1 =
        !table->has_phases || four_colour_level_frames(table, 1U << LANE_POWER, LEVEL_HIGH) > 0;
    if (kind == SEQUENCE_INIT && may_play_mode1 && state_code(&state, "vsph") != state_code(&state, "vsn")) {
        hint(context,
             table_report(context, table, RULE_UNCONFIRMED, table->place,
                          "PWR is written with VSN before VSPH; that order is inferred for the ssd2683"),
             "measure both rails in power mode 1 before you drive a panel with them");
        sequence_add(context->arena, sequence, ACTION_COMMENT,
                     "unconfirmed: that PWR takes VSN before VSPH on this chip is inferred.");
    }
    return four_colour_write_sequence(context, table, kind, sequence);
}

const Chip chip_ssd2683 = {
    FOUR_COLOUR_CHIP,
    .name = "ssd2683",
    .summary = "black, white, yellow and red; 535-byte LUT",
    .layouts = (const LutLayout *const[]){&ssd2683_layout},
    .fields = ssd2683_fields,
    .field_count = COUNT_OF(ssd2683_fields),
    .commands = four_colour_relative_commands,
    .command_count = COUNT_OF(four_colour_relative_commands),
    .facts = facts,
    .fact_count = COUNT_OF(facts),
    .add_overheads = four_colour_add_overheads,
    .check = four_colour_check,
    .write_sequence = write_sequence,
};
