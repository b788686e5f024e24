/* The slots of the bank in use. No slot records its mode, so that comes from a manifest, from the defaults
   block, or from the slots' content. */
#include "lutc/chips/ultrachip/opcodes.h"
#include "otp/ultrachip/operations.h"
#include "otp/ultrachip/slot_codec.h"

Bank ultrachip_bank(const OtpImage *image) {
    return bank_in_use(image->chip->otp, image->bytes);
}

static const LutLayout *layout_of_mode(const Chip *chip, bool is_three_colour) {
    for (size_t i = 0; i < chip->layout_count; i++) {
        if (chip->layouts[i]->for_red == is_three_colour) {
            return chip->layouts[i];
        }
    }
    return chip->layouts[0];
}

const LutLayout *ultrachip_default_layout(const OtpImage *image) {
    const Bank bank = ultrachip_bank(image);
    const Bytes defaults = bank_defaults(&bank);
    return defaults.length > 0 ? layout_of_mode(image->chip, (defaults.data[0] & UC_PSR_BLACK_WHITE) == 0)
                               : NULL;
}

static void note_red_level(void *state, const Step *phase, uint64_t total_frames) {
    (void)total_frames;
    bool *drives_red = state;
    for (size_t row = 0; row < MAX_ROWS; row++) {
        *drives_red |= phase->drive.levels[row] == LEVEL_SECOND;
    }
}

static size_t rows_end(const SlotFormat *format) {
    const LutSegment *last = &format->rows[format->row_count - 1];
    return (size_t)last->offset + last->length;
}

/* Red is finished with VDHR. Where a three-colour slot is the longer one, a black and white slot ends erased.
 */
static bool looks_three_colour(Arena *arena, const OtpImage *image, Bytes slot) {
    const UltrachipOtpMap *map = image->chip->otp->ultrachip;
    const size_t short_end = rows_end(&map->black_and_white);
    const Bytes extra = bytes_at(slot, (Extent){short_end, rows_end(&map->three_colour) - short_end});
    if (extra.length > 0 && bytes_are_all(extra, ERASED_BYTE)) {
        return false;
    }
    const LutLayout *layout = layout_of_mode(image->chip, true);
    const Table *table = slot_decode(arena, image->chip, layout, slot.data, image->place);
    bool drives_red = false;
    for (size_t i = 0; i < table->played.count; i++) {
        if ((table->played.items[i].rows & layout_rows_with_role(layout, ROW_SOURCE)) != 0) {
            steps_visit(&table->played.items[i].steps, note_red_level, &drives_red);
        }
    }
    return drives_red ||
           (extra.length > 0 && map->three_colour.rows[0].offset != map->black_and_white.rows[0].offset);
}

static const LutLayout *likely_layout(Arena *arena, const OtpImage *image) {
    const Bank bank = ultrachip_bank(image);
    bool is_three_colour = false;
    for (size_t slot = 0; slot < bank.map->slot_count && !is_three_colour; slot++) {
        is_three_colour =
            bank_slot_is_selected(&bank, slot) && !bank_slot_is_blank(&bank, slot) &&
            looks_three_colour(arena, image, bytes_at(image->bytes, bank_slot_place(&bank, slot)));
    }
    return layout_of_mode(image->chip, is_three_colour);
}

void ultrachip_assume(Context *context, OtpImage *image, const OtpHints *hints) {
    const LutLayout *layout = hints->layout != NULL ? hints->layout : ultrachip_default_layout(image);
    image->knows_options = true;
    image->settings.slot_layout = layout != NULL ? layout : likely_layout(context->arena, image);
    if (layout == NULL && ultrachip_bank(image).is_in_use) {
        const char *mode = image->settings.slot_layout->for_red ? "three-colour" : "black and white";
        add_caveat(
            context,
            report(context, RULE_ASSUMED, image->place,
                   "no manifest and no defaults block gives the mode of the slots, so by their content it is "
                   "taken as %s; -D layout=%s says otherwise",
                   mode, layout_of_mode(image->chip, !image->settings.slot_layout->for_red)->name),
            CAVEAT_ASSUMED, "the slots are for %s mode", mode);
    }
}

static Extent slot_place(const OtpImage *image, size_t slot) {
    const Bank bank = ultrachip_bank(image);
    return bank_slot_place(&bank, slot);
}

static bool slot_is_filled(const OtpImage *image, size_t slot) {
    const Bank bank = ultrachip_bank(image);
    return bank_slot_is_filled(&bank, slot);
}

static Table *decode_slot(Arena *arena, const OtpImage *image, size_t slot) {
    const Bank bank = ultrachip_bank(image);
    const LutLayout *layout = image->settings.slot_layout;
    Table *table = slot_decode(arena, image->chip, layout != NULL ? layout : image->chip->layouts[0],
                               image->bytes.data + bank_slot_place(&bank, slot).offset, image->place);
    table->band = arena_printf(arena, "tr%zu", slot);
    table->range = bank_slot_range(&bank, slot);
    return table;
}

static int select_slot(const OtpImage *image, uint8_t mode, int32_t sixteenths) {
    const Bank bank = ultrachip_bank(image);
    return mode == 1 ? bank_select(&bank, sixteenths) : -1;
}

const char *ultrachip_area_title(Area area) {
    static const char *const titles[AREAS] = {"the defaults block", "the version",
                                              "the product ID",     "the border LUT",
                                              "the user's area",    "the chip maker's area"};
    return titles[area];
}

static const char *byte_name(Arena *arena, const OtpImage *image, size_t offset) {
    const Bank bank = ultrachip_bank(image);
    const Extent boundaries = bank_boundaries_place(&bank);
    if (offset % bank_place(&bank).length == 0) {
        return arena_printf(arena, "the check code of bank %zu", offset / bank_place(&bank).length);
    }
    if (extent_contains(boundaries, offset)) {
        return arena_printf(arena, "the boundary of slot %zu", offset - boundaries.offset);
    }
    for (Area area = 0; area < AREAS; area++) {
        const Extent place = bank_area_place(&bank, area);
        if (extent_contains(place, offset)) {
            return arena_printf(arena, "%s, byte %zu", ultrachip_area_title(area), offset - place.offset);
        }
    }
    for (size_t slot = 0; slot < bank.map->slot_count; slot++) {
        const Extent place = bank_slot_place(&bank, slot);
        if (extent_contains(place, offset)) {
            return arena_printf(arena, "slot %zu byte %zu", slot, offset - place.offset);
        }
    }
    return NULL;
}

const OtpSlotOperations ultrachip_slots = {
    .name_prefix = "slot ",
    .rest_name = "the rest of the OTP",
    .slot_place = slot_place,
    .slot_is_filled = slot_is_filled,
    .decode_slot = decode_slot,
    .select = select_slot,
    .stores_field = slot_stores_field,
    .byte_name = byte_name,
};
