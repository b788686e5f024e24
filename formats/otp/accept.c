#include "formats/otp/accept.h"

#include "formats/otp/manifest.h"
#include "formats/otp/readings.h"
#include "lutc/base/files.h"
#include "otp/family.h"

static bool refuse(Context *context, bool is_given, const char *option, const char *reason) {
    if (is_given) {
        report(context, RULE_USAGE, NO_PLACE, "--%s cannot be used %s", option, reason);
    }
    return is_given;
}

/* Nothing that was given may be left without effect. */
static bool suits_image(Context *context, const AcceptanceRequest *request, const OtpImage *image) {
    static const char no_command[] = "on this chip, which has no command for it";
    const bool has_options = otp_option_bytes(image->chip) > 0;
    const bool gives_crc = has_options || otp_answer_length(image->chip, ANSWER_CRC) > 0;
    const bool is_other_erased = request->has_erased && request->erased != image->settings.erased;
    const bool has_chip_crc = request->chip_crcs.count > 0;
    return !refuse(context, request->is_before_burning && has_chip_crc, "chip-crc",
                   "with --over, which is for before burning; give one kind") &&
           !refuse(context, !request->is_before_burning && request->has_erased, "erased", "without --over") &&
           !refuse(context, !has_options && request->options.count > 0, "options", no_command) &&
           !refuse(context, is_other_erased && otp_outline(image->chip)->erased_is_known, "erased",
                   "to change the erased value of this chip, which is known") &&
           !refuse(context, !gives_crc && has_chip_crc, "chip-crc", no_command) &&
           !refuse(context, !image->settings.has_user_id && request->user_ids.count > 0, "user-id",
                   "here: no manifest gives this image a user ID to compare with");
}

static void compare_crc32(Context *context, const OtpImage *image, uint32_t wanted) {
    const uint32_t crc = crc_compute(CRC32_STANDARD, image->bytes);
    if (crc != wanted) {
        report(context, RULE_CRC_MISMATCH, image->place, "the image's CRC-32 is %s, not %s",
               crc_format_value(context->arena, 32, crc), crc_format_value(context->arena, 32, wanted));
    }
}

static bool open_image(Context *context, const AcceptanceRequest *request, OtpImage *image) {
    OtpInputOptions options = request->image_options;
    const bool has_manifest =
        !options.ignores_manifest &&
        (options.manifest_path != NULL || otp_manifests_of(context->arena, request->image.path).count > 0);
    if (!has_manifest && request->options.count > 1) {
        report(context, RULE_USAGE, NO_PLACE,
               "with no manifest, --options gives the image its modes; give it once");
        return false;
    }
    /* Beside a manifest, the options are a reading from the part, and are judged with the others. */
    options.options_read = !has_manifest && request->options.count > 0 ? request->options.items[0] : NO_BYTES;
    if (!otp_input_read(context, request->image, &options, image) || !suits_image(context, request, image)) {
        return false;
    }
    if (request->crc16 != NULL) {
        otp_settings_change_crc(&image->settings, request->crc16);
    }
    if (request->has_erased) {
        image->settings.erased = request->erased;
    }
    if (request->has_crc32) {
        compare_crc32(context, image, request->crc32);
    }
    return true;
}

static void add_readings(Context *context, const OtpImage *image, const char *option, const BytesList *given,
                         size_t length, ReadingList *list) {
    LIST_EACH (const Bytes, bytes, given) {
        if (bytes->length != length) {
            report(context, RULE_USAGE, NO_PLACE, "--%s takes %zu bytes on the %s, not %zu", option, length,
                   image->chip->name, bytes->length);
        }
        *LIST_PUSH(context->arena, list) =
            (Reading){.bytes = *bytes, .place = image->place, .is_asked_for = true};
    }
}

static void add_answers(Arena *arena, const PartAnswers *answers, Place place, PartReadings *readings) {
    const Bytes given[] = {answers->options, answers->user_id, answers->crc};
    ReadingList *const lists[] = {&readings->options, &readings->user_ids, &readings->chip_crcs};
    *LIST_PUSH(arena, &readings->dumps) =
        (Reading){.bytes = answers->ram, .place = place, .is_asked_for = true};
    for (size_t i = 0; i < COUNT_OF(given); i++) {
        if (given[i].length > 0) {
            *LIST_PUSH(arena, lists[i]) = (Reading){.bytes = given[i], .place = place};
        }
    }
}

static PartReadings gather_readings(Context *context, const AcceptanceRequest *request,
                                    const OtpImage *image) {
    enum { CRC_BYTES = 2 };
    PartReadings readings = {.is_before_burning = request->is_before_burning};
    const size_t errors = context->error_count;
    LIST_EACH (const Input, dump, &request->dumps) {
        otp_readings_load(context, *dump, &request->image_options.input, image, &readings);
    }
    LIST_EACH (const PartAnswers, answers, &request->answers) {
        add_answers(context->arena, answers, file_place(context->arena, request->answers_from), &readings);
    }
    /* With no manifest, the options gave the image its modes. Beside a read-back they may also be from this
     * part. */
    const bool has_read_back = request->dumps.count > 0 && !request->is_before_burning;
    if ((image->has_manifest || (has_read_back && readings.options.count == 0)) &&
        otp_option_bytes(image->chip) > 0) {
        add_readings(context, image, "options", &request->options, otp_option_bytes(image->chip) + 1,
                     &readings.options);
    }
    add_readings(context, image, "user-id", &request->user_ids, USER_ID_BYTES, &readings.user_ids);
    add_readings(context, image, "chip-crc", &request->chip_crcs, CRC_BYTES, &readings.chip_crcs);
    readings.error_count = context->error_count - errors;
    return readings;
}

Acceptance otp_accept(Context *context, const AcceptanceRequest *request) {
    OtpImage *image = ARENA_NEW(context->arena, OtpImage);
    if (!open_image(context, request, image)) {
        return (Acceptance){.verdict = otp_verdict_on_unreadable(context)};
    }
    const PartReadings readings = gather_readings(context, request, image);
    return (Acceptance){image, otp_verify(context, image, &readings, request->is_strict)};
}
