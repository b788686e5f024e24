/* Where a Solomon controller keeps slots, ranges and mode bits. */
#ifndef LUTC_OTP_SOLOMON_MAP_H
#define LUTC_OTP_SOLOMON_MAP_H

#include "lutc/chips/solomon/opcodes.h"
#include "otp/settings.h"

Extent map_slot_place(const OtpMap *map, size_t slot);
/* Of length 0 for the slot that plays when no range matches. */
Extent map_range_place(const OtpMap *map, size_t slot);
TemperatureRange map_read_range(const OtpMap *map, Bytes image, size_t slot);
/* False if the chip's ranges cannot have these edges. */
bool map_write_range(const OtpMap *map, uint8_t *image, size_t slot, TemperatureRange range);
/* Nothing selects it, and it is all 0x00 or all 0xFF. */
bool map_slot_is_unused(const OtpMap *map, Bytes image, size_t slot);

size_t map_option_bytes(const OtpMap *map);
Extent map_version_place(const OtpMap *map);
bool map_has_ping_pong(const OtpMap *map);
/* The bits of one byte of the options that the datasheet wants to be 0. */
uint8_t map_reserved_option_bits(const OtpMap *map, size_t byte);
/* The mode, 1 or 2, under which the chip finds a slot. */
uint8_t map_slot_mode(const OtpMap *map, const uint8_t *options, size_t slot);
void map_set_slot_mode(const OtpMap *map, uint8_t *options, size_t slot, uint8_t mode);
const LutLayout *map_mode_layout(const Chip *chip, uint8_t mode);
/* What command 0x2D returns is the options with VCOM as a second byte. */
void map_options_from_read(Bytes read, uint8_t *options);

#endif
