/* An OTP image as text for the terminal. */
#ifndef LUTC_VIEWS_TEXT_OTP_SUMMARY_H
#define LUTC_VIEWS_TEXT_OTP_SUMMARY_H

#include "otp/image.h"

/* Each adds whole lines. */
void otp_summary_head(Text *out, const OtpImage *image);
void otp_summary_crcs(Text *out, const OtpImage *image);
/* The options, the user ID and VCOM. */
void otp_summary_cells(Text *out, const OtpImage *image);
/* The slots, or a layout's items. */
void otp_summary_slots(Text *out, const OtpImage *image);
void otp_summary_rulers(Text *out, const OtpImage *image);

#endif
