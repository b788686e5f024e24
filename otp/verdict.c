#include "otp/verdict.h"

/* The rules behind the errors, or behind the warnings where those fail the run. */
static const char *failed_rules(const Context *context) {
    const Severity worst = context->error_count > 0 ? SEVERITY_ERROR : SEVERITY_WARNING;
    bool is_named[RULE_COUNT] = {0};
    Text names = {.arena = context->arena};
    LIST_EACH (Diagnostic *const, finding, &context->diagnostics) {
        if ((*finding)->severity == worst && !is_named[(*finding)->rule]) {
            is_named[(*finding)->rule] = true;
            text_add_item(&names, ", ", rule_info((*finding)->rule)->name);
        }
    }
    return text_string(&names);
}

static const char *reservations(const Context *context, const OtpImage *image, const OtpEvidence *evidence) {
    const bool has_modes = image->chip->otp != NULL && image->chip->otp->mode_bytes > 0;
    Text text = {.arena = context->arena};
    size_t waived = 0;
    LIST_EACH (Diagnostic *const, finding, &context->diagnostics) {
        waived += (*finding)->waiver_reason != NULL;
    }
    text_printf(&text, "CRC-32 %s",
                crc_format_value(context->arena, 32, crc_compute(CRC32_STANDARD, image->bytes)));
    if (context->warning_count > 0) {
        text_printf(&text, "; %zu warning%s", context->warning_count, plural(context->warning_count));
    }
    if (waived > 0) {
        text_printf(&text, "; %zu finding%s waived", waived, plural(waived));
    }
    if (!image->has_manifest) {
        text_add(&text,
                 has_modes && !image->knows_options ? "; no manifest, modes assumed" : "; no manifest");
    } else if (has_modes && evidence->stage != STAGE_IMAGE && !evidence->compared_options) {
        text_add(&text, "; the part's mode bits were not given");
    }
    return text_string(&text);
}

static const char *failure(Arena *arena, const char *name, const OtpEvidence *evidence) {
    if (evidence->image_failed) {
        const bool holds_it = evidence->stage == STAGE_AFTER_BURNING && evidence->part == PART_AGREES;
        return arena_printf(arena,
                            holds_it ? "set this part aside: it holds %s, which is not fit for use"
                                     : "do not program %s",
                            name);
    }
    if (evidence->part == PART_UNJUDGED) {
        return "keep this part, and find the chip's CRC with `lutc otp probe` or read the part back";
    }
    if (evidence->part == PART_UNREAD) {
        return "check the wiring and read the part again: the dump is not usable";
    }
    return arena_printf(arena,
                        evidence->stage == STAGE_BEFORE_BURNING
                            ? "use another part: %s cannot be burnt over what this one holds"
                            : "reject this part: it does not match %s",
                        name);
}

const char *otp_verdict(const Context *context, const OtpImage *image, const OtpEvidence *evidence) {
    Arena *arena = context->arena;
    if (image == NULL) {
        return arena_printf(arena,
                            "FAIL: do not program or release a part: these files cannot be verified (%s)",
                            failed_rules(context));
    }
    const char *name = printable(arena, image->place.source->name);
    if (evidence->image_failed || (evidence->stage != STAGE_IMAGE && evidence->part != PART_AGREES)) {
        return arena_printf(arena, "FAIL: %s (%s)", failure(arena, name, evidence), failed_rules(context));
    }
    const char *notes = reservations(context, image, evidence);
    if (evidence->stage == STAGE_AFTER_BURNING) {
        return arena_printf(arena,
                            evidence->compared_image
                                ? "PASS: the part holds %s (%s)"
                                : "PASS: the values read agree with %s (%s; no read-back)",
                            name, notes);
    }
    if (image->layout != NULL && image->layout->is_made_up) {
        return arena_printf(arena, "UNCHECKED: do not program %s: its layout is a made-up example (%s)", name,
                            notes);
    }
    if (image->layout == NULL && image->chip->otp == NULL) {
        return arena_printf(arena,
                            "UNCHECKED: no map says what %s holds; compare its CRC with its supplier's (%s)",
                            name, notes);
    }
    return arena_printf(arena, "PASS: %s can be programmed%s (%s)", name,
                        evidence->stage == STAGE_BEFORE_BURNING ? " onto this part" : "", notes);
}
