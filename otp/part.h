/* Judges a part by what was read from it: a good part, a bad part, or a bad reading. */
#ifndef LUTC_OTP_PART_H
#define LUTC_OTP_PART_H

#include "otp/image.h"

typedef struct {
    Bytes bytes;
    Place place;
    bool is_asked_for;  /* the user named it; otherwise it came along in a log of the whole read sequence */
    bool is_image_file; /* the file is an image that was built, so it may not come from a part at all */
} Reading;

typedef LIST(Reading) ReadingList;

/* All that was read from one part. Two readings of one kind must agree. */
typedef struct {
    bool is_before_burning;
    size_t error_count; /* already reported, of files that could not be made into readings */
    ReadingList dumps;  /* each may have a dummy byte before the image, and RAM after it */
    ReadingList options;
    ReadingList user_ids;
    ReadingList chip_crcs;
} PartReadings;

/* A later one overrides an earlier one: no part is judged by a fixture that has shown a fault. */
typedef enum {
    PART_NOT_READ,
    PART_GOOD,
    PART_UNCHECKED,   /* nothing differs, but nothing was proved */
    PART_CRC_UNKNOWN, /* only the chip's CRC differs, and nothing says that its parameters are known */
    PART_BAD,
    PART_BAD_READING,
} PartOutcome;

typedef struct {
    PartOutcome outcome;
    bool is_before_burning;
    bool compared_image; /* by a dump or by the chip's CRC */
    bool contains_image;
    bool is_blank; /* after burning, and the data line is known to work */
    CaveatList caveats;
} PartResult;

PartResult otp_judge_part(Context *context, const OtpImage *image, const PartReadings *readings);

#endif
