/* The commands of the UltraChip controllers, by their datasheets' names, and the values that they take. */
#ifndef LUTC_CHIPS_ULTRACHIP_OPCODES_H
#define LUTC_CHIPS_ULTRACHIP_OPCODES_H

typedef enum {
    UC_PSR = 0x00,
    UC_PWR = 0x01,
    UC_POF = 0x02,
    UC_PFS = 0x03,
    UC_PON = 0x04,
    UC_PMES = 0x05,
    UC_BTST = 0x06,
    UC_DSLP = 0x07,
    UC_DTM1 = 0x10,
    UC_DSP = 0x11,
    UC_DRF = 0x12,
    UC_DTM2 = 0x13,
    UC_DUSPI = 0x15,
    UC_AUTO = 0x17,
    UC_LUTC = 0x20,
    UC_LUTWW = 0x21,
    UC_LUTBW = 0x22, /* red, in three colours */
    UC_LUTWB = 0x23, /* white */
    UC_LUTBB = 0x24, /* black */
    UC_LUTBD = 0x25,
    UC_LUTOPT = 0x2A,
    UC_KWOPT = 0x2B,
    UC_PLL = 0x30,
    UC_TSC = 0x40,
    UC_TSE = 0x41,
    UC_TSW = 0x42,
    UC_TSR = 0x43,
    UC_PBC = 0x44,
    UC_CDI = 0x50,
    UC_LPD = 0x51,
    UC_EVS = 0x52,
    UC_TCON = 0x60,
    UC_TRES = 0x61,
    UC_GSST = 0x65,
    UC_REV = 0x70,
    UC_FLG = 0x71,
    UC_CRC = 0x72,
    UC_AMV = 0x80,
    UC_VV = 0x81,
    UC_VDCS = 0x82,
    UC_PTL = 0x90,
    UC_PTIN = 0x91,
    UC_PTOUT = 0x92,
    UC_PGM = 0xA0,
    UC_APG = 0xA1,
    UC_ROTP = 0xA2,
    UC_CCSET = 0xE0,
    UC_PWS = 0xE3,
    UC_LVSEL = 0xE4,
    UC_TSSET = 0xE5,
    UC_TSBDRY = 0xE7,
} UltraChipOpcode;

/* The data of DSLP, of AUTO and, on the older chips, of PGM. */
enum { UC_CHECK_CODE = 0xA5, UC_AUTO_THEN_SLEEP = 0xA7 };

/* The first byte of PSR. */
enum { UC_PSR_RUNS = 0x01, UC_PSR_BLACK_WHITE = 0x10, UC_PSR_REGISTER_LUT = 0x20 };

/* The answer to FLG. */
enum {
    UC_FLAG_IDLE = 0x01,
    UC_FLAG_POWER_OFF = 0x02,
    UC_FLAG_POWER_ON = 0x04,
    UC_FLAG_DATA_COMPLETE = 0x08,
    UC_FLAG_PARTIAL = 0x40,
};

#endif
