/* Where things lie in the OTP of the UltraChip controllers. Offsets are from the start of a bank. */
#ifndef LUTC_CHIPS_ULTRACHIP_OTP_MAPS_H
#define LUTC_CHIPS_ULTRACHIP_OTP_MAPS_H

#include "lutc/model/chip.h"

/* Starts a bank that is in use, and a defaults block that is in use. */
enum { OTP_CHECK_CODE = 0xA5 };
enum { MAX_ULTRACHIP_OTP_BYTES = 8192, MAX_STORED_ROWS = 5 };

/* Bits of one OTP byte that stand for bits of one data byte of a command. */
typedef struct {
    uint8_t byte;
    uint8_t shift;
    uint8_t width;
    uint8_t command;
    uint8_t command_byte;
    uint8_t command_shift;
} StoredBits;

typedef struct {
    const StoredBits *items;
    size_t count;
} StoredSettings;

/* A slot has its settings first, and then LUT rows. Each row is the start of its command's data. */
typedef struct {
    StoredSettings settings;
    LutSegment rows[MAX_STORED_ROWS];
    size_t row_count;
    /* A place that the mode does not use, where makers put a copy of this command's row; or of length 0. */
    LutSegment copied_row;
} SlotFormat;

typedef struct {
    uint16_t offset;
    uint16_t length; /* 0 where the chip has none */
} BankArea;

typedef struct UltrachipOtpMap {
    size_t bank_count;
    size_t boundaries_offset; /* of one signed byte for each slot but the last */
    size_t slots_offset;
    SlotFormat black_and_white;
    SlotFormat three_colour;
    BankArea defaults;               /* with its check code */
    StoredSettings default_settings; /* its bytes count from the one after the check code */
    BankArea version;
    BankArea product_id;
    BankArea border_lut;
    size_t
        user_offset;  /* free up to the end of the bank or the maker's area; 0 where no such area is known */
    size_t crc_bytes; /* that command 0x72 covers; 0 without it */
    int32_t vpp_mv;
    int32_t most_vpp_mv;
    const char *vpp_remark; /* a sentence for whoever switches VPP off; or NULL */
} UltrachipOtpMap;

extern const OtpMap uc8176_otp;
extern const OtpMap uc8179_otp;
extern const OtpMap uc8253_otp;
extern const OtpMap uc8276_otp;

/* For the chips that have no map: the size, and the maker's area where that is known. */
const OtpMap *ultrachip_otp_outline(const Chip *chip);

#endif
