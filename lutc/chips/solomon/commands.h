/* Rows for the command tables of the Solomon controllers. */
#ifndef LUTC_CHIPS_SOLOMON_COMMANDS_H
#define LUTC_CHIPS_SOLOMON_COMMANDS_H

#include "lutc/model/chip.h"

/* clang-format off */

#define SOLOMON_WRITE_UP_TO(code, word, least, most, about) \
    {.opcode = (code), .name = (word), .summary = (about), .min_bytes = (least), .max_bytes = (most), \
     .usual_bytes = (most)}
#define SOLOMON_WRITE(code, word, bytes, about) SOLOMON_WRITE_UP_TO(code, word, bytes, bytes, about)
#define SOLOMON_STREAM(code, word, about) \
    {.opcode = (code), .name = (word), .summary = (about), .max_bytes = ANY_LENGTH}
#define SOLOMON_READ(code, word, bytes, about) \
    {.opcode = (code), .name = (word), .summary = (about), .read_bytes = (bytes)}

/* Every controller has these. An X address takes one byte or two. */
#define SOLOMON_CORE_COMMANDS(lut_bytes, x_address_bytes) \
    SOLOMON_WRITE(SOLOMON_DRIVER_OUTPUT, "driver_output", 3, "gate count and scan order"), \
    SOLOMON_WRITE(SOLOMON_GATE_VOLTAGE, "gate_voltage", 1, "gate voltage"), \
    SOLOMON_WRITE(SOLOMON_DEEP_SLEEP, "deep_sleep", 1, "deep sleep, until a hardware reset"), \
    SOLOMON_WRITE(SOLOMON_DATA_ENTRY, "data_entry", 1, "direction in which RAM is filled"), \
    SOLOMON_WRITE(SOLOMON_SOFTWARE_RESET, "software_reset", 0, "software reset"), \
    SOLOMON_WRITE(SOLOMON_SENSOR_COMMAND, "sensor_command", 3, "pass a command to the external sensor"), \
    SOLOMON_WRITE(SOLOMON_ACTIVATE, "activate", 0, "run the steps chosen by 0x22"), \
    SOLOMON_WRITE(SOLOMON_UPDATE_CONTROL, "update_control", 1, "choose the steps of an update"), \
    SOLOMON_STREAM(SOLOMON_WRITE_RAM, "write_ram", "write the black and white RAM"), \
    SOLOMON_WRITE(SOLOMON_SENSE_VCOM, "sense_vcom", 0, "measure VCOM"), \
    SOLOMON_WRITE(SOLOMON_SENSE_TIME, "sense_time", 1, "how long VCOM settles before it is measured"), \
    SOLOMON_WRITE(SOLOMON_BURN_VCOM, "program_vcom", 0, "burn VCOM into the OTP"), \
    SOLOMON_WRITE(SOLOMON_VCOM, "write_vcom", 1, "VCOM"), \
    SOLOMON_WRITE(SOLOMON_BURN_IMAGE, "program_waveforms", 0, "burn the RAM into the waveform OTP"), \
    SOLOMON_WRITE(SOLOMON_WRITE_LUT, "write_lut", lut_bytes, "the LUT"), \
    SOLOMON_WRITE(SOLOMON_BURN_OPTIONS, "program_options", 0, "burn the display options into the OTP"), \
    SOLOMON_WRITE(SOLOMON_BORDER, "border_control", 1, "border"), \
    SOLOMON_WRITE(SOLOMON_X_WINDOW, "x_window", 2 * (x_address_bytes), "RAM window in X"), \
    SOLOMON_WRITE(SOLOMON_Y_WINDOW, "y_window", 4, "RAM window in Y"), \
    SOLOMON_WRITE(SOLOMON_X_COUNTER, "x_counter", x_address_bytes, "RAM position in X"), \
    SOLOMON_WRITE(SOLOMON_Y_COUNTER, "y_counter", 2, "RAM position in Y")

/* Working drivers send one byte or two, whichever the chip has. */
#define SOLOMON_ONE_OR_TWO(code, word, bytes, about) \
    {.opcode = (code), .name = (word), .summary = (about), .min_bytes = 1, .max_bytes = 2, \
     .usual_bytes = (bytes)}

#define SOLOMON_TEMPERATURE_COMMANDS(bytes) \
    SOLOMON_ONE_OR_TWO(SOLOMON_WRITE_TEMPERATURE, "write_temperature", bytes, "set the temperature register"), \
    SOLOMON_READ(SOLOMON_READ_TEMPERATURE, "read_temperature", bytes, "read the temperature register")

/* Those with two RAM planes: all but the SSD1608. */
#define SOLOMON_TWO_PLANE_COMMANDS(ram_option_bytes, display_option_bytes, read_option_bytes) \
    SOLOMON_WRITE(SOLOMON_SOURCE_VOLTAGE, "source_voltage", 3, "source voltages: VSH1, VSH2, VSL"), \
    SOLOMON_WRITE_UP_TO(SOLOMON_DETECT_HIGH_VOLTAGE, "detect_hv", 0, 1, "wait for the high voltages"), \
    SOLOMON_WRITE(SOLOMON_DETECT_SUPPLY, "detect_vci", 1, "test the supply voltage"), \
    SOLOMON_ONE_OR_TWO(SOLOMON_RAM_OPTIONS, "ram_options", ram_option_bytes, "how each RAM plane is read"), \
    SOLOMON_STREAM(SOLOMON_WRITE_RED_RAM, "write_red_ram", "write the red or previous-picture RAM"), \
    SOLOMON_READ(SOLOMON_READ_RAM, "read_ram", ANY_LENGTH, "read RAM, after one dummy byte"), \
    SOLOMON_READ(SOLOMON_READ_OPTIONS, "read_options", (display_option_bytes) + 1, "read VCOM and the display options"), \
    SOLOMON_READ(SOLOMON_READ_STATUS, "read_status", 1, "read the status bits"), \
    SOLOMON_WRITE(SOLOMON_LOAD_IMAGE, "load_waveforms", 0, "copy the waveform OTP into RAM"), \
    SOLOMON_WRITE(SOLOMON_WRITE_OPTIONS, "display_options", display_option_bytes, "options that can be burnt into the OTP"), \
    SOLOMON_WRITE_UP_TO(SOLOMON_READ_RAM_OPTION, "read_option", 1, read_option_bytes, "which RAM plane 0x27 reads"), \
    SOLOMON_WRITE(SOLOMON_FILL_RED_RAM, "fill_red_ram", 1, "fill RAM 0x26 with a pattern"), \
    SOLOMON_WRITE(SOLOMON_FILL_RAM, "fill_ram", 1, "fill RAM 0x24 with a pattern")

/* The SSD1619A and later: not the IL3897. */
#define SOLOMON_SENSOR_CRC_AND_USER_ID_COMMANDS \
    SOLOMON_WRITE(SOLOMON_SENSOR, "select_sensor", 1, "temperature sensor"), \
    SOLOMON_READ(SOLOMON_READ_USER_ID, "read_user_id", 10, "read the user ID"), \
    SOLOMON_WRITE(SOLOMON_COMPUTE_CRC, "calculate_crc", 0, "calculate the CRC"), \
    SOLOMON_READ(SOLOMON_READ_CRC, "read_crc", 2, "read the CRC"), \
    SOLOMON_WRITE(SOLOMON_WRITE_USER_ID, "user_id", 10, "user ID"), \
    SOLOMON_WRITE(SOLOMON_PROGRAM_MODE, "program_mode", 1, "source of the OTP programming voltage")

/* The SSD1675B and later. */
#define SOLOMON_NEWER_COMMANDS \
    SOLOMON_SENSOR_CRC_AND_USER_ID_COMMANDS, \
    SOLOMON_WRITE(SOLOMON_BURN_INITIAL_CODE, "program_initial_code", 0, "burn the initial code into the OTP"), \
    SOLOMON_WRITE(0x09, "initial_code", 4, "initial code"), \
    SOLOMON_READ(0x0A, "read_initial_code", 4, "read the initial code"), \
    SOLOMON_WRITE(SOLOMON_NO_OPERATION, "nop", 0, "nothing; ends a RAM transfer")

#define SOLOMON_LINE_TIMING_COMMANDS \
    SOLOMON_WRITE(0x0F, "gate_start", 2, "first gate of the scan"), \
    SOLOMON_WRITE(SOLOMON_DUMMY_LINES, "dummy_line_period", 1, "idle lines in each frame"), \
    SOLOMON_WRITE(SOLOMON_LINE_TIME, "gate_line_width", 1, "time of one gate line")

#define SOLOMON_SOFT_START_COMMAND(least, most) \
    SOLOMON_WRITE_UP_TO(SOLOMON_SOFT_START, "soft_start", least, most, "booster soft start")
#define SOLOMON_VCOM_CONTROL_COMMAND SOLOMON_WRITE(SOLOMON_VCOM_CONTROL, "vcom_control", 2, "lessen glitches when VCOM swings")
#define SOLOMON_END_OPTION_COMMAND SOLOMON_WRITE(SOLOMON_END_OPTION, "end_option", 1, "end option")
#define SOLOMON_READ_LUT_COMMAND(lut_bytes, known_from) \
    {.opcode = 0x33, .name = "read_lut", .summary = "read the LUT", .read_bytes = (lut_bytes), \
     .evidence = (known_from)}

/* clang-format on */

#endif
