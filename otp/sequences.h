/* The commands that program a part, read it back, and probe its CRC. None was tried on a panel. */
#ifndef LUTC_OTP_SEQUENCES_H
#define LUTC_OTP_SEQUENCES_H

#include "otp/image.h"

typedef struct {
    bool burns;      /* the image, the options and the user ID */
    bool burns_vcom; /* the VCOM cell as well */
} BurnChoice;

/* Each adds to `sequence`, or reports why the chip has no such commands. Users get a programming sequence
   only through device/burn.h, which proves it. */
bool otp_sequence_program(Context *context, const OtpImage *image, BurnChoice choice, Sequence *sequence);
bool otp_can_be_read(const Chip *chip);
/* Needs only the image's chip, length and settings. */
bool otp_sequence_read(Context *context, const OtpImage *image, Sequence *sequence);

/* Six samples now and then fit a second polynomial by chance; each one more halves that. */
enum { PROBE_COUNT = 10 };

/* Writes each pattern to RAM and asks for its CRC. The patterns are the same every time. */
bool otp_sequence_probe(Context *context, const Chip *chip, Bytes patterns[PROBE_COUNT], Sequence *sequence);

#endif
