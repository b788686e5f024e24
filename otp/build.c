#include "otp/build.h"

#include "lutc/chips/solomon/family.h"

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
                     ? "slot 0 has no range and plays when no other matches; pin a band there with `slot = 0`"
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
               "the OTP of the %s holds whole degrees, so a band cannot be %s", image->chip->name,
               range_format(context->arena, table->range));
        return false;
    }
    if (map_range_place(map, slot).length == 0 && !covers_everything(table)) {
        report(context, RULE_ASSUMED, table->band_place,
               "slot 0 of the %s has no range: `%s` will play at every temperature that no other slot holds",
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
    if (otp_slot_is_filled(image, slot)) {
        report(context, RULE_RANGE, image->place,
               "unused_slot_%zu takes 0x00 or 0xFF, and then a range that holds no temperature", slot);
        return false;
    }
    return true;
}

static bool assemble(Context *context, OtpImage *image) {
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
    if (!image->settings.has_vcom) {
        image->settings.has_vcom = otp_usual_vcom(image, &image->settings.vcom_code);
    }
    return is_whole;
}

static bool is_lost_in_image(const OtpImage *image, const Table *table, const Field *field) {
    const bool is_stated = table->field_places[field - table->chip->fields].source != NULL ||
                           (field->role == FIELD_RATE && field_is_set(field, &table->registers));
    const bool is_panel_size =
        table->panel != NULL && (strcmp(field->name, "gates") == 0 || strcmp(field->name, "width") == 0);
    const bool is_in_vcom_cell =
        field->role == FIELD_VCOM && field_code(field, &table->registers) == image->settings.vcom_code;
    return is_stated && !is_panel_size && !is_in_vcom_cell && !layout_tail_has(table->layout, field->command);
}

static void report_left_out(Context *context, const OtpImage *image) {
    const Chip *chip = image->chip;
    Text names = {.arena = context->arena};
    bool has_commands = false;
    bool needs_vcom_control = false;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        bool is_lost = false;
        LIST_EACH (Table *const, table, &image->project.tables) {
            is_lost |= is_lost_in_image(image, *table, field);
        }
        if (is_lost) {
            text_add_item(&names, ", ", field->name);
        }
    }
    LIST_EACH (Table *const, table, &image->project.tables) {
        has_commands |= (*table)->extra_commands.count > 0;
        for (size_t kind = 0; kind < SEQUENCE_KINDS; kind++) {
            has_commands |= (*table)->sequences[kind] != NULL;
        }
        needs_vcom_control |= solomon_needs_vcom_control(*table);
    }
    if (has_commands) {
        text_add_item(&names, ", ", "the source's own commands");
    }
    if (needs_vcom_control) {
        text_add_item(&names, ", ", "2B 04 63 for the VCOM swing");
    }
    if (names.length > 0) {
        report(context, RULE_ASSUMED, image->place,
               "the image cannot store these, so the firmware must send them: %s", text_string(&names));
    }
}

static bool has_one_map(Context *context, const OtpImage *image) {
    const Chip *chip = image->chip;
    LIST_EACH (Table *const, table, &image->project.tables) {
        if ((*table)->chip != chip) {
            report(context, RULE_UNSUPPORTED, (*table)->place,
                   "an image is for one chip, and this input has tables for the %s and the %s", chip->name,
                   (*table)->chip->name);
            return false;
        }
    }
    if (image->layout != NULL && image->layout->chip != chip) {
        report(context, RULE_UNSUPPORTED, image->layout->place,
               "this layout is for the %s, and the source for the %s", image->layout->chip->name, chip->name);
        return false;
    }
    if (image->layout == NULL && chip->otp == NULL) {
        hint(context,
             report(context, RULE_UNSUPPORTED, image->place,
                    "the OTP map of the %s is not public, so lutc cannot lay out an image", chip->name),
             "if you have the map from the vendor, describe it in a layout file and pass --layout FILE");
        return false;
    }
    return true;
}

bool otp_build(Context *context, const Project *project, const OtpLayout *layout, OtpImage *image) {
    *image = (OtpImage){.chip = project->tables.items[0]->chip,
                        .layout = layout,
                        .place.source = project->source,
                        .knows_options = true,
                        .project = *project};
    image->project.origin = ORIGIN_IMAGE;
    LIST_EACH (Table *const, table, &project->tables) {
        (*table)->in_otp = true;
    }
    if (!has_one_map(context, image) ||
        !otp_settings_read(context, image->chip, &project->otp, &image->settings)) {
        return false;
    }
    if (layout != NULL) {
        image->settings.erased = layout->erased;
        return otp_layout_assemble(context, layout, &image->project, &image->bytes);
    }
    if (!assemble(context, image)) {
        return false;
    }
    report_left_out(context, image);
    return true;
}
