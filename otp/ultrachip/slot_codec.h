/* Between a table and the bytes of an UltraChip slot. */
#ifndef LUTC_OTP_ULTRACHIP_SLOT_CODEC_H
#define LUTC_OTP_ULTRACHIP_SLOT_CODEC_H

#include "lutc/chips/ultrachip/otp_maps.h"
#include "lutc/model/table.h"

const SlotFormat *slot_format(const Chip *chip, const LutLayout *layout);
/* Sets the register bits that `bytes` stand for. */
void stored_settings_read(const Chip *chip, StoredSettings stored, const uint8_t *bytes, Registers *registers,
                          Place place);
/* Sets the slot's registers, and fills `lut`, which must be zeroed and has the segments of `segments`. */
void slot_read(const Chip *chip, const SlotFormat *format, const uint8_t *slot, const LutLayout *segments,
               uint8_t *lut, Registers *registers, Place place);
Table *slot_decode(Arena *arena, const Chip *chip, const LutLayout *layout, const uint8_t *slot, Place place)
    __attribute__((returns_nonnull));
/* Whether a slot contains any bit of the field. */
bool slot_stores_field(const Table *table, const Field *field);
/* Writes into an erased slot, and marks in `decided` the bits that the table gives a meaning. Reports a
   setting that is missing or that no slot can store. */
bool slot_encode(Context *context, const Table *table, uint8_t *slot, uint8_t *decided);

#endif
