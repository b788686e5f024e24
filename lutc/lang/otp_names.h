/* The settings of the `otp` block, which -D can give too. */
#ifndef LUTC_LANG_OTP_NAMES_H
#define LUTC_LANG_OTP_NAMES_H

typedef enum {
    OTP_NAME_CRC_POLY,
    OTP_NAME_CRC_INIT,
    OTP_NAME_CRC_XOROUT,
    OTP_NAME_CRC_REFLECT,
    OTP_NAME_CRC_LENGTH,
    OTP_NAME_CRC_FILL,
    OTP_NAME_ERASED,
    OTP_NAME_USER_ID,
    OTP_NAME_VERSION,
    OTP_NAME_PING_PONG,
    OTP_NAME_VCOM,
    OTP_NAME_SPARE_VCOM,
    OTP_NAME_OPTION_BITS,
    OTP_NAME_BANK,
    OTP_NAME_COUNT
} OtpName;

extern const char *const otp_names[OTP_NAME_COUNT];

/* In any case; OTP_NAME_COUNT for any other name. */
OtpName otp_name_find(const char *name);

#endif
