/* From an image and what was read from a part to a verdict, as `lutc otp verify` gives it. */
#ifndef LUTC_FORMATS_OTP_ACCEPT_H
#define LUTC_FORMATS_OTP_ACCEPT_H

#include "formats/otp/input.h"
#include "otp/answers.h"
#include "otp/verdict.h"

typedef LIST(Bytes) BytesList;

/* Messages name each member by its option of `otp verify`. */
typedef struct {
    Input image;
    OtpInputOptions image_options;
    const CrcChanges *crc16; /* or NULL */
    bool has_crc32;
    uint32_t crc32;

    bool is_before_burning; /* the dumps are from a part that is still to be programmed */
    bool has_erased;
    uint8_t erased;
    LIST(Input) dumps;
    BytesList options; /* from 0x2D. With no manifest, they also give the image its modes */
    BytesList user_ids;
    BytesList chip_crcs;
    /* Each is one pass of the whole read sequence on a live part, and is judged like a log of it. */
    LIST(PartAnswers) answers;
    const char *answers_from; /* names that part in findings */
    bool is_strict;
} AcceptanceRequest;

typedef struct {
    const OtpImage *image; /* NULL if it could not be opened */
    OtpVerdict verdict;
} Acceptance;

/* Give it a context and an arena for this part alone: the verdict sums up all findings in the context. */
Acceptance otp_accept(Context *context, const AcceptanceRequest *request);

#endif
