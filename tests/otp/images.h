/* Sources and images that the OTP tests share. */
#ifndef LUTC_TESTS_OTP_IMAGES_H
#define LUTC_TESTS_OTP_IMAGES_H

#include "tests/support/support.h"

enum { SSD1680_SLOT_BYTES = 159, SSD1680_RANGES = 5724, SSD1680_IMAGE_BYTES = 5832 };

#define HEAD "chip = ssd1680\nvcom = -1.2 V\n"
#define BALANCED_ROWS "rows black white { phase 21 frames VSL VSH1; phase 21 frames VSH1 VSL }\n"
#define LOPSIDED_ROWS "rows black white { phase 21 frames VSL VSH1; phase 30 frames VSH1 VSL }\n"
#define PARTIAL_ROWS                                                                                         \
    "rows black>black black>white white>black white>white { phase 15 frames VSS VSL VSH1 VSS }\n"
#define FULL(bands) "waveform full {\n" bands "\n" BALANCED_ROWS "}\n"

/* Slots 0 and 1 in mode 1, and slot 8 in mode 2. */
#define LOT                                                                                                  \
    HEAD FULL(                                                                                               \
        "band cold -128 C .. 5 C\nband room 5 C .. 60 C") "waveform partial {\nslot = 8\n" PARTIAL_ROWS      \
                                                          "}\n"                                              \
                                                          "otp { user_id = \"ACME-0213\"; version = "        \
                                                          "0x01020304; ping_pong = on }\n"

/* Builds `source` as lot.bin, and gives a copy of the image with room for more. */
static inline uint8_t *build_lot(const char *source) {
    write_text("lot.wave", source);
    run_ok("lutc otp build lot.wave -o lot.bin");
    const Bytes image = read_bytes("lot.bin");
    Text copy = {.arena = test_arena()};
    text_add_bytes(&copy, image.data, image.length);
    text_printf(&copy, "%100s", "");
    return (uint8_t *)copy.data;
}

#define assert_bytes_at(at, hex) assert_memory_equal((at), parse_hex(hex).data, parse_hex(hex).length)

#endif
