/* The commands of the UltraChip controllers, for chips.c. */
#ifndef LUTC_CHIPS_ULTRACHIP_COMMANDS_H
#define LUTC_CHIPS_ULTRACHIP_COMMANDS_H

#include "lutc/chips/ultrachip/opcodes.h"
#include "lutc/model/chip.h"

/* clang-format off */

#define TAKES(name, least, most, usual, summary) {#name, summary, UC_##name, least, most, usual, 0, EVIDENCE_DATASHEET}
#define WRITES(name, bytes, summary) {#name, summary, UC_##name, bytes, bytes, bytes, 0, EVIDENCE_DATASHEET}
#define READS(name, bytes, summary) {#name, summary, UC_##name, 0, 0, 0, bytes, EVIDENCE_DATASHEET}

/* Drivers cut a row short after any group, so any length is taken. */
#define ROW_COMMANDS(known, vcom, others) \
    {"LUTC", "LUT row of VCOM", UC_LUTC, 1, vcom, vcom, 0, known}, \
    {"LUTWW", "LUT row white to white", UC_LUTWW, 1, 42, 42, 0, known}, \
    {"LUTBW", "LUT row black to white, or red", UC_LUTBW, 1, others, others, 0, known}, \
    {"LUTWB", "LUT row white to black, or white", UC_LUTWB, 1, others, others, 0, known}, \
    {"LUTBB", "LUT row black to black, or black", UC_LUTBB, 1, others, others, 0, known}

/* Drivers often leave out the fifth byte of PWR. */
#define COMMON_COMMANDS(width_bytes, revision_bytes) \
    TAKES(PWR, 4, 5, 5, "supplies and rails"), \
    WRITES(POF, 0, "power off"), \
    WRITES(PFS, 1, "power-off timing"), \
    WRITES(PON, 0, "power on"), \
    WRITES(PMES, 0, "power on to measure"), \
    WRITES(DSLP, 1, "deep sleep, until a hardware reset"), \
    TAKES(DTM1, 0, ANY_LENGTH, 0, "the old picture, or the black and white plane"), \
    READS(DSP, 1, "data stop"), \
    WRITES(DRF, 0, "display refresh"), \
    TAKES(DTM2, 0, ANY_LENGTH, 0, "the new picture, or the red plane"), \
    WRITES(PLL, 1, "frame rate"), \
    READS(TSC, 2, "read the temperature"), \
    WRITES(TSE, 1, "temperature sensor"), \
    WRITES(TSW, 3, "write to the external sensor"), \
    READS(TSR, 2, "read the external sensor"), \
    READS(LPD, 1, "read the low-supply flag"), \
    WRITES(TCON, 1, "source and gate non-overlap"), \
    WRITES(TRES, (width_bytes) + 2, "resolution"), \
    READS(REV, revision_bytes, "read the revision"), \
    READS(FLG, 1, "read the status"), \
    WRITES(AMV, 1, "VCOM measurement"), \
    READS(VV, 1, "read the measured VCOM"), \
    WRITES(VDCS, 1, "VCOM level"), \
    WRITES(PTL, 2 * (width_bytes) + 5, "partial window"), \
    WRITES(PTIN, 0, "use the partial window"), \
    WRITES(PTOUT, 0, "leave the partial window"), \
    WRITES(APG, 0, "burn the OTP"), \
    READS(ROTP, ANY_LENGTH, "read the OTP"), \
    WRITES(CCSET, 1, "cascade and forced temperature"), \
    WRITES(TSSET, 1, "forced temperature")

/* All but the UC8179. Drivers send a second PSR byte even where the datasheet has none. */
#define SMALL_CHIP_COMMANDS(usual_psr_bytes) \
    TAKES(PSR, 1, 2, usual_psr_bytes, "panel setting"), \
    WRITES(BTST, 3, "booster soft start"), \
    WRITES(CDI, 1, "border, data polarity and interval")

#define START_COMMAND(width_bytes) WRITES(GSST, (width_bytes) + 2, "first source and gate")

/* All but the UC8151c and UC8176. */
#define LATER_COMMANDS(width_bytes, option_bytes) \
    START_COMMAND(width_bytes), \
    WRITES(AUTO, 1, "power on, refresh and power off"), \
    WRITES(LUTOPT, option_bytes, "LUT options"), \
    READS(PBC, 1, "check the glass"), \
    WRITES(PGM, 0, "enter program mode"), \
    WRITES(PWS, 1, "power saving"), \
    WRITES(LVSEL, 1, "low-voltage level")

#define NEWER_COMMANDS(width_bytes) \
    COMMON_COMMANDS(width_bytes, 5), SMALL_CHIP_COMMANDS(2), LATER_COMMANDS(width_bytes, 5), \
    ROW_COMMANDS(EVIDENCE_DATASHEET, 56, 56), READS(CRC, 2, "read the CRC of the OTP")

static const CommandInfo uc8151c_commands[] = {
    COMMON_COMMANDS(1, 1), SMALL_CHIP_COMMANDS(1), ROW_COMMANDS(EVIDENCE_DATASHEET, 44, 42),
    WRITES(PGM, 1, "enter program mode"),
};

static const CommandInfo uc8151d_commands[] = {
    COMMON_COMMANDS(1, 2), SMALL_CHIP_COMMANDS(1), LATER_COMMANDS(1, 2), ROW_COMMANDS(EVIDENCE_DRIVERS, 60, 60),
};

static const CommandInfo uc8176_commands[] = {
    COMMON_COMMANDS(2, 1), SMALL_CHIP_COMMANDS(1), ROW_COMMANDS(EVIDENCE_DRIVERS, 44, 42), START_COMMAND(2),
    WRITES(PGM, 1, "enter program mode"),
    WRITES(PWS, 1, "power saving"),
};

static const CommandInfo uc8179_commands[] = {
    COMMON_COMMANDS(2, 7), LATER_COMMANDS(2, 2), ROW_COMMANDS(EVIDENCE_DATASHEET, 60, 60),
    WRITES(PSR, 1, "panel setting"),
    WRITES(BTST, 4, "booster soft start"),
    WRITES(CDI, 2, "border, data polarity and interval"),
    WRITES(DUSPI, 1, "dual SPI"),
    TAKES(LUTBD, 1, 42, 42, "LUT of the border"),
    WRITES(KWOPT, 3, "groups that run where there is no red"),
    WRITES(EVS, 1, "VCOM and border after the LUT"),
    WRITES(TSBDRY, 1, "temperature for the fourth booster byte"),
};

static const CommandInfo uc8253_commands[] = {NEWER_COMMANDS(1)};
static const CommandInfo uc8276_commands[] = {NEWER_COMMANDS(2)};

/* clang-format on */

#endif
