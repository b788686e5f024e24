/* The SSD1680 and the SSD1681, which differ in size and in which rates have been measured. */
#include "lutc/chips/descriptors.h"
#include "lutc/chips/solomon/codec.h"
#include "lutc/chips/solomon/commands.h"
#include "lutc/chips/solomon/fields.h"

enum { LUT_BYTES = 153, POWER_UP_MS = 93, LAST_DOCUMENTED_RATE_CODE = 7 };

SOLOMON_LAYOUT(layout, .name = "ssd1680", LUT_IN_ONE_COMMAND(SOLOMON_WRITE_LUT, LUT_BYTES),
               .tail = solomon_full_tail, .tail_bytes = SOLOMON_FULL_TAIL_BYTES, .group_count = 12,
               .max_part_runs = 256, .rate_per_group = true, .rate_code_bits = 4, .xon = XON_PER_PART);

static const LutLayout *const layouts[] = {&layout};

/* Bit 2 makes the border follow its row throughout; without it, it takes VCOM where the row drives red. */
static const Choice border_choices[] = {
    {0xC0, "floating"}, {0x80, "vcom"}, {0x40, "vss"},  {0x50, "vsh1"}, {0x60, "vsl"},
    {0x70, "vsh2"},     {0x04, "lut0"}, {0x05, "lut1"}, {0x06, "lut2"}, {0x07, "lut3"},
};
static const Scale border = SCALE_OF_CHOICES(border_choices);

#define COMMON_FIELDS                                                                                        \
    SOLOMON_VGH_FIELD(&solomon_vgh, 0x00),                                                                   \
        SOLOMON_SOURCE_RAIL_FIELDS(&solomon_vsh, &solomon_vsh, &solomon_vsl_from_5_v),                       \
        SOLOMON_VCOM_FIELD(&solomon_vcom, EVIDENCE_DATASHEET), SOLOMON_END_FIELD,                            \
        SOLOMON_BORDER_FIELD(&border, 0xC0), SOLOMON_SOFT_START_FIELDS,                                      \
        SOLOMON_SENSOR_AND_RAM_FIELDS(SOLOMON_SENSOR)

static const Field ssd1680_fields[] = {COMMON_FIELDS, SOLOMON_SOURCE_RANGE_FIELD,
                                       SOLOMON_GEOMETRY_FIELDS(176, 16, 296)};
static const Field ssd1681_fields[] = {COMMON_FIELDS, SOLOMON_GEOMETRY_FIELDS(200, 16, 200)};

#define COMMON_COMMANDS                                                                                      \
    SOLOMON_CORE_COMMANDS(LUT_BYTES, 1), SOLOMON_TEMPERATURE_COMMANDS(2), SOLOMON_NEWER_COMMANDS,            \
        SOLOMON_SOFT_START_COMMAND(3, 4), SOLOMON_VCOM_CONTROL_COMMAND, SOLOMON_END_OPTION_COMMAND,          \
        SOLOMON_READ_LUT_COMMAND(LUT_BYTES, EVIDENCE_DRIVERS)

static const CommandInfo ssd1680_commands[] = {COMMON_COMMANDS, SOLOMON_TWO_PLANE_COMMANDS(2, 10, 1)};
static const CommandInfo ssd1681_commands[] = {COMMON_COMMANDS, SOLOMON_TWO_PLANE_COMMANDS(1, 10, 1)};

#define COMMON_OTP                                                                                           \
    .image_bytes = 5832, .slot_count = 36, .slot_bytes = 159, .solomon.ranges_offset = 5724,                 \
    .solomon.mode_bytes = 5, .solomon.version_bytes = 4, .solomon.first_option_bits = SPARE_VCOM_BIT

static const OtpMap ssd1680_otp = {COMMON_OTP, .ram_row_bytes = 22, .ram_rows = 296};
static const OtpMap ssd1681_otp = {COMMON_OTP, .ram_row_bytes = 25, .ram_rows = 200};

#define COMMON_FACTS                                                                                         \
    {"LUT layout, voltage codes, commands", EVIDENCE_DATASHEET,                                              \
     "12 groups of 4 phases, 153 bytes and 6 voltage bytes"},                                                \
        {"BUSY overheads", EVIDENCE_MEASURED, "power-up 93 ms, end frames 40 ms, power-down 140 ms"},        \
        {"polarity, rows in mode 2", EVIDENCE_DRIVERS, "VSH1 drives to black; the row is 2 x old + new"},    \
        {"OTP map", EVIDENCE_DATASHEET, "36 slots, 5832 bytes"},                                             \
        {"OTP erased value and RAM order", EVIDENCE_INFERRED, "zero; one stream in RAM 0x24"},               \
        {"OTP programming sequence", EVIDENCE_SIBLING, "the IL3897's"}, {                                    \
        "the chip's own CRC", EVIDENCE_UNKNOWN, "16 bits; no polynomial is published"                        \
    }

static const Fact ssd1680_facts[] = {
    COMMON_FACTS,
    {"frame rates", EVIDENCE_SIBLING, "the SSD1680A's table; only 50 Hz has been measured on this chip"},
};

static const Fact ssd1681_facts[] = {
    COMMON_FACTS,
    {"loading an OTP image", EVIDENCE_UNKNOWN,
     "it is larger than a RAM plane of 5000 bytes, so lutc cannot burn or read it"},
    {"frame rates", EVIDENCE_MEASURED, "25 to 125 Hz; faster ones are from the SSD1680A's table"},
};

static Evidence ssd1680_rate_evidence(uint8_t rate_code) {
    enum { CODE_OF_50_HZ = 2 };
    if (rate_code == 0) {
        return EVIDENCE_UNKNOWN;
    }
    if (rate_code == CODE_OF_50_HZ) {
        return EVIDENCE_MEASURED;
    }
    return rate_code <= LAST_DOCUMENTED_RATE_CODE ? EVIDENCE_SIBLING : EVIDENCE_INFERRED;
}

static Evidence ssd1681_rate_evidence(uint8_t rate_code) {
    const bool is_measured = (rate_code >= 1 && rate_code <= 5) || (rate_code >= 9 && rate_code <= 12);
    return is_measured ? EVIDENCE_MEASURED : ssd1680_rate_evidence(rate_code);
}

static void add_overheads(Arena *arena, const Table *table, uint8_t update_control, OverheadList *overheads) {
    const PowerTimes times = {POWER_UP_MS, EVIDENCE_MEASURED, EVIDENCE_MEASURED};
    solomon_add_overheads(arena, table, update_control, times, overheads);
}

#define COMMON_MEMBERS                                                                                       \
    SOLOMON_TWO_PLANE_MEMBERS(NULL),                                                                         \
        .layouts = layouts, .layout_count = COUNT_OF(layouts), .has_display_modes = true,                    \
        .sleep_bits = SOLOMON_SLEEP_MODE_1, .rates = &solomon_rates, .check = solomon_check,                 \
        .add_overheads = add_overheads, .update_control = solomon_update_control

const Chip chip_ssd1680 = {
    .name = "ssd1680",
    .summary = "176 x 296, black, white and red",
    .fields = ssd1680_fields,
    .field_count = COUNT_OF(ssd1680_fields),
    .commands = ssd1680_commands,
    .command_count = COUNT_OF(ssd1680_commands),
    .otp = &ssd1680_otp,
    .facts = ssd1680_facts,
    .fact_count = COUNT_OF(ssd1680_facts),
    .rate_evidence = ssd1680_rate_evidence,
    COMMON_MEMBERS,
};

const Chip chip_ssd1681 = {
    .name = "ssd1681",
    .summary = "200 x 200, black, white and red",
    .fields = ssd1681_fields,
    .field_count = COUNT_OF(ssd1681_fields),
    .commands = ssd1681_commands,
    .command_count = COUNT_OF(ssd1681_commands),
    .otp = &ssd1681_otp,
    .facts = ssd1681_facts,
    .fact_count = COUNT_OF(ssd1681_facts),
    .rate_evidence = ssd1681_rate_evidence,
    COMMON_MEMBERS,
};
