/* The functions of solomon_otp; otp/family.h says what each does. */
#ifndef LUTC_OTP_SOLOMON_OPERATIONS_H
#define LUTC_OTP_SOLOMON_OPERATIONS_H

#include "otp/family.h"
#include "otp/solomon/map.h"

extern const OtpSlotOperations solomon_slots;
extern const OtpCellOperations solomon_cells;

void solomon_read_settings(Context *context, const Chip *chip, const SettingList *block,
                           OtpSettings *settings);
void solomon_add_settings(Arena *arena, const OtpImage *image, SettingList *block);
/* Takes the user ID away, with a warning, if the chip has none. */
void solomon_drop_user_id(Context *context, const Chip *chip, Place place, OtpSettings *settings);
bool solomon_assemble(Context *context, OtpImage *image);
bool solomon_program(Context *context, const OtpImage *image, BurnChoice choice, Sequence *sequence);
bool solomon_read(Context *context, const OtpImage *image, Sequence *sequence);
bool solomon_probe(Context *context, const Chip *chip, Bytes patterns[PROBE_COUNT], Sequence *sequence);

#endif
