/* From an image back to source. */
#ifndef LUTC_OTP_DECODE_H
#define LUTC_OTP_DECODE_H

#include "otp/image.h"

/* Adds source that builds to the same bytes, which it proves by building it. The image's tables get a waiver
   for each rule that would stop that build. */
bool otp_decode(Context *context, OtpImage *image, Text *out);

#endif
