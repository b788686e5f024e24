/* Programming sequences for users: each is proved on the software controller before it is given out. */
#ifndef LUTC_DEVICE_BURN_H
#define LUTC_DEVICE_BURN_H

#include "otp/sequences.h"

/* Verifies the image, and adds the commands that program it. After an error nothing is added. */
bool burn_write_sequence(Context *context, const OtpImage *image, BurnChoice choice, Sequence *sequence);
/* Sends `burning` to a blank part, and reads the part back after a power cycle. Reports any finding of the
   software controller, and any cell that then differs from the image. */
bool burn_prove(Context *context, const OtpImage *image, const Sequence *burning, bool burns_vcom);

#endif
