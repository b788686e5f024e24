/* What was read from a part, as fixtures and serial monitors save it. */
#ifndef LUTC_FORMATS_OTP_READINGS_H
#define LUTC_FORMATS_OTP_READINGS_H

#include "formats/input_options.h"
#include "otp/part.h"

/* Adds the dump in a file, and the answers to 0x2D, 0x2E and 0x35 if the file is a log of the whole read
   sequence. Errors are counted in `readings`. */
void otp_readings_load(Context *context, Input input, const InputOptions *options, const OtpImage *image,
                       PartReadings *readings);

#endif
