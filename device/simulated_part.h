/* A part in software that can be programmed and read back. */
#ifndef LUTC_DEVICE_SIMULATED_PART_H
#define LUTC_DEVICE_SIMULATED_PART_H

#include "otp/answers.h"
#include "otp/image.h"

/* Switches the part on and sends the sequence. Burns change `part`. A command that the chip does not have is
   an error. */
PartAnswers simulated_part_run(Context *context, OtpImage *part, const Sequence *sequence);

#endif
