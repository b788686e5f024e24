/* The one line that tells an operator what to do. */
#ifndef LUTC_OTP_VERDICT_H
#define LUTC_OTP_VERDICT_H

#include "otp/part.h"

typedef enum { OTP_PASS, OTP_FAIL, OTP_UNCHECKED } OtpResult;

typedef struct {
    OtpResult result;
    PartOutcome part;
    CaveatList caveats;
    const char *line; /* starts with PASS, FAIL or UNCHECKED, and ends with the caveats */
} OtpVerdict;

/* Verifies the image, judges the part if anything was read from it, and sums up all findings in `context`.
   With `is_strict`, a warning fails too. */
OtpVerdict otp_verify(Context *context, const OtpImage *image, const PartReadings *readings, bool is_strict);
/* For an image that could not be opened. */
OtpVerdict otp_verdict_on_unreadable(const Context *context);

#endif
