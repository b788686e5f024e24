#include "lutc/chips/ultrachip/otp_maps.h"

#include "lutc/chips/ultrachip/opcodes.h"

/* clang-format off */
#define WHOLE(byte, command, command_byte) {(byte), 0, 8, (command), (command_byte), 0}
#define TWO(byte, command) WHOLE(byte, command, 0), WHOLE((byte) + 1, command, 1)
#define THREE(byte, command) TWO(byte, command), WHOLE((byte) + 2, command, 2)
#define FOUR(byte, command) THREE(byte, command), WHOLE((byte) + 3, command, 3)
#define SETTINGS(list) {(list), COUNT_OF(list)}

/* Its two low bits, the booster and the soft reset, are not taken from OTP. */
#define DEFAULT_PSR {0, 2, 6, UC_PSR, 0, 2}
#define DEFAULT_PFS_TO_TCON(byte) \
    WHOLE(byte, UC_PFS, 0), THREE((byte) + 1, UC_BTST), WHOLE((byte) + 4, UC_TSE, 0), WHOLE((byte) + 5, UC_CDI, 0), \
    WHOLE((byte) + 6, UC_TCON, 0)
/* A number of sources, divided by 8, and then two bytes for a number of gates. */
#define DEFAULT_SIZE(byte, command) \
    {(byte), 5, 2, (command), 0, 0}, {(byte), 0, 5, (command), 1, 3}, WHOLE((byte) + 1, command, 2), WHOLE((byte) + 2, command, 3)

static const StoredBits uc8176_slot[] = {
    WHOLE(0, UC_PLL, 0), WHOLE(1, UC_PWR, 1), WHOLE(2, UC_PWR, 2), WHOLE(3, UC_PWR, 3), WHOLE(4, UC_PWR, 4),
    WHOLE(5, UC_VDCS, 0),
};

static const StoredBits uc8176_defaults[] = {
    DEFAULT_PSR, DEFAULT_PFS_TO_TCON(1), FOUR(8, UC_TRES), FOUR(12, UC_GSST),
    WHOLE(16, UC_CCSET, 0), WHOLE(17, UC_PWS, 0), WHOLE(18, UC_TSSET, 0),
};

/* The last entry is only in a three-colour slot. */
static const StoredBits uc8179_slot[] = {
    {0, 4, 4, UC_PLL, 0, 0},   {0, 3, 1, UC_EVS, 0, 3}, {0, 0, 3, UC_PWR, 1, 0},
    {1, 6, 2, UC_EVS, 0, 0},   {1, 0, 6, UC_PWR, 2, 0},
    {2, 6, 2, UC_LUTOPT, 0, 6}, {2, 0, 6, UC_PWR, 3, 0},
    {3, 6, 2, UC_KWOPT, 1, 6}, {3, 0, 6, UC_PWR, 4, 0},
    WHOLE(4, UC_LUTOPT, 1),
    WHOLE(5, UC_VDCS, 0),
    WHOLE(6, UC_KWOPT, 2),
};

static const StoredBits uc8179_defaults[] = {
    DEFAULT_PSR, FOUR(1, UC_BTST), WHOLE(5, UC_KWOPT, 0), TWO(6, UC_CDI), WHOLE(8, UC_TCON, 0),
    DEFAULT_SIZE(9, UC_TRES), DEFAULT_SIZE(12, UC_GSST),
    WHOLE(15, UC_PWS, 0), WHOLE(16, UC_LVSEL, 0), WHOLE(17, UC_TSBDRY, 0),
};

/* Of the UC8253 and the UC8276. VDHR has six bits here, so its steps of 0.1 V cannot be stored. */
static const StoredBits seven_byte_slot[] = {
    {0, 0, 5, UC_PLL, 0, 0}, WHOLE(1, UC_PWR, 1), WHOLE(2, UC_PWR, 2), WHOLE(3, UC_PWR, 3), {4, 0, 6, UC_PWR, 4, 0},
    WHOLE(5, UC_VDCS, 0), {6, 6, 2, UC_LUTOPT, 0, 6}, WHOLE(7, UC_LUTOPT, 1), WHOLE(8, UC_LUTOPT, 2),
};

static const StoredBits uc8253_defaults[] = {
    DEFAULT_PSR, DEFAULT_PFS_TO_TCON(1), THREE(8, UC_TRES), THREE(11, UC_GSST),
    WHOLE(14, UC_CCSET, 0), WHOLE(15, UC_PWS, 0), WHOLE(16, UC_LVSEL, 0), WHOLE(17, UC_TSSET, 0),
};

static const StoredBits uc8276_defaults[] = {
    DEFAULT_PSR, WHOLE(1, UC_PSR, 1), DEFAULT_PFS_TO_TCON(2), FOUR(9, UC_TRES), FOUR(13, UC_GSST),
    WHOLE(17, UC_CCSET, 0), WHOLE(18, UC_PWS, 0), WHOLE(19, UC_LVSEL, 0), WHOLE(20, UC_TSSET, 0),
};

#define SEVEN_BYTE_SLOTS \
    .black_and_white = {.settings = SETTINGS(seven_byte_slot), .row_count = 5, .rows = { \
        {UC_LUTC, 9, 42}, {UC_LUTWW, 51, 42}, {UC_LUTBW, 93, 42}, {UC_LUTWB, 135, 42}, {UC_LUTBB, 177, 42}}}, \
    .three_colour = {.settings = SETTINGS(seven_byte_slot), .row_count = 4, .rows = { \
        {UC_LUTC, 9, 56}, {UC_LUTBW, 65, 56}, {UC_LUTWB, 121, 56}, {UC_LUTBB, 177, 56}}}

/* The inside of a slot and the maker's area are inferred from two dumps. The datasheet gives two values for
   VPP, so none is listed. */
static const UltrachipOtpMap uc8176_bank = {
    .bank_count = 1, .boundaries_offset = 0x002, .slots_offset = 0x100,
    .black_and_white = {.settings = SETTINGS(uc8176_slot), .row_count = 5, .rows = {
        {UC_LUTC, 6, 44}, {UC_LUTWW, 50, 42}, {UC_LUTBW, 92, 42}, {UC_LUTWB, 134, 42}, {UC_LUTBB, 176, 42}}},
    .three_colour = {.settings = SETTINGS(uc8176_slot), .row_count = 4, .copied_row = {UC_LUTWB, 50, 42}, .rows = {
        {UC_LUTC, 6, 44}, {UC_LUTBW, 92, 42}, {UC_LUTWB, 134, 42}, {UC_LUTBB, 176, 42}}},
    .defaults = {0x020, 20}, .default_settings = SETTINGS(uc8176_defaults),
    .version = {0x001, 1},
};

static const UltrachipOtpMap uc8179_bank = {
    .bank_count = 2, .boundaries_offset = 0x001, .slots_offset = 0x049,
    .black_and_white = {.settings = {uc8179_slot, COUNT_OF(uc8179_slot) - 1}, .row_count = 5, .rows = {
        {UC_LUTC, 6, 42}, {UC_LUTWW, 48, 42}, {UC_LUTBW, 90, 42}, {UC_LUTWB, 132, 42}, {UC_LUTBB, 174, 42}}},
    .three_colour = {.settings = SETTINGS(uc8179_slot), .row_count = 4, .rows = {
        {UC_LUTC, 7, 60}, {UC_LUTBW, 67, 60}, {UC_LUTWB, 127, 60}, {UC_LUTBB, 187, 60}}},
    .defaults = {0x00C, 19}, .default_settings = SETTINGS(uc8179_defaults),
    .border_lut = {0x01F, 42}, .product_id = {0xBDD, 3}, .version = {0xBE0, 3}, .user_offset = 0xBE3,
    .vpp_mv = 7750, .most_vpp_mv = 8000, .vpp_remark = "Wait until it is below 3 V.",
};

static const UltrachipOtpMap uc8253_bank = {
    .bank_count = 2, .boundaries_offset = 0x01A, .slots_offset = 0x02A, SEVEN_BYTE_SLOTS,
    .defaults = {0x001, 19}, .default_settings = SETTINGS(uc8253_defaults),
    .product_id = {0x014, 3}, .version = {0x017, 3}, .user_offset = 0xFA3,
    .crc_bytes = 0x1FF0, .vpp_mv = 8250, .most_vpp_mv = 8500,
};

static const UltrachipOtpMap uc8276_bank = {
    .bank_count = 2, .boundaries_offset = 0x01D, .slots_offset = 0x028, SEVEN_BYTE_SLOTS,
    .defaults = {0x001, 22}, .default_settings = SETTINGS(uc8276_defaults),
    .product_id = {0x017, 3}, .version = {0x01A, 3}, .user_offset = 0xB14,
    .crc_bytes = 0x1FF0, .vpp_mv = 7750, .most_vpp_mv = 8000,
};

const OtpMap uc8176_otp = {
    .image_bytes = 4096, .slot_count = 15, .slot_bytes = 256, .maker_offset = 0x0F0, .maker_bytes = 16,
    .erased_is_known = true, .evidence = EVIDENCE_INFERRED, .ultrachip = &uc8176_bank,
};

const OtpMap uc8179_otp = {
    .image_bytes = 6144, .slot_count = 12, .slot_bytes = 247, .maker_offset = 0xBF0, .maker_bytes = 16,
    .erased_is_known = true, .lacks_dummy_byte = true, .ultrachip = &uc8179_bank,
};

const OtpMap uc8253_otp = {
    .image_bytes = 8192, .slot_count = 17, .slot_bytes = 233, .maker_offset = 0x1FE0, .maker_bytes = 32,
    .erased_is_known = true, .ultrachip = &uc8253_bank,
};

const OtpMap uc8276_otp = {
    .image_bytes = 6144, .slot_count = 12, .slot_bytes = 233, .maker_offset = 0x17E0, .maker_bytes = 32,
    .erased_is_known = true, .ultrachip = &uc8276_bank,
};
/* clang-format on */

const OtpMap *ultrachip_otp_outline(const Chip *chip) {
    static const OtpMap uc8151c = {.image_bytes = 4096};
    static const OtpMap uc8151d = {.image_bytes = 4096, .maker_offset = 0xFF0, .maker_bytes = 16};
    return same_word(chip->name, "uc8151d") ? &uc8151d : &uc8151c;
}
