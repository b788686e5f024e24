/* OTP images and CRCs as text for the terminal. */
#ifndef LUTC_VIEWS_TEXT_OTP_H
#define LUTC_VIEWS_TEXT_OTP_H

#include "otp/crc_solver.h"
#include "otp/image.h"

/* Each adds whole lines. */
void otp_summary_head(Text *out, const OtpImage *image);
void otp_summary_crcs(Text *out, const OtpImage *image);
/* The options, the user ID and VCOM. */
void otp_summary_cells(Text *out, const OtpImage *image);
/* The slots, or a layout's items. */
void otp_summary_slots(Text *out, const OtpImage *image);
void otp_summary_rulers(Text *out, const OtpImage *image);
/* `slot` is what otp_select gave. */
void otp_summary_choice(Text *out, const OtpImage *image, int slot);
/* With the lines for an `otp` block, which take the length and the fill from `settings`. */
void crc_solutions_print(Text *out, const CrcSolutions *result, const OtpSettings *settings);

#endif
