#include "device/panel/families/families.h"

Bytes frame_plane(Arena *arena, Frame frame, unsigned bit, bool is_inverted) {
    const size_t row_bytes = (frame.size.width + 7) / 8;
    uint8_t *plane = ARENA_ARRAY(arena, uint8_t, row_bytes * frame.size.height);
    for (size_t y = 0; y < frame.size.height; y++) {
        const uint8_t *row = frame.codes + y * frame.size.width;
        for (size_t x = 0; x < 8 * row_bytes; x++) {
            /* Sources past the picture's edge get what its last pixel gets. */
            const uint8_t code = row[x < frame.size.width ? x : frame.size.width - 1];
            if (((code >> bit & 1) != 0) != is_inverted) {
                plane[y * row_bytes + x / 8] |= (uint8_t)(0x80 >> x % 8);
            }
        }
    }
    return (Bytes){plane, row_bytes * frame.size.height};
}

static uint32_t side_length(const Table *table, const Registers *registers, const char *name) {
    const Field *field = chip_field(table->chip, name);
    int64_t value = 0;
    return field_is_set(field, registers) && field_value(field, registers, &value) ? (uint32_t)value : 0;
}

bool size_from_resolution(Context *context, const Table *table, PictureSize *size) {
    const Registers registers = table_unit_registers(table, CASCADE_MASTER);
    *size = (PictureSize){side_length(table, &registers, "width") * (table->is_cascade ? CASCADE_UNITS : 1),
                          side_length(table, &registers, "height")};
    if (size->width == 0 || size->height == 0) {
        hint(context,
             report(context, RULE_MISSING_SETTING, table->place, "the size of the panel is not known"),
             "set `resolution` or name a `panel` in the source, or pass -D \"resolution=400 x 300\"");
        return false;
    }
    return true;
}

Bytes first_answer(const Replies *replies, uint8_t command) {
    LIST_EACH (const Answer, answer, &replies->answers) {
        if (answer->command == command) {
            return answer->bytes;
        }
    }
    return NO_BYTES;
}

int32_t sixteenths_of_degrees(uint8_t degrees) {
    return 16 * (degrees < 0x80 ? degrees : degrees - 0x100);
}
