#include "otp/verify.h"

#include "analysis/rules/rules.h"
#include "otp/differences.h"

enum { MOST_LISTED = 40, MOST_BY_CHANCE = 16 };

static bool is_selected_but_silent(const Table *table) {
    return table->chip->otp != NULL && table->range.low_sixteenths < table->range.high_sixteenths &&
           lut_groups_used(&table->lut, table->layout) == 0;
}

void otp_verify_image(Context *context, const OtpImage *image) {
    if (image->layout != NULL) {
        otp_layout_check(context, image->layout, image->bytes, image->place);
        /* A layout does not say how the chip chooses among tables, so there are no bands to check. */
        LIST_EACH (Table *const, table, &image->project.tables) {
            check_table(context, *table);
        }
        return;
    }
    if (image->chip->otp == NULL) {
        report(context, RULE_ASSUMED, image->place,
               "the OTP map of the %s is not public, so the image's content is not checked; --layout "
               "describes a map",
               image->chip->name);
        return;
    }
    if (image->project.tables.count == 0) {
        report(context, RULE_NO_TABLE, image->place, "the image is blank: no slot holds a waveform");
        return;
    }
    check_project(context, &image->project);
    LIST_EACH (Table *const, table, &image->project.tables) {
        if (is_selected_but_silent(*table)) {
            table_report(context, *table, RULE_BAND_GAP, (*table)->band_place,
                         "slot %d is selected for %s but plays no frames", (*table)->slot,
                         range_format(context->arena, (*table)->range));
        }
    }
}

void otp_waive_as_found(Arena *arena, OtpImage *image, const char *reason) {
    LIST_EACH (Table *const, table, &image->project.tables) {
        if (is_selected_but_silent(*table) && table_waiver(*table, RULE_BAND_GAP) == NULL) {
            *LIST_PUSH(arena, &(*table)->waivers) = (Waiver){RULE_BAND_GAP, reason, (*table)->place};
        }
    }
    waive_as_found(arena, &image->project, reason);
}

static size_t count_differences(const uint8_t *first, const uint8_t *second, size_t length) {
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        count += first[i] != second[i];
    }
    return count;
}

/* The image's part of a dump. A spare byte is a dummy unless the dump fits better without that. Where the
   part need not hold the image, a few bytes fit by chance, so it must fit far better. */
static bool align_dump(Context *context, Bytes image, Bytes dump, Place place, bool may_differ,
                       Bytes *aligned) {
    if (dump.length < image.length) {
        hint(context,
             report(context, RULE_IMAGE_SIZE, place, "the dump has %zu byte%s, and the image %zu",
                    dump.length, plural(dump.length), image.length),
             "read the whole OTP, and one byte more for the dummy; `lutc otp sequence` gives the commands");
        return false;
    }
    const size_t unshifted = count_differences(image.data, dump.data, image.length);
    if (dump.length == image.length && unshifted > 1 &&
        count_differences(image.data, dump.data + 1, image.length - 1) == 0) {
        hint(context,
             report(context, RULE_IMAGE_SIZE, place,
                    "the dump starts with a dummy byte, so the image's last byte was not read"),
             "read %zu bytes", image.length + 1);
        return false;
    }
    const bool has_dummy =
        dump.length > image.length && count_differences(image.data, dump.data + 1, image.length) <=
                                          unshifted + (may_differ ? MOST_BY_CHANCE : 0);
    const size_t trailing = dump.length - image.length - has_dummy;
    if (has_dummy) {
        report(context, RULE_ASSUMED, place,
               "the dump's first byte is taken as the dummy byte of the read, and skipped");
    }
    if (trailing > 0) {
        report(context, RULE_ASSUMED, place,
               "the dump's %zu trailing byte%s after the image, taken as the rest of the RAM, went unchecked",
               trailing, plural(trailing));
    }
    *aligned = bytes_at(dump, (Extent){has_dummy, image.length});
    return true;
}

/* The first byte may be a dummy, of any value. */
static bool is_stuck(Bytes dump) {
    const Bytes rest = dump.length > 1 ? bytes_at(dump, (Extent){1, dump.length - 1}) : dump;
    return dump.length > 1 && (bytes_are_all(rest, 0) || bytes_are_all(rest, UINT8_MAX));
}

static void report_stuck(Context *context, Rule rule, Bytes dump, Place place, const char *other_cause) {
    hint(context,
         report(context, rule, place,
                "the dump is all %02X, which points to a wiring fault: the data line never moved",
                dump.data[1]),
         "reads are half-duplex on the SDA pin, so the host must let go of it; %s", other_cause);
}

static void report_each(Context *context, Rule rule, Place place, const StringList *lines) {
    for (size_t i = 0; i < lines->count && i < MOST_LISTED; i++) {
        report(context, rule, place, "%s", lines->items[i]);
    }
    if (lines->count > MOST_LISTED) {
        report(context, rule, place, "%zu more differences are not listed", lines->count - MOST_LISTED);
    }
}

PartOutcome otp_verify_readback(Context *context, const OtpImage *image, Bytes dump, Place place) {
    Bytes read;
    if (is_stuck(dump) && !is_stuck(image->bytes)) {
        report_stuck(context, RULE_READBACK_MISMATCH, dump, place,
                     "a part that was never programmed may read the same");
        return PART_UNREAD;
    }
    if (!align_dump(context, image->bytes, dump, place, false, &read)) {
        return PART_UNREAD;
    }
    const StringList differences = otp_differences(context->arena, image, read);
    report_each(context, RULE_READBACK_MISMATCH, place, &differences);
    return same_bytes(image->bytes, read) ? PART_AGREES : PART_DIFFERS;
}

/* The bits that are burnt in the part and must be erased in the result. */
static uint8_t blocked_bits(uint8_t wanted, uint8_t held, uint8_t erased) {
    return (uint8_t)((held ^ erased) & ~(wanted ^ erased));
}

PartOutcome otp_verify_over(Context *context, const OtpImage *image, Bytes dump, Place place) {
    Arena *arena = context->arena;
    const uint8_t erased = image->settings.erased;
    Bytes held;
    report(context, RULE_ASSUMED, place,
           "an erased byte is taken to read 0x%02X, which %s; --erased changes it", erased,
           image->layout != NULL ? "is for the layout to say" : "no datasheet states");
    if (is_stuck(dump) && dump.data[1] != erased) {
        report_stuck(context, RULE_NOT_PROGRAMMABLE, dump, place,
                     "if a blank part really reads so, give that value as --erased");
        return PART_UNREAD;
    }
    if (!align_dump(context, image->bytes, dump, place, true, &held)) {
        return PART_UNREAD;
    }
    if (bytes_are_all(held, erased)) {
        report(context, RULE_ASSUMED, place,
               "the part is taken to be blank; a wiring fault would read the same");
    }

    if (dump.length > held.length + 1 && held.data != dump.data && !bytes_are_all(held, erased)) {
        report_as(context, SEVERITY_WARNING, RULE_ASSUMED, place,
                  "the verdict holds only if this longer dump does start with a dummy byte; read exactly %zu "
                  "bytes to be sure",
                  held.length + 1);
    }
    StringList blocked = {0};
    for (size_t offset = 0; offset < held.length; offset++) {
        const uint8_t wanted = image->bytes.data[offset];
        const uint8_t bits = blocked_bits(wanted, held.data[offset], erased);
        if (bits != 0) {
            *LIST_PUSH(arena, &blocked) = arena_printf(
                arena, "%s: the part holds 0x%02X and the image 0x%02X; bits 0x%02X cannot be erased",
                otp_byte_name(arena, image, offset), held.data[offset], wanted, bits);
        }
    }
    report_each(context, RULE_NOT_PROGRAMMABLE, place, &blocked);
    return blocked.count == 0 ? PART_AGREES : PART_DIFFERS;
}

/* Gives the finding, or NULL if there is none. */
static Diagnostic *compare_cell(Context *context, const OtpImage *image, const char *name, Bytes wanted,
                                Bytes read, bool is_before_burning) {
    bool differs = false;
    for (size_t i = 0; i < wanted.length; i++) {
        differs |= is_before_burning ? blocked_bits(wanted.data[i], read.data[i], image->settings.erased) != 0
                                     : wanted.data[i] != read.data[i];
    }
    return differs ? report(context, is_before_burning ? RULE_NOT_PROGRAMMABLE : RULE_READBACK_MISMATCH,
                            image->place, "%s: %s, read %s", name, bytes_format(context->arena, wanted),
                            bytes_format(context->arena, read))
                   : NULL;
}

void otp_verify_options(Context *context, const OtpImage *image, Bytes read, bool is_before_burning) {
    const OtpMap *map = image->chip->otp;
    const OtpSettings *settings = &image->settings;
    const size_t length = map_option_bytes(map);
    uint8_t options[MAX_OPTION_BYTES] = {0};
    map_options_from_read(read, options);
    Diagnostic *finding =
        compare_cell(context, image, "display options (0x37)", (Bytes){settings->options, length},
                     (Bytes){options, length}, is_before_burning);
    for (size_t slot = 0; finding != NULL && slot < map->slot_count; slot++) {
        const uint8_t mode = map_slot_mode(map, settings->options, slot);
        if (mode != map_slot_mode(map, options, slot)) {
            hint(context, finding, "WS%zu: mode %u, read mode %u", slot, mode,
                 map_slot_mode(map, options, slot));
        }
    }
    if (!is_before_burning && settings->has_vcom && read.data[1] != settings->vcom_code) {
        report(context, RULE_ASSUMED, image->place,
               "VCOM is code 0x%02X in the manifest and read 0x%02X; 0x2D gives the register, which may not "
               "be the OTP cell, so this is not judged",
               settings->vcom_code, read.data[1]);
    }
}

void otp_verify_user_id(Context *context, const OtpImage *image, Bytes read, bool is_before_burning) {
    compare_cell(context, image, "user ID (0x38)", (Bytes){image->settings.user_id, USER_ID_BYTES}, read,
                 is_before_burning);
}

PartOutcome otp_verify_chip_crc(Context *context, const OtpImage *image, uint16_t read) {
    const CrcParameters parameters = image->settings.crc16;
    const CrcParameters unset = CRC16_DEFAULT;
    const Bytes covered = otp_crc16_bytes(context->arena, &image->settings, image->bytes);
    if (crc_compute(parameters, covered) == read) {
        return PART_AGREES;
    }
    hint(context,
         report(context, RULE_CRC_MISMATCH, image->place, "the chip gave 0x%04X, and the image has %s", read,
                crc_describe(context->arena, parameters, covered)),
         "the chip's own parameters are not published; this says nothing of the part unless these were "
         "found with `lutc otp probe`");
    const bool is_unset = parameters.poly == unset.poly && parameters.init == unset.init &&
                          parameters.xorout == unset.xorout && parameters.reflect == unset.reflect &&
                          covered.length == image->bytes.length;
    return is_unset ? PART_UNJUDGED : PART_DIFFERS;
}
