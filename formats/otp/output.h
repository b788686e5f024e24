/* An OTP image in the forms that programmers and firmware take. */
#ifndef LUTC_FORMATS_OTP_OUTPUT_H
#define LUTC_FORMATS_OTP_OUTPUT_H

#include "otp/image.h"

typedef enum { IMAGE_BIN, IMAGE_IHEX, IMAGE_SREC, IMAGE_C, IMAGE_HEX, IMAGE_FORMATS } ImageFormat;

/* Ends with NULL. */
extern const char *const image_format_names[IMAGE_FORMATS + 1];

/* Binary for any extension that names nothing else. To a programmer, .hex is Intel HEX. */
ImageFormat image_format_of_extension(const char *extension);
Bytes otp_output(Arena *arena, const OtpImage *image, ImageFormat format);

#endif
