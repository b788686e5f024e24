/* An OTP image, the tables in it, and the chip's search among them. */
#ifndef LUTC_OTP_IMAGE_H
#define LUTC_OTP_IMAGE_H

#include "otp/layout.h"
#include "otp/settings.h"

typedef struct {
    const Chip *chip;
    const OtpLayout *layout; /* the user's map, for a chip that has no public one; or NULL */
    Bytes bytes;
    Place place;
    OtpSettings settings;
    bool chip_is_guessed; /* from the image's size, which other chips share */
    bool has_manifest;
    bool knows_options; /* false where the mode bits are assumed */
    Project project;    /* a table for each filled slot; none where no map is known */
} OtpImage;

/* The first chip whose image has this size, or NULL. */
const Chip *otp_chip_of_size(size_t length);
/* Of the chips with an image of this size, the one that the content fits best; or NULL. */
const Chip *otp_chip_of_image(Bytes bytes);
/* Whether the bytes have the chip's size and, where a size proves nothing, its marks. */
bool otp_looks_like_image(const Chip *chip, Bytes bytes);
/* Reports a size that does not suit the chip or the layout. */
bool otp_image_check_size(Context *context, const OtpImage *image);

/* A part of that chip as it comes from the factory: every cell reads `erased`. The chip must have a map. */
OtpImage otp_blank_part(Arena *arena, const Chip *chip, uint8_t erased);

/* Empty where the chip has none, or the image is too short to reach it. */
Extent otp_maker_area(const OtpImage *image);
/* A copy of `read`, which has the image's length, with the image's own bytes in the maker's area. */
Bytes otp_ignoring_maker_area(Arena *arena, const OtpImage *image, Bytes read);

/* "WS3" */
const char *otp_slot_name(Arena *arena, const OtpImage *image, size_t slot);
/* 0 where no map is known. */
size_t otp_slot_count(const OtpImage *image);
bool otp_slot_is_filled(const OtpImage *image, size_t slot);
/* What the bytes and the mode bits alone say of a slot: mode 1 rows are targets, mode 2 rows transitions. */
Table *otp_slot_decode(Arena *arena, const OtpImage *image, size_t slot) __attribute__((returns_nonnull));
/* Fills the project from every filled slot. */
void otp_image_unpack(Arena *arena, OtpImage *image);
/* The project's table in that slot, or NULL. */
const Table *otp_slot_table(const OtpImage *image, size_t slot);

/* The slot that the chip loads, or -1. Needs the chip's map. */
int otp_select(const OtpImage *image, uint8_t mode, int32_t sixteenths);

/* A stretch of temperature over which the chip makes one choice. */
typedef struct {
    TemperatureRange range;
    int slot; /* -1 for none */
} OtpStretch;

typedef LIST(OtpStretch) OtpStretches;

/* From the lowest temperature to the highest; empty if no slot has that mode, or the chip's map is not known.
 */
OtpStretches otp_stretches(Arena *arena, const OtpImage *image, uint8_t mode);

/* The VCOM for the chip's own cell where the `otp` block gives none: that of the waveform for 25 C. */
bool otp_usual_vcom(const OtpImage *image, uint8_t *code);
/* The project, with an `otp` block that carries whatever its tables do not. */
Project otp_image_project(Arena *arena, const OtpImage *image);

#endif
