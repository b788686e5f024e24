/* Judges an image by itself, and against what was read from a part. */
#ifndef LUTC_OTP_VERIFY_H
#define LUTC_OTP_VERIFY_H

#include "otp/image.h"

/* Every waveform and band rule on every filled slot, and what a layout fixes. */
void otp_verify_image(Context *context, const OtpImage *image);
/* Gives the tables a waiver for each error that otp_verify_image would find in them. */
void otp_waive_as_found(Arena *arena, OtpImage *image, const char *reason);

typedef enum {
    PART_AGREES,
    PART_DIFFERS,
    PART_UNREAD,   /* the dump is short, or looks like a wiring fault, and says nothing of the part */
    PART_UNJUDGED, /* only the chip's CRC differs, and nothing says that its parameters are known */
} PartOutcome;

/* A dump may have a leading dummy byte and trailing RAM. */
PartOutcome otp_verify_readback(Context *context, const OtpImage *image, Bytes dump, Place place);
/* Whether the image can still be burnt onto a part that holds the dump. */
PartOutcome otp_verify_over(Context *context, const OtpImage *image, Bytes dump, Place place);

/* `read` is what command 0x2D returned; before burning, only bits that cannot be undone are errors. */
void otp_verify_options(Context *context, const OtpImage *image, Bytes read, bool is_before_burning);
/* The same for command 0x2E. */
void otp_verify_user_id(Context *context, const OtpImage *image, Bytes read, bool is_before_burning);
/* `read` is what command 0x35 returned. */
PartOutcome otp_verify_chip_crc(Context *context, const OtpImage *image, uint16_t read);

#endif
