/* The options, the user ID and VCOM, which a Solomon chip burns and reads apart from its image. */
#include "otp/reading_faults.h"
#include "otp/solomon/operations.h"

#include <string.h>

enum { VCOM_BYTE = 1 }; /* of what 0x2D returns */

static void report_no_reference(Judge *judge, const Reading *reading, const char *name) {
    Diagnostic *warning = report(judge->context, RULE_UNCHECKED, reading->place,
                                 "no manifest gives %s to compare the reading with", name);
    add_caveat(judge->context, warning, CAVEAT_NOT_COMPARED, "%s", name);
}

/* Gives the finding, or NULL if the part is not at fault. `fault` is what could explain a difference. */
static Diagnostic *judge_cell(Judge *judge, const char *name, Bytes wanted, Bytes read, Place place,
                              const char *fault) {
    Arena *arena = judge->context->arena;
    if (judge_accepts(judge, wanted, read)) {
        judge_conclude(judge, PART_GOOD);
        return NULL;
    }
    if (fault != NULL) {
        judge_bad_reading(judge, place, arena_printf(arena, "the reading of %s", name), fault);
        return NULL;
    }
    judge_conclude(judge, PART_BAD);
    return report(judge->context, judge->rule, place, "%s: %s, read %s", name, bytes_format(arena, wanted),
                  bytes_format(arena, read));
}

/* The VCOM register is part of the reading, and may have any listed code, or none. */
static const char *find_options_fault(const Judge *judge, Bytes read) {
    Arena *arena = judge->context->arena;
    const OtpSettings *settings = &judge->image->settings;
    const Scale *vcom = chip_field_with_role(judge->image->chip, FIELD_VCOM)->scale;
    uint8_t expected[MAX_OPTION_BYTES + 1] = {settings->options[0]};
    memcpy(expected + VCOM_BYTE + 1, settings->options + 1, MAX_OPTION_BYTES - 1);
    expected[VCOM_BYTE] = read.data[VCOM_BYTE];
    const char *fault = short_reading_fault(arena, (Bytes){expected, read.length}, read);
    for (unsigned code = 0; fault == NULL && code <= UINT8_MAX; code++) {
        expected[VCOM_BYTE] = (uint8_t)code;
        if (code == 0 || scale_lists(vcom, code)) {
            fault = reading_shift_fault(arena, (Bytes){expected, read.length}, read);
        }
    }
    return fault;
}

/* VCOM belongs to the individual panel, and on most chips 0x2D gives the register and not the cell. */
static void compare_vcom(Judge *judge, const Reading *reading) {
    Context *context = judge->context;
    const OtpImage *image = judge->image;
    const Field *field = chip_field_with_role(image->chip, FIELD_VCOM);
    const uint8_t code = reading->bytes.data[VCOM_BYTE];
    const bool is_blank = judge->readings->is_before_burning && code == image->settings.erased;
    if (!image->settings.has_vcom || code == image->settings.vcom_code || is_blank) {
        return;
    }
    const char *difference = arena_printf(context->arena, "VCOM reads %s where the manifest has %s",
                                          field_format(context->arena, field, code),
                                          field_format(context->arena, field, image->settings.vcom_code));
    add_caveat(context,
               report(context, RULE_ASSUMED, reading->place, "%s; %s, so this is not judged", difference,
                      image->chip->otp->solomon.reset_loads_vcom
                          ? "that is the OTP cell, which may be set for the individual panel"
                          : "0x2D gives the register, which may not be the OTP cell"),
               CAVEAT_FOUND, "%s", difference);
}

static void judge_options(Judge *judge) {
    const OtpImage *image = judge->image;
    const OtpMap *map = image->chip->otp;
    const size_t length = map_option_bytes(map);
    const Reading *reading = judge_agreed_reading(judge, "the reading of the options (0x2D)",
                                                  &judge->readings->options, length + 1);
    if (reading == NULL) {
        judge_not_compared(judge, map->solomon.mode_bytes > 0 ? "the part's display modes, version and VCOM"
                                                              : "the part's options and VCOM");
        return;
    }
    /* Without a manifest, --options is what gave the image its modes. Only a log can be compared with that.
     */
    if (!image->knows_options || (!image->has_manifest && reading->is_asked_for)) {
        report_no_reference(judge, reading, "the part's options");
        return;
    }
    uint8_t options[MAX_OPTION_BYTES] = {0};
    map_options_from_read(reading->bytes, options);
    Diagnostic *finding =
        judge_cell(judge, "the display options (0x37)", (Bytes){image->settings.options, length},
                   (Bytes){options, length}, reading->place, find_options_fault(judge, reading->bytes));
    for (size_t slot = 0; finding != NULL && slot < map->slot_count; slot++) {
        const uint8_t mode = map_slot_mode(map, image->settings.options, slot);
        if (mode != map_slot_mode(map, options, slot)) {
            hint(judge->context, finding, "WS%zu: mode %u, read mode %u", slot, mode,
                 map_slot_mode(map, options, slot));
        }
    }
    if (judge->dump.length == 0 && bytes_are_all(reading->bytes, 0)) {
        judge_conclude(judge, PART_UNCHECKED);
        add_caveat(judge->context,
                   report(judge->context, RULE_UNCHECKED, reading->place,
                          "the options are all 00, and a dead data line reads the same"),
                   CAVEAT_FOUND, "only 00 was read");
    }
    compare_vcom(judge, reading);
}

static void judge_user_id(Judge *judge) {
    const OtpImage *image = judge->image;
    const Reading *reading = judge_agreed_reading(judge, "the reading of the user ID (0x2E)",
                                                  &judge->readings->user_ids, USER_ID_BYTES);
    const Bytes wanted = {image->settings.user_id, USER_ID_BYTES};
    if (reading != NULL && image->settings.has_user_id) {
        judge_cell(judge, "the user ID (0x38)", wanted, reading->bytes, reading->place,
                   short_reading_fault(judge->context->arena, wanted, reading->bytes));
    } else if (reading != NULL && !image->has_manifest) {
        report_no_reference(judge, reading, "the user ID");
    } else if (reading != NULL && !bytes_are_all(reading->bytes, image->settings.erased)) {
        caveats_add(judge->context->arena, &judge->result.caveats, CAVEAT_FOUND,
                    "the part has user ID %s where the manifest has none",
                    bytes_format(judge->context->arena, reading->bytes));
    } else if (image->settings.has_user_id) {
        judge_not_compared(judge, "the user ID");
    }
}

static void judge_cells(Judge *judge) {
    judge_options(judge);
    judge_user_id(judge);
}

/* The same voltage may have another code on the real chip. */
static void convert_vcom(Context *context, const Chip *general, const Chip *chip, Place place,
                         OtpSettings *settings) {
    const Field *field = chip_field_with_role(chip, FIELD_VCOM);
    int64_t mv = 0;
    uint32_t code = 0;
    if (settings->has_vcom &&
        scale_value(chip_field_with_role(general, FIELD_VCOM)->scale, settings->vcom_code, &mv) &&
        scale_code(field->scale, mv, &code) && code != settings->vcom_code) {
        report(context, RULE_ASSUMED, place, "VCOM %s is code 0x%02X on the %s",
               format_quantity(context->arena, mv, UNIT_MV), (unsigned)code, chip->name);
        settings->vcom_code = (uint8_t)code;
    }
}

static void name_chip(Context *context, const Chip *general, const Chip *chip, Place place,
                      OtpSettings *settings) {
    const OtpMap *map = general->otp;
    for (size_t slot = 0; slot < map->slot_count && chip->otp->solomon.mode_bytes == 0; slot++) {
        if (map_slot_mode(map, settings->options, slot) == 2) {
            hint(context,
                 report(context, RULE_MANIFEST_MISMATCH, place,
                        "slot %zu is for display mode 2, which the %s does not have", slot, chip->name),
                 "build the image again with `chip = %s`", chip->name);
            return;
        }
    }
    convert_vcom(context, general, chip, place, settings);
    solomon_drop_user_id(context, chip, place, settings);
}

static const char *first_difference(const OtpImage *image, const OtpImage *part, const PartAnswers *answers,
                                    bool burns_vcom) {
    const OtpSettings *wanted = &image->settings;
    uint8_t options[MAX_OPTION_BYTES] = {0};
    if (answers->options.length == 0) {
        return "the read sequence does not give the options back";
    }
    map_options_from_read(answers->options, options);
    if (image->knows_options && memcmp(options, wanted->options, sizeof options) != 0) {
        return "the options are not burnt as the manifest gives them";
    }
    if (wanted->has_user_id && !same_bytes(answers->user_id, (Bytes){wanted->user_id, USER_ID_BYTES})) {
        return "the user ID is not burnt as the manifest gives it";
    }
    if (burns_vcom && (!part->settings.has_vcom || part->settings.vcom_code != wanted->vcom_code)) {
        return "VCOM is not burnt as the manifest gives it";
    }
    return NULL;
}

const OtpCellOperations solomon_cells = {
    .option_bytes = map_option_bytes,
    .options_from_answer = map_options_from_read,
    .name_chip = name_chip,
    .judge = judge_cells,
    .first_difference = first_difference,
};
