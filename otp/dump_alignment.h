/* Finds the OTP's bytes in a dump, between a dummy byte and the rest of the RAM. */
#ifndef LUTC_OTP_DUMP_ALIGNMENT_H
#define LUTC_OTP_DUMP_ALIGNMENT_H

#include "otp/part.h"

/* Gives as many bytes as the image has. Reports a dump that is too short, or too long to be one reading.
   `may_differ` says that the part need not contain the image. */
bool otp_align_dump(Context *context, const OtpImage *image, const Reading *dump, bool may_differ,
                    Bytes *aligned);

#endif
