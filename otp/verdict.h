/* The one line that tells an operator what to do. */
#ifndef LUTC_OTP_VERDICT_H
#define LUTC_OTP_VERDICT_H

#include "otp/verify.h"

typedef enum { STAGE_IMAGE, STAGE_BEFORE_BURNING, STAGE_AFTER_BURNING } OtpStage;

typedef struct {
    bool image_failed;
    OtpStage stage;
    PartOutcome part;    /* unless the stage is STAGE_IMAGE */
    bool compared_image; /* with a read-back, not just a CRC or the registers */
    bool compared_options;
} OtpEvidence;

/* Starts with PASS, FAIL, or UNCHECKED where there is no real map to judge by. `image` is NULL if it could
   not be opened. */
const char *otp_verdict(const Context *context, const OtpImage *image, const OtpEvidence *evidence);

#endif
