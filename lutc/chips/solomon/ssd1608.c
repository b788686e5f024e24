/* The SSD1608 and the smaller SSD1607, with the 30-byte LUT: 20 phases, no repeats and no VCOM row. */
#include "lutc/chips/descriptors.h"
#include "lutc/chips/solomon/commands.h"
#include "lutc/chips/solomon/fields.h"

enum { PHASES = 20, LUT_BYTES = 30, MOST_FRAMES = 15 };

static size_t length_shift(size_t phase) {
    return phase % 2 == 0 ? 0 : 4;
}

static void encode(const Lut *lut, const Registers *registers, uint8_t *bytes) {
    (void)registers;
    for (size_t index = 0; index < PHASES; index++) {
        const Phase *phase = &lut->tracks[0].groups[index].parts[0].phases[0];
        for (size_t row = 0; row < RAM_CODES; row++) {
            bytes[index] |= (uint8_t)(phase->levels[row] << 2 * row);
        }
        bytes[PHASES + index / 2] |= (uint8_t)(phase->frames << length_shift(index));
    }
}

static void decode(const uint8_t *bytes, Lut *lut, Registers *registers) {
    (void)registers;
    for (size_t index = 0; index < PHASES; index++) {
        Phase *phase = &lut->tracks[0].groups[index].parts[0].phases[0];
        for (size_t row = 0; row < RAM_CODES; row++) {
            phase->levels[row] = bytes[index] >> 2 * row & 3;
        }
        phase->frames = bytes[PHASES + index / 2] >> length_shift(index) & MOST_FRAMES;
    }
}

static const char *describe_byte(Arena *arena, size_t offset) {
    if (offset < PHASES) {
        return arena_printf(arena, "levels, group %zu", offset);
    }
    return arena_printf(arena, "frames, groups %zu and %zu", 2 * (offset - PHASES),
                        2 * (offset - PHASES) + 1);
}

static const TailByte tail[] = {{SOLOMON_SOURCE_VOLTAGE, 0}, {SOLOMON_FILLER, 0}};

/* Each phase is a group of its own. */
static const LutLayout layout = {
    .name = "ssd1608",
    LUT_IN_ONE_COMMAND(SOLOMON_WRITE_LUT, LUT_BYTES),
    .tail = tail,
    .tail_bytes = COUNT_OF(tail),
    .rows = {{"lut0", ROW_SOURCE, 1},
             {"lut1", ROW_SOURCE, 2},
             {"lut2", ROW_SOURCE, 4},
             {"lut3", ROW_SOURCE, 8}},
    .row_count = RAM_CODES,
    .rows_are_transitions = true,
    .group_count = PHASES,
    .part_count = 1,
    .part_phases = 1,
    .max_frames = {MOST_FRAMES},
    .max_part_runs = 1,
    .max_group_runs = 1,
    .encode = encode,
    .decode = decode,
    .describe_byte = describe_byte,
};

static const LutLayout *const layouts[] = {&layout};

static const Span vgh_spans[] = {{0, 14, 1, 15000, 500}};
static const Scale vgh = SCALE_OF_SPANS(UNIT_MV, vgh_spans);
static const Span vgl_spans[] = {{0, 10, 1, -15000, -500}};
static const Scale vgl = SCALE_OF_SPANS(UNIT_MV, vgl_spans);
static const Span vsh_spans[] = {{0, 14, 1, 10000, 500}};
static const Scale vsh = SCALE_OF_SPANS(UNIT_MV, vsh_spans);

/* The IL3895's table, which ends at -3 V, carried on to the -4 V that this chip's datasheet promises. */
static const Span vcom_spans[] = {{0x0F, 0xCD, 1, -200, -20}};
static const Scale vcom = SCALE_OF_SPANS(UNIT_MV, vcom_spans);

/* 30, 34, 38, 40, 44, 46, 52, 56, 62, 68, 78, 88, 104, 125, 156 and 208 us. */
static const Span line_time_spans[] = {
    {0x0, 0x2, 1, 30000, 4000},   {0x3, 0x4, 1, 40000, 4000},  {0x5, 0x6, 1, 46000, 6000},
    {0x7, 0x9, 1, 56000, 6000},   {0xA, 0xB, 1, 78000, 10000}, {0xC, 0xD, 1, 104000, 21000},
    {0xE, 0xF, 1, 156000, 52000},
};
static const Scale line_time = SCALE_OF_SPANS(UNIT_NS, line_time_spans);

static const Choice border_choices[] = {
    {0x71, "floating"}, {0x41, "vss"},  {0x51, "vsh"},  {0x51, "vsh1"}, {0x61, "vsl"},
    {0x00, "lut0"},     {0x01, "lut1"}, {0x02, "lut2"}, {0x03, "lut3"},
};
static const Scale border = SCALE_OF_CHOICES(border_choices);

#define FIELDS(sources, gates, dummy_lines_reset)                                                            \
    SOLOMON_BITS("vgh", "gate high rail", &vgh, SOLOMON_GATE_VOLTAGE, 0, 4, 4, 14, FIELD_GATE_RAIL),         \
        SOLOMON_BITS("vgl", "gate low rail", &vgl, SOLOMON_GATE_VOLTAGE, 0, 0, 4, 10, FIELD_PLAIN),          \
        SOLOMON_BITS("vsh", "positive source rail; VSL is its negative", &vsh, SOLOMON_SOURCE_VOLTAGE, 0, 0, \
                     4, 10, FIELD_HIGH_RAIL),                                                                \
        SOLOMON_VCOM_FIELD(&vcom, EVIDENCE_SIBLING),                                                         \
        SOLOMON_LINE_TIMING_FIELDS(&line_time, dummy_lines_reset, 0x08),                                     \
        SOLOMON_BORDER_FIELD(&border, 0x71), SOLOMON_GEOMETRY_FIELDS(sources, 16, gates),                    \
        SOLOMON_BITS("vsh_filler", "the unused high half of the byte that contains vsh", NULL,               \
                     SOLOMON_SOURCE_VOLTAGE, 0, 4, 4, 0, FIELD_PLAIN),                                       \
        SOLOMON_BYTE("filler", "the unused last voltage byte", NULL, SOLOMON_FILLER, 0, 0, FIELD_PLAIN)

static const Field ssd1608_fields[] = {FIELDS(240, 320, 0x02)};
static const Field ssd1607_fields[] = {FIELDS(200, 300, 0x16)};

static const CommandInfo commands[] = {
    SOLOMON_CORE_COMMANDS(LUT_BYTES, 1),
    SOLOMON_TEMPERATURE_COMMANDS(2),
    SOLOMON_LINE_TIMING_COMMANDS,
    SOLOMON_SOFT_START_COMMAND(3, 3),
    SOLOMON_READ_LUT_COMMAND(LUT_BYTES, EVIDENCE_DATASHEET),
    SOLOMON_WRITE(SOLOMON_SOURCE_VOLTAGE, "source_voltage", 1, "source voltage, for VSH and VSL alike"),
    SOLOMON_WRITE(0x07, "display_control", 1, "force the gate outputs"),
    SOLOMON_WRITE(0x0B, "non_overlap", 1, "delay between gate and source edges"),
    SOLOMON_WRITE(SOLOMON_LOAD_TEMPERATURE, "load_temperature", 0,
                  "read the sensor into the temperature register"),
    SOLOMON_WRITE(SOLOMON_RAM_OPTIONS, "ram_options", 1, "bypass the previous picture"),
    SOLOMON_READ(0x25, "read_ram", ANY_LENGTH, "read RAM"),
    SOLOMON_READ(SOLOMON_READ_OPTIONS, "read_options", 2, "read the OTP selection and VCOM"),
    SOLOMON_WRITE(SOLOMON_WRITE_OPTIONS, "display_options", 1, "choose the default or the spare OTP"),
    SOLOMON_WRITE(SOLOMON_OLD_NO_OPERATION, "nop", 0, "nothing; ends a RAM transfer"),
};

#define COMMON_OTP                                                                                           \
    .image_bytes = 242, .slot_count = 7, .slot_bytes = 32, .solomon.ranges_offset = 224,                     \
    .first_slot_is_default = true, .solomon.first_option_bits = 0xFF

static const OtpMap ssd1608_otp = {COMMON_OTP, .ram_row_bytes = 30, .ram_rows = 320};
static const OtpMap ssd1607_otp = {COMMON_OTP, .ram_row_bytes = 25, .ram_rows = 300};

static const Fact facts[] = {
    {"LUT layout, rails, line times, commands", EVIDENCE_DATASHEET, "20 phases of up to 15 frames, 30 bytes"},
    {"frame period", EVIDENCE_INFERRED,
     "(gates + dummy lines) x line time; panels measure 3 to 4.5 % slower"},
    {"VCOM codes", EVIDENCE_SIBLING, "the IL3895's table down to -3 V, and its steps carried on to -4 V"},
    {"BUSY overheads", EVIDENCE_UNKNOWN, "no figure is published"},
    {"OTP map", EVIDENCE_DATASHEET, "7 slots, 242 bytes; slot 0 is used when no range matches"},
};

static Rails rails(const Table *table) {
    Rails result = solomon_rails(table);
    for (size_t mode = 0; mode < POWER_MODES; mode++) {
        const Voltage high = result.source[mode][LEVEL_HIGH];
        result.source[mode][LEVEL_LOW] = (Voltage){-high.mv, high.known};
    }
    return result;
}

static void add_overheads(Arena *arena, const Table *table, uint8_t update_control, OverheadList *overheads) {
    const PowerTimes times = {0, EVIDENCE_UNKNOWN, EVIDENCE_UNKNOWN};
    solomon_add_overheads(arena, table, update_control, times, overheads);
}

#define COMMON_MEMBERS                                                                                       \
    .family = FAMILY_SOLOMON, .layouts = layouts, .layout_count = COUNT_OF(layouts),                         \
    .level_names = {[ROW_SOURCE] = {"VSS", "VSH", "VSL", NULL}}, .high_drives_black = true,                  \
    .has_initial_display = true, .sleep_bits = SOLOMON_SLEEP_MODE_1, .commands = commands,                   \
    .command_count = COUNT_OF(commands), .facts = facts, .fact_count = COUNT_OF(facts),                      \
    .set_line_timing = solomon_set_line_timing, .line_timing_ticks = solomon_line_timing_ticks,              \
    .rails = rails, .check = solomon_check, .add_overheads = add_overheads,                                  \
    .update_control = solomon_update_control, .write_sequence = solomon_write_sequence

const Chip chip_ssd1608 = {
    .name = "ssd1608",
    .aliases = (const char *const[]){"il3820", NULL},
    .summary = "240 x 320, black and white",
    .fields = ssd1608_fields,
    .field_count = COUNT_OF(ssd1608_fields),
    .otp = &ssd1608_otp,
    COMMON_MEMBERS,
};

const Chip chip_ssd1607 = {
    .name = "ssd1607",
    .aliases = (const char *const[]){"il3829", NULL},
    .summary = "200 x 300, black and white",
    .general_chip = &chip_ssd1608,
    .fields = ssd1607_fields,
    .field_count = COUNT_OF(ssd1607_fields),
    .otp = &ssd1607_otp,
    COMMON_MEMBERS,
};
