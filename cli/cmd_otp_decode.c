/* lutc otp decode: an image back to source. */
#include "cli/cmd_otp.h"
#include "cli/commands.h"

#include "formats/files.h"
#include "lutc/lang/language.h"
#include "otp/verify.h"

static void run_otp_decode(Invocation *invocation) {
    Context *context = invocation->context;
    OtpImage image;
    if (!cli_otp_open(invocation, &image)) {
        return;
    }
    if (image.layout == NULL && image.chip->otp == NULL) {
        report(context, RULE_UNSUPPORTED, image.place,
               "the OTP map of the %s is not public; describe it with --layout FILE", image.chip->name);
        return;
    }
    if (image.project.tables.count == 0) {
        report(context, RULE_NO_TABLE, image.place, "the image is blank: no slot holds a waveform");
        return;
    }
    otp_waive_as_found(context->arena, &image, "found so in the decoded image");
    const Project project = otp_image_project(context->arena, &image);
    Text source = {.arena = context->arena};
    text_printf(&source, "# Decoded from %s. `lutc otp build` gives the same image%s.\n",
                printable(context->arena, file_base_name(image.place.source->name)),
                image.layout != NULL ? " with the same layout" : "");
    if (!image.knows_options && image.chip->otp != NULL && image.chip->otp->mode_bytes > 0) {
        text_add(&source, "# An image does not hold its slots' display modes, so those are assumed.\n");
    }
    if (language_print(context, &project, PRINT_EXACT, &source)) {
        cli_deliver(invocation, text_bytes(&source));
    }
}

static const Option options[] = {IMAGE_OPTIONS, {0}};

const Command command_otp_decode = {
    .name = "otp decode",
    .operands = "IMAGE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "give an image back as source that builds to the same bytes",
    .description = "Pins every slot and group. Names, waivers and the panel come from the manifest, if there "
                   "is one. Where the image breaks a rule, the source "
                   "carries a waiver that says it was found so.",
    .example = "lutc otp decode vendor.bin -o vendor.wave",
    .shared_options = TAKES_CHIP | TAKES_READING | TAKES_OUTPUT,
    .options = options,
    .run = run_otp_decode,
};
