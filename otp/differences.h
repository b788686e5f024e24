/* Names the places in an image, and what differs there in a copy of it. */
#ifndef LUTC_OTP_DIFFERENCES_H
#define LUTC_OTP_DIFFERENCES_H

#include "otp/image.h"

/* "WS3 group 0 phase A: 21 frames, read 17" for each difference. `read` has the image's length. */
StringList otp_differences(Arena *arena, const OtpImage *image, Bytes read);
/* "WS3 byte 60", "TR2 byte 0", "address 0x0120" */
const char *otp_byte_name(Arena *arena, const OtpImage *image, size_t offset);

#endif
