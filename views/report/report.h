/* The review report: one HTML file that needs nothing else, and is the same for the same input. */
#ifndef LUTC_VIEWS_REPORT_REPORT_H
#define LUTC_VIEWS_REPORT_REPORT_H

#include "otp/verdict.h"

typedef struct {
    const char *name; /* "OTP image" */
    Bytes bytes;
    CrcParameters parameters;
} Checksum;

typedef struct {
    const char *input_name;
    const char *options;     /* those that bear on the result, as typed; may be empty */
    const Project *project;  /* may have no tables */
    const Context *findings; /* of reading and checking it */
    bool is_whole;           /* every table could be read */
    bool is_strict;
    bool failed;
    CaveatList caveats;
    const OtpImage *image; /* if the input is one that could be opened; or NULL */
    OtpVerdict image_verdict;
    int update_control;
    LIST(Checksum) checksums; /* of whole files; each table's are added to them */
    bool has_plots;
} Review;

/* Runs gnuplot once. Reports `io` in `context` if that fails. */
bool report_write(Context *context, const Review *review, Text *out);

#endif
