/* What the OTP layer does differently for each family of chips. */
#ifndef LUTC_OTP_FAMILY_H
#define LUTC_OTP_FAMILY_H

#include "otp/answers.h"
#include "otp/judge.h"
#include "otp/sequences.h"

/* Where things lie in the image of a chip that has an OtpMap. */
typedef struct {
    const char *name_prefix; /* of a slot's number: "WS" */
    const char *rest_name;   /* of what follows the last slot */
    bool start_with_lut;     /* a slot begins with the LUT's bytes, in their order */
    Extent (*slot_place)(const OtpImage *image, size_t slot);
    bool (*slot_is_filled)(const OtpImage *image, size_t slot);
    /* Optional: the display mode, where there is more than mode 1. */
    uint8_t (*slot_mode)(const OtpImage *image, size_t slot);
    Table *(*decode_slot)(Arena *arena, const OtpImage *image, size_t slot);
    /* The slot that the chip loads, or -1. */
    int (*select)(const OtpImage *image, uint8_t mode, int32_t sixteenths);
    /* Whether the table's slot contains that setting. */
    bool (*stores_field)(const Table *table, const Field *field);
    /* "WS3 byte 60"; NULL for a byte that has no name. */
    const char *(*byte_name)(Arena *arena, const OtpImage *image, size_t offset);
    /* Optional: says how the slot's range differs in `read`, and makes it equal there; NULL if it is equal.
     */
    const char *(*range_difference)(Arena *arena, const OtpImage *image, size_t slot, uint8_t *read);
} OtpSlotOperations;

/* For a family that burns options, a user ID and VCOM apart from the image. */
typedef struct {
    size_t (*option_bytes)(const OtpMap *map);
    /* The chip's answer has one byte more than the options. */
    void (*options_from_answer)(Bytes answer, uint8_t *options);
    /* Carries the settings of an image over to the real chip, and reports what that chip does not have. */
    void (*name_chip)(Context *context, const Chip *general, const Chip *chip, Place place,
                      OtpSettings *settings);
    void (*judge)(Judge *judge);
    /* After a burn on the software controller: what is not as the image gives it, or NULL. */
    const char *(*first_difference)(const OtpImage *image, const OtpImage *part, const PartAnswers *answers,
                                    bool burns_vcom);
} OtpCellOperations;

/* What the user has said of an image that has no manifest. */
typedef struct {
    Bytes options_read;      /* or empty */
    const LutLayout *layout; /* or NULL */
    bool has_meaning;
} OtpHints;

typedef struct {
    /* These are needed if any chip of the family has a map. */
    const OtpSlotOperations *slots;
    /* Takes the settings of an `otp` block that are not about the CRC, and reports bad and unknown ones. */
    void (*read_settings)(Context *context, const Chip *chip, const SettingList *block,
                          OtpSettings *settings);
    /* Adds what a source needs, besides its tables and the CRC, to build the same image. */
    void (*add_settings)(Arena *arena, const OtpImage *image, SettingList *block);
    /* Gives each table of the image's project a slot, and makes the bytes. */
    bool (*assemble)(Context *context, OtpImage *image);
    /* Settles what only a manifest would say, and reports each assumption. */
    void (*assume)(Context *context, OtpImage *image, const OtpHints *hints);
    /* The rules for all but the tables. `table` lends its waivers; it is NULL if no slot is filled. */
    void (*check_image)(Context *context, const OtpImage *image, const Table *table);
    /* Adds lines about what the OTP contains besides its slots. */
    void (*describe)(Text *out, const OtpImage *image);

    /* The rest is optional. */
    const OtpCellOperations *cells;
    /* The size and the maker's area of a chip whose slots are not known; or NULL. */
    const OtpMap *(*outline)(const Chip *chip);
    void (*set_defaults)(const Chip *chip, OtpSettings *settings);
    /* For a family whose sizes prove nothing: 0 if the bytes are no image, and more the better they fit. */
    int (*likeness)(const Chip *chip, Bytes bytes);
    /* A command that the table needs and that no slot can store, in words; or NULL. */
    const char *(*unstored_command)(const Table *table);
    /* What is not known of the chip's CRC, as a clause. */
    const char *(*crc_doubt)(const Chip *chip);
    const char *selection_doubt; /* what is not known of the choice at a fraction of a degree */

    /* A function that is NULL is something that lutc cannot do for the family. */
    bool (*program)(Context *context, const OtpImage *image, BurnChoice choice, Sequence *sequence);
    bool (*read)(Context *context, const OtpImage *image, Sequence *sequence);
    bool (*probe)(Context *context, const Chip *chip, Bytes patterns[PROBE_COUNT], Sequence *sequence);
    const char *proof_covers; /* what a burn on the software controller shows to be right */
    /* A chip of the family that lacks one of these commands cannot be read, or probed. */
    uint8_t read_opcode;
    uint8_t crc_opcode;
    uint8_t answer_opcodes[ANSWER_KINDS]; /* 0 for an answer that the family does not give */
    Bytes program_opcodes;
} OtpFamily;

const OtpFamily *otp_family(const Chip *chip) __attribute__((returns_nonnull));
/* The chip's map, or else what is known without one; all zero if nothing is. */
const OtpMap *otp_outline(const Chip *chip) __attribute__((returns_nonnull));
/* 0 where it is not public. */
size_t otp_size(const Chip *chip);
OtpSettings otp_default_settings(const Chip *chip);
/* 0 for a chip that burns no options apart from its image. */
size_t otp_option_bytes(const Chip *chip);

extern const OtpFamily solomon_otp;
extern const OtpFamily four_colour_otp;
extern const OtpFamily ultrachip_otp;

#endif
