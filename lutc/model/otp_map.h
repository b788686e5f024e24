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
    size_t image_bytes;
    size_t slot_count;
    size_t slot_bytes;
    size_t ranges_offset;
    RangeFormat range_format;
    bool selects_by_layout;     /* a slot's mode bit means its layout, not its display mode */
    bool first_slot_is_default; /* slot 0 has no range and plays when none matches; the first range is slot
                                   1's */
    /* The data of command 0x37, in order. Ping-pong is in the fifth mode byte. */
    uint8_t first_option_bits; /* the bits of its first byte that may be 1 */
    uint8_t mode_bytes;
    uint8_t reserved_bytes;
    uint8_t version_bytes;
    bool reset_loads_vcom;  /* so after 0x12, command 0x2D reads the VCOM cell */
    uint16_t ram_row_bytes; /* of the RAM that an image passes through; 0 where its size is not known */
    uint16_t ram_rows;
    bool ram_x_in_pixels; /* 0x44 and 0x4E take two-byte pixel addresses, not byte addresses */
    Evidence evidence;
} OtpMap;

#endif
