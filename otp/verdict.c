#include "otp/verdict.h"

#include "otp/family.h"
#include "otp/verify.h"

static const char *rules_of(const Context *context, Severity severity) {
    bool is_named[RULE_COUNT] = {0};
    Text names = {.arena = context->arena};
    LIST_EACH (Diagnostic *const, finding, &context->diagnostics) {
        if ((*finding)->severity == severity && !is_named[(*finding)->rule]) {
            is_named[(*finding)->rule] = true;
            text_add_item(&names, ", ", rule_info((*finding)->rule)->name);
        }
    }
    return text_string(&names);
}

OtpVerdict otp_verdict_on_unreadable(const Context *context) {
    return (OtpVerdict){
        .result = OTP_FAIL,
        .line = arena_printf(context->arena,
                             "FAIL: do not program or release a part: these files cannot be verified (%s)",
                             rules_of(context, SEVERITY_ERROR))};
}

static const char *image_failure(Arena *arena, const char *name, const PartResult *part) {
    if (part->contains_image) {
        return arena_printf(arena, "set this part aside: it holds %s, which is not fit for use", name);
    }
    return arena_printf(arena,
                        part->outcome == PART_NOT_READ ? "do not program %s"
                                                       : "do not program %s, and do not judge a part by it",
                        name);
}

static const char *part_failure(Arena *arena, const char *name, const Chip *chip, const PartResult *part) {
    if (part->outcome == PART_BAD && part->is_blank) {
        return arena_printf(
            arena, "do not release this part: it is still blank, so check VPP and program %s again", name);
    }
    switch (part->outcome) {
    case PART_CRC_UNKNOWN:
        return otp_family(chip)->probe != NULL
                   ? "keep this part, and find the chip's CRC with `lutc otp probe` or read the part back"
                   : "keep this part, and judge it by a read-back alone: the chip's CRC is not fully known";
    case PART_BAD_READING:
        return "bad reading: keep this part, check the wiring and the saved file, and read the part again";
    default:
        return arena_printf(arena,
                            part->is_before_burning
                                ? "use another part: %s cannot be burnt over what this one holds"
                                : "reject this part: it does not match %s",
                            name);
    }
}

static const char *success(Arena *arena, const char *name, const PartResult *part) {
    if (part->outcome == PART_NOT_READ) {
        return arena_printf(arena, "%s can be programmed", name);
    }
    if (part->is_before_burning) {
        return arena_printf(arena,
                            part->contains_image
                                ? "the part already holds %s, so the image need not be burnt again"
                                : "%s can be programmed onto this part",
                            name);
    }
    return arena_printf(arena, part->compared_image ? "the part holds %s" : "the values read agree with %s",
                        name);
}

/* Why nothing was proved, or NULL. */
static const char *find_doubt(Arena *arena, const char *name, const OtpImage *image, const PartResult *part) {
    if (part->outcome == PART_UNCHECKED) {
        return "keep this part and read it: nothing that was given shows what it contains";
    }
    if (image->layout != NULL && image->layout->is_made_up) {
        return arena_printf(arena, "do not program %s: its layout is a made-up example", name);
    }
    const bool is_read_back = part->compared_image && !part->is_before_burning;
    if (image->layout == NULL && image->chip->otp == NULL && !is_read_back) {
        return arena_printf(arena, "no map says what %s contains; compare its CRC with its supplier's", name);
    }
    return NULL;
}

/* Where a reading was compared with nothing, that says nothing against the image. */
static bool has_image_warning(const Context *context) {
    LIST_EACH (Diagnostic *const, finding, &context->diagnostics) {
        if ((*finding)->severity == SEVERITY_WARNING && (*finding)->rule != RULE_UNCHECKED) {
            return true;
        }
    }
    return false;
}

static const char *passing_details(const Context *context, const OtpImage *image, const CaveatList *caveats) {
    Arena *arena = context->arena;
    Text text = {.arena = arena};
    text_printf(&text, "CRC-32 %s", crc_format_value(arena, 32, crc_compute(CRC32_STANDARD, image->bytes)));
    if (!image->has_manifest) {
        text_add(&text, "; no manifest");
    }
    if (context->warning_count > 0) {
        text_printf(&text, "; %zu warning%s: %s", context->warning_count, plural(context->warning_count),
                    rules_of(context, SEVERITY_WARNING));
    }
    if (caveats->count > 0) {
        text_printf(&text, "; %s", caveats_format(arena, caveats));
    }
    return text_string(&text);
}

OtpVerdict otp_verify(Context *context, const OtpImage *image, const PartReadings *readings, bool is_strict) {
    Arena *arena = context->arena;
    const char *name = printable(arena, image->place.source->name);
    otp_verify_image(context, image);
    const bool image_failed =
        context->error_count > readings->error_count || (is_strict && has_image_warning(context));
    const PartResult part = otp_judge_part(context, image, readings);
    OtpVerdict verdict = {.part = part.outcome, .caveats = otp_image_caveats(context, image)};
    caveats_add_all(arena, &verdict.caveats, &part.caveats);
    if (image_failed || part.outcome >= PART_CRC_UNKNOWN) {
        /* A part is not rejected for differing from an image that is itself wrong. */
        verdict.part = image_failed && part.outcome != PART_NOT_READ && part.outcome != PART_BAD_READING
                           ? PART_UNCHECKED
                           : part.outcome;
        verdict.result = OTP_FAIL;
        verdict.line = arena_printf(
            arena, "FAIL: %s (%s)",
            image_failed ? image_failure(arena, name, &part) : part_failure(arena, name, image->chip, &part),
            rules_of(context, context->error_count > 0 ? SEVERITY_ERROR : SEVERITY_WARNING));
        return verdict;
    }
    const char *doubt = find_doubt(arena, name, image, &part);
    if (doubt == NULL && is_strict && context->warning_count > 0) {
        doubt = "keep this part: --strict does not accept what could not be compared";
        verdict.part = PART_UNCHECKED;
    }
    verdict.result = doubt != NULL ? OTP_UNCHECKED : OTP_PASS;
    verdict.line = arena_printf(arena, "%s: %s (%s)", doubt != NULL ? "UNCHECKED" : "PASS",
                                doubt != NULL ? doubt : success(arena, name, &part),
                                passing_details(context, image, &verdict.caveats));
    return verdict;
}
