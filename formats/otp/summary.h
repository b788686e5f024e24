/* An OTP image as text for the terminal. */
#ifndef LUTC_FORMATS_OTP_SUMMARY_H
#define LUTC_FORMATS_OTP_SUMMARY_H

#include "otp/image.h"

/* A stretch of temperature over which the chip makes one choice. */
typedef struct {
    TemperatureRange range;
    int slot; /* -1 for none */
} OtpStretch;

typedef LIST(OtpStretch) OtpStretches;

/* From the lowest temperature to the highest; empty if no slot has that mode, or the chip's map is not known.
 */
OtpStretches otp_stretches(Arena *arena, const OtpImage *image, uint8_t mode);

/* Each adds whole lines. */
void otp_summary_head(Text *out, const OtpImage *image);
void otp_summary_crcs(Text *out, const OtpImage *image);
/* The options, the user ID and VCOM. */
void otp_summary_cells(Text *out, const OtpImage *image);
/* The slots, or a layout's items. */
void otp_summary_slots(Text *out, const OtpImage *image);
void otp_summary_rulers(Text *out, const OtpImage *image);

#endif
