/* The register is kept at the top of 32 bits, so that one routine serves both widths. */
#include "otp/crc.h"

#include <inttypes.h>
#include <string.h>

static uint32_t reverse_each_byte(uint32_t word) {
    word = (word & 0x55555555) << 1 | (word >> 1 & 0x55555555);
    word = (word & 0x33333333) << 2 | (word >> 2 & 0x33333333);
    return (word & 0x0F0F0F0F) << 4 | (word >> 4 & 0x0F0F0F0F);
}

uint32_t reverse_bits(uint32_t value, unsigned width) {
    return __builtin_bswap32(reverse_each_byte(value)) >> (32 - width);
}

void crc_prepare(CrcEngine *engine, CrcParameters parameters) {
    const uint32_t poly = parameters.poly << (32 - parameters.width);
    uint32_t remainder = poly;
    engine->parameters = parameters;
    for (size_t slice = 0; slice < CRC_SLICES; slice++) {
        uint32_t *table = engine->tables[slice];
        table[0] = 0;
        for (size_t bit = 1; bit < 256; bit *= 2) {
            for (size_t lower = 0; lower < bit; lower++) {
                table[bit + lower] = table[lower] ^ remainder;
            }
            remainder = remainder << 1 ^ (remainder >> 31 ? poly : 0);
        }
    }
}

uint32_t crc_run(const CrcEngine *engine, Bytes bytes) {
    const CrcParameters parameters = engine->parameters;
    const uint32_t(*tables)[256] = engine->tables;
    uint32_t state = parameters.init << (32 - parameters.width);
    size_t done = 0;
    for (; done + CRC_SLICES <= bytes.length; done += CRC_SLICES) {
        const uint8_t *at = bytes.data + done;
        const uint32_t word = (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
        state ^= parameters.reflect ? reverse_each_byte(word) : word;
        state = tables[3][state >> 24] ^ tables[2][state >> 16 & 0xFF] ^ tables[1][state >> 8 & 0xFF] ^
                tables[0][state & 0xFF];
    }
    for (; done < bytes.length; done++) {
        const uint32_t byte = parameters.reflect ? reverse_each_byte(bytes.data[done]) : bytes.data[done];
        state = state << 8 ^ tables[0][state >> 24 ^ byte];
    }
    state >>= 32 - parameters.width;
    return (parameters.reflect ? reverse_bits(state, parameters.width) : state) ^ parameters.xorout;
}

uint32_t crc_compute(CrcParameters parameters, Bytes bytes) {
    CrcEngine engine;
    crc_prepare(&engine, parameters);
    return crc_run(&engine, bytes);
}

Bytes crc_covered_bytes(Arena *arena, Bytes bytes, size_t length, uint8_t fill) {
    if (length <= bytes.length) {
        return (Bytes){bytes.data, length};
    }
    uint8_t *covered = ARENA_ARRAY(arena, uint8_t, length);
    memset(covered, fill, length);
    if (bytes.length > 0) {
        memcpy(covered, bytes.data, bytes.length);
    }
    return (Bytes){covered, length};
}

const char *crc_format_value(Arena *arena, unsigned width, uint32_t value) {
    return arena_printf(arena, "0x%0*" PRIX32, (int)width / 4, value);
}

const char *crc_format_parameters(Arena *arena, CrcParameters parameters) {
    const unsigned width = parameters.width;
    return arena_printf(
        arena, "poly %s, init %s, %s, xorout %s", crc_format_value(arena, width, parameters.poly),
        crc_format_value(arena, width, parameters.init), parameters.reflect ? "reflected" : "unreflected",
        crc_format_value(arena, width, parameters.xorout));
}

const char *crc_describe(Arena *arena, CrcParameters parameters, Bytes bytes) {
    return arena_printf(arena, "CRC-%u %s over %zu byte%s (%s)", parameters.width,
                        crc_format_value(arena, parameters.width, crc_compute(parameters, bytes)),
                        bytes.length, plural(bytes.length), crc_format_parameters(arena, parameters));
}
