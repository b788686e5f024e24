/* The `otp` block: what lives outside an image, how its CRC is made, and what unused slots hold. */
#ifndef LUTC_OTP_SETTINGS_H
#define LUTC_OTP_SETTINGS_H

#include "lutc/model/project.h"
#include "otp/crc.h"
#include "otp/solomon/map.h"

enum { USER_ID_BYTES = 10, MAX_CRC_LENGTH = 128 * 1024 };

typedef struct {
    uint8_t
        options[MAX_OPTION_BYTES]; /* command 0x37; a build sets the mode bits of the slots that it fills */
    bool has_user_id;
    uint8_t user_id[USER_ID_BYTES];
    bool has_vcom;
    uint8_t vcom_code;
    uint8_t erased; /* 0x00 or 0xFF; inferred to be 0x00 */
    CrcParameters crc16;
    size_t crc_length; /* 0 covers just the image */
    uint8_t crc_fill;
    /* For a slot that is not left erased: one byte that fills it, then the bytes of its range. */
    Bytes unused_slots[MAX_SLOTS];
} OtpSettings;

#define OTP_DEFAULT_SETTINGS ((OtpSettings){.crc16 = CRC16_DEFAULT})

/* Reports unknown names, bad values, and settings that the chip does not have. */
bool otp_settings_read(Context *context, const Chip *chip, const SettingList *block, OtpSettings *settings);
/* Takes the user ID away, with a warning, if the chip has none. */
void otp_settings_drop_user_id(Context *context, const Chip *chip, Place place, OtpSettings *settings);
/* For commands that make no image: reports a block that suits no chip at all, so that a source can still be
 * retargeted. */
bool otp_settings_check(Context *context, const Project *project);
/* The block that reads back to these settings, with defaults left out. */
SettingList otp_settings_block(Arena *arena, const Chip *chip, const OtpSettings *settings);
/* Each is -1, or false, to leave that setting as it is. */
typedef struct {
    int64_t poly;
    int64_t init;
    int64_t xorout;
    int64_t length;
    int64_t fill;
    bool reflect;
} CrcChanges;

#define NO_CRC_CHANGES ((CrcChanges){-1, -1, -1, -1, -1, false})

void otp_settings_change_crc(OtpSettings *settings, const CrcChanges *changes);
/* What the CRC-16 runs over. */
Bytes otp_crc16_bytes(Arena *arena, const OtpSettings *settings, Bytes image);

#endif
