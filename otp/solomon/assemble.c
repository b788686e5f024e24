/* From tables to the bytes of a Solomon image. */
#include "otp/solomon/operations.h"

#include <string.h>

static bool covers_everything(const Table *table) {
    return table->range.low_sixteenths == LOWEST_SIXTEENTHS &&
           table->range.high_sixteenths == HIGHEST_SIXTEENTHS;
}

static bool place_pinned(Context *context, const OtpImage *image, Table **slots) {
    const size_t count = image->chip->otp->slot_count;
    const size_t errors = context->error_count;
    LIST_EACH (Table *const, entry, &image->project.tables) {
        Table *table = *entry;
        const size_t slot = (size_t)table->slot;
        if (table->slot < 0) {
            continue;
        }
        const char *title = table_title(context->arena, table);
        if (slot >= count) {
            report(context, RULE_RANGE, table->band_place,
                   "`%s` is pinned to slot %zu, and the %s has slots 0 to %zu", title, slot,
                   image->chip->name, count - 1);
        } else if (slots[slot] != NULL) {
            hint(context,
                 report(context, RULE_RANGE, table->band_place, "`%s` and `%s` are both pinned to slot %zu",
                        table_title(context->arena, slots[slot]), title, slot),
                 "set `slot` in each band, each to a number of its own");
        } else if (image->settings.unused_slots[slot].length > 0) {
            report(context, RULE_RANGE, table->band_place,
                   "`%s` is pinned to slot %zu; remove unused_slot_%zu from the `otp` block", title, slot,
                   slot);
        } else {
            slots[slot] = table;
        }
    }
    return context->error_count == errors;
}

/* The default slot has no range, so only a waveform for every temperature goes there unasked. */
static bool slot_is_open(const OtpImage *image, Table *const *slots, size_t slot, const Table *table) {
    return slots[slot] == NULL && image->settings.unused_slots[slot].length == 0 &&
           (map_range_place(image->chip->otp, slot).length > 0 || covers_everything(table));
}

static bool place_the_rest(Context *context, const OtpImage *image, Table **slots) {
    const OtpMap *map = image->chip->otp;
    LIST_EACH (Table *const, table, &image->project.tables) {
        for (size_t slot = 0; slot < map->slot_count && (*table)->slot < 0; slot++) {
            if (slot_is_open(image, slots, slot, *table)) {
                slots[slot] = *table;
                (*table)->slot = (int)slot;
            }
        }
        if ((*table)->slot < 0) {
            hint(context,
                 report(context, RULE_CAPACITY, (*table)->band_place,
                        "no slot is left for `%s`: the source has %zu bands, and the %s has %zu slots",
                        table_title(context->arena, *table), image->project.tables.count, image->chip->name,
                        map->slot_count),
                 map->first_slot_is_default && slots[0] == NULL
                     ? "slot 0 has no range and is used when no other matches; pin a band there with `slot = "
                       "0`"
                     : "join neighbouring bands, or leave a waveform out");
            return false;
        }
    }
    return true;
}

static bool write_slot(Context *context, OtpImage *image, Table *table, uint8_t *data) {
    const OtpMap *map = image->chip->otp;
    const size_t slot = (size_t)table->slot;
    Bytes bytes;
    table->tail_bytes = table->layout->tail_bytes;
    if (!table_encode(context, table, true, &bytes)) {
        return false;
    }
    memcpy(data + map_slot_place(map, slot).offset, bytes.data, bytes.length);
    map_set_slot_mode(map, image->settings.options, slot, table_search_mode(table));
    if (!map_write_range(map, data, slot, table->range)) {
        report(context, RULE_RANGE, table->band_place,
               "the OTP of the %s stores whole degrees, so a band cannot be %s", image->chip->name,
               range_format(context->arena, table->range));
        return false;
    }
    if (map_range_place(map, slot).length == 0 && !covers_everything(table)) {
        report(context, RULE_ASSUMED, table->band_place,
               "slot 0 of the %s has no range: `%s` will run at every temperature that no other slot covers",
               image->chip->name, table_title(context->arena, table));
    }
    table->range = map_read_range(map, image->bytes, slot);
    return true;
}

static bool write_unused_slot(Context *context, const OtpImage *image, size_t slot, uint8_t *data) {
    const OtpMap *map = image->chip->otp;
    const Bytes unused = image->settings.unused_slots[slot];
    if (unused.length > 0) {
        memset(data + map_slot_place(map, slot).offset, unused.data[0], map->slot_bytes);
        memcpy(data + map_range_place(map, slot).offset, unused.data + 1, unused.length - 1);
    }
    if (solomon_slots.slot_is_filled(image, slot)) {
        report(context, RULE_RANGE, image->place,
               "unused_slot_%zu takes 0x00 or 0xFF, and then a range that covers no temperature", slot);
        return false;
    }
    return true;
}

bool solomon_assemble(Context *context, OtpImage *image) {
    const OtpMap *map = image->chip->otp;
    Table *slots[MAX_SLOTS] = {0};
    if (!place_pinned(context, image, slots) || !place_the_rest(context, image, slots)) {
        return false;
    }
    uint8_t *data = ARENA_ARRAY(context->arena, uint8_t, map->image_bytes);
    memset(data, image->settings.erased, map->image_bytes);
    image->bytes = (Bytes){data, map->image_bytes};
    bool is_whole = true;
    for (size_t slot = 0; slot < map->slot_count; slot++) {
        is_whole &= slots[slot] != NULL ? write_slot(context, image, slots[slot], data)
                                        : write_unused_slot(context, image, slot, data);
    }
    return is_whole;
}
