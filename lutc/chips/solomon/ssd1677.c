/* The SSD1677, for large panels. */
#include "lutc/chips/descriptors.h"
#include "lutc/chips/solomon/codec.h"
#include "lutc/chips/solomon/commands.h"
#include "lutc/chips/solomon/fields.h"

enum { LUT_BYTES = 105, POWER_UP_MS = 84 };

static const TailByte tail[] = {
    {SOLOMON_GATE_VOLTAGE, 0},   {SOLOMON_SOURCE_VOLTAGE, 0}, {SOLOMON_SOURCE_VOLTAGE, 1},
    {SOLOMON_SOURCE_VOLTAGE, 2}, {SOLOMON_VCOM, 0},           {SOLOMON_FILLER, 0},
    {SOLOMON_FILLER, 1},
};

SOLOMON_LAYOUT(layout, .name = "ssd1677", LUT_IN_ONE_COMMAND(SOLOMON_WRITE_LUT, LUT_BYTES), .tail = tail,
               .tail_bytes = COUNT_OF(tail), .group_count = 10, .max_part_runs = 1, .rate_per_group = true,
               .rate_code_bits = 4);

static const LutLayout *const layouts[] = {&layout};

static const Span vgh_spans[] = {{0x07, 0x17, 1, 12000, 500}, {0x00, 0x00, 1, 20000, 0}};
static const Scale vgh = SCALE_OF_SPANS(UNIT_MV, vgh_spans);
static const Span vsh1_spans[] = {{0x23, 0x4B, 1, 9000, 200}};
static const Scale vsh1 = SCALE_OF_SPANS(UNIT_MV, vsh1_spans);
static const Span vcom_spans[] = {{0x08, 0xA0, 4, -200, -100}};
static const Scale vcom = SCALE_OF_SPANS(UNIT_MV, vcom_spans);

static const Field fields[] = {
    SOLOMON_VGH_FIELD(&vgh, 0x00),
    SOLOMON_SOURCE_RAIL_FIELDS(&vsh1, &solomon_vsh, &solomon_vsl_from_9_v),
    SOLOMON_VCOM_FIELD(&vcom, EVIDENCE_DATASHEET),
    SOLOMON_BORDER_FIELD(&solomon_border, 0xC0),
    SOLOMON_SENSOR_AND_RAM_FIELDS(SOLOMON_SENSOR),
    SOLOMON_GEOMETRY_FIELDS(960, 300, 680),
    SOLOMON_BITS("reserved", "the last two voltage bytes", NULL, SOLOMON_FILLER, 0, 0, 16, 0, FIELD_PLAIN),
};

static const CommandInfo commands[] = {
    SOLOMON_CORE_COMMANDS(LUT_BYTES, 2),
    SOLOMON_TWO_PLANE_COMMANDS(1, 10, 1),
    SOLOMON_TEMPERATURE_COMMANDS(2),
    SOLOMON_NEWER_COMMANDS,
    SOLOMON_SOFT_START_COMMAND(5, 5),
    SOLOMON_VCOM_CONTROL_COMMAND,
    SOLOMON_STREAM(0x25, "write_dithered", "write grey pixels through the dithering engine"),
    SOLOMON_WRITE(0x4D, "dithering", 4, "start or stop the dithering engine"),
};

static const OtpMap otp = {.image_bytes = 3910,
                           .slot_count = 34,
                           .slot_bytes = 112,
                           .solomon.ranges_offset = 3808,
                           .solomon.mode_bytes = 5,
                           .solomon.version_bytes = 4,
                           .ram_row_bytes = 120,
                           .ram_rows = 680,
                           .solomon.ram_x_in_pixels = true};

static const Fact facts[] = {
    {"LUT layout, voltage codes, commands", EVIDENCE_DATASHEET,
     "10 groups of 4 phases, 105 bytes and 7 voltage bytes"},
    {"frame rates", EVIDENCE_MEASURED,
     "codes 1 to 4, 6, 8, 12 and 15; the rest are from the SSD1680A's table"},
    {"which group a rate belongs to", EVIDENCE_INFERRED, "a nibble each, in the SSD1680's order"},
    {"power-up", EVIDENCE_MEASURED, "81 to 86 ms"},
    {"power-down", EVIDENCE_INFERRED, "the SSD1680's"},
    {"OTP map", EVIDENCE_DATASHEET, "34 slots, 3910 bytes"},
};

static Evidence rate_evidence(uint8_t rate_code) {
    static const bool is_measured[16] = {
        [1] = true, [2] = true, [3] = true, [4] = true, [6] = true, [8] = true, [12] = true, [15] = true};
    if (rate_code == 0 || rate_code >= COUNT_OF(is_measured)) {
        return EVIDENCE_UNKNOWN;
    }
    return is_measured[rate_code] ? EVIDENCE_MEASURED : EVIDENCE_SIBLING;
}

static void add_overheads(Arena *arena, const Table *table, uint8_t update_control, OverheadList *overheads) {
    const PowerTimes times = {POWER_UP_MS, EVIDENCE_MEASURED, EVIDENCE_INFERRED};
    solomon_add_overheads(arena, table, update_control, times, overheads);
}

static void check(Context *context, const Table *table) {
    const Field *reverse = chip_field(table->chip, "gate_reverse");
    solomon_check(context, table);
    if (field_code(reverse, &table->registers) != 0) {
        hint(context,
             table_report(context, table, RULE_RESERVED_CODE, table_field_place(table, reverse),
                          "the ssd1677's datasheet reserves gate_reverse = on (TB = 1)"),
             "set it to off, and write the picture's lines in the opposite order");
    }
}

const Chip chip_ssd1677 = {
    .name = "ssd1677",
    .summary = "960 x 680, black, white and red",
    SOLOMON_TWO_PLANE_MEMBERS(NULL),
    .layouts = layouts,
    .layout_count = COUNT_OF(layouts),
    .has_display_modes = true,
    .fields = fields,
    .field_count = COUNT_OF(fields),
    .commands = commands,
    .command_count = COUNT_OF(commands),
    .otp = &otp,
    .facts = facts,
    .fact_count = COUNT_OF(facts),
    .rates = &solomon_rates,
    .rate_evidence = rate_evidence,
    .add_overheads = add_overheads,
    .update_control = solomon_update_control,
    .sleep_bits = SOLOMON_SLEEP_MODE_2,
    .check = check,
};
