/* lutc otp decode: an image back to source. */
#include "cli/cmd_otp.h"
#include "cli/commands.h"

#include "lutc/base/files.h"
#include "otp/decode.h"

static void run_otp_decode(Invocation *invocation) {
    Context *context = invocation->context;
    OtpImage image;
    if (!cli_otp_open(invocation, &image)) {
        return;
    }
    Text source = {.arena = context->arena};
    text_printf(&source, "# Decoded from %s. `lutc otp build` gives the same image%s.\n",
                printable(context->arena, file_base_name(image.place.source->name)),
                image.layout != NULL ? " with the same layout" : "");
    if (otp_decode(context, &image, &source)) {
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
