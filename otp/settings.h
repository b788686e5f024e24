/* The `otp` block: what lives outside an image, how its CRC is made, and what unused slots hold. */
#ifndef LUTC_OTP_SETTINGS_H
#define LUTC_OTP_SETTINGS_H

#include "lutc/model/project.h"
#include "otp/bytes.h"
#include "otp/crc.h"

enum {
    MAX_SLOTS = 40,
    DISPLAY_MODES = 2,
    MAX_OPTION_BYTES = 10,
    USER_ID_BYTES = 10,
    MAX_CRC_LENGTH = 128 * 1024
};

typedef struct {
    uint8_t erased; /* 0x00 or 0xFF */
    CrcParameters crc16;
    size_t crc_length; /* 0 covers just the image */
    uint8_t crc_fill;
    /* The layout of every slot, where the chip's OTP does not record it; otherwise NULL. */
    const LutLayout *slot_layout;

    /* The cells that some families burn apart from the image. */
    uint8_t options[MAX_OPTION_BYTES]; /* a build sets the mode bits of the slots that it fills */
    bool has_user_id;
    uint8_t user_id[USER_ID_BYTES];
    bool has_vcom;
    uint8_t vcom_code;
    /* For a slot that is not left erased: one byte that fills it, then the bytes of its range. */
    Bytes unused_slots[MAX_SLOTS];
} OtpSettings;

#define OTP_DEFAULT_SETTINGS ((OtpSettings){.crc16 = CRC16_DEFAULT})

/* Reports unknown names, bad values, and settings that the chip does not have. */
bool otp_settings_read(Context *context, const Chip *chip, const SettingList *block, OtpSettings *settings);
/* For commands that make no image: reports a block that suits no chip at all, so that a source can still be
 * retargeted. */
bool otp_settings_check(Context *context, const Project *project);
/* Adds the CRC settings that differ from the chip's usual ones. */
void otp_settings_add_crc(Arena *arena, const Chip *chip, const OtpSettings *settings, SettingList *block);
/* Whether nothing has changed the CRC-16 of an image of this length. */
bool otp_settings_have_usual_crc(const Chip *chip, const OtpSettings *settings, size_t image_bytes);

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
