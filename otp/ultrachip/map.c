#include "otp/ultrachip/map.h"

Bank bank_in_use(const OtpMap *map, Bytes image) {
    for (size_t number = 0; number < map->ultrachip->bank_count; number++) {
        const Bank bank = {map, image, number, true};
        if (image.data[bank_place(&bank).offset] == OTP_CHECK_CODE) {
            return bank;
        }
    }
    return (Bank){.map = map, .image = image};
}

Extent bank_place(const Bank *bank) {
    const size_t length = bank->map->image_bytes / bank->map->ultrachip->bank_count;
    return (Extent){bank->number * length, length};
}

static Extent in_bank(const Bank *bank, size_t offset, size_t length) {
    return (Extent){bank_place(bank).offset + offset, length};
}

Extent bank_slot_place(const Bank *bank, size_t slot) {
    const OtpMap *map = bank->map;
    return in_bank(bank, map->ultrachip->slots_offset + slot * map->slot_bytes, map->slot_bytes);
}

Extent bank_boundaries_place(const Bank *bank) {
    return in_bank(bank, bank->map->ultrachip->boundaries_offset, bank->map->slot_count - 1);
}

static Extent user_place(const Bank *bank) {
    const OtpMap *map = bank->map;
    const size_t offset = map->ultrachip->user_offset;
    Extent place = in_bank(bank, offset, offset > 0 ? bank_place(bank).length - offset : 0);
    if (extent_contains(place, map->maker_offset)) {
        place.length = map->maker_offset - place.offset;
    }
    return place;
}

Extent bank_area_place(const Bank *bank, Area area) {
    const UltrachipOtpMap *own = bank->map->ultrachip;
    const BankArea fixed[] = {[AREA_DEFAULTS] = own->defaults,
                              [AREA_VERSION] = own->version,
                              [AREA_PRODUCT_ID] = own->product_id,
                              [AREA_BORDER_LUT] = own->border_lut};
    if (area < COUNT_OF(fixed)) {
        return in_bank(bank, fixed[area].offset, fixed[area].length);
    }
    return area == AREA_USER ? user_place(bank) : (Extent){bank->map->maker_offset, bank->map->maker_bytes};
}

static int32_t boundary_sixteenths(const Bank *bank, size_t slot) {
    const Bytes boundaries = bytes_at(bank->image, bank_boundaries_place(bank));
    const int32_t byte = slot < boundaries.length ? boundaries.data[slot] : HIGHEST_BOUNDARY;
    return (byte <= HIGHEST_BOUNDARY ? byte : byte - 0x100) * SIXTEENTHS_PER_DEGREE;
}

TemperatureRange bank_slot_range(const Bank *bank, size_t slot) {
    TemperatureRange range = {LOWEST_SIXTEENTHS, boundary_sixteenths(bank, slot)};
    for (size_t earlier = 0; earlier < slot; earlier++) {
        if (boundary_sixteenths(bank, earlier) > range.low_sixteenths) {
            range.low_sixteenths = boundary_sixteenths(bank, earlier);
        }
    }
    const bool is_widest = range.low_sixteenths == LOWEST_SIXTEENTHS &&
                           range.high_sixteenths == HIGHEST_BOUNDARY * SIXTEENTHS_PER_DEGREE;
    return is_widest ? EVERY_TEMPERATURE : range;
}

bool bank_slot_is_selected(const Bank *bank, size_t slot) {
    const TemperatureRange range = bank_slot_range(bank, slot);
    return bank->is_in_use && range.low_sixteenths < range.high_sixteenths;
}

/* A part may read 0 in the unused top bit of a byte, as one UC8176 does in each of its empty slots. */
bool bank_slot_is_blank(const Bank *bank, size_t slot) {
    const Bytes content = bytes_at(bank->image, bank_slot_place(bank, slot));
    bool is_erased = true;
    for (size_t i = 0; i < content.length; i++) {
        is_erased &= (content.data[i] | 0x80) == ERASED_BYTE;
    }
    return is_erased || bytes_are_all(content, 0);
}

bool bank_slot_is_filled(const Bank *bank, size_t slot) {
    return bank->is_in_use && (bank_slot_is_selected(bank, slot) || !bank_slot_is_blank(bank, slot));
}

/* The chip has only whole degrees, so nothing lies above the highest boundary. */
int bank_select(const Bank *bank, int32_t sixteenths) {
    const int32_t highest = HIGHEST_BOUNDARY * SIXTEENTHS_PER_DEGREE;
    for (size_t slot = 0; bank->is_in_use && slot < bank->map->slot_count; slot++) {
        if ((sixteenths < highest ? sixteenths : highest) <= boundary_sixteenths(bank, slot)) {
            return (int)slot;
        }
    }
    return -1;
}

Bytes bank_defaults(const Bank *bank) {
    const Bytes block = bytes_at(bank->image, bank_area_place(bank, AREA_DEFAULTS));
    const bool is_there = bank->is_in_use && block.data[0] == OTP_CHECK_CODE;
    return is_there ? (Bytes){block.data + 1, block.length - 1} : NO_BYTES;
}
