/* From a project to an image. */
#ifndef LUTC_OTP_BUILD_H
#define LUTC_OTP_BUILD_H

#include "otp/image.h"

/* Places the tables that no `slot` pins in the lowest free slots, in order, and marks all as in OTP. `layout`
   is for a chip with no public map, and otherwise NULL. The rules are not run. */
bool otp_build(Context *context, const Project *project, const OtpLayout *layout, OtpImage *image);

#endif
