#include "otp/family.h"

const OtpFamily *otp_family(const Chip *chip) {
    static const OtpFamily *const families[FAMILY_COUNT] = {
        [FAMILY_SOLOMON] = &solomon_otp,
        [FAMILY_FOUR_COLOUR] = &four_colour_otp,
    };
    static const OtpFamily nothing_known = {0};
    return families[chip->family] != NULL ? families[chip->family] : &nothing_known;
}
