#include "otp/decode.h"

#include "lutc/lang/language.h"
#include "otp/build.h"
#include "otp/differences.h"
#include "otp/family.h"
#include "otp/verify.h"

/* Why the source does not give the image, or NULL if it does. */
static const char *find_obstacle(Arena *arena, const OtpImage *image, const Text *text) {
    const Source source = {"decoded source", text_string(text), text->length};
    Context trial = {.arena = arena};
    Project project;
    OtpImage rebuilt;
    if (language_compile(&trial, &source, &(CompileOptions){0}, &project) &&
        otp_build(&trial, &project, image->layout, &rebuilt)) {
        const StringList differences = otp_differences(arena, image, rebuilt.bytes);
        return differences.count > 0 ? differences.items[0] : NULL;
    }
    LIST_EACH (Diagnostic *const, finding, &trial.diagnostics) {
        if ((*finding)->severity == SEVERITY_ERROR) {
            return (*finding)->message;
        }
    }
    return "it does not build";
}

bool otp_decode(Context *context, OtpImage *image, Text *out) {
    if (image->layout == NULL && image->chip->otp == NULL) {
        report(context, RULE_UNSUPPORTED, image->place,
               "the OTP map of the %s is not public; describe it with --layout FILE", image->chip->name);
        return false;
    }
    if (image->project.tables.count == 0) {
        report(context, RULE_NO_TABLE, image->place, "the image contains no waveform and no settings");
        return false;
    }
    otp_waive_as_found(context->arena, image, "found so in the decoded image");
    const Project project = otp_image_project(context->arena, image);
    if (!image->knows_options &&
        (image->chip->has_display_modes || otp_outline(image->chip)->selects_by_layout)) {
        text_add(out, "# An image does not contain its slots' display modes, so those are assumed.\n");
    }
    if (!language_print(context, &project, PRINT_EXACT, out)) {
        return false;
    }
    const char *obstacle = find_obstacle(context->arena, image, out);
    if (obstacle != NULL) {
        report(context, RULE_UNSUPPORTED, image->place, "no source gives exactly this image: %s", obstacle);
    }
    return obstacle == NULL;
}
