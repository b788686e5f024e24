#include "views/json/otp.h"

#include "otp/family.h"

json_t *crc_parameters_json(CrcParameters parameters) {
    return json_pack("{sI sI sI sb}", "poly", (json_int_t)parameters.poly, "init",
                     (json_int_t)parameters.init, "xorout", (json_int_t)parameters.xorout, "reflect",
                     parameters.reflect);
}

static json_t *computed_crc_json(CrcParameters parameters, Bytes covered) {
    json_t *object = crc_parameters_json(parameters);
    json_object_set_new(object, "length", json_integer((json_int_t)covered.length));
    json_object_set_new(object, "value", json_integer(crc_compute(parameters, covered)));
    return object;
}

static json_t *slot_json(Arena *arena, const Table *table) {
    return json_pack("{si so so si ss sf sf}", "slot", table->slot, "waveform",
                     json_text(arena, table->waveform), "band", json_text(arena, table->band), "mode",
                     table_search_mode(table), "rows", rows_meaning_name(table->meaning), "low_c",
                     table->range.low_sixteenths / 16.0, "high_c", table->range.high_sixteenths / 16.0);
}

json_t *otp_image_json(Arena *arena, const OtpImage *image) {
    const OtpSettings *settings = &image->settings;
    json_t *slots = json_array();
    for (size_t slot = 0; slot < otp_slot_count(image); slot++) {
        if (otp_slot_table(image, slot) != NULL) {
            json_array_append_new(slots, slot_json(arena, otp_slot_table(image, slot)));
        }
    }
    const bool has_options = image->knows_options && otp_option_bytes(image->chip) > 0;
    return json_pack(
        "{ss sI sb so so ss? ss? so so}", "chip", image->chip->name, "size", (json_int_t)image->bytes.length,
        "has_manifest", image->has_manifest, "crc32", computed_crc_json(CRC32_STANDARD, image->bytes),
        "crc16", computed_crc_json(settings->crc16, otp_crc16_bytes(arena, settings, image->bytes)),
        "options",
        has_options ? bytes_format(arena, (Bytes){settings->options, otp_option_bytes(image->chip)}) : NULL,
        "user_id",
        settings->has_user_id ? bytes_format(arena, (Bytes){settings->user_id, USER_ID_BYTES}) : NULL,
        "vcom_code", settings->has_vcom ? json_integer(settings->vcom_code) : json_null(), "slots", slots);
}

static json_t *slot_number_json(int slot) {
    return slot >= 0 ? json_integer(slot) : json_null();
}

json_t *otp_selection_json(Arena *arena, const OtpImage *image) {
    json_t *selection = json_array();
    for (uint8_t mode = 1; mode <= (uint8_t)DISPLAY_MODES; mode++) {
        const OtpStretches stretches = otp_stretches(arena, image, mode);
        LIST_EACH (const OtpStretch, stretch, &stretches) {
            json_array_append_new(selection, json_pack("{si sf sf so}", "mode", mode, "low_c",
                                                       stretch->range.low_sixteenths / 16.0, "high_c",
                                                       stretch->range.high_sixteenths / 16.0, "slot",
                                                       slot_number_json(stretch->slot)));
        }
    }
    return selection;
}

json_t *otp_choice_json(Arena *arena, const OtpImage *image, int slot) {
    const Table *table = slot >= 0 ? otp_slot_table(image, (size_t)slot) : NULL;
    return table != NULL ? slot_json(arena, table) : json_pack("{so}", "slot", slot_number_json(slot));
}

json_t *otp_verdict_json(Arena *arena, const OtpVerdict *verdict) {
    static const char *const results[] = {
        [OTP_PASS] = "pass", [OTP_FAIL] = "fail", [OTP_UNCHECKED] = "unchecked"};
    static const char *const parts[] = {
        [PART_NOT_READ] = NULL,           [PART_GOOD] = "good", [PART_UNCHECKED] = "unchecked",
        [PART_CRC_UNKNOWN] = "unchecked", [PART_BAD] = "bad",   [PART_BAD_READING] = "bad-reading"};
    return json_pack("{so ss ss? so}", "verdict", json_text(arena, verdict->line), "result",
                     results[verdict->result], "part", parts[verdict->part], "caveats",
                     caveats_json(arena, &verdict->caveats));
}

json_t *crc_solutions_json(const CrcSolutions *result) {
    json_t *solutions = json_array();
    LIST_EACH (const CrcParameters, solution, &result->solutions) {
        json_array_append_new(solutions, crc_parameters_json(*solution));
    }
    return json_pack("{so sb}", "solutions", solutions, "needs_more_samples",
                     result->outcome != CRC_SOLVED && result->outcome != CRC_NO_FIT);
}
