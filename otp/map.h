/* Where a Solomon controller keeps slots, ranges and mode bits, and the commands that reach them. */
#ifndef LUTC_OTP_MAP_H
#define LUTC_OTP_MAP_H

#include "lutc/table.h"
#include "otp/bytes.h"

enum { MAX_SLOTS = 40, DISPLAY_MODES = 2 };

/* The bytes of command 0x37. */
enum { MAX_OPTION_BYTES = 10, SPARE_VCOM_BIT = 0x80, PING_PONG_BYTE = 5, PING_PONG_BIT = 0x40 };

enum {
    COMMAND_BURN_VCOM = 0x2A,
    COMMAND_READ_OPTIONS = 0x2D,
    COMMAND_READ_USER_ID = 0x2E,
    COMMAND_BURN_IMAGE = 0x30,
    COMMAND_LOAD_IMAGE = 0x31,
    COMMAND_COMPUTE_CRC = 0x34,
    COMMAND_READ_CRC = 0x35,
    COMMAND_BURN_OPTIONS = 0x36,
    COMMAND_WRITE_OPTIONS = 0x37,
    COMMAND_WRITE_USER_ID = 0x38,
};

Extent map_slot_place(const OtpMap *map, size_t slot);
/* Of length 0 for the slot that plays when no range matches. */
Extent map_range_place(const OtpMap *map, size_t slot);
TemperatureRange map_read_range(const OtpMap *map, Bytes image, size_t slot);
/* False if the chip's ranges cannot have these edges. */
bool map_write_range(const OtpMap *map, uint8_t *image, size_t slot, TemperatureRange range);
/* Nothing selects it, and it is all 0x00 or all 0xFF. */
bool map_slot_is_unused(const OtpMap *map, Bytes image, size_t slot);

size_t map_option_bytes(const OtpMap *map);
/* The mode, 1 or 2, under which the chip finds a slot. */
uint8_t map_slot_mode(const OtpMap *map, const uint8_t *options, size_t slot);
void map_set_slot_mode(const OtpMap *map, uint8_t *options, size_t slot, uint8_t mode);
/* Where the layout decides, mode 1 is the three-colour one. */
uint8_t map_table_mode(const Table *table);
const Layout *map_mode_layout(const Chip *chip, uint8_t mode);
/* What command 0x2D returns is the options with VCOM as a second byte. */
void map_options_from_read(Bytes read, uint8_t *options);

#endif
