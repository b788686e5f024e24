#include "otp/family.h"

static bool report_unknown(Context *context, const Chip *chip, const char *purpose) {
    report(context, RULE_UNSUPPORTED, NO_PLACE, "lutc knows no commands that %s the %s", purpose, chip->name);
    return false;
}

/* A part that cannot be read back cannot be proved, so it gets no programming sequence either. */
bool otp_sequence_program(Context *context, const OtpImage *image, BurnChoice choice, Sequence *sequence) {
    const OtpFamily *family = otp_family(image->chip);
    if (family->program == NULL || !otp_can_be_read(image->chip)) {
        return report_unknown(context, image->chip, "program and then read back");
    }
    return family->program(context, image, choice, sequence);
}

bool otp_can_be_read(const Chip *chip) {
    const OtpFamily *family = otp_family(chip);
    return family->read != NULL && chip_command(chip, family->read_opcode) != NULL;
}

bool otp_sequence_read(Context *context, const OtpImage *image, Sequence *sequence) {
    if (!otp_can_be_read(image->chip)) {
        return report_unknown(context, image->chip, "read back the OTP of");
    }
    return otp_family(image->chip)->read(context, image, sequence);
}

bool otp_sequence_probe(Context *context, const Chip *chip, Bytes patterns[PROBE_COUNT], Sequence *sequence) {
    const OtpFamily *family = otp_family(chip);
    if (family->probe == NULL || chip_command(chip, family->crc_opcode) == NULL) {
        return report_unknown(context, chip, "get the CRC of a test pattern from");
    }
    return family->probe(context, chip, patterns, sequence);
}
