/* CRCs of 16 and 32 bits with any parameters. */
#ifndef LUTC_OTP_CRC_H
#define LUTC_OTP_CRC_H

#include "lutc/base/text.h"

/* As catalogues give them: `poly` without its top term, and `poly` and `init` unreflected. */
typedef struct {
    unsigned width;
    uint32_t poly;
    uint32_t init;
    uint32_t xorout;
    bool reflect; /* input and output */
} CrcParameters;

#define CRC16_DEFAULT ((CrcParameters){.width = 16, .poly = 0x1021, .init = 0xFFFF})
#define CRC32_STANDARD ((CrcParameters){32, 0x04C11DB7, 0xFFFFFFFF, 0xFFFFFFFF, true})

enum { CRC_SLICES = 4 };

/* For many runs with one polynomial. */
typedef struct {
    CrcParameters parameters;
    uint32_t tables[CRC_SLICES][256];
} CrcEngine;

void crc_prepare(CrcEngine *engine, CrcParameters parameters);
uint32_t crc_run(const CrcEngine *engine, Bytes bytes);
uint32_t crc_compute(CrcParameters parameters, Bytes bytes);
uint32_t reverse_bits(uint32_t value, unsigned width);
/* The bytes cut to `length`, or made up to it with `fill`. */
Bytes crc_covered_bytes(Arena *arena, Bytes bytes, size_t length, uint8_t fill);

/* "0x29B1" */
const char *crc_format_value(Arena *arena, unsigned width, uint32_t value);
/* "poly 0x1021, init 0xFFFF, unreflected, xorout 0x0000" */
const char *crc_format_parameters(Arena *arena, CrcParameters parameters);
/* "CRC-16 0x29B1 over 9 bytes (poly ...)" */
const char *crc_describe(Arena *arena, CrcParameters parameters, Bytes bytes);

#endif
