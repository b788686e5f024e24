/* The commands of the four-colour controllers. */
#include "lutc/chips/four_colour/family.h"

/* clang-format off */

/* Name, summary, opcode; least, most and usual data bytes; bytes read back; evidence. */
#define SHARED_COMMANDS \
    {"PSR", "panel setting", OP_PSR, 2, 2, 2, 0, EVIDENCE_DATASHEET}, \
    {"PWR", "supplies and rails", OP_PWR, 1, 6, 6, 0, EVIDENCE_DATASHEET}, \
    {"POF", "power off", OP_POF, 1, 1, 1, 0, EVIDENCE_DATASHEET}, \
    {"POFS", "power-off timing", OP_POFS, 3, 3, 3, 0, EVIDENCE_DATASHEET}, \
    {"PON", "power on", OP_PON, 0, 0, 0, 0, EVIDENCE_DATASHEET}, \
    {"BTST", "booster soft start", OP_BTST, 3, 4, 3, 0, EVIDENCE_DATASHEET}, \
    {"DSLP", "deep sleep, until a hardware reset", OP_DSLP, 1, 1, 1, 0, EVIDENCE_DATASHEET}, \
    {"DTM", "pixel data", 0x10, 0, ANY_LENGTH, 0, 0, EVIDENCE_DATASHEET}, \
    {"DSP", "data stop", 0x11, 0, 0, 0, 1, EVIDENCE_DATASHEET}, \
    {"DRF", "display refresh", OP_DRF, 1, 1, 1, 0, EVIDENCE_DATASHEET}, \
    {"AUTO", "power on, refresh and power off", OP_AUTO, 1, 1, 1, 0, EVIDENCE_DATASHEET}, \
    {"PLL", "frame rate", OP_PLL, 1, 1, 1, 0, EVIDENCE_DATASHEET}, \
    {"TSC", "read the temperature", OP_TSC, 0, 0, 0, 2, EVIDENCE_DATASHEET}, \
    {"TSE", "temperature sensor", OP_TSE, 1, 1, 1, 0, EVIDENCE_DATASHEET}, \
    {"CDI", "border and data interval", OP_CDI, 1, 1, 1, 0, EVIDENCE_DATASHEET}, \
    {"LPD", "read the low-supply flag", 0x51, 0, 0, 0, 1, EVIDENCE_DATASHEET}, \
    {"TRES", "resolution", OP_TRES, 4, 4, 4, 0, EVIDENCE_DATASHEET}, \
    {"REV", "read the revision", OP_REV, 0, 0, 0, 3, EVIDENCE_DATASHEET}, \
    {"AMV", "VCOM measurement", OP_AMV, 2, 2, 2, 0, EVIDENCE_DATASHEET}, \
    {"VV", "read the measured VCOM", 0x81, 0, 0, 0, 1, EVIDENCE_DATASHEET}, \
    {"VDCS", "VCOM level", OP_VDCS, 1, 1, 1, 0, EVIDENCE_DATASHEET}, \
    {"PTLW", "partial window", OP_PTLW, 9, 9, 9, 0, EVIDENCE_DATASHEET}, \
    {"PGM", "enter programming mode", 0x90, 0, 0, 0, 0, EVIDENCE_DATASHEET}, \
    {"APG", "burn the OTP", 0x91, 0, 0, 0, 0, EVIDENCE_DATASHEET}, \
    {"ROTP", "read the OTP, after one dummy byte", 0x92, 0, 0, 0, ANY_LENGTH, EVIDENCE_DATASHEET}, \
    {"PWS", "power saving", OP_PWS, 1, 1, 1, 0, EVIDENCE_DATASHEET}, \
    {"LVSEL", "low-voltage level", OP_LVSEL, 1, 1, 1, 0, EVIDENCE_DATASHEET}, \
    {"TCON", "source and gate non-overlap", OP_TCON, 2, 2, 2, 0, EVIDENCE_INFERRED}, \
    {"GSST", "first source and gate", OP_GSST, 4, 4, 4, 0, EVIDENCE_INFERRED}, \
    {"CCSET", "cascade and forced temperature", OP_CCSET, 1, 1, 1, 0, EVIDENCE_DRIVERS}, \
    {"TSSET", "forced temperature", OP_TSSET, 1, 1, 1, 0, EVIDENCE_DRIVERS}, \
    {"VENDOR_E7", "meaning unknown; 4.2 inch drivers send 1C", 0xE7, 1, 1, 1, 0, EVIDENCE_DRIVERS}, \
    {"VENDOR_E9", "meaning unknown; every HX8717 driver sends 01", OP_VENDOR_E9, 1, 1, 1, 0, EVIDENCE_DRIVERS}

/* clang-format on */

const CommandInfo hx8717_commands[] = {
    SHARED_COMMANDS,
    {"ROUTE", "choose the chip of a cascade", OP_ROUTE, 1, 3, 1, 0, EVIDENCE_DRIVERS},
    {"VENDOR_A0", "meaning unknown; one driver sends it before ROTP", 0xA0, 0, 0, 0, 0, EVIDENCE_DRIVERS},
    {"LUT", "waveform in the JD79665's format, unconfirmed on the HX8717", OP_LUT, MAX_LUT_BYTES,
     MAX_LUT_BYTES, MAX_LUT_BYTES, 0, EVIDENCE_INFERRED},
};

const CommandInfo four_colour_relative_commands[] = {
    SHARED_COMMANDS,
    {"VENDOR_4D", "meaning unknown; JD796xx drivers send 78", 0x4D, 1, 1, 1, 0, EVIDENCE_DRIVERS},
    {"RELOAD", "load the waveform for the forced temperature", 0xA5, 0, 1, 0, 0, EVIDENCE_DRIVERS},
    {"LUT", "waveform", OP_LUT, MAX_LUT_BYTES, MAX_LUT_BYTES, MAX_LUT_BYTES, 0, EVIDENCE_DRIVERS},
};
