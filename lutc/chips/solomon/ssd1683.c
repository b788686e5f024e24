/* The SSD1683, and the SSD1680A, which has its three-colour LUT and not the SSD1680's. */
#include "lutc/chips/descriptors.h"
#include "lutc/chips/solomon/commands.h"
#include "lutc/chips/solomon/fields.h"
#include "lutc/chips/solomon/ssd1683_codec.h"

static const LutLayout *const ssd1683_layouts[] = {&ssd1683_black_white, &ssd1683_three_colour};
static const LutLayout *const ssd1680a_layouts[] = {&ssd1683_three_colour};

static const Span vsh_spans[] = {{0x21, 0x4B, 1, 8600, 200}, {0x8E, 0xCC, 1, 2400, 100}};
static const Scale vsh1 = {.unit = UNIT_MV, .spans = vsh_spans, .span_count = 1};
static const Scale vsh2 = SCALE_OF_SPANS(UNIT_MV, vsh_spans);

static const Span rate_spans[] = {{1, 5, 1, 25000, 25000}, {9, 12, 1, 37500, 25000}};
static const Scale rates = SCALE_OF_SPANS(UNIT_MILLIHERTZ, rate_spans);

#define COMMON_FIELDS                                                                                        \
    SOLOMON_VCOM_FIELD(&solomon_vcom, EVIDENCE_DATASHEET), SOLOMON_END_FIELD,                                \
        SOLOMON_BORDER_FIELD(&solomon_border, 0xC0), SOLOMON_SOFT_START_FIELDS,                              \
        SOLOMON_SENSOR_AND_RAM_FIELDS(SOLOMON_SENSOR)

static const Field ssd1683_fields[] = {
    SOLOMON_VGH_FIELD(&solomon_vgh, 0x00),
    SOLOMON_SOURCE_RAIL_FIELDS(&vsh1, &vsh2, &solomon_vsl_from_5_v),
    COMMON_FIELDS,
    SOLOMON_GEOMETRY_FIELDS(400, 16, 300),
};

static const Field ssd1680a_fields[] = {
    SOLOMON_VGH_FIELD(&solomon_vgh, 0x00),
    SOLOMON_SOURCE_RAIL_FIELDS(&solomon_vsh, &solomon_vsh, &solomon_vsl_from_5_v),
    COMMON_FIELDS,
    SOLOMON_SOURCE_RANGE_FIELD,
    SOLOMON_GEOMETRY_FIELDS(176, 16, 296),
};

#define COMMON_COMMANDS                                                                                      \
    SOLOMON_CORE_COMMANDS(SSD1683_LUT_BYTES, 1), SOLOMON_TEMPERATURE_COMMANDS(1), SOLOMON_NEWER_COMMANDS,    \
        SOLOMON_SOFT_START_COMMAND(3, 4), SOLOMON_END_OPTION_COMMAND

static const CommandInfo ssd1683_commands[] = {
    COMMON_COMMANDS,
    SOLOMON_TWO_PLANE_COMMANDS(2, 10, 3),
    SOLOMON_WRITE(SOLOMON_BURN_PASSWORD, "program_password", 1, "burn the waveform password into the OTP"),
    SOLOMON_WRITE(SOLOMON_BURN_AUTOMATICALLY, "program_automatically", 1,
                  "power up, burn one OTP area and power down"),
};

static const CommandInfo ssd1680a_commands[] = {
    COMMON_COMMANDS,
    SOLOMON_TWO_PLANE_COMMANDS(2, 10, 1),
    SOLOMON_READ(0x1F, "read_revision", 1, "read the chip's revision"),
    SOLOMON_READ_LUT_COMMAND(SSD1683_LUT_BYTES, EVIDENCE_DRIVERS),
};

#define COMMON_OTP                                                                                           \
    .image_bytes = 5640, .slot_count = 24, .slot_bytes = 233, .solomon.ranges_offset = 5592,                 \
    .solomon.range_format = RANGES_WHOLE_DEGREES, .solomon.mode_bytes = 5, .solomon.version_bytes = 4,       \
    .solomon.first_option_bits = SPARE_VCOM_BIT

static const OtpMap ssd1683_otp = {COMMON_OTP, .selects_by_layout = true, .ram_row_bytes = 50,
                                   .ram_rows = 300};
static const OtpMap ssd1680a_otp = {COMMON_OTP, .ram_row_bytes = 22, .ram_rows = 296};

#define COMMON_FACTS                                                                                         \
    {"voltage codes, frame rates, commands", EVIDENCE_DATASHEET, "one rate for the whole table"},            \
        {"both RAM bits set, in three colours", EVIDENCE_SIBLING, "uses the red row"},                       \
        {"which row's timing XON follows", EVIDENCE_UNKNOWN, "so XON can be set only in pinned groups"},     \
        {"BUSY overheads", EVIDENCE_INFERRED, "the SSD1680's, which has the same soft start"}, {             \
        "OTP map", EVIDENCE_DATASHEET, "24 slots, 5640 bytes, ranges in whole degrees"                       \
    }

static const Fact ssd1683_facts[] = {
    {"LUT layouts", EVIDENCE_DATASHEET,
     "227 bytes and 6 voltage bytes; 6 groups a row, or 8 in three colours"},
    COMMON_FACTS,
};

static const Fact ssd1680a_facts[] = {
    {"LUT layout", EVIDENCE_DATASHEET, "227 bytes and 6 voltage bytes; 8 groups a row; not the SSD1680's"},
    COMMON_FACTS,
};

/* The bit that is the display mode on other chips tells this one how to read the table. */
static uint8_t update_control_by_layout(const Table *table) {
    return table->layout->for_red ? SOLOMON_RUN_MODE_1 : SOLOMON_RUN_MODE_2;
}

const Chip chip_ssd1683 = {
    .name = "ssd1683",
    .summary = "400 x 300, black, white and red; each row has its own timing",
    SOLOMON_TWO_PLANE_MEMBERS("FLOAT"),
    .layouts = ssd1683_layouts,
    .layout_count = COUNT_OF(ssd1683_layouts),
    .fields = ssd1683_fields,
    .field_count = COUNT_OF(ssd1683_fields),
    .commands = ssd1683_commands,
    .command_count = COUNT_OF(ssd1683_commands),
    .otp = &ssd1683_otp,
    .facts = ssd1683_facts,
    .fact_count = COUNT_OF(ssd1683_facts),
    .rates = &rates,
    .add_overheads = solomon_add_sibling_overheads,
    .update_control = update_control_by_layout,
    .sleep_bits = SOLOMON_SLEEP_MODE_1,
    .check = solomon_check,
};

const Chip chip_ssd1680a = {
    .name = "ssd1680a",
    .summary = "176 x 296, black, white and red; each row has its own timing",
    SOLOMON_TWO_PLANE_MEMBERS("FLOAT"),
    .layouts = ssd1680a_layouts,
    .layout_count = COUNT_OF(ssd1680a_layouts),
    .has_display_modes = true,
    .fields = ssd1680a_fields,
    .field_count = COUNT_OF(ssd1680a_fields),
    .commands = ssd1680a_commands,
    .command_count = COUNT_OF(ssd1680a_commands),
    .otp = &ssd1680a_otp,
    .facts = ssd1680a_facts,
    .fact_count = COUNT_OF(ssd1680a_facts),
    .rates = &solomon_rates,
    .add_overheads = solomon_add_sibling_overheads,
    .update_control = solomon_update_control,
    .sleep_bits = SOLOMON_SLEEP_MODE_1,
    .check = solomon_check,
};
