#include "lutc/lang/otp_names.h"

#include "lutc/base/text.h"

const char *const otp_names[OTP_NAME_COUNT] = {
    "crc_poly", "crc_init", "crc_xorout", "crc_reflect", "crc_length", "crc_fill",    "erased",
    "user_id",  "version",  "ping_pong",  "vcom",        "spare_vcom", "option_bits", "bank"};

OtpName otp_name_find(const char *name) {
    OtpName found = 0;
    while (found < OTP_NAME_COUNT && !same_word(otp_names[found], name)) {
        found++;
    }
    return found;
}
