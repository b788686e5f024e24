/* The SSD1675A, described from the datasheets of the SSD1619A and the IL3897, and the SSD1675B. */
#include "lutc/chips/registry.h"
#include "lutc/chips/solomon_codec.h"
#include "lutc/chips/solomon_commands.h"
#include "lutc/chips/solomon_fields.h"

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

SOLOMON_LAYOUT(a_layout, .name = "ssd1675a", .lut_bytes = A_LUT_BYTES, .tail = a_tail,
               .tail_bytes = COUNT_OF(a_tail), .group_count = 7, .max_part_runs = 1);
SOLOMON_LAYOUT(b_layout, .name = "ssd1675b", .lut_bytes = B_LUT_BYTES, .tail = b_tail,
               .tail_bytes = COUNT_OF(b_tail), .group_count = 10, .max_part_runs = 1);

static const Layout *const a_layouts[] = {&a_layout};
static const Layout *const b_layouts[] = {&b_layout};

/* 16, 19, 22, 26, 30, 36, 42, 50, 58, 68, 88, 118 and 158 us, derived from the SSD1675B's table of rates. */
static const Span line_time_spans[] = {
    {0x2, 0x4, 1, 16000, 3000}, {0x5, 0x6, 1, 26000, 4000},  {0x7, 0x8, 1, 36000, 6000},
    {0x9, 0xA, 1, 50000, 8000}, {0xB, 0xC, 1, 68000, 20000}, {0xD, 0xE, 1, 118000, 40000},
};
static const Scale line_time = SCALE_OF_SPANS(UNIT_NS, line_time_spans);

/* The IL3897's rails go higher than the SSD1619A's. Only codes that both take are listed. */
static const Span a_vgh_spans[] = {{0x03, 0x17, 1, 10000, 500}, {0x19, 0x19, 1, 21000, 0}};
static const Scale a_vgh = SCALE_OF_SPANS(UNIT_MV, a_vgh_spans);
static const Span b_vgh_spans[] = {{0x07, 0x17, 1, 12000, 500}};
static const Scale b_vgh = SCALE_OF_SPANS(UNIT_MV, b_vgh_spans);

#define COMMON_FIELDS                                                                                        \
    SOLOMON_SOURCE_RAIL_FIELDS(&solomon_vsh, &solomon_vsh, &solomon_vsl_from_9_v),                           \
        SOLOMON_VCOM_FIELD(&solomon_vcom, EVIDENCE_DATASHEET),                                               \
        SOLOMON_LINE_TIMING_FIELDS(&line_time, 0x30, 0x0A), SOLOMON_BORDER_FIELD(&solomon_border, 0xC0),     \
        SOLOMON_SOFT_START_FIELDS, SOLOMON_SENSOR_AND_RAM_FIELDS

static const Field a_fields[] = {SOLOMON_VGH_FIELD(&a_vgh, 0x19), COMMON_FIELDS,
                                 SOLOMON_GEOMETRY_FIELDS(400, 16, 300)};
static const Field b_fields[] = {SOLOMON_VGH_FIELD(&b_vgh, 0x00), COMMON_FIELDS,
                                 SOLOMON_GEOMETRY_FIELDS(160, 16, 296)};

#define COMMON_COMMANDS                                                                                      \
    SOLOMON_TEMPERATURE_COMMANDS(2), SOLOMON_LINE_TIMING_COMMANDS, SOLOMON_SOFT_START_COMMAND(3, 4),         \
        SOLOMON_WRITE(SOLOMON_ANALOG_BLOCK, "analog_block", 1, "analog block control"),                      \
        SOLOMON_WRITE(SOLOMON_DIGITAL_BLOCK, "digital_block", 1, "digital block control")

static const CommandInfo a_commands[] = {SOLOMON_CORE_COMMANDS(A_LUT_BYTES, 1),
                                         SOLOMON_TWO_PLANE_COMMANDS(1, 7, 1), COMMON_COMMANDS};
static const CommandInfo b_commands[] = {SOLOMON_CORE_COMMANDS(B_LUT_BYTES, 1),
                                         SOLOMON_TWO_PLANE_COMMANDS(1, 10, 1), COMMON_COMMANDS,
                                         SOLOMON_INITIAL_CODE_COMMANDS, SOLOMON_VCOM_CONTROL_COMMAND};

static const OtpMap a_otp = {.image_bytes = 1975,
                             .slot_count = 25,
                             .slot_bytes = 76,
                             .ranges_offset = 1900,
                             .mode_bytes = 4,
                             .version_bytes = 2,
                             .ram_row_bytes = 50,
                             .ram_rows = 300};
static const OtpMap b_otp = {.image_bytes = 3960,
                             .slot_count = 36,
                             .slot_bytes = 107,
                             .ranges_offset = 3852,
                             .mode_bytes = 5,
                             .version_bytes = 4,
                             .ram_row_bytes = 20,
                             .ram_rows = 296};

static const Fact a_facts[] = {
    {"LUT layout, voltage codes, commands", EVIDENCE_DATASHEET,
     "of the SSD1619A and IL3897; none was found for the SSD1675A itself"},
    {"line times", EVIDENCE_SIBLING, "derived from the SSD1675B's table of rates"},
    {"BUSY overheads", EVIDENCE_INFERRED, "the SSD1680's, which has the same soft start"},
    {"OTP map", EVIDENCE_DATASHEET, "25 slots, 1975 bytes"},
};

static const Fact b_facts[] = {
    {"LUT layout, voltage codes, commands", EVIDENCE_DATASHEET,
     "10 groups of 4 phases, 100 bytes and 7 of tail"},
    {"line times", EVIDENCE_DATASHEET, "derived from its table of rates"},
    {"BUSY overheads", EVIDENCE_INFERRED, "the SSD1680's, which has the same soft start"},
    {"OTP map", EVIDENCE_DATASHEET, "36 slots, 3960 bytes"},
};

#define COMMON_MEMBERS                                                                                       \
    SOLOMON_TWO_PLANE_MEMBERS(NULL),                                                                         \
        .layout_count = 1, .has_display_modes = true, .set_line_timing = solomon_set_line_timing,            \
        .line_timing_ticks = solomon_line_timing_ticks, .add_overheads = solomon_add_sibling_overheads,      \
        .update_control = solomon_update_control, .write_sequence = solomon_write_sequence

const Chip chip_ssd1675a = {
    .name = "ssd1675a",
    .aliases = (const char *const[]){"ssd1675", "ssd1619", "ssd1619a", "il3897", NULL},
    .summary = "up to 400 x 300, black, white and red",
    .layouts = a_layouts,
    .fields = a_fields,
    .field_count = COUNT_OF(a_fields),
    .commands = a_commands,
    .command_count = COUNT_OF(a_commands),
    .otp = &a_otp,
    .facts = a_facts,
    .fact_count = COUNT_OF(a_facts),
    COMMON_MEMBERS,
};

const Chip chip_ssd1675b = {
    .name = "ssd1675b",
    .summary = "160 x 296, black, white and red",
    .layouts = b_layouts,
    .fields = b_fields,
    .field_count = COUNT_OF(b_fields),
    .commands = b_commands,
    .command_count = COUNT_OF(b_commands),
    .otp = &b_otp,
    .facts = b_facts,
    .fact_count = COUNT_OF(b_facts),
    COMMON_MEMBERS,
};
