/* Every writable field of the four-colour controllers. Each summary ends with the manual's name for it. */
#include "lutc/chips/field_macros.h"
#include "lutc/chips/four_colour/family.h"

static const Span rate_spans[] = {ONE(0, 12500), ONE(1, 25000), ONE(2, 50000),  ONE(3, 65000),
                                  ONE(4, 75000), ONE(5, 85000), ONE(6, 100000), ONE(7, 120000)};
const Scale four_colour_rates = SCALE_OF_SPANS(UNIT_MILLIHERTZ, rate_spans);

SPAN_SCALE(gate_volts, UNIT_MV, ONE(0, 20000), ONE(1, 17000), ONE(2, 15000), ONE(3, 10000));
SPAN_SCALE(plus_volts, UNIT_MV, {0, 0x78, 1, 3000, 100});
SPAN_SCALE(minus_volts, UNIT_MV, {0, 0x78, 1, -3000, -100});
SPAN_SCALE(vcom_volts, UNIT_MV, {0, LOWEST_VCOM_CODE, 1, 0, -50}, {LOWEST_VCOM_CODE + 1, 0x7F, 1, -4000, 0});
SPAN_SCALE(supply_volts, UNIT_MV, {0, 3, 1, 2200, 100});
SPAN_SCALE(off_delays, UNIT_NS, {0, 3, 1, MS(20), MS(20)});
SPAN_SCALE(vgh_times, UNIT_NS, {0, 13, 1, 0, MS(500)});
SPAN_SCALE(xon_times, UNIT_NS, {0, 12, 1, 0, MS(500)});
SPAN_SCALE(soft_starts, UNIT_NS, {0, 3, 1, MS(10), MS(10)});
SPAN_SCALE(strengths, UNIT_COUNT, {0, 7, 1, 1, 1});
SPAN_SCALE(off_times, UNIT_NS, ONE(0, 270), ONE(1, 340), ONE(2, 400), ONE(3, 540), ONE(4, 800), ONE(5, 1540),
           ONE(6, 3340), ONE(7, 6580));
SPAN_SCALE(offsets, UNIT_CELSIUS, {0, 7, 1, 0, 1}, {8, 15, 1, -8, 1});
SPAN_SCALE(temperatures, UNIT_CELSIUS, {0, 127, 1, 0, 1}, {128, 255, 1, -128, 1});
SPAN_SCALE(intervals, UNIT_COUNT, {0, 7, 1, 17, -1});
SPAN_SCALE(sample_counts, UNIT_COUNT, ONE(0, 2), ONE(1, 4), ONE(2, 8), ONE(3, 16));
SPAN_SCALE(measure_times, UNIT_NS, {0, 3, 1, MS(5000), MS(5000)});
SPAN_SCALE(saving_times, UNIT_NS, {0, 15, 1, 0, 500});
SPAN_SCALE(only_zero, UNIT_COUNT, ONE(0, 0));

/* Columns come in fours, since a byte holds four pixels. */
#define SIZE_SCALES(prefix, columns, rows)                                                                   \
    SPAN_SCALE(prefix##_widths, UNIT_COUNT, {4, (columns), 4, 4, 4});                                        \
    SPAN_SCALE(prefix##_heights, UNIT_COUNT, {1, (rows), 1, 1, 1});                                          \
    SPAN_SCALE(prefix##_lefts, UNIT_COUNT, {0, (columns)-4, 4, 0, 4});                                       \
    SPAN_SCALE(prefix##_rights, UNIT_COUNT, {3, (columns)-1, 4, 3, 4});                                      \
    SPAN_SCALE(prefix##_lines, UNIT_COUNT, {0, (rows)-1, 1, 0, 1})

SIZE_SCALES(hx8717, 400, 300);
/* No limit is known for the relatives but the ten bits of the fields. */
SIZE_SCALES(relative, 1020, 1023);

WORD_SCALE(presets, {0, "400 x 300"}, {1, "300 x 300"}, {2, "256 x 256"}, {3, "128 x 128"});
WORD_SCALE(switch_moments, {0, "in_scan"}, {1, "before_scan"});
WORD_SCALE(down_up, {0, "down"}, {1, "up"});
WORD_SCALE(left_right, {0, "left"}, {1, "right"});
WORD_SCALE(active_low, {0, "on"}, {1, "off"});
WORD_SCALE(otp_register, {0, "otp"}, {1, "register"});
WORD_SCALE(supplies, {0, "external"}, {1, "internal"});
WORD_SCALE(meters, {0, "internal"}, {1, "external"});
WORD_SCALE(lut_dc, {0, "lut"}, {1, "dc"});
WORD_SCALE(borders, {0, "black"}, {1, "white"}, {2, "yellow"}, {3, "red"}, {BORDER_FLOATS, "floating"});
WORD_SCALE(polarities, {0, "inverted"}, {1, "normal"});
WORD_SCALE(source_states, {0, "grounded"}, {1, "at_vspl"});
WORD_SCALE(routes, {0, "both"}, {1, "master"}, {2, "slave"});
WORD_SCALE(header_forms, {0, "plain"}, {1, "scrambled"});

/* clang-format off */

#define RAIL_FIELDS(known, order_known, vsph_byte, vsn_byte) \
    FIELD(known, "vgh", OP_PWR, 1, 0, 2, &gate_volts, 0, "gate rails; VGL is its negative (VGPN)", \
          .role = FIELD_GATE_RAIL), \
    FIELD(known, "vspl0", OP_PWR, 2, 0, 7, &plus_volts, 0, "VSPL in power mode 0", .role = FIELD_SECOND_RAIL), \
    FIELD(order_known, "vsph", OP_PWR, vsph_byte, 0, 7, &plus_volts, 0, "VSPH in power mode 1", \
          .role = FIELD_HIGH_RAIL), \
    FIELD(order_known, "vsn", OP_PWR, vsn_byte, 0, 7, &minus_volts, 0, "VSN in power mode 1", \
          .role = FIELD_LOW_RAIL), \
    FIELD(known, "vspl", OP_PWR, 5, 0, 7, &plus_volts, 0, "VSPL in power mode 1", .role = FIELD_SECOND_RAIL), \
    FIELD(known, "vcom", OP_VDCS, 0, 0, 7, &vcom_volts, 0, "VCOM's DC level (VDCS)", .role = FIELD_VCOM, \
          .implies = "vcom_source", .no_safe_default = true), \
    FIELD(known, "vcom_source", OP_VDCS, 0, 7, 1, &otp_register, 0, "whose VCOM the OTP waveform uses (OTP_VCM)"), \
    FIELD(known, "vspl_supply", OP_PWR, 0, 2, 1, &supplies, 1, "what makes VSPL (VSC_EN)"), \
    FIELD(known, "source_supply", OP_PWR, 0, 1, 1, &supplies, 1, "what makes VSPH and VSN (VS_EN)"), \
    FIELD(known, "gate_supply", OP_PWR, 0, 0, 1, &supplies, 1, "what makes VGH and VGL (VG_EN)"), \
    FIELD(known, "rate", OP_PLL, 0, 0, 3, &four_colour_rates, 2, "frame rate (FR)", .role = FIELD_RATE), \
    FIELD(known, "dynamic_rate", OP_PLL, 0, 3, 1, &scale_on_off, 0, "dynamic frame rate (DYNA)")

#define SIZE_FIELDS(known, prefix) \
    FIELD(known, "width", OP_TRES, 0, 0, 10, &prefix##_widths, 0, "sources of one chip (HRES)"), \
    FIELD(known, "height", OP_TRES, 2, 0, 10, &prefix##_heights, 0, "gates (VRES)"), \
    FIELD(known, "window_left", OP_PTLW, 0, 0, 10, &prefix##_lefts, 0, "first column of the window (HRST)", \
          .implies = "window"), \
    FIELD(known, "window_right", OP_PTLW, 2, 0, 10, &prefix##_rights, 3, "last column of the window (HRED)", \
          .implies = "window"), \
    FIELD(known, "window_top", OP_PTLW, 4, 0, 10, &prefix##_lines, 0, "first row of the window (VRST)", \
          .implies = "window"), \
    FIELD(known, "window_bottom", OP_PTLW, 6, 0, 10, &prefix##_lines, 0, "last row of the window (VRED)", \
          .implies = "window"), \
    FIELD(known, "window", OP_PTLW, 8, 0, 1, &scale_on_off, 0, "partial window (PMODE)")

#define PANEL_FIELDS(known) \
    FIELD(known, "preset_size", OP_PSR, 0, 6, 2, &presets, 0, "built-in resolution (RES)"), \
    FIELD(known, "power_switch", OP_PSR, 0, 5, 1, &switch_moments, 0, "when the power mode changes (PST_MODE)"), \
    FIELD(known, "gate_scan", OP_PSR, 0, 3, 1, &down_up, 1, "up starts at G0 (UD)"), \
    FIELD(known, "source_shift", OP_PSR, 0, 2, 1, &left_right, 1, "right starts at S0 (SHL)"), \
    FIELD(known, "booster", OP_PSR, 0, 1, 1, &scale_on_off, 1, "the voltage booster (SHD_N)"), \
    FIELD(known, "soft_reset", OP_PSR, 0, 0, 1, &active_low, 1, "on resets every register (RST_N)"), \
    FIELD(known, "lut_source", OP_PSR, 1, 7, 1, &otp_register, 0, "which waveform runs (LUT_EN)"), \
    FIELD(known, "end_frame", OP_PSR, 1, 5, 1, &active_low, 0, \
          "one more frame after the waveform; off floats the sources (FOPT)"), \
    FIELD(known, "vcom_always_floats", OP_PSR, 1, 4, 1, &scale_on_off, 0, "VCOM is never driven (VCMZ)"), \
    FIELD(known, "sense_after_reset", OP_PSR, 1, 3, 1, &scale_on_off, 1, \
          "read the temperature once after reset (TS_AUTO)"), \
    FIELD(known, "ground_vgl_after", OP_PSR, 1, 2, 1, &scale_on_off, 0, "ground VGL after power off (TIEG)"), \
    FIELD(known, "ground_vcom_after", OP_PSR, 1, 1, 1, &scale_on_off, 0, "ground VCOM after a refresh (NORG)"), \
    FIELD(known, "float_vcom_after", OP_PSR, 1, 0, 1, &scale_on_off, 1, "float VCOM after a refresh (VC_LUTZ)"), \
    FIELD(known, "refresh_vcom", OP_DRF, 0, 0, 1, &lut_dc, 0, "VCOM follows its row, or stays at DC (DRF)"), \
    FIELD(known, "border", OP_CDI, 0, 5, 3, &borders, 4, "the border, given normal pixel codes (VBD)"), \
    FIELD(known, "pixel_codes", OP_CDI, 0, 4, 1, &polarities, 1, "inverted uses row 3 - code (DDX)"), \
    FIELD(known, "data_interval", OP_CDI, 0, 0, 4, &intervals, 7, "lines between VCOM and data (CDI)"), \
    FIELD(known, "internal_sensor", OP_TSE, 0, 7, 1, &active_low, 0, "the chip's temperature sensor (TSE)"), \
    FIELD(known, "temperature_offset", OP_TSE, 0, 0, 4, &offsets, 0, "added to the sensor's reading (TO)")

#define POWER_FIELDS(known) \
    FIELD(known, "soft_start_a", OP_BTST, 0, 6, 2, &soft_starts, 0, "booster phase A, length (BT_PHA)"), \
    FIELD(known, "strength_a", OP_BTST, 0, 3, 3, &strengths, 2, "booster phase A, strength (BT_PHA)"), \
    FIELD(known, "off_time_a", OP_BTST, 0, 0, 3, &off_times, 7, "booster phase A, least GDR off time (BT_PHA)"), \
    FIELD(known, "soft_start_b", OP_BTST, 1, 6, 2, &soft_starts, 0, "booster phase B, length (BT_PHB)"), \
    FIELD(known, "strength_b", OP_BTST, 1, 3, 3, &strengths, 2, "booster phase B, strength (BT_PHB)"), \
    FIELD(known, "off_time_b", OP_BTST, 1, 0, 3, &off_times, 7, "booster phase B, least GDR off time (BT_PHB)"), \
    FIELD(known, "strength_c", OP_BTST, 2, 3, 3, &strengths, 2, "booster phase C, strength (BT_PHC)"), \
    FIELD(known, "off_time_c", OP_BTST, 2, 0, 3, &off_times, 7, "booster phase C, least GDR off time (BT_PHC)"), \
    FIELD(EVIDENCE_UNKNOWN, "booster_byte4", OP_BTST, 3, 0, 8, NULL, 0, "a fourth byte that 5.79 inch drivers send"), \
    FIELD(known, "discharge", OP_POF, 0, 0, 1, &scale_on_off, 0, "discharge the panel at power off (EDSE)"), \
    FIELD(known, "gate_off_delay", OP_POFS, 0, 4, 2, &off_delays, 0, "power-off step of VGH and VGL (T_VDPG_OFF)"), \
    FIELD(known, "source_off_delay", OP_POFS, 0, 0, 2, &off_delays, 0, \
          "power-off step of the source rails (T_VDS_OFF)"), \
    FIELD(known, "discharge_vgh_time", OP_POFS, 1, 4, 4, &vgh_times, 5, "VGH stays on (VGH_LEN)"), \
    FIELD(known, "discharge_vgh_extra", OP_POFS, 1, 0, 4, &vgh_times, 4, "VGH's extension (VGH_EXT)"), \
    FIELD(known, "discharge_xon_delay", OP_POFS, 2, 4, 4, &xon_times, 4, "before all gates go on (XON_DLY)"), \
    FIELD(known, "discharge_xon_time", OP_POFS, 2, 0, 4, &xon_times, 4, "all gates stay on (XON_LEN)"), \
    FIELD(known, "vcom_saving_lines", OP_PWS, 0, 4, 4, NULL, 0, "power saving when VCOM changes sign (VCOM_W)"), \
    FIELD(known, "source_saving_time", OP_PWS, 0, 0, 4, &saving_times, 0, \
          "power saving when a source changes sign (SD_W)"), \
    FIELD(known, "low_voltage", OP_LVSEL, 0, 0, 2, &supply_volts, 3, "the supply counts as low below this (LVD_SEL)")

#define MEASURE_FIELDS(known) \
    FIELD(known, "measure_vcom", OP_AMV, 0, 0, 1, &scale_on_off, 0, "measure VCOM after power on (AMVE)"), \
    FIELD(known, "measure_samples", OP_AMV, 0, 6, 2, &sample_counts, 0, "readings of VCOM (P)"), \
    FIELD(known, "measure_time", OP_AMV, 0, 4, 2, &measure_times, 0, "length of the measurement (AMVT)"), \
    FIELD(known, "measure_xon", OP_AMV, 0, 3, 1, &scale_on_off, 0, "all gates on while measuring (AMVX)"), \
    FIELD(known, "measure_sources", OP_AMV, 0, 2, 1, &source_states, 0, "the sources while measuring (AMVS)"), \
    FIELD(known, "measure_meter", OP_AMV, 0, 1, 1, &meters, 0, "what reads VCOM (AMV)"), \
    FIELD(known, "measure_key", OP_AMV, 1, 0, 8, &only_zero, 0, "the measurement runs only with 0 (AMVP2)")

/* Drivers send these commands, and other makers' chips suggest what their bits mean. */
#define UNDOCUMENTED_FIELDS \
    FIELD(EVIDENCE_INFERRED, "cascade", OP_CCSET, 0, 0, 1, &scale_on_off, 0, "two chips drive the panel"), \
    FIELD(EVIDENCE_INFERRED, "force_temperature", OP_CCSET, 0, 1, 1, &scale_on_off, 0, \
          "use forced_temperature, not the sensor"), \
    FIELD(EVIDENCE_INFERRED, "forced_temperature", OP_TSSET, 0, 0, 8, &temperatures, 0, \
          "picks the OTP waveform in the sensor's place", .implies = "force_temperature"), \
    FIELD(EVIDENCE_INFERRED, "source_to_gate", OP_TCON, 0, 0, 8, NULL, 2, "non-overlap, perhaps (n + 1) x 500 ns"), \
    FIELD(EVIDENCE_INFERRED, "gate_to_source", OP_TCON, 1, 0, 8, NULL, 2, "non-overlap, perhaps (n + 1) x 500 ns"), \
    FIELD(EVIDENCE_INFERRED, "first_source", OP_GSST, 0, 0, 16, NULL, 0, "first active source"), \
    FIELD(EVIDENCE_INFERRED, "first_gate", OP_GSST, 2, 0, 16, NULL, 0, "first active gate")

#define LUT_FIELDS \
    FIELD(EVIDENCE_INFERRED, "unused_rate", FIRST_UNSENT_REGISTER, 0, 0, 3, &four_colour_rates, 2, \
          "stored in the LUT's unused groups, if not `rate`"), \
    FIELD(EVIDENCE_MEASURED, "lut_header", FIRST_UNSENT_REGISTER, 0, 3, 1, &header_forms, 0, \
          "the LUT's first 7 bytes; scrambled in a JD79665's own memory")

/* clang-format on */

#define SHARED_FIELDS(known)                                                                                 \
    PANEL_FIELDS(known), POWER_FIELDS(known), MEASURE_FIELDS(known), UNDOCUMENTED_FIELDS, LUT_FIELDS

const Field hx8717_fields[] = {
    RAIL_FIELDS(EVIDENCE_DATASHEET, EVIDENCE_DATASHEET, 3, 4),
    SIZE_FIELDS(EVIDENCE_DATASHEET, hx8717),
    SHARED_FIELDS(EVIDENCE_DATASHEET),
    FIELD(EVIDENCE_DRIVERS, "route", OP_ROUTE, 0, 0, 2, &routes, 0,
          "for `send ROUTE`: who gets what follows"),
};

const Field jd79665_fields[] = {
    RAIL_FIELDS(EVIDENCE_SIBLING, EVIDENCE_SIBLING, 3, 4),
    SIZE_FIELDS(EVIDENCE_SIBLING, relative),
    SHARED_FIELDS(EVIDENCE_SIBLING),
};

const Field ssd2683_fields[] = {
    RAIL_FIELDS(EVIDENCE_SIBLING, EVIDENCE_INFERRED, 4, 3),
    SIZE_FIELDS(EVIDENCE_SIBLING, relative),
    SHARED_FIELDS(EVIDENCE_SIBLING),
};
