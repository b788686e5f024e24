/* Where things lie in the OTP of a chip. */
#ifndef LUTC_MODEL_OTP_MAP_H
#define LUTC_MODEL_OTP_MAP_H

#include "lutc/model/registers.h"

typedef enum {
    RANGES_PACKED_12_BIT, /* low and high in sixteenths of a degree, in three bytes */
    RANGES_WHOLE_DEGREES, /* low, then high, a signed byte each */
} RangeFormat;

/* Slot n starts at n x slot_bytes and holds the LUT, then the tail. */
typedef struct {
    size_t ranges_offset;
    RangeFormat range_format;
    /* The data of command 0x37, in order. Ping-pong is in the fifth mode byte. */
    uint8_t first_option_bits; /* the bits of its first byte that may be 1 */
    uint8_t mode_bytes;
    uint8_t reserved_bytes;
    uint8_t version_bytes;
    bool reset_loads_vcom; /* so after 0x12, command 0x2D reads the VCOM cell */
    bool ram_x_in_pixels;  /* 0x44 and 0x4E take two-byte pixel addresses, not byte addresses */
} SolomonOtpMap;

typedef struct {
    size_t image_bytes;
    size_t slot_count;
    size_t slot_bytes;
    /* The chip maker's own bytes, which differ from part to part. They are never written or compared. */
    size_t maker_offset;
    size_t maker_bytes;
    uint16_t ram_row_bytes; /* of the RAM that a read-back passes through; 0 if none, or of unknown size */
    uint16_t ram_rows;
    bool selects_by_layout;     /* a slot's mode bit means its layout, not its display mode */
    bool first_slot_is_default; /* slot 0 has no range and runs when none matches */
    bool lacks_dummy_byte;      /* a read gives address 0 at once */
    bool erased_is_known;       /* a datasheet or a measurement says what an erased bit reads */
    Evidence evidence;
    /* Only the family's own code reads its member. */
    union {
        SolomonOtpMap solomon;
        const struct UltrachipOtpMap *ultrachip;
    };
} OtpMap;

/* Of one plane; 0 where it is not known. */
static inline size_t map_ram_bytes(const OtpMap *map) {
    return (size_t)map->ram_row_bytes * map->ram_rows;
}

#endif
