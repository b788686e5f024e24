/* Slots and their ranges. Of the slots in the mode that is asked for, the last with LOW < T <= HIGH wins. */
#include "otp/solomon/operations.h"

#include <string.h>

static bool slot_is_filled(const OtpImage *image, size_t slot) {
    return !map_slot_is_unused(image->chip->otp, image->bytes, slot);
}

static uint8_t slot_mode(const OtpImage *image, size_t slot) {
    return map_slot_mode(image->chip->otp, image->settings.options, slot);
}

static Table *decode_slot(Arena *arena, const OtpImage *image, size_t slot) {
    const OtpMap *map = image->chip->otp;
    const uint8_t mode = map_slot_mode(map, image->settings.options, slot);
    Table *table = table_new(arena, image->chip, map_mode_layout(image->chip, mode),
                             mode == 1 ? "mode1" : "mode2", image->place);
    table_decode(arena, table, bytes_at(image->bytes, map_slot_place(map, slot)));
    table_set_meaning(table, mode == 1 ? ROWS_TARGETS : ROWS_TRANSITIONS);
    table->band = arena_printf(arena, "ws%zu", slot);
    table->range = map_read_range(map, image->bytes, slot);
    return table;
}

static int select_slot(const OtpImage *image, uint8_t mode, int32_t sixteenths) {
    const OtpMap *map = image->chip->otp;
    for (size_t slot = map->slot_count; slot-- > 0;) {
        const bool is_default = map->first_slot_is_default && slot == 0;
        if (map_slot_mode(map, image->settings.options, slot) == mode &&
            (is_default || range_holds(map_read_range(map, image->bytes, slot), sixteenths))) {
            return (int)slot;
        }
    }
    return -1;
}

static const char *byte_name(Arena *arena, const OtpImage *image, size_t offset) {
    const OtpMap *map = image->chip->otp;
    for (size_t slot = 0; slot < map->slot_count; slot++) {
        const Extent content = map_slot_place(map, slot);
        const Extent range = map_range_place(map, slot);
        if (extent_contains(content, offset)) {
            return arena_printf(arena, "WS%zu byte %zu", slot, offset - content.offset);
        }
        if (extent_contains(range, offset)) {
            return arena_printf(arena, "TR%zu byte %zu", slot, offset - range.offset);
        }
    }
    return NULL;
}

static Extent slot_place(const OtpImage *image, size_t slot) {
    return map_slot_place(image->chip->otp, slot);
}

static const char *range_difference(Arena *arena, const OtpImage *image, size_t slot, uint8_t *read) {
    const OtpMap *map = image->chip->otp;
    const Extent place = map_range_place(map, slot);
    const Bytes other = {read, image->bytes.length};
    if (same_bytes(bytes_at(image->bytes, place), bytes_at(other, place))) {
        return NULL;
    }
    const char *line = arena_printf(arena, "TR%zu, the range of WS%zu: %s, read %s", slot, slot,
                                    range_format(arena, map_read_range(map, image->bytes, slot)),
                                    range_format(arena, map_read_range(map, other, slot)));
    memcpy(read + place.offset, image->bytes.data + place.offset, place.length);
    return line;
}

static bool stores_field(const Table *table, const Field *field) {
    return layout_tail_has(table->layout, field->command);
}

const OtpSlotOperations solomon_slots = {
    .name_prefix = "WS",
    .rest_name = "temperature ranges",
    .start_with_lut = true,
    .slot_place = slot_place,
    .slot_is_filled = slot_is_filled,
    .slot_mode = slot_mode,
    .decode_slot = decode_slot,
    .select = select_slot,
    .stores_field = stores_field,
    .byte_name = byte_name,
    .range_difference = range_difference,
};
