#include "otp/family.h"

const OtpFamily *otp_family(const Chip *chip) {
    static const OtpFamily *const families[FAMILY_COUNT] = {
        [FAMILY_SOLOMON] = &solomon_otp,
        [FAMILY_FOUR_COLOUR] = &four_colour_otp,
        [FAMILY_ULTRACHIP] = &ultrachip_otp,
    };
    static const OtpFamily nothing_known = {0};
    return families[chip->family] != NULL ? families[chip->family] : &nothing_known;
}

const OtpMap *otp_outline(const Chip *chip) {
    static const OtpMap nothing_known = {0};
    const OtpFamily *family = otp_family(chip);
    const OtpMap *map = chip->otp == NULL && family->outline != NULL ? family->outline(chip) : chip->otp;
    return map != NULL ? map : &nothing_known;
}

size_t otp_size(const Chip *chip) {
    return otp_outline(chip)->image_bytes;
}

OtpSettings otp_default_settings(const Chip *chip) {
    OtpSettings settings = OTP_DEFAULT_SETTINGS;
    const OtpFamily *family = otp_family(chip);
    if (family->set_defaults != NULL) {
        family->set_defaults(chip, &settings);
    }
    return settings;
}

size_t otp_option_bytes(const Chip *chip) {
    const OtpCellOperations *cells = otp_family(chip)->cells;
    return cells != NULL && chip->otp != NULL ? cells->option_bytes(chip->otp) : 0;
}
