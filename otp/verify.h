/* Judges an image by itself. */
#ifndef LUTC_OTP_VERIFY_H
#define LUTC_OTP_VERIFY_H

#include "otp/image.h"

/* Every waveform and band rule on every filled slot, the options, and what a layout fixes. */
void otp_verify_image(Context *context, const OtpImage *image);
/* Gives the tables a waiver for each error that otp_verify_image would find in them. */
void otp_waive_as_found(Arena *arena, OtpImage *image, const char *reason);
/* What the findings so far, and the image's own settings, add to a verdict. */
CaveatList otp_image_caveats(const Context *context, const OtpImage *image);

#endif
