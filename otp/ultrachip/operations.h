/* The functions of ultrachip_otp; otp/family.h says what each does. */
#ifndef LUTC_OTP_ULTRACHIP_OPERATIONS_H
#define LUTC_OTP_ULTRACHIP_OPERATIONS_H

#include "otp/family.h"
#include "otp/ultrachip/map.h"

extern const OtpSlotOperations ultrachip_slots;

Bank ultrachip_bank(const OtpImage *image);
/* The layout that the defaults block asks for; NULL if there is no such block. */
const LutLayout *ultrachip_default_layout(const OtpImage *image);
/* "the defaults block" */
const char *ultrachip_area_title(Area area);

void ultrachip_assume(Context *context, OtpImage *image, const OtpHints *hints);
void ultrachip_read_settings(Context *context, const Chip *chip, const SettingList *block,
                             OtpSettings *settings);
void ultrachip_add_settings(Arena *arena, const OtpImage *image, SettingList *block);
bool ultrachip_assemble(Context *context, OtpImage *image);
void ultrachip_check_image(Context *context, const OtpImage *image, const Table *table);
bool ultrachip_program(Context *context, const OtpImage *image, BurnChoice choice, Sequence *sequence);
bool ultrachip_read(Context *context, const OtpImage *image, Sequence *sequence);

#endif
