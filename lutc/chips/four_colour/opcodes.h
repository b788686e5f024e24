/* The commands of the four-colour controllers that lutc sends or models, and the values that they take. */
#ifndef LUTC_CHIPS_FOUR_COLOUR_OPCODES_H
#define LUTC_CHIPS_FOUR_COLOUR_OPCODES_H

typedef enum {
    OP_PSR = 0x00,
    OP_PWR = 0x01,
    OP_POF = 0x02,
    OP_POFS = 0x03,
    OP_PON = 0x04,
    OP_BTST = 0x06,
    OP_DSLP = 0x07,
    OP_DTM = 0x10,
    OP_DSP = 0x11,
    OP_DRF = 0x12,
    OP_AUTO = 0x17,
    OP_LUT = 0x20,
    OP_PLL = 0x30,
    OP_TSC = 0x40,
    OP_TSE = 0x41,
    OP_CDI = 0x50,
    OP_TCON = 0x60,
    OP_TRES = 0x61,
    OP_GSST = 0x65,
    OP_REV = 0x70,
    OP_FLG = 0x71,
    OP_AMV = 0x80,
    OP_VDCS = 0x82,
    OP_PTLW = 0x83,
    OP_PGM = 0x90,
    OP_APG = 0x91,
    OP_ROTP = 0x92,
    OP_ROUTE = 0xA2,
    OP_CCSET = 0xE0,
    OP_PWS = 0xE3,
    OP_LVSEL = 0xE4,
    OP_TSSET = 0xE6,
    OP_VENDOR_E9 = 0xE9,
} FourColourOpcode;

enum { SLEEP_CHECK_CODE = 0xA5, AUTO_THEN_SLEEP_CODE = 0xA7 };
enum { PLL_DYNAMIC = 0x08, PSR_MUST_BE_ZERO = 0x40, LOWEST_VCOM_CODE = 0x50, BORDER_FLOATS = 4 };

#endif
