/* Reading a connected part: its OTP, and the parameters of its CRC. */
#ifndef LUTC_DEVICE_PANEL_READ_H
#define LUTC_DEVICE_PANEL_READ_H

#include "device/panel/bench.h"
#include "otp/answers.h"
#include "otp/crc_solver.h"
#include "otp/image.h"

enum { PART_READINGS = 2 };

/* Sends the read sequence twice. It needs only the image's chip, length and settings. */
bool panel_read_part(Context *context, const Bench *bench, const OtpImage *image,
                     PartAnswers answers[PART_READINGS]);

typedef struct {
    OtpImage image; /* its chip and its bytes */
    PartAnswers answers;
} FactoryOtp;

/* Reads the OTP twice, and reports readings that differ. `size` is for a chip whose OTP size is not public,
 * or 0. */
bool panel_read_otp(Context *context, const Bench *bench, const Chip *chip, size_t size, FactoryOtp *otp);

typedef struct {
    CrcSolutions solutions;
    OtpSettings settings; /* with the length that the CRC covers, if that is fixed */
} ProbedCrc;

/* False if no CRCs were read. Samples that no solution fits are an error, but give true. */
bool panel_probe_crc(Context *context, const Bench *bench, const Chip *chip, ProbedCrc *crc);

#endif
