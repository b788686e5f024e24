/* Recovers the parameters of a CRC-16 from samples. */
#ifndef LUTC_OTP_CRC_SOLVER_H
#define LUTC_OTP_CRC_SOLVER_H

#include "lutc/base/diagnostics.h"
#include "otp/crc.h"

enum { MAX_CRC_SAMPLES = 32, MAX_CRC_SAMPLE_BYTES = 128 * 1024 };

typedef struct {
    Bytes bytes;
    uint16_t crc;
} CrcSample;

typedef enum {
    CRC_SOLVED,        /* the solutions are equivalent: they agree on all data of two bytes or more */
    CRC_UNCONFIRMED,   /* the same, but no sample was left over to test them on */
    CRC_NEEDS_LENGTHS, /* the polynomial is known, but init and xorout hold only for the lengths seen */
    CRC_FEW_FIT,       /* polynomials that share a large factor agree on a few samples by chance */
    CRC_NEEDS_SAMPLES, /* many polynomials fit */
    CRC_NO_FIT,
} CrcOutcome;

typedef struct {
    CrcOutcome outcome;
    /* Those with the usual init and xorout come first. Where more samples are needed, these are examples. */
    LIST(CrcParameters) solutions;
} CrcSolutions;

/* Takes 1 to MAX_CRC_SAMPLES samples. */
CrcSolutions crc_solve(Arena *arena, const CrcSample *samples, size_t count);
/* Says which samples are still needed, or that none fits. */
void crc_report_outcome(Context *context, CrcOutcome outcome);

#endif
