/* Building an image that passes `otp verify`, and writing it with its manifest. */
#ifndef LUTC_FORMATS_OTP_SAVE_H
#define LUTC_FORMATS_OTP_SAVE_H

#include "formats/otp/output.h"

/* False if the image cannot be built, or if the findings in `context` then fail. `layout` is as for
 * otp_build. */
bool otp_build_verified(Context *context, const Project *project, const OtpLayout *layout, bool is_strict,
                        OtpImage *image);
/* The manifest of an image. False if the pair fails when it is read back. */
bool otp_manifest_verified(Context *context, const OtpImage *image, Bytes *manifest_file);
/* First verifies the pair as it will be read back. Afterwards the image is named after its file. */
bool otp_save(Context *context, OtpImage *image, const char *path, ImageFormat format);

#endif
