/* lutc otp build: a source to an image and its manifest. */
#include "cli/cmd_otp.h"
#include "cli/commands.h"

#include "formats/otp/layout.h"
#include "formats/otp/save.h"
#include "lutc/base/files.h"
#include "views/json/otp.h"
#include "views/text/otp.h"

#include <string.h>

static bool check_path(Invocation *invocation, const char *path) {
    const FileStatus status = path != NULL ? system_status(path) : (FileStatus){0};
    if (path == NULL || strcmp(path, "-") == 0 || (status.exists && !status.is_regular)) {
        report(invocation->context, RULE_USAGE, NO_PLACE,
               "give -o IMAGE with the name of a file, since the manifest is written beside it");
        return false;
    }
    return true;
}

static void run_otp_build(Invocation *invocation) {
    Context *context = invocation->context;
    const char *path = cli_value(invocation, "output");
    const char *layout_path = cli_value(invocation, "layout");
    if (!check_path(invocation, path)) {
        return;
    }
    size_t format = image_format_of_extension(file_extension(path));
    const OtpLayout *layout = layout_path != NULL ? otp_layout_load(context, layout_path) : NULL;
    Project project;
    OtpImage image;
    if (!cli_choice(invocation, "format", image_format_names, &format) ||
        (layout_path != NULL && layout == NULL) ||
        !cli_load(invocation, invocation->operands.items[0], &project) ||
        !otp_build_verified(context, &project, layout, cli_flag(invocation, "strict"), &image) ||
        !otp_save(context, &image, path, (ImageFormat)format)) {
        return;
    }
    otp_summary_head(&invocation->out, &image);
    otp_summary_crcs(&invocation->out, &image);
    cli_add_json(invocation, otp_image_json(context->arena, &image));
}

static const Option options[] = {
    {"output", 'o', "IMAGE", "the image to write; its manifest is IMAGE.xml"},
    {"format", 'f', "FORMAT",
     "bin, ihex, srec, c, or hex for plain text; by default from the extension, .hex being ihex"},
    {"layout", 0, "FILE", "the OTP map of a chip that has no public one"},
    {0},
};

const Command command_otp_build = {
    .name = "otp build",
    .operands = "SRC",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "build an OTP image and its manifest",
    .description = "Puts every band of every waveform in a slot: the one that its `slot` pins, or else the "
                   "lowest that is free. The manifest contains the display modes, the user ID, VCOM, the "
                   "waivers and the CRCs. An image that would fail `otp verify` is not written.",
    .example = "lutc otp build production.wave -o lot7.bin\nlutc otp build production.wave -o lot7.hex -D "
               "vcom=-1.4V",
    .shared_options = TAKES_CHIP | TAKES_READING | TAKES_STRICT,
    .options = options,
    .run = run_otp_build,
};
