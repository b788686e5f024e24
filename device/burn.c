#include "device/burn.h"

#include "device/simulated_part.h"
#include "otp/differences.h"
#include "otp/family.h"
#include "otp/verify.h"

static const char *first_fault(const Context *trial) {
    LIST_EACH (Diagnostic *const, finding, &trial->diagnostics) {
        if ((*finding)->severity != SEVERITY_NOTE) {
            return (*finding)->message;
        }
    }
    return NULL;
}

/* NULL if the part, and what it answered, agree with the image. */
static const char *first_difference(Arena *arena, const OtpImage *image, const OtpImage *part,
                                    PartAnswers answers, bool burns_vcom) {
    const StringList in_cells =
        otp_differences(arena, image, otp_ignoring_maker_area(arena, image, part->bytes));
    if (in_cells.count > 0) {
        return in_cells.items[0];
    }
    if (!bytes_are_all(bytes_at(part->bytes, otp_maker_area(part)), image->settings.erased)) {
        return "it burns the chip maker's own area";
    }
    if (!same_bytes(otp_answers_image(image->chip, &answers), part->bytes)) {
        return "the read sequence does not give the image back";
    }
    const OtpCellOperations *cells = otp_family(image->chip)->cells;
    return cells != NULL ? cells->first_difference(image, part, &answers, burns_vcom) : NULL;
}

bool burn_prove(Context *context, const OtpImage *image, const Sequence *burning, bool burns_vcom) {
    Arena *arena = context->arena;
    Context trial = {.arena = arena};
    OtpImage part = otp_blank_part(arena, image->chip, image->settings.erased);
    Sequence reading = {0};
    simulated_part_run(&trial, &part, burning);
    otp_sequence_read(&trial, image, &reading);
    const PartAnswers answers = simulated_part_run(&trial, &part, &reading);
    const char *fault = first_fault(&trial);
    fault = fault != NULL ? fault : first_difference(arena, image, &part, answers, burns_vcom);
    if (fault != NULL) {
        hint(context,
             report(context, RULE_NOT_PROGRAMMABLE, image->place,
                    "the sequence fails on lutc's model of the %s: %s", image->chip->name, fault),
             "nothing was written; ask the vendor for the reference sequence");
    }
    return fault == NULL;
}

static bool image_passes(Context *context, const OtpImage *image) {
    otp_verify_image(context, image);
    if (context->error_count > 0) {
        hint(context,
             report(context, RULE_NOT_PROGRAMMABLE, image->place,
                    "an image that fails `otp verify` gets no programming sequence"),
             "--only read gives the commands to read a part");
    }
    return context->error_count == 0;
}

bool burn_write_sequence(Context *context, const OtpImage *image, BurnChoice choice, Sequence *sequence) {
    Arena *arena = context->arena;
    Sequence asked = {0};
    if (!image_passes(context, image) || !otp_sequence_program(context, image, choice, &asked)) {
        return false;
    }
    /* A rehearsal is proved as the sequence that it becomes with --burn. */
    OtpImage as_assumed = *image;
    as_assumed.chip_is_guessed = false;
    as_assumed.knows_options |= !choice.burns;
    Sequence burning = asked;
    if (!choice.burns) {
        burning = (Sequence){0};
        otp_sequence_program(context, &as_assumed, (BurnChoice){true, choice.burns_vcom}, &burning);
    }
    if (!burn_prove(context, &as_assumed, &burning, choice.burns_vcom)) {
        return false;
    }
    const CaveatList caveats = otp_image_caveats(context, image);
    const char *proof = arena_printf(arena,
                                     "%s gives the image back on lutc's model of the %s. That proves %s, but "
                                     "not the order of programming, which is untested",
                                     choice.burns ? "this sequence" : "with --burn, this sequence",
                                     image->chip->name, otp_family(image->chip)->proof_covers);
    report(context, RULE_UNCONFIRMED, image->place, "%s; %s", proof,
           choice.burns || choice.burns_vcom ? "it burns the OTP, which cannot be undone"
                                             : "the burning commands are left out");
    sequence_add(
        arena, sequence, ACTION_COMMENT,
        arena_printf(arena, "The image passes `lutc otp verify`%s.", caveats_suffix(arena, &caveats)));
    sequence_add(arena, sequence, ACTION_COMMENT, arena_printf(arena, "Proof: %s.", proof));
    LIST_EACH (const Action, action, &asked) {
        *LIST_PUSH(arena, sequence) = *action;
    }
    return true;
}
