/* Slots and their ranges. Of the slots in the mode that is asked for, the last with LOW < T <= HIGH wins. */
#include "otp/solomon/operations.h"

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

/* As OtpSettings.unused_slots holds it. */
static Bytes unused_slot_bytes(Arena *arena, const OtpImage *image, size_t slot) {
    const Bytes range = bytes_at(image->bytes, map_range_place(image->chip->otp, slot));
    Text bytes = {.arena = arena};
    text_add_byte(&bytes, image->bytes.data[map_slot_place(image->chip->otp, slot).offset]);
    text_add_bytes(&bytes, range.data, range.length);
    return text_bytes(&bytes);
}

static void describe_slots(Arena *arena, const OtpImage *image, OtpSettings *settings) {
    const OtpMap *map = image->chip->otp;
    const size_t last = map->slot_count - 1;
    if (!image->has_manifest && bytes_are_all(unused_slot_bytes(arena, image, last), UINT8_MAX) &&
        !slot_is_filled(image, last)) {
        settings->erased = UINT8_MAX;
    }
    for (size_t slot = 0; slot < map->slot_count; slot++) {
        const Bytes unused = unused_slot_bytes(arena, image, slot);
        if (project_table_in_slot(&image->project, slot) != NULL) {
            map_set_slot_mode(map, settings->options, slot, 1);
        } else if (!bytes_are_all(unused, settings->erased)) {
            settings->unused_slots[slot] = unused;
        }
    }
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

const OtpSlotOperations solomon_slots = {slot_is_filled, slot_mode,      decode_slot,
                                         select_slot,    describe_slots, byte_name};
