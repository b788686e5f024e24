/* The chips with the 70-byte LUT, and the SSD1675B. The first three share that layout and little else. No
   datasheet of the SSD1675A was found, so its descriptor accepts what the IL3897 or the SSD1619A has. */
#include "lutc/chips/descriptors.h"
#include "lutc/chips/solomon/codec.h"
#include "lutc/chips/solomon/commands.h"
#include "lutc/chips/solomon/fields.h"

enum { A_LUT_BYTES = 70, B_LUT_BYTES = 100 };

static const TailByte a_tail[] = {
    {SOLOMON_GATE_VOLTAGE, 0},   {SOLOMON_SOURCE_VOLTAGE, 0}, {SOLOMON_SOURCE_VOLTAGE, 1},
    {SOLOMON_SOURCE_VOLTAGE, 2}, {SOLOMON_DUMMY_LINES, 0},    {SOLOMON_LINE_TIME, 0},
};
static const TailByte b_tail[] = {
    {SOLOMON_GATE_VOLTAGE, 0},   {SOLOMON_SOURCE_VOLTAGE, 0}, {SOLOMON_SOURCE_VOLTAGE, 1},
    {SOLOMON_SOURCE_VOLTAGE, 2}, {SOLOMON_VCOM, 0},           {SOLOMON_DUMMY_LINES, 0},
    {SOLOMON_LINE_TIME, 0},
};

SOLOMON_LAYOUT(a_layout, .name = "ssd1675a", LUT_IN_ONE_COMMAND(SOLOMON_WRITE_LUT, A_LUT_BYTES),
               .tail = a_tail, .tail_bytes = COUNT_OF(a_tail), .group_count = 7, .max_part_runs = 1);
SOLOMON_LAYOUT(b_layout, .name = "ssd1675b", LUT_IN_ONE_COMMAND(SOLOMON_WRITE_LUT, B_LUT_BYTES),
               .tail = b_tail, .tail_bytes = COUNT_OF(b_tail), .group_count = 10, .max_part_runs = 1);

static const LutLayout *const a_layouts[] = {&a_layout};
static const LutLayout *const b_layouts[] = {&b_layout};

/* 16, 19, 22, 26, 30, 36, 42, 50, 58, 68, 88, 118 and 158 us, derived from the SSD1675B's table of rates. */
static const Span line_time_spans[] = {
    {0x2, 0x4, 1, 16000, 3000}, {0x5, 0x6, 1, 26000, 4000},  {0x7, 0x8, 1, 36000, 6000},
    {0x9, 0xA, 1, 50000, 8000}, {0xB, 0xC, 1, 68000, 20000}, {0xD, 0xE, 1, 118000, 40000},
};
static const Scale line_time = SCALE_OF_SPANS(UNIT_NS, line_time_spans);

static const Span a_vgh_spans[] = {{0x03, 0x17, 1, 10000, 500}, {0x19, 0x19, 1, 21000, 0}};
static const Scale a_vgh = SCALE_OF_SPANS(UNIT_MV, a_vgh_spans);
static const Span b_vgh_spans[] = {{0x07, 0x17, 1, 12000, 500}};
static const Scale b_vgh = SCALE_OF_SPANS(UNIT_MV, b_vgh_spans);
static const Span ssd1619a_vgh_spans[] = {{0x03, 0x17, 1, 10000, 500}};
static const Scale ssd1619a_vgh = SCALE_OF_SPANS(UNIT_MV, ssd1619a_vgh_spans);

static const Span il3897_vgh_spans[] = {{0x03, 0x19, 1, 10000, 500}};
static const Scale il3897_vgh = SCALE_OF_SPANS(UNIT_MV, il3897_vgh_spans);
static const Span il3897_vsh_spans[] = {{0x8E, 0xCE, 1, 2400, 100}, {0x23, 0x50, 1, 9000, 200}};
static const Scale il3897_vsh = SCALE_OF_SPANS(UNIT_MV, il3897_vsh_spans);
static const Span il3897_vsl_spans[] = {{0x1A, 0x3E, 2, -9000, -500}};
static const Scale il3897_vsl = SCALE_OF_SPANS(UNIT_MV, il3897_vsl_spans);

/* One code for each 0.1 V, as on the others, but ten of the codes are lower by one. A step of 3 or 5 codes
   comes wherever the list changes between the two kinds. */
static const Span il3897_vcom_spans[] = {
    {0x08, 0x0B, 3, -200, -100},  {0x0B, 0x10, 5, -300, -100},  {0x10, 0x14, 4, -400, -100},
    {0x14, 0x17, 3, -500, -100},  {0x17, 0x1B, 4, -600, -100},  {0x1B, 0x20, 5, -700, -100},
    {0x20, 0x2C, 4, -800, -100},  {0x2C, 0x2F, 3, -1100, -100}, {0x2F, 0x34, 5, -1200, -100},
    {0x34, 0x37, 3, -1300, -100}, {0x37, 0x3C, 5, -1400, -100}, {0x3C, 0x48, 4, -1500, -100},
    {0x48, 0x4B, 3, -1800, -100}, {0x4B, 0x50, 5, -1900, -100}, {0x50, 0x58, 4, -2000, -100},
    {0x58, 0x5B, 3, -2200, -100}, {0x5B, 0x5F, 4, -2300, -100}, {0x5F, 0x64, 5, -2400, -100},
    {0x64, 0x6C, 4, -2500, -100}, {0x6C, 0x6F, 3, -2700, -100}, {0x6F, 0x73, 4, -2800, -100},
    {0x73, 0x78, 5, -2900, -100},
};
static const Scale il3897_vcom = SCALE_OF_SPANS(UNIT_MV, il3897_vcom_spans);

#define USUAL_VOLTAGE_FIELDS                                                                                 \
    SOLOMON_SOURCE_RAIL_FIELDS(&solomon_vsh, &solomon_vsh, &solomon_vsl_from_9_v),                           \
        SOLOMON_VCOM_FIELD(&solomon_vcom, EVIDENCE_DATASHEET)

#define COMMON_FIELDS(sources, gates, dummy_lines_reset, sensor_register)                                    \
    SOLOMON_LINE_TIMING_FIELDS(&line_time, dummy_lines_reset, 0x0A),                                         \
        SOLOMON_BORDER_FIELD(&solomon_border, 0xC0), SOLOMON_SOFT_START_FIELDS,                              \
        SOLOMON_SENSOR_AND_RAM_FIELDS(sensor_register), SOLOMON_GEOMETRY_FIELDS(sources, 16, gates)

static const Field a_fields[] = {SOLOMON_VGH_FIELD(&a_vgh, 0x19), USUAL_VOLTAGE_FIELDS,
                                 COMMON_FIELDS(400, 300, 0x30, SOLOMON_SENSOR)};
static const Field b_fields[] = {SOLOMON_VGH_FIELD(&b_vgh, 0x00), USUAL_VOLTAGE_FIELDS,
                                 COMMON_FIELDS(160, 296, 0x30, SOLOMON_SENSOR)};
static const Field ssd1619a_fields[] = {SOLOMON_VGH_FIELD(&ssd1619a_vgh, 0x19), USUAL_VOLTAGE_FIELDS,
                                        COMMON_FIELDS(400, 300, 0x2C, SOLOMON_SENSOR)};
static const Field il3897_fields[] = {SOLOMON_VGH_FIELD(&il3897_vgh, 0x19),
                                      SOLOMON_SOURCE_RAIL_FIELDS(&il3897_vsh, &il3897_vsh, &il3897_vsl),
                                      SOLOMON_VCOM_FIELD(&il3897_vcom, EVIDENCE_DATASHEET),
                                      COMMON_FIELDS(160, 296, 0x30, SOLOMON_FIXED_SENSOR)};

#define COMMON_COMMANDS(lut_bytes, display_option_bytes)                                                     \
    SOLOMON_CORE_COMMANDS(lut_bytes, 1), SOLOMON_TWO_PLANE_COMMANDS(1, display_option_bytes, 1),             \
        SOLOMON_TEMPERATURE_COMMANDS(2), SOLOMON_LINE_TIMING_COMMANDS, SOLOMON_SOFT_START_COMMAND(3, 4),     \
        SOLOMON_WRITE(SOLOMON_ANALOG_BLOCK, "analog_block", 1, "analog block control"),                      \
        SOLOMON_WRITE(SOLOMON_DIGITAL_BLOCK, "digital_block", 1, "digital block control")

static const CommandInfo il3897_commands[] = {COMMON_COMMANDS(A_LUT_BYTES, 7)};
static const CommandInfo a_commands[] = {COMMON_COMMANDS(A_LUT_BYTES, 7),
                                         SOLOMON_SENSOR_CRC_AND_USER_ID_COMMANDS};
static const CommandInfo b_commands[] = {COMMON_COMMANDS(B_LUT_BYTES, 10), SOLOMON_NEWER_COMMANDS,
                                         SOLOMON_VCOM_CONTROL_COMMAND};

#define A_OTP                                                                                                \
    .image_bytes = 1975, .slot_count = 25, .slot_bytes = 76, .solomon.ranges_offset = 1900,                  \
    .solomon.first_option_bits = SPARE_VCOM_BIT, .solomon.version_bytes = 2

static const OtpMap a_otp = {A_OTP, .solomon.mode_bytes = 4, .evidence = EVIDENCE_SIBLING};
static const OtpMap ssd1619a_otp = {A_OTP, .solomon.mode_bytes = 4, .solomon.reset_loads_vcom = true,
                                    .ram_row_bytes = 50, .ram_rows = 300};
static const OtpMap il3897_otp = {A_OTP, .solomon.reserved_bytes = 4, .solomon.reset_loads_vcom = true,
                                  .ram_row_bytes = 20, .ram_rows = 296};
static const OtpMap b_otp = {.image_bytes = 3960,
                             .slot_count = 36,
                             .slot_bytes = 107,
                             .solomon.ranges_offset = 3852,
                             .solomon.mode_bytes = 5,
                             .solomon.version_bytes = 4,
                             .ram_row_bytes = 20,
                             .ram_rows = 296};

static const Fact a_facts[] = {
    {"LUT layout, voltage codes, commands", EVIDENCE_SIBLING,
     "from the SSD1619A and the IL3897; no datasheet of the SSD1675A was found"},
    {"line times", EVIDENCE_SIBLING, "derived from the SSD1675B's table of rates"},
    {"BUSY overheads", EVIDENCE_INFERRED, "the SSD1680's, which has the same soft start"},
    {"OTP map", EVIDENCE_SIBLING, "25 slots, 1975 bytes"},
    {"RAM size", EVIDENCE_UNKNOWN, "so there is no burn sequence; up to 400 x 300 is accepted"},
};

/* For the IL3897 and the SSD1619A. */
static const Fact documented_a_facts[] = {
    {"LUT layout, voltage codes, commands", EVIDENCE_DATASHEET,
     "7 groups of 4 phases, 70 bytes and 6 voltage bytes"},
    {"line times", EVIDENCE_SIBLING, "derived from the SSD1675B's table of rates"},
    {"BUSY overheads", EVIDENCE_INFERRED, "the SSD1680's, which has the same soft start"},
    {"OTP map, burn window", EVIDENCE_DATASHEET, "25 slots, 1975 bytes"},
};

static const Fact b_facts[] = {
    {"LUT layout, voltage codes, commands", EVIDENCE_DATASHEET,
     "10 groups of 4 phases, 100 bytes and 7 voltage bytes"},
    {"line times", EVIDENCE_DATASHEET, "derived from its table of rates"},
    {"BUSY overheads", EVIDENCE_INFERRED, "the SSD1680's, which has the same soft start"},
    {"OTP map", EVIDENCE_DATASHEET, "36 slots, 3960 bytes"},
};

static void check_il3897(Context *context, const Table *table) {
    const Field *sensor = chip_field(table->chip, "sensor");
    solomon_check(context, table);
    if (field_code(sensor, &table->registers) != SOLOMON_SENSOR_EXTERNAL) {
        hint(context,
             table_report(context, table, RULE_RESERVED_CODE, table_field_place(table, sensor),
                          "the il3897 has only an external temperature sensor, so `sensor` is not sent"),
             "remove it; without a sensor, send the temperature with command 0x1A");
    }
}

#define COMMON_MEMBERS                                                                                       \
    SOLOMON_TWO_PLANE_MEMBERS(NULL),                                                                         \
        .layout_count = 1, .sleep_bits = SOLOMON_SLEEP_MODE_1, .set_line_timing = solomon_set_line_timing,   \
        .line_timing_ticks = solomon_line_timing_ticks, .add_overheads = solomon_add_sibling_overheads,      \
        .update_control = solomon_update_control

const Chip chip_ssd1675a = {
    .name = "ssd1675a",
    .aliases = (const char *const[]){"ssd1675", NULL},
    .summary = "black, white and red; also stands for any chip with the 70-byte LUT",
    .layouts = a_layouts,
    .has_display_modes = true,
    .fields = a_fields,
    .field_count = COUNT_OF(a_fields),
    .commands = a_commands,
    .command_count = COUNT_OF(a_commands),
    .otp = &a_otp,
    .facts = a_facts,
    .fact_count = COUNT_OF(a_facts),
    .check = solomon_check,
    COMMON_MEMBERS,
};

const Chip chip_ssd1619a = {
    .name = "ssd1619a",
    .aliases = (const char *const[]){"ssd1619", NULL},
    .general_chip = &chip_ssd1675a,
    .summary = "400 x 300, black, white and red",
    .layouts = a_layouts,
    .has_display_modes = true,
    .fields = ssd1619a_fields,
    .field_count = COUNT_OF(ssd1619a_fields),
    .commands = a_commands,
    .command_count = COUNT_OF(a_commands),
    .otp = &ssd1619a_otp,
    .facts = documented_a_facts,
    .fact_count = COUNT_OF(documented_a_facts),
    .check = solomon_check,
    COMMON_MEMBERS,
};

const Chip chip_il3897 = {
    .name = "il3897",
    .general_chip = &chip_ssd1675a,
    .summary = "160 x 296, black, white and red; no display mode 2",
    .layouts = a_layouts,
    .fields = il3897_fields,
    .field_count = COUNT_OF(il3897_fields),
    .commands = il3897_commands,
    .command_count = COUNT_OF(il3897_commands),
    .otp = &il3897_otp,
    .facts = documented_a_facts,
    .fact_count = COUNT_OF(documented_a_facts),
    .check = check_il3897,
    COMMON_MEMBERS,
};

const Chip chip_ssd1675b = {
    .name = "ssd1675b",
    .summary = "160 x 296, black, white and red",
    .layouts = b_layouts,
    .has_display_modes = true,
    .fields = b_fields,
    .field_count = COUNT_OF(b_fields),
    .commands = b_commands,
    .command_count = COUNT_OF(b_commands),
    .otp = &b_otp,
    .facts = b_facts,
    .fact_count = COUNT_OF(b_facts),
    .check = solomon_check,
    COMMON_MEMBERS,
};
