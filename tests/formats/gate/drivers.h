/* Small made-up drivers. At the SSD1680's reset rails and 50 Hz, one frame is 15 V x 20 ms = 300 Vms. */
#ifndef LUTC_TESTS_FORMATS_GATE_DRIVERS_H
#define LUTC_TESTS_FORMATS_GATE_DRIVERS_H

#include "tests/support/support.h"

/* Rows 0 and 2 drive VSL for 20 frames and then VSH1 for 20 + `extra`. Rows 1 and 3 drive VSH1, then VSL for
   20, and then VSL for `other_extra` more. */
static inline const char *table_text(const char *name, unsigned extra, unsigned other_extra) {
    const uint8_t bytes[153] = {
        [0] = 0x94,   [12] = 0x62,  [24] = 0x94,           [36] = 0x62,
        [60] = 20,    [61] = 20,    [63] = (uint8_t)extra, [64] = (uint8_t)other_extra,
        [144] = 0x22, [145] = 0x22, [146] = 0x22,          [147] = 0x22,
        [148] = 0x22, [149] = 0x22};
    Text text = {.arena = test_arena()};
    text_printf(&text, "const unsigned char %s[] = {", name);
    for (size_t i = 0; i < sizeof bytes; i++) {
        text_printf(&text, "%s0x%02X,", i % 12 == 0 ? "\n    " : " ", bytes[i]);
    }
    text_add(&text, "\n};\n");
    return text_string(&text);
}

#endif
