#include "otp/solomon/map.h"

#include <string.h>

enum { SIXTEENTHS = 16, HIGHEST_WHOLE_DEGREE = 127 };

Extent map_slot_place(const OtpMap *map, size_t slot) {
    return (Extent){slot * map->slot_bytes, map->slot_bytes};
}

Extent map_range_place(const OtpMap *map, size_t slot) {
    const size_t length = map->solomon.range_format == RANGES_WHOLE_DEGREES ? 2 : 3;
    if (map->first_slot_is_default && slot == 0) {
        return (Extent){0};
    }
    return (Extent){map->solomon.ranges_offset + (slot - map->first_slot_is_default) * length, length};
}

static int32_t signed_value(int32_t bits, unsigned width) {
    const int32_t sign = 1 << (width - 1);
    return (bits ^ sign) - sign;
}

TemperatureRange map_read_range(const OtpMap *map, Bytes image, size_t slot) {
    const Bytes range = bytes_at(image, map_range_place(map, slot));
    const uint8_t *bytes = range.data;
    if (range.length == 0) {
        return EVERY_TEMPERATURE;
    }
    if (map->solomon.range_format == RANGES_PACKED_12_BIT) {
        return (TemperatureRange){signed_value((bytes[1] & 0x0F) << 8 | bytes[0], 12),
                                  signed_value(bytes[2] << 4 | bytes[1] >> 4, 12)};
    }
    const TemperatureRange degrees = {signed_value(bytes[0], 8) * SIXTEENTHS,
                                      signed_value(bytes[1], 8) * SIXTEENTHS};
    const bool is_widest = degrees.low_sixteenths == LOWEST_SIXTEENTHS && bytes[1] == HIGHEST_WHOLE_DEGREE;
    return is_widest ? EVERY_TEMPERATURE : degrees;
}

bool map_write_range(const OtpMap *map, uint8_t *image, size_t slot, TemperatureRange range) {
    const Extent place = map_range_place(map, slot);
    uint8_t *bytes = image + place.offset;
    if (place.length == 0) {
        return true;
    }
    if (map->solomon.range_format == RANGES_PACKED_12_BIT) {
        const uint32_t both =
            (uint32_t)range.high_sixteenths << 12 | ((uint32_t)range.low_sixteenths & 0xFFF);
        for (size_t i = 0; i < place.length; i++) {
            bytes[i] = (uint8_t)(both >> 8 * i);
        }
        return true;
    }
    bytes[0] = (uint8_t)(range.low_sixteenths / SIXTEENTHS);
    bytes[1] = (uint8_t)(range.high_sixteenths / SIXTEENTHS);
    return range.low_sixteenths % SIXTEENTHS == 0 &&
           (range.high_sixteenths % SIXTEENTHS == 0 || range.high_sixteenths == HIGHEST_SIXTEENTHS);
}

bool map_slot_is_unused(const OtpMap *map, Bytes image, size_t slot) {
    const TemperatureRange range = map_read_range(map, image, slot);
    const Bytes content = bytes_at(image, map_slot_place(map, slot));
    const bool is_selected =
        map_range_place(map, slot).length > 0 && range.low_sixteenths < range.high_sixteenths;
    return !is_selected && (bytes_are_all(content, 0) || bytes_are_all(content, UINT8_MAX));
}

size_t map_option_bytes(const OtpMap *map) {
    return 1U + map->solomon.mode_bytes + map->solomon.reserved_bytes + map->solomon.version_bytes;
}

Extent map_version_place(const OtpMap *map) {
    return (Extent){map_option_bytes(map) - map->solomon.version_bytes, map->solomon.version_bytes};
}

bool map_has_ping_pong(const OtpMap *map) {
    return map->solomon.mode_bytes >= PING_PONG_BYTE;
}

uint8_t map_reserved_option_bits(const OtpMap *map, size_t byte) {
    enum { LAST_MODE_BITS = 0x0F };
    if (byte == 0) {
        return (uint8_t)~map->solomon.first_option_bits;
    }
    if (byte == PING_PONG_BYTE && map_has_ping_pong(map)) {
        return (uint8_t) ~(PING_PONG_BIT | LAST_MODE_BITS);
    }
    return byte > map->solomon.mode_bytes && byte < map_version_place(map).offset ? UINT8_MAX : 0;
}

uint8_t map_slot_mode(const OtpMap *map, const uint8_t *options, size_t slot) {
    return slot / 8 < map->solomon.mode_bytes && (options[1 + slot / 8] >> slot % 8 & 1) ? 2 : 1;
}

void map_set_slot_mode(const OtpMap *map, uint8_t *options, size_t slot, uint8_t mode) {
    if (slot / 8 < map->solomon.mode_bytes && map_slot_mode(map, options, slot) != mode) {
        options[1 + slot / 8] ^= (uint8_t)(1U << slot % 8);
    }
}

const LutLayout *map_mode_layout(const Chip *chip, uint8_t mode) {
    for (size_t i = 0; chip->otp->selects_by_layout && i < chip->layout_count; i++) {
        if (chip->layouts[i]->for_red == (mode == 1)) {
            return chip->layouts[i];
        }
    }
    return chip->layouts[0];
}

void map_options_from_read(Bytes read, uint8_t *options) {
    options[0] = read.data[0];
    memcpy(options + 1, read.data + 2, read.length - 2);
}
