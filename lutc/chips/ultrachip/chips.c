/* The descriptors of the UltraChip controllers. */
#include "lutc/chips/descriptors.h"
#include "lutc/chips/ultrachip/commands.h"
#include "lutc/chips/ultrachip/family.h"
#include "lutc/chips/ultrachip/fields.h"
#include "lutc/chips/ultrachip/otp_maps.h"

/* clang-format off */

#define COMMON_FACTS \
    {"registers, commands and voltage codes", EVIDENCE_DATASHEET, "BUSY is low when busy"}, \
    {"a group with no runs or no frames ends its row", EVIDENCE_DATASHEET, "that the other rows go on is inferred"}, \
    {"VCOM's swing adds to the pixel voltage", EVIDENCE_INFERRED, "a real three-colour OTP balances only if it does"}, \
    {"VDH drives to black, VDL to white", EVIDENCE_DRIVERS, "a property of the film"}, \
    {"the rest of a LUT row after a short write", EVIDENCE_UNKNOWN, "lutc takes it as zeros, and sends whole rows"}

#define OLDER_FACTS \
    COMMON_FACTS, \
    {"frame rates", EVIDENCE_DATASHEET, "only 50 Hz and 100 Hz have been measured"}, \
    {"BUSY time", EVIDENCE_MEASURED, "the waveform and two frames, within 2 %"}

static const Fact uc8151c_facts[] = {
    {"LUT", EVIDENCE_DATASHEET, "7 groups of 6 bytes in each row; VCOM's has 2 option bytes"},
    {"source rails", EVIDENCE_DATASHEET, "up to 11 V; the same bytes give a UC8151d up to 15 V"},
    OLDER_FACTS,
    {"whether DDX can ignore the old picture", EVIDENCE_UNKNOWN, "it does on the other five chips"},
    {"OTP map", EVIDENCE_UNKNOWN, "4096 bytes, which lutc can only read and compare"},
};

static const Fact uc8151d_facts[] = {
    {"LUT, black and white", EVIDENCE_DRIVERS, "6 groups of 6 bytes in each row; whether a seventh runs is not known"},
    {"LUT, three colours", EVIDENCE_INFERRED, "10 groups, from a panel specification"},
    {"source rails", EVIDENCE_DATASHEET, "up to 15 V; the same bytes give a UC8151c up to 11 V"},
    OLDER_FACTS,
    {"OTP map", EVIDENCE_UNKNOWN, "4096 bytes, which lutc can only read and compare"},
};

static const Fact uc8176_facts[] = {
    {"LUT", EVIDENCE_DRIVERS, "7 groups of 6 bytes in each row, as in two real OTP dumps"},
    OLDER_FACTS,
    {"OTP map", EVIDENCE_INFERRED, "15 slots, 4096 bytes; the inside of a slot is from dumps, so no burn sequence"},
};

static const Fact uc8179_facts[] = {
    {"LUT", EVIDENCE_DATASHEET, "7 groups of 6 bytes in each row, or 10 in three colours; the border's is not analysed"},
    COMMON_FACTS,
    {"BUSY time", EVIDENCE_MEASURED, "the waveform, two frames and 140 ms of unknown cause"},
    {"OTP map", EVIDENCE_DATASHEET, "two banks of 12 slots, 6144 bytes; VPP 7.75 V"},
};

static const Fact newer_facts[] = {
    {"LUT", EVIDENCE_DATASHEET, "6 groups of 7 bytes in each row, or 8 in three colours"},
    {"order of the pairs, and a pair with no runs", EVIDENCE_INFERRED, "from the names of the fields"},
    COMMON_FACTS,
    {"BUSY time", EVIDENCE_DATASHEET, "the waveform and two frames; no measurement was found"},
    {"OTP map", EVIDENCE_DATASHEET, "two banks; VPP is 8.25 V on the UC8253 and 7.75 V on the UC8276"},
    {"OTP CRC, bit order and final XOR", EVIDENCE_UNKNOWN, "polynomial 0x1021 and initial value 0xFFFF are documented"},
};

#define ULTRACHIP(chip, black_white, three_colour, rate_scale, fact_list) \
    .name = #chip, .family = FAMILY_ULTRACHIP, \
    .layouts = (const LutLayout *const[]){&(black_white), &(three_colour)}, .layout_count = 2, \
    .level_names = {[ROW_SOURCE] = {"GND", "VDH", "VDL", "VDHR"}, [ROW_VCOM] = {"DC", "VDH", "VDL", "FLOAT"}}, \
    .high_drives_black = true, .busy_is_low = true, \
    .fields = chip##_fields, .field_count = COUNT_OF(chip##_fields), \
    .commands = chip##_commands, .command_count = COUNT_OF(chip##_commands), \
    .facts = (fact_list), .fact_count = COUNT_OF(fact_list), .rates = &(rate_scale), \
    .rails = ultrachip_rails, .check = ultrachip_check, .write_sequence = ultrachip_write_sequence, \
    .layout_in_use = ultrachip_layout_in_use, .starts_update = ultrachip_starts_update, \
    .fit_commands = ultrachip_fit_commands, .caveats = ultrachip_caveats

/* clang-format on */

/* Three published times are 140 ms above the waveform and its two frames. */
static void add_uc8179_overheads(Arena *arena, const Table *table, uint8_t update_control,
                                 OverheadList *overheads) {
    enum { UNEXPLAINED_MS = 140 };
    ultrachip_add_overheads(arena, table, update_control, overheads);
    *LIST_PUSH(arena, overheads) =
        (Overhead){"fixed overhead", (int64_t)UNEXPLAINED_MS * TICKS_PER_MS, EVIDENCE_MEASURED};
}

const Chip chip_uc8151c = {
    ULTRACHIP(uc8151c, uc8151c_black_white, uc8151c_three_colour, divided_rates, uc8151c_facts),
    .aliases = (const char *const[]){"il0373", NULL},
    .summary = "160 x 296, black, white and red; source rails up to 11 V",
    .shared_name = "uc8151",
    .doubt = "not a uc8151d (the same bytes give them 11 V and 15 V)",
    .add_overheads = ultrachip_add_overheads,
};

const Chip chip_uc8151d = {
    ULTRACHIP(uc8151d, uc8151d_black_white, uc8179_three_colour, divided_rates, uc8151d_facts),
    .summary = "160 x 296, black, white and red; source rails up to 15 V",
    .shared_name = "uc8151",
    .doubt = "not a uc8151c (the same bytes give them 15 V and 11 V)",
    .lut_registers = &uc8179_black_white,
    .revision = {.byte = 1, .code = 0x0D},
    .add_overheads = ultrachip_add_overheads,
};

const Chip chip_uc8176 = {
    ULTRACHIP(uc8176, uc8151c_black_white, uc8151c_three_colour, divided_rates, uc8176_facts),
    .aliases = (const char *const[]){"il0398", "uc8176c", NULL},
    .summary = "400 x 300, black, white and red; source rails up to 11 V",
    .otp = &uc8176_otp,
    .add_overheads = ultrachip_add_overheads,
};

const Chip chip_uc8179 = {
    ULTRACHIP(uc8179, uc8179_black_white, uc8179_three_colour, uc8179_rates, uc8179_facts),
    .aliases = (const char *const[]){"gd7965", "uc8179c", NULL},
    .summary = "800 x 600, black, white and red",
    .revision = {.byte = 6, .code = 0x0C},
    .otp = &uc8179_otp,
    .add_overheads = add_uc8179_overheads,
};

const Chip chip_uc8253 = {
    ULTRACHIP(uc8253, uc8253_black_white, uc8253_three_colour, uc8253_rates, newer_facts),
    .aliases = (const char *const[]){"uc8253c", NULL},
    .summary = "240 x 480, black, white and red; groups of 7 bytes",
    .revision = {.byte = 1, .code = 0x09},
    .otp = &uc8253_otp,
    .add_overheads = ultrachip_add_overheads,
};

const Chip chip_uc8276 = {
    ULTRACHIP(uc8276, uc8253_black_white, uc8253_three_colour, uc8253_rates, newer_facts),
    .aliases = (const char *const[]){"uc8276c", NULL},
    .summary = "400 x 300, black, white and red; groups of 7 bytes",
    .revision = {.byte = 1, .code = 0x07},
    .otp = &uc8276_otp,
    .add_overheads = ultrachip_add_overheads,
};
