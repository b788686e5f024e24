#include "otp/image.h"

#include "lutc/chips/registry.h"
#include "otp/family.h"

#include <string.h>

DECLARE_RULE(RULE_IMAGE_SIZE, .name = "image-size", .severity = SEVERITY_ERROR,
             .summary = "an OTP image or a dump has the wrong size",
             .what = "An OTP image, or a dump read from a part, does not have the size of the chip's OTP.",
             .why = "Slots and ranges are found by address, so nothing in it can be trusted.",
             .fix = "Check --chip, and that the whole OTP was read or copied.");

const Chip *otp_chip_of_size(size_t length) {
    for (size_t i = 0; i < chip_count(); i++) {
        if (chip_at(i)->otp != NULL && chip_at(i)->otp->image_bytes == length) {
            return chip_at(i);
        }
    }
    return NULL;
}

static int likeness(const Chip *chip, Bytes bytes) {
    const OtpFamily *family = otp_family(chip);
    if (chip->otp == NULL || chip->otp->image_bytes != bytes.length) {
        return -1;
    }
    return family->likeness != NULL ? family->likeness(chip, bytes) : 1;
}

const Chip *otp_chip_of_image(Bytes bytes) {
    const Chip *best = otp_chip_of_size(bytes.length);
    for (size_t i = 0; best != NULL && i < chip_count(); i++) {
        best = likeness(chip_at(i), bytes) > likeness(best, bytes) ? chip_at(i) : best;
    }
    return best;
}

bool otp_looks_like_image(const Chip *chip, Bytes bytes) {
    return likeness(chip, bytes) > 0;
}

bool otp_image_check_size(Context *context, const OtpImage *image) {
    const size_t length = image->bytes.length;
    size_t wanted = length;
    if (image->layout != NULL) {
        wanted = image->layout->size;
    } else if (otp_size(image->chip) > 0) {
        wanted = otp_size(image->chip);
    }
    if (length == 0) {
        report(context, RULE_IMAGE_SIZE, image->place, "the image is empty");
    } else if (length != wanted) {
        Diagnostic *error =
            report(context, RULE_IMAGE_SIZE, image->place, "the image has %zu byte%s, and %s %s has %zu",
                   length, plural(length), image->layout != NULL ? "the layout for the" : "the OTP of the",
                   image->chip->name, wanted);
        if (otp_chip_of_size(length) != NULL) {
            hint(context, error, "that is the size for --chip %s", otp_chip_of_size(length)->name);
        } else if (length == wanted + 1) {
            hint(context, error,
                 "if this was read from a chip, drop the leading dummy byte, or give it to `otp verify "
                 "IMAGE` as --readback");
        } else if (!image->has_manifest) {
            hint(context, error, "if the file is whole, name its controller with --chip");
        }
    }
    return length > 0 && length == wanted;
}

OtpImage otp_blank_part(Arena *arena, const Chip *chip, uint8_t erased) {
    const size_t length = chip->otp->image_bytes;
    OtpImage part = {.chip = chip,
                     .bytes = {memset(arena_alloc(arena, length, 1), erased, length), length},
                     .settings = otp_default_settings(chip),
                     .knows_options = true};
    part.settings.erased = erased;
    memset(part.settings.options, erased, sizeof part.settings.options);
    memset(part.settings.user_id, erased, sizeof part.settings.user_id);
    return part;
}

static const OtpSlotOperations *slots_of(const OtpImage *image) {
    return otp_family(image->chip)->slots;
}

Extent otp_maker_area(const OtpImage *image) {
    const OtpMap *map = otp_outline(image->chip);
    const bool is_reached = map->maker_offset + map->maker_bytes <= image->bytes.length;
    return is_reached ? (Extent){map->maker_offset, map->maker_bytes} : (Extent){0};
}

Bytes otp_ignoring_maker_area(Arena *arena, const OtpImage *image, Bytes read) {
    const Extent maker = otp_maker_area(image);
    uint8_t *copy = arena_copy(arena, read.data, read.length);
    memcpy(copy + maker.offset, image->bytes.data + maker.offset, maker.length);
    return (Bytes){copy, read.length};
}

const char *otp_slot_name(Arena *arena, const OtpImage *image, size_t slot) {
    return arena_printf(arena, "%s%zu", slots_of(image)->name_prefix, slot);
}

size_t otp_slot_count(const OtpImage *image) {
    if (image->layout != NULL) {
        return image->layout->slots.count;
    }
    return image->chip->otp != NULL ? image->chip->otp->slot_count : 0;
}

bool otp_slot_is_filled(const OtpImage *image, size_t slot) {
    return image->layout != NULL || slots_of(image)->slot_is_filled(image, slot);
}

Table *otp_slot_decode(Arena *arena, const OtpImage *image, size_t slot) {
    Table *table = image->layout != NULL
                       ? otp_layout_decode(arena, image->layout, image->bytes, slot, image->place)
                       : slots_of(image)->decode_slot(arena, image, slot);
    table->is_imported = true;
    table->in_otp = true;
    table->slot = (int)slot;
    return table;
}

void otp_image_unpack(Arena *arena, OtpImage *image) {
    image->project = (Project){.origin = ORIGIN_IMAGE, .source = image->place.source};
    for (uint8_t mode = 1; mode <= (uint8_t)DISPLAY_MODES; mode++) {
        for (size_t slot = 0; slot < otp_slot_count(image); slot++) {
            const bool has_modes = image->layout == NULL && slots_of(image)->slot_mode != NULL;
            const uint8_t slot_mode = has_modes ? slots_of(image)->slot_mode(image, slot) : 1;
            if (slot_mode == mode && otp_slot_is_filled(image, slot)) {
                *LIST_PUSH(arena, &image->project.tables) = otp_slot_decode(arena, image, slot);
            }
        }
    }
}

const Table *otp_slot_table(const OtpImage *image, size_t slot) {
    return project_table_in_slot(&image->project, slot);
}

int otp_select(const OtpImage *image, uint8_t mode, int32_t sixteenths) {
    return slots_of(image)->select(image, mode, sixteenths);
}

OtpStretches otp_stretches(Arena *arena, const OtpImage *image, uint8_t mode) {
    OtpStretches stretches = {0};
    bool has_mode = false;
    LIST_EACH (Table *const, table, &image->project.tables) {
        has_mode |= image->chip->otp != NULL && table_search_mode(*table) == mode;
    }
    for (int32_t code = LOWEST_SIXTEENTHS + 1; has_mode && code <= HIGHEST_SIXTEENTHS; code++) {
        const int slot = otp_select(image, mode, code);
        if (stretches.count == 0 || stretches.items[stretches.count - 1].slot != slot) {
            *LIST_PUSH(arena, &stretches) = (OtpStretch){{code - 1, code}, slot};
        }
        stretches.items[stretches.count - 1].range.high_sixteenths = code;
    }
    return stretches;
}

bool otp_usual_vcom(const OtpImage *image, uint8_t *code) {
    enum { ROOM_SIXTEENTHS = 25 * 16 };
    const Field *field = chip_field_with_role(image->chip, FIELD_VCOM);
    if (field == NULL || otp_option_bytes(image->chip) == 0 || image->project.tables.count == 0) {
        return false;
    }
    const int slot = otp_select(image, 1, ROOM_SIXTEENTHS);
    const Table *table = slot >= 0 ? otp_slot_table(image, (size_t)slot) : NULL;
    table = table != NULL ? table : image->project.tables.items[0];
    *code = (uint8_t)field_code(field, &table->registers);
    return field_is_set(field, &table->registers);
}

Project otp_image_project(Arena *arena, const OtpImage *image) {
    Project project = image->project;
    OtpImage described = *image;
    uint8_t vcom_code = 0;
    if (otp_usual_vcom(image, &vcom_code) && vcom_code == image->settings.vcom_code) {
        described.settings.has_vcom = false;
    }
    project.otp = (SettingList){0};
    if (image->chip->otp != NULL) {
        otp_family(image->chip)->add_settings(arena, &described, &project.otp);
    }
    otp_settings_add_crc(arena, image->chip, &image->settings, &project.otp);
    project.modes_are_assumed = !image->knows_options;
    return project;
}
