/* Reads and writes single settings of the `otp` block, for every family. */
#ifndef LUTC_OTP_SETTING_VALUES_H
#define LUTC_OTP_SETTING_VALUES_H

#include "lutc/lang/otp_names.h"
#include "lutc/model/chip.h"

/* Both report a bad value. */
bool otp_setting_bytes(Context *context, const Setting *setting, size_t length, uint8_t *bytes);
uint32_t otp_setting_number(Context *context, const Setting *setting, int64_t least, int64_t greatest);
/* A number, stored high byte first, or else exactly `length` bytes. */
void otp_setting_number_or_bytes(Context *context, const Setting *setting, size_t length, uint8_t *bytes);
/* `own` are the names that the chip has besides those of the CRC. */
void otp_setting_report_unknown(Context *context, const Chip *chip, const Setting *setting,
                                const StringList *own);

void otp_block_add_text(Arena *arena, SettingList *block, bool is_needed, OtpName name, const char *text);
/* Adds nothing for the usual value. */
void otp_block_add_hex(Arena *arena, SettingList *block, OtpName name, uint32_t value, uint32_t usual);
void otp_block_add_bytes(Arena *arena, SettingList *block, const char *name, Bytes bytes);

#endif
