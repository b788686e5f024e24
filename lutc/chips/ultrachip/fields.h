/* The scales and fields of the UltraChip controllers, for chips.c. A summary ends with the datasheets' name.
 */
#ifndef LUTC_CHIPS_ULTRACHIP_FIELDS_H
#define LUTC_CHIPS_ULTRACHIP_FIELDS_H

#include "lutc/chips/field_macros.h"
#include "lutc/chips/ultrachip/opcodes.h"

/* clang-format off */

#define HZ(code, hertz) ONE(code, INT64_C(1000) * (hertz))
#define RATE_ROW(m, n1, n2, n3, n4, n5, n6, n7) \
    HZ(8 * (m) + 1, n1), HZ(8 * (m) + 2, n2), HZ(8 * (m) + 3, n3), HZ(8 * (m) + 4, n4), HZ(8 * (m) + 5, n5), \
    HZ(8 * (m) + 6, n6), HZ(8 * (m) + 7, n7)

/* As printed. They are 200 M / 7 N rounded, except 150 and 72. */
SPAN_SCALE(divided_rates, UNIT_MILLIHERTZ,
           RATE_ROW(7, 200, 100, 67, 50, 40, 33, 29), RATE_ROW(6, 171, 86, 57, 43, 34, 29, 24),
           RATE_ROW(5, 150, 72, 48, 36, 29, 24, 20), RATE_ROW(4, 114, 57, 38, 29, 23, 19, 16),
           RATE_ROW(3, 86, 43, 29, 21, 17, 14, 12), RATE_ROW(2, 57, 29, 19, 14, 11, 10, 8),
           RATE_ROW(1, 29, 14, 10, 7, 6, 5, 4));
SPAN_SCALE(uc8179_rates, UNIT_MILLIHERTZ, {0, 3, 1, 5000, 5000}, {4, 12, 1, 30000, 10000}, HZ(13, 130),
           HZ(14, 150), HZ(15, 200));
SPAN_SCALE(uc8253_rates, UNIT_MILLIHERTZ, {0, 23, 1, 5000, 5000}, {24, 31, 1, 130000, 10000});

SPAN_SCALE(gate_to_16, UNIT_MV, {0, 3, 1, 16000, -1000});
SPAN_SCALE(gate_to_20, UNIT_MV, {0, 3, 1, 20000, -1000});
SPAN_SCALE(uc8179_gate, UNIT_MV, {0, 3, 1, 9000, 1000}, {4, 7, 1, 17000, 1000});
SPAN_SCALE(uc8253_gate, UNIT_MV, {0, 10, 1, 20000, -1000});
SPAN_SCALE(plus_to_11, UNIT_MV, {0, 0x2B, 1, 2400, 200}, {0x2C, 0x3F, 1, 11000, 0});
SPAN_SCALE(minus_to_11, UNIT_MV, {0, 0x2B, 1, -2400, -200}, {0x2C, 0x3F, 1, -11000, 0});
SPAN_SCALE(uc8151d_plus, UNIT_MV, {0, 0x2B, 1, 6400, 200}, {0x2C, 0x3F, 1, 15000, 0});
SPAN_SCALE(uc8151d_minus, UNIT_MV, {0, 0x2B, 1, -6400, -200}, {0x2C, 0x3F, 1, -15000, 0});
SPAN_SCALE(plus_to_15, UNIT_MV, {0, 0x3F, 1, 2400, 200});
SPAN_SCALE(minus_to_15, UNIT_MV, {0, 0x3F, 1, -2400, -200});
SPAN_SCALE(uc8253_red, UNIT_MV, {0, 0x3F, 1, 2400, 200}, {0x80, 0xFE, 1, 2400, 100});
SPAN_SCALE(vcom_to_3, UNIT_MV, {0, 0x3A, 1, -100, -50});
SPAN_SCALE(uc8151d_vcom, UNIT_MV, {0, 0x3A, 1, -100, -50}, {0x3B, 0x3F, 1, -3000, 0});
SPAN_SCALE(uc8179_vcom, UNIT_MV, {0, 0x4F, 1, -100, -50});
SPAN_SCALE(uc8253_vcom, UNIT_MV, {0, 0x7E, 1, -100, -100});

SPAN_SCALE(soft_starts, UNIT_NS, {0, 3, 1, MS(10), MS(10)});
SPAN_SCALE(off_frames, UNIT_FRAMES, {0, 3, 1, 1, 1});
SPAN_SCALE(offsets, UNIT_CELSIUS, {0, 7, 1, 0, 1}, {8, 15, 1, -8, 1});
SPAN_SCALE(temperatures, UNIT_CELSIUS, {0, 127, 1, 0, 1}, {128, 255, 1, -128, 1});
SPAN_SCALE(intervals, UNIT_COUNT, {0, 15, 1, 17, -1});

/* Sources come in eights, since a byte contains eight pixels. */
#define SIZE_SCALES(prefix, sources, gates) \
    SPAN_SCALE(prefix##_widths, UNIT_COUNT, {8, (sources), 8, 8, 8}); \
    SPAN_SCALE(prefix##_heights, UNIT_COUNT, {1, (gates), 1, 1, 1})

SIZE_SCALES(uc8151, 160, 296);
SIZE_SCALES(uc8176, 400, 300);
SIZE_SCALES(uc8179, 800, 600);
SIZE_SCALES(uc8253, 240, 480);

WORD_SCALE(uc8151_presets, {0, "96 x 230"}, {1, "96 x 252"}, {2, "128 x 296"}, {3, "160 x 296"});
WORD_SCALE(uc8176_presets, {0, "400 x 300"}, {1, "320 x 300"}, {2, "320 x 240"}, {3, "200 x 300"});
WORD_SCALE(uc8253_presets, {0, "120 x 240"}, {1, "160 x 320"}, {2, "200 x 400"}, {3, "240 x 480"});
WORD_SCALE(otp_register, {0, "otp"}, {1, "register"});
WORD_SCALE(colour_modes, {0, "three_colour"}, {1, "black_white"});
WORD_SCALE(down_up, {0, "down"}, {1, "up"});
WORD_SCALE(left_right, {0, "left"}, {1, "right"});
WORD_SCALE(active_low, {0, "on"}, {1, "off"});
WORD_SCALE(supplies, {0, "external"}, {1, "internal"});
WORD_SCALE(white_bits, {0, "zero"}, {1, "one"});
WORD_SCALE(vcom_ends, {0, "dc"}, {1, "floating"});

#define DS(...) FIELD(EVIDENCE_DATASHEET, __VA_ARGS__)
#define SWITCH(name, opcode, byte, bit, reset, summary) DS(name, opcode, byte, bit, 1, &scale_on_off, reset, summary)

#define GATE_FIELD(bits, scale, reset) \
    DS("vgh", UC_PWR, 1, 0, bits, scale, reset, "gate rails; VGL is its negative (VGHL_LV)", .role = FIELD_GATE_RAIL)

#define SOURCE_FIELDS(plus, minus, reset, red, red_bits, red_reset) \
    DS("vdh", UC_PWR, 2, 0, 6, plus, reset, "positive source rail, to black (VDH, VSH)", .role = FIELD_HIGH_RAIL), \
    DS("vdl", UC_PWR, 3, 0, 6, minus, reset, "negative source rail, to white (VDL, VSL)", .role = FIELD_LOW_RAIL), \
    DS("vdhr", UC_PWR, 4, 0, red_bits, red, red_reset, "positive source rail for red (VDHR)", .role = FIELD_SECOND_RAIL)

#define VCOM_FIELD(bits, scale) \
    DS("vcom", UC_VDCS, 0, 0, bits, scale, 0, "VCOM's DC level (VDCS)", .role = FIELD_VCOM, .no_safe_default = true)

#define RATE_FIELD(bits, scale, reset) DS("rate", UC_PLL, 0, 0, bits, scale, reset, "frame rate (PLL)", .role = FIELD_RATE)

#define PRESET_FIELD(scale) DS("preset_size", UC_PSR, 0, 6, 2, scale, 0, "resolution, unless width and height are set (RES)")

#define SIZE_FIELDS(prefix, width_bytes) \
    DS("width", UC_TRES, 0, 0, 8 * (width_bytes), &prefix##_widths, 0, "sources (HRES)"), \
    DS("height", UC_TRES, width_bytes, 0, 16, &prefix##_heights, 0, "gates (VRES)")

#define START_FIELDS(width_bytes) \
    DS("first_source", UC_GSST, 0, 0, 8 * (width_bytes), NULL, 0, "first active source, a multiple of 8 (HST)"), \
    DS("first_gate", UC_GSST, width_bytes, 0, 16, NULL, 0, "first active gate (VST)")

#define PLANE_FIELDS(lowest_bit) \
    DS("white_bit", UC_CDI, 0, lowest_bit, 1, &white_bits, 1, "the bit of a white pixel (DDX bit 0)"), \
    SWITCH("alternate_planes", UC_CDI, 0, (lowest_bit) + 1, 0, \
           "black and white: the old picture is ignored; three colours: 0 is red (DDX bit 1)")

#define SHORT_CDI_FIELDS \
    DS("border_select", UC_CDI, 0, 6, 2, NULL, 3, "the border's LUT row; 3 floats it while white_bit is one (VBD)"), \
    PLANE_FIELDS(4), \
    DS("data_interval", UC_CDI, 0, 0, 4, &intervals, 7, "lines between VCOM and data (CDI)")

#define COMMON_FIELDS \
    DS("lut_source", UC_PSR, 0, 5, 1, &otp_register, 0, "which waveform runs (REG)"), \
    DS("colour_mode", UC_PSR, 0, 4, 1, &colour_modes, 0, "how the chip reads its LUT and planes (KW/R)"), \
    DS("gate_scan", UC_PSR, 0, 3, 1, &down_up, 1, "up starts at G0 (UD)"), \
    DS("source_shift", UC_PSR, 0, 2, 1, &left_right, 1, "right starts at S0 (SHL)"), \
    SWITCH("booster", UC_PSR, 0, 1, 1, "the voltage booster (SHD_N)"), \
    DS("soft_reset", UC_PSR, 0, 0, 1, &active_low, 1, "on resets every register (RST_N)"), \
    DS("source_supply", UC_PWR, 0, 1, 1, &supplies, 1, "what makes VDH and VDL (VS_EN)"), \
    DS("gate_supply", UC_PWR, 0, 0, 1, &supplies, 1, "what makes VGH and VGL (VG_EN)"), \
    DS("power_off_frames", UC_PFS, 0, 4, 2, &off_frames, 0, "from source off to gate off (T_VDS_OFF)"), \
    DS("soft_start_a", UC_BTST, 0, 6, 2, &soft_starts, 0, "booster phase A, length (BT_PHA)"), \
    DS("booster_a", UC_BTST, 0, 0, 6, NULL, 0x17, "booster phase A: strength in bits 5:3, off time in 2:0 (BT_PHA)"), \
    DS("soft_start_b", UC_BTST, 1, 6, 2, &soft_starts, 0, "booster phase B, length (BT_PHB)"), \
    DS("booster_b", UC_BTST, 1, 0, 6, NULL, 0x17, "booster phase B: strength and off time (BT_PHB)"), \
    DS("booster_c", UC_BTST, 2, 0, 6, NULL, 0x17, "booster phase C: strength and off time (BT_PHC)"), \
    DS("internal_sensor", UC_TSE, 0, 7, 1, &active_low, 0, "the chip's temperature sensor (TSE)"), \
    DS("temperature_offset", UC_TSE, 0, 0, 4, &offsets, 0, "added to the sensor's reading (TO)"), \
    DS("non_overlap", UC_TCON, 0, 0, 8, NULL, 0x22, "between source and gate (TCON)"), \
    SWITCH("cascade_clock", UC_CCSET, 0, 0, 0, "gives a second chip its clock (CCEN)"), \
    SWITCH("force_temperature", UC_CCSET, 0, 1, 0, "use forced_temperature, not the sensor (TSFIX)"), \
    FIELD(EVIDENCE_INFERRED, "forced_temperature", UC_TSSET, 0, 0, 8, &temperatures, 0, \
          "picks the OTP waveform in the sensor's place (TS_SET)", .implies = "force_temperature")

/* The UC8151c, UC8151d and UC8176. */
#define OLDER_FIELDS \
    RATE_FIELD(6, &divided_rates, 0x3C), \
    SWITCH("vcom_to_gate_rails", UC_PWR, 1, 2, 0, "VCOM swings to VGH and VGL (VCOM_HV)"), \
    COMMON_FIELDS, SHORT_CDI_FIELDS, \
    FIELD(EVIDENCE_UNKNOWN, "psr_byte2", UC_PSR, 1, 0, 8, NULL, 0, "a second byte that drivers send")

#define VCOM_ROW_OPTION_FIELDS(known) \
    FIELD(known, "xon_groups", FIRST_UNSENT_REGISTER, 0, 0, 7, NULL, 0, "bit n: all gates on in group n (ST_XON)"), \
    FIELD(known, "vcom_high_groups", FIRST_UNSENT_REGISTER, 1, 0, 7, NULL, 0, \
          "bit n: VCOM high voltage in group n (ST_CHV)")

#define SAVING_FIELD DS("power_saving", UC_PWS, 0, 0, 8, NULL, 0, "when VCOM or a source changes sign (PWS)")
#define LOW_VOLTAGE_FIELD FIELD(EVIDENCE_UNKNOWN, "low_voltage_code", UC_LVSEL, 0, 0, 8, NULL, 0, "when the supply counts as low (LVSEL)")

#define RED_OPTION_FIELDS(opcode, byte) \
    SWITCH("detect_red", opcode, byte, 1, 0, "with no red pixel, only black_white_groups run (ATRED)"), \
    SWITCH("no_red", opcode, byte, 0, 0, "only black_white_groups run (NORED)")

/* The UC8253 and UC8276. */
#define NEWER_FIELDS(psr_top_bits) \
    GATE_FIELD(4, &uc8253_gate, 0), SOURCE_FIELDS(&plus_to_15, &minus_to_15, 0x3F, &uc8253_red, 8, 0x0D), \
    VCOM_FIELD(7, &uc8253_vcom), RATE_FIELD(5, &uc8253_rates, 0x09), COMMON_FIELDS, SHORT_CDI_FIELDS, \
    SWITCH("border_supply", UC_PWR, 0, 4, 0, "the border's own levels (BD_EN)"), \
    DS("pwr_fixed_bit", UC_PWR, 1, 4, 1, NULL, 1, "the datasheet fixes it at 1"), \
    FIELD(EVIDENCE_UNKNOWN, "psr_byte2_top", UC_PSR, 1, 5, 3, NULL, psr_top_bits, "bits 7:5 of the second byte"), \
    SWITCH("vcom_always_floats", UC_PSR, 1, 4, 0, "VCOM is never driven (VCMZ)"), \
    SWITCH("sense_before_booster", UC_PSR, 1, 3, 1, "read the temperature before the booster starts (TS_AUTO)"), \
    SWITCH("ground_vgl_after", UC_PSR, 1, 2, 1, "ground VGL after power off (TIEG)"), \
    SWITCH("ground_vcom_after", UC_PSR, 1, 1, 0, "ground VCOM outside a refresh (NORG)"), \
    SWITCH("float_vcom_after", UC_PSR, 1, 0, 1, "float VCOM after a refresh (VC_LUTZ)"), \
    FIELD(EVIDENCE_UNKNOWN, "eopt", UC_LUTOPT, 0, 7, 1, &scale_on_off, 0, "its effect is not known (EOPT)"), \
    FIELD(EVIDENCE_UNKNOWN, "eso", UC_LUTOPT, 0, 6, 1, &scale_on_off, 0, "its effect is not known (ESO)"), \
    DS("xon_groups", UC_LUTOPT, 1, 0, 16, NULL, 0, "all gates on: bit 2n for A and B of group n, 2n+1 for C and D (XON)", \
       .low_byte_first = true), \
    DS("black_white_groups", UC_LUTOPT, 3, 0, 8, NULL, 0xFF, "bit n: group n runs where there is no red (KWE)"), \
    RED_OPTION_FIELDS(UC_LUTOPT, 4), SAVING_FIELD, LOW_VOLTAGE_FIELD

static const Field uc8151c_fields[] = {
    GATE_FIELD(2, &gate_to_16, 0), SOURCE_FIELDS(&plus_to_11, &minus_to_11, 0x26, &plus_to_11, 6, 0x03),
    VCOM_FIELD(6, &vcom_to_3), SIZE_FIELDS(uc8151, 1), PRESET_FIELD(&uc8151_presets), OLDER_FIELDS,
    VCOM_ROW_OPTION_FIELDS(EVIDENCE_DATASHEET),
};

static const Field uc8151d_fields[] = {
    GATE_FIELD(2, &gate_to_20, 0), SOURCE_FIELDS(&uc8151d_plus, &uc8151d_minus, 0x26, &plus_to_11, 6, 0x03),
    VCOM_FIELD(6, &uc8151d_vcom), SIZE_FIELDS(uc8151, 1), PRESET_FIELD(&uc8151_presets), OLDER_FIELDS,
    START_FIELDS(1), SAVING_FIELD, LOW_VOLTAGE_FIELD,
    DS("xon_groups", UC_LUTOPT, 0, 0, 6, NULL, 0, "bit n: all gates on in group n (XON)"),
    FIELD(EVIDENCE_UNKNOWN, "extra_states", UC_LUTOPT, 1, 4, 2, NULL, 0, "three colours only; not explained (EXS)"),
    FIELD(EVIDENCE_UNKNOWN, "dummy_states", UC_LUTOPT, 1, 0, 3, NULL, 0, "three colours only; not explained (DMS)"),
};

static const Field uc8176_fields[] = {
    GATE_FIELD(2, &gate_to_16, 0), SOURCE_FIELDS(&plus_to_11, &minus_to_11, 0x26, &plus_to_11, 6, 0x03),
    VCOM_FIELD(6, &vcom_to_3), SIZE_FIELDS(uc8176, 2), PRESET_FIELD(&uc8176_presets), OLDER_FIELDS,
    START_FIELDS(2), SAVING_FIELD, VCOM_ROW_OPTION_FIELDS(EVIDENCE_SIBLING),
};

static const Field uc8179_fields[] = {
    GATE_FIELD(3, &uc8179_gate, 7), SOURCE_FIELDS(&plus_to_15, &minus_to_15, 0x3A, &plus_to_15, 6, 0x03),
    VCOM_FIELD(7, &uc8179_vcom), RATE_FIELD(4, &uc8179_rates, 0x06), SIZE_FIELDS(uc8179, 2), START_FIELDS(2),
    COMMON_FIELDS, SAVING_FIELD, LOW_VOLTAGE_FIELD,
    DS("vdhr_supply", UC_PWR, 0, 2, 1, &supplies, 1, "what makes VDHR (VSR_EN)"),
    SWITCH("border_supply", UC_PWR, 0, 4, 0, "the border's own levels (BD_EN)"),
    SWITCH("fast_vcom_slew", UC_PWR, 1, 4, 1, "in the GD7965 datasheet; the UC8179's fixes it at on"),
    SWITCH("internal_vpp", UC_PWR, 1, 7, 0, "makes the OTP's programming voltage; GD7965 datasheet only"),
    SWITCH("cold_booster", UC_BTST, 3, 7, 0, "booster_cold applies up to booster_boundary"),
    DS("booster_cold", UC_BTST, 3, 0, 6, NULL, 0x17, "booster phase C in the cold: strength and off time"),
    DS("booster_boundary", UC_TSBDRY, 0, 0, 8, &temperatures, 0, "the warmest for booster_cold (TSBDRY)"),
    SWITCH("border_floats", UC_CDI, 0, 7, 0, "the border is not driven (BDZ)"),
    DS("border_select", UC_CDI, 0, 4, 2, NULL, 3, "the border's LUT row; 3 is LUTBD while white_bit is one (BDV)"),
    SWITCH("copy_new_to_old", UC_CDI, 0, 3, 0, "after a refresh (N2OCP)"),
    PLANE_FIELDS(0),
    DS("data_interval", UC_CDI, 1, 0, 4, &intervals, 7, "lines between VCOM and data (CDI)"),
    DS("dual_spi", UC_DUSPI, 0, 0, 8, NULL, 0, "0 for plain SPI (DUSPI)"),
    DS("xon_last_groups", UC_LUTOPT, 0, 6, 2, NULL, 0, "all gates on in groups 9 and 8 (XON)"),
    DS("xon_groups", UC_LUTOPT, 1, 0, 8, NULL, 0, "bit n: all gates on in group n (XON)"),
    RED_OPTION_FIELDS(UC_KWOPT, 0),
    DS("black_white_last_groups", UC_KWOPT, 1, 6, 2, NULL, 0, "groups 9 and 8 run where there is no red (KWE)"),
    DS("black_white_groups", UC_KWOPT, 2, 0, 8, NULL, 0, "bit n: group n runs where there is no red (KWE)"),
    DS("vcom_end", UC_EVS, 0, 3, 1, &vcom_ends, 0, "VCOM after the LUT (VCEND)"),
    DS("border_end", UC_EVS, 0, 0, 2, NULL, 2, "the border after the LUT: 0 V, 0 V, VCOM's DC level, floating (BDEND)"),
};

static const Field uc8253_fields[] = {NEWER_FIELDS(4), SIZE_FIELDS(uc8253, 1), PRESET_FIELD(&uc8253_presets), START_FIELDS(1)};
static const Field uc8276_fields[] = {NEWER_FIELDS(0), SIZE_FIELDS(uc8176, 2), PRESET_FIELD(&uc8176_presets), START_FIELDS(2)};

/* clang-format on */

#endif
