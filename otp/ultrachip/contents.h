/* The bytes of an UltraChip image, from tables that have their slots and from an `otp` block. */
#ifndef LUTC_OTP_ULTRACHIP_CONTENTS_H
#define LUTC_OTP_ULTRACHIP_CONTENTS_H

#include "otp/ultrachip/operations.h"

/* Bytes that one setting puts into the image. */
typedef struct {
    size_t offset;
    Bytes bytes;
    const Setting *setting;
} Patch;

typedef struct {
    size_t bank;
    bool clears_bank_0;
    LIST(Patch) patches;
} BankSettings;

/* Reports a slot that cannot be written, and a patch that would change what a table or another patch gives.
 */
bool contents_make(Context *context, const OtpImage *image, const BankSettings *settings, Bytes *bytes);

/* settings.c. Ignores the settings of the CRC, and reports every other that is bad or unknown. */
BankSettings bank_settings_read(Context *context, const Chip *chip, const SettingList *block);

#endif
