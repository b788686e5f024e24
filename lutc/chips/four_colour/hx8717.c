/* The HX8717: four colours, registers from a panel manual, and no public LUT format. */
#include "lutc/chips/descriptors.h"
#include "lutc/chips/four_colour/family.h"

static const Fact facts[] = {
    {"registers and commands", EVIDENCE_DATASHEET, "a panel manual, with its misprints corrected"},
    {"clamping of the rails", EVIDENCE_DATASHEET, "that it also lowers power mode 0 is read from an example"},
    {"BUSY is low when busy", EVIDENCE_DRIVERS, "the manual says both"},
    {"cascade and commands A2, E0, E6, E7, E9", EVIDENCE_DRIVERS,
     "in no manual; what E7 and E9 do is unknown"},
    {"bits of commands 60, 65 and E0", EVIDENCE_INFERRED, "from other makers' chips"},
    {"LUT format", EVIDENCE_UNKNOWN, "`lut_format = jd79665` writes a related chip's, untested"},
    {"OTP size, map and programming", EVIDENCE_UNKNOWN, "only the read command is documented"},
};

static bool selects_unit(const Action *action, int *unit) {
    if (action->kind != ACTION_COMMAND || action->command != OP_ROUTE || action->data.length == 0 ||
        action->data.data[0] > CASCADE_UNITS) {
        return false;
    }
    *unit = action->data.data[0] - 1;
    return true;
}

const Chip chip_hx8717 = {
    FOUR_COLOUR_CHIP,
    .name = "hx8717",
    .summary = "black, white, yellow and red; 400 x 300, or two in cascade",
    .layouts = (const LutLayout *const[]){&jd79665_layout},
    .lut_is_unconfirmed = true,
    .can_cascade = true,
    .revision = {.whole = {(const uint8_t[]){0x06, 0x05, 0x01}, 3}},
    .fields = hx8717_fields,
    .field_count = COUNT_OF(hx8717_fields),
    .commands = hx8717_commands,
    .command_count = COUNT_OF(hx8717_commands),
    .facts = facts,
    .fact_count = COUNT_OF(facts),
    .add_overheads = four_colour_add_overheads,
    .check = four_colour_check,
    .write_sequence = four_colour_write_sequence,
    .selects_unit = selects_unit,
};
