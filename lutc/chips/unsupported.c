#include "lutc/chips/unsupported.h"

#include "lutc/chips/solomon/family.h"

enum { IL3895_LUT_BYTES = 29, IL3895_SETTING_BYTES = 32 };

static bool is_zero(const uint8_t *bytes, size_t first, size_t last) {
    for (size_t i = first; i <= last; i++) {
        if (bytes[i] != 0) {
            return false;
        }
    }
    return true;
}

/* Its datasheet wants bytes 10 to 15 and 26 to 28 zero, and its lengths start at byte 16. An SSD1608 would
   take those for levels, of phases that have no frames and come after six idle ones. */
static bool is_il3895(const uint8_t *bytes, size_t length) {
    return length >= IL3895_LUT_BYTES && length <= IL3895_SETTING_BYTES && !is_zero(bytes, 0, 9) &&
           is_zero(bytes, 10, 15) && !is_zero(bytes, 16, 17) && is_zero(bytes, 26, 28);
}

const UnsupportedChip *unsupported_chip_of(Bytes bytes) {
    static const UnsupportedChip il3895 = {"il3895",
                                           "an IL3895 (SSD1673) has 10 phases with their lengths from byte "
                                           "16; an SSD1608 would run these bytes as another waveform"};
    const bool has_opcode = bytes.length > 0 && bytes.data[0] == SOLOMON_WRITE_LUT;
    return is_il3895(bytes.data, bytes.length) || (has_opcode && is_il3895(bytes.data + 1, bytes.length - 1))
               ? &il3895
               : NULL;
}

const char *unsupported_table_of_length(size_t length) {
    enum { SSD1606_LUT_BYTES = 90 };
    return length == SSD1606_LUT_BYTES ? "a table for the SSD1606" : NULL;
}
