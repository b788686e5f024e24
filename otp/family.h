/* What the OTP layer does differently for each family of chips. */
#ifndef LUTC_OTP_FAMILY_H
#define LUTC_OTP_FAMILY_H

#include "otp/sequences.h"

/* Where things lie in the image of a chip that has an OtpMap. */
typedef struct {
    bool (*slot_is_filled)(const OtpImage *image, size_t slot);
    uint8_t (*slot_mode)(const OtpImage *image, size_t slot);
    Table *(*decode_slot)(Arena *arena, const OtpImage *image, size_t slot);
    /* The slot that the chip loads, or -1. */
    int (*select)(const OtpImage *image, uint8_t mode, int32_t sixteenths);
    /* Adds to `settings` what a source needs, besides its tables, to build the same image. */
    void (*describe_rest)(Arena *arena, const OtpImage *image, OtpSettings *settings);
    /* "WS3 byte 60"; NULL for a byte that has no name. */
    const char *(*byte_name)(Arena *arena, const OtpImage *image, size_t offset);
} OtpSlotOperations;

/* A function that is NULL is something that lutc cannot do for the family. */
typedef struct {
    const OtpSlotOperations *slots;
    /* Gives each table of the image's project a slot, and makes the bytes. */
    bool (*assemble)(Context *context, OtpImage *image);
    /* The rules for what is burnt beside the tables. `table` lends its waivers. */
    void (*check_cells)(Context *context, const OtpImage *image, const Table *table);
    bool (*program)(Context *context, const OtpImage *image, BurnChoice choice, Sequence *sequence);
    bool (*read)(Context *context, const OtpImage *image, Sequence *sequence);
    bool (*probe)(Context *context, const Chip *chip, Bytes patterns[PROBE_COUNT], Sequence *sequence);
    /* A chip of the family that lacks one of these commands cannot be read, or probed. */
    uint8_t read_opcode;
    uint8_t crc_opcode;
} OtpFamily;

const OtpFamily *otp_family(const Chip *chip) __attribute__((returns_nonnull));

extern const OtpFamily solomon_otp;
extern const OtpFamily four_colour_otp;

#endif
