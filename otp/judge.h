/* The state of a verdict on a part, and the steps that every kind of reading shares. */
#ifndef LUTC_OTP_JUDGE_H
#define LUTC_OTP_JUDGE_H

#include "otp/part.h"

typedef struct {
    Context *context;
    const OtpImage *image;
    const PartReadings *readings;
    Rule rule;  /* of a difference */
    Bytes dump; /* aligned, as it was read; empty without a usable one */
    PartResult result;
} Judge;

/* Keeps the outcome unless a worse one is there. */
void judge_conclude(Judge *judge, PartOutcome outcome);
void judge_not_compared(Judge *judge, const char *what);
void judge_bad_reading(Judge *judge, Place place, const char *name, const char *fault);
/* Reports two readings of one thing that differ. */
bool judge_readings_agree(Judge *judge, const char *name, Bytes first, Bytes other, Place place);
/* NULL if there is none, or after a report of a wrong length or of two that disagree. */
const Reading *judge_agreed_reading(Judge *judge, const char *name, const ReadingList *readings,
                                    size_t length);
/* The bits that are burnt in the part and must be erased in the result. */
uint8_t otp_blocked_bits(uint8_t wanted, uint8_t held, uint8_t erased);
/* Whether `read` is what is wanted, or before burning, whether it can still become that. */
bool judge_accepts(const Judge *judge, Bytes wanted, Bytes read);

#endif
