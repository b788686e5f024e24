#include "formats/input/review.h"

#include "analysis/assumptions.h"
#include "formats/otp/input.h"
#include "lutc/base/files.h"
#include "lutc/lang/language.h"

#include <string.h>

/* Ties the review to the file that was reviewed. A pipe cannot be read a second time. */
static void add_file_checksum(Arena *arena, Input input, Review *review) {
    Context discarded = {.arena = arena};
    const bool can_be_read_again =
        input.content != NULL || (strcmp(input.path, "-") != 0 && system_status(input.path).is_regular);
    Bytes bytes;
    if (can_be_read_again && input_read(&discarded, input, &bytes)) {
        *LIST_PUSH(arena, &review->checksums) = (Checksum){"Input file", bytes, CRC32_STANDARD};
    }
}

/* Judges the whole image as `otp verify` does, whichever tables are shown. False if it cannot be opened,
   which loading it has reported. */
static bool verify_image(Context *findings, const char *path, const InputOptions *options, Review *review) {
    Arena *arena = findings->arena;
    const Bytes bytes = review->project->image;
    Context discarded = {.arena = arena};
    OtpImage *image = ARENA_NEW(arena, OtpImage);
    *LIST_PUSH(arena, &review->checksums) = (Checksum){"OTP image", bytes, CRC32_STANDARD};
    if (!otp_input_open(&discarded, path, &(Dump){.bytes = bytes, .place.source = review->project->source},
                        &(OtpInputOptions){.input = *options}, image) ||
        !language_apply_defines(&discarded, &options->defines, &image->project)) {
        return false;
    }
    review->image = image;
    /* The page names the image without its folder. */
    OtpImage named = *image;
    named.place = file_place(arena, review->input_name);
    review->image_verdict = otp_verify(findings, &named, &(PartReadings){0}, review->is_strict);
    review->caveats = review->image_verdict.caveats;
    return true;
}

Review input_review(Context *findings, Input input, const InputOptions *options, int update_control,
                    bool is_strict) {
    Arena *arena = findings->arena;
    Project *project = ARENA_NEW(arena, Project);
    Review review = {.input_name = file_base_name(file_display_name(input.path)),
                     .project = project,
                     .findings = findings,
                     .is_whole = input_load(findings, input, options, project),
                     .is_strict = is_strict};
    add_file_checksum(arena, input, &review);
    if (project->image.length > 0) {
        report_assumptions(findings, project, options->has_meaning);
    }
    if (project->image.length > 0 && verify_image(findings, input.path, options, &review)) {
        review.figures = project_figures(arena, project, update_control);
    } else {
        const CheckedInput checked =
            project_check(findings, project, review.is_whole, options->has_meaning, update_control);
        review.figures = checked.figures;
        review.caveats = findings_caveats(findings);
        caveats_add_all(arena, &review.caveats, &checked.caveats);
    }
    review.failed = findings_fail(findings, is_strict);
    return review;
}
