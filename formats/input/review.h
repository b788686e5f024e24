/* The verdict on one input for a design review or a sign-off. An OTP image is judged as `otp verify` does. */
#ifndef LUTC_FORMATS_INPUT_REVIEW_H
#define LUTC_FORMATS_INPUT_REVIEW_H

#include "formats/input/check.h"
#include "otp/verdict.h"

typedef struct {
    const char *name; /* "OTP image" */
    Bytes bytes;
    CrcParameters parameters;
} Checksum;

typedef struct {
    const char *input_name;
    const Project *project; /* may have no tables */
    FiguresList figures;
    const Context *findings; /* of reading and checking it */
    bool is_whole;           /* every table could be read */
    bool is_strict;
    bool failed;
    CaveatList caveats;
    const OtpImage *image; /* if the input is one that could be opened; or NULL */
    OtpVerdict image_verdict;
    LIST(Checksum) checksums; /* of whole files */
} Review;

/* Give it a context of its own, since the review keeps and counts all its findings. */
Review input_review(Context *findings, Input input, const InputOptions *options, int update_control,
                    bool is_strict);

#endif
