/* Rows for the field tables of the Solomon controllers. */
#ifndef LUTC_CHIPS_SOLOMON_FIELDS_H
#define LUTC_CHIPS_SOLOMON_FIELDS_H

#include "lutc/chips/solomon/family.h"

/* clang-format off */

#define SOLOMON_BITS(field_name, about, of_scale, opcode, at_byte, low_bit, bits, reset, of_role) \
    {.name = (field_name), .summary = (about), .scale = (of_scale), .command = (opcode), .byte = (at_byte), \
     .shift = (low_bit), .width = (bits), .reset_code = (reset), .role = (of_role)}

/* A field of the tail takes its whole byte, so that every byte found in a table can be written as a code. */
#define SOLOMON_BYTE(field_name, about, of_scale, opcode, at_byte, reset, of_role) \
    SOLOMON_BITS(field_name, about, of_scale, opcode, at_byte, 0, 8, reset, of_role)

#define SOLOMON_COUNT_SCALE(first_code, last_code, first_count) \
    (&(const Scale){.unit = UNIT_COUNT, .spans = &(const Span){first_code, last_code, 1, first_count, 1}, \
                    .span_count = 1})

#define SOLOMON_VGH_FIELD(of_scale, reset) \
    SOLOMON_BYTE("vgh", "gate high rail", of_scale, SOLOMON_GATE_VOLTAGE, 0, reset, FIELD_GATE_RAIL)

#define SOLOMON_SOURCE_RAIL_FIELDS(vsh1_scale, vsh2_scale, vsl_scale) \
    SOLOMON_BYTE("vsh1", "main positive source rail", vsh1_scale, SOLOMON_SOURCE_VOLTAGE, 0, 0x41, \
                 FIELD_HIGH_RAIL), \
    SOLOMON_BYTE("vsh2", "second positive source rail", vsh2_scale, SOLOMON_SOURCE_VOLTAGE, 1, 0xA8, \
                 FIELD_SECOND_RAIL), \
    SOLOMON_BYTE("vsl", "negative source rail", vsl_scale, SOLOMON_SOURCE_VOLTAGE, 2, 0x32, FIELD_LOW_RAIL)

#define SOLOMON_VCOM_FIELD(of_scale, known_from) \
    {.name = "vcom", .summary = "DC level of VCOM, which belongs to the panel", .scale = (of_scale), \
     .command = SOLOMON_VCOM, .width = 8, .role = FIELD_VCOM, .no_safe_default = true, \
     .evidence = (known_from)}

#define SOLOMON_END_FIELD \
    {.name = "end", .summary = "after the last frame: discharge, or keep the last level (EOPT)", \
     .scale = &solomon_end, .command = SOLOMON_END_OPTION, .width = 8, .role = FIELD_END, \
     .reset_code = 0x02, .has_default = true, .default_code = SOLOMON_END_NORMAL}

#define SOLOMON_BORDER_FIELD(of_scale, reset) \
    SOLOMON_BYTE("border", "what drives the border", of_scale, SOLOMON_BORDER, 0, reset, FIELD_PLAIN)

#define SOLOMON_GEOMETRY_FIELDS(most_sources, least_gates, most_gates) \
    {.name = "gates", .summary = "gate lines scanned: the picture's height", \
     .scale = SOLOMON_COUNT_SCALE((least_gates) - 1, (most_gates) - 1, least_gates), \
     .command = SOLOMON_DRIVER_OUTPUT, .width = (most_gates) > 512 ? 10 : 9, .low_byte_first = true, \
     .reset_code = (most_gates) - 1}, \
    SOLOMON_BITS("width", "the picture's width, for the RAM window", SOLOMON_COUNT_SCALE(1, most_sources, 1), \
                 SOLOMON_PICTURE_WIDTH, 0, 0, 16, most_sources, FIELD_PLAIN), \
    SOLOMON_BITS("gate_swap", "G1 is scanned before G0 (GD)", &scale_on_off, SOLOMON_DRIVER_OUTPUT, 2, 2, 1, \
                 0, FIELD_PLAIN), \
    SOLOMON_BITS("gate_split", "all even gates, then all odd ones (SM)", &scale_on_off, \
                 SOLOMON_DRIVER_OUTPUT, 2, 1, 1, 0, FIELD_PLAIN), \
    SOLOMON_BITS("gate_reverse", "scan from the last gate to the first (TB)", &scale_on_off, \
                 SOLOMON_DRIVER_OUTPUT, 2, 0, 1, 0, FIELD_PLAIN)

#define SOLOMON_LINE_TIMING_FIELDS(line_scale, dummy_reset, line_reset) \
    SOLOMON_BYTE("dummy_lines", "idle lines in each frame; `rate` sets it", SOLOMON_COUNT_SCALE(0, 127, 0), \
                 SOLOMON_DUMMY_LINES, 0, dummy_reset, FIELD_RATE), \
    SOLOMON_BYTE("line_time", "time of one gate line; `rate` sets it", line_scale, SOLOMON_LINE_TIME, 0, \
                 line_reset, FIELD_RATE)

#define SOLOMON_SOFT_START_FIELDS \
    SOLOMON_BYTE("booster1", "strength and off time in soft start phase 1", NULL, SOLOMON_SOFT_START, 0, \
                 0x8B, FIELD_PLAIN), \
    SOLOMON_BYTE("booster2", "the same in phase 2", NULL, SOLOMON_SOFT_START, 1, 0x9C, FIELD_PLAIN), \
    SOLOMON_BYTE("booster3", "the same in phase 3", NULL, SOLOMON_SOFT_START, 2, 0x96, FIELD_PLAIN), \
    SOLOMON_BITS("soft_start1", "length of soft start phase 1", &solomon_soft_start_time, \
                 SOLOMON_SOFT_START, 3, 0, 2, 3, FIELD_PLAIN), \
    SOLOMON_BITS("soft_start2", "length of phase 2", &solomon_soft_start_time, SOLOMON_SOFT_START, 3, 2, 2, \
                 3, FIELD_PLAIN), \
    SOLOMON_BITS("soft_start3", "length of phase 3", &solomon_soft_start_time, SOLOMON_SOFT_START, 3, 4, 2, \
                 0, FIELD_PLAIN)

#define SOLOMON_SENSOR_AND_RAM_FIELDS(sensor_register) \
    SOLOMON_BYTE("sensor", "which temperature sensor is read", &solomon_sensor, sensor_register, 0, \
                 SOLOMON_SENSOR_EXTERNAL, FIELD_PLAIN), \
    SOLOMON_BITS("bw_ram", "how RAM 0x24 is read", &solomon_ram_option, SOLOMON_RAM_OPTIONS, 0, 0, 4, 0, \
                 FIELD_PLAIN), \
    SOLOMON_BITS("red_ram", "how RAM 0x26 is read", &solomon_ram_option, SOLOMON_RAM_OPTIONS, 0, 4, 4, 0, \
                 FIELD_PLAIN)

#define SOLOMON_SOURCE_RANGE_FIELD \
    SOLOMON_BITS("source_range", "S0 to S175, or only S8 to S167", &solomon_source_range, \
                 SOLOMON_RAM_OPTIONS, 1, 7, 1, 0, FIELD_PLAIN)

/* clang-format on */

#endif
