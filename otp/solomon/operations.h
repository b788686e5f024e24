/* The functions of solomon_otp; otp/family.h says what each does. */
#ifndef LUTC_OTP_SOLOMON_OPERATIONS_H
#define LUTC_OTP_SOLOMON_OPERATIONS_H

#include "otp/family.h"

extern const OtpSlotOperations solomon_slots;

bool solomon_assemble(Context *context, OtpImage *image);
bool solomon_program(Context *context, const OtpImage *image, BurnChoice choice, Sequence *sequence);
bool solomon_read(Context *context, const OtpImage *image, Sequence *sequence);
bool solomon_probe(Context *context, const Chip *chip, Bytes patterns[PROBE_COUNT], Sequence *sequence);

#endif
