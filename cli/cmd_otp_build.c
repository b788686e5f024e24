/* lutc otp build: a source to an image and its manifest. */
#include "cli/cmd_otp.h"
#include "cli/commands.h"

#include "formats/otp/layout.h"
#include "formats/otp/manifest.h"
#include "formats/otp/output.h"
#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
#include "otp/build.h"
#include "otp/verify.h"
#include "views/text/otp_summary.h"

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

/* The source was judged first, for findings with its line numbers. This is what `otp verify` will see. */
static bool verifies_as_written(Context *context, const OtpImage *image, const OutputFile *manifest_file) {
    Context trial = {.arena = context->arena};
    OtpManifest manifest;
    OtpImage reopened;
    if (otp_manifest_read(&trial,
                          source_from_bytes(context->arena, manifest_file->path, manifest_file->bytes),
                          &manifest) &&
        otp_manifest_open(&trial, &manifest, image->bytes, image->place, &reopened)) {
        otp_verify_image(&trial, &reopened);
    }
    LIST_EACH (Diagnostic *const, finding, &trial.diagnostics) {
        if ((*finding)->severity == SEVERITY_ERROR) {
            report_again(context, *finding);
        }
    }
    return trial.error_count == 0;
}

static void write_image(Invocation *invocation, OtpImage *image, const char *path, ImageFormat format) {
    Context *context = invocation->context;
    Text manifest = {.arena = context->arena};
    otp_manifest_write(&manifest, image);
    /* The manifest goes first. A kill between the renames then leaves it with no image or the old one, which
       its CRC rejects, and never a new image that would be judged without its modes. */
    LIST(OutputFile) files = {0};
    const char *manifest_path = otp_manifest_path(context->arena, path);
    *LIST_PUSH(context->arena, &files) = (OutputFile){manifest_path, text_bytes(&manifest)};
    /* One beside a symbolic link to the image would be out of date. */
    const StringList existing = otp_manifests_of(context->arena, path);
    LIST_EACH (const char *const, other, &existing) {
        if (strcmp(*other, manifest_path) != 0) {
            *LIST_PUSH(context->arena, &files) = (OutputFile){*other, text_bytes(&manifest)};
        }
    }
    *LIST_PUSH(context->arena, &files) = (OutputFile){path, otp_output(context->arena, image, format)};
    if (!verifies_as_written(context, image, files.items) ||
        !files_write(context, files.items, files.count)) {
        return;
    }
    image->place = file_place(context->arena, path);
    image->has_manifest = true;
    otp_summary_head(&invocation->out, image);
    otp_summary_crcs(&invocation->out, image);
    cli_otp_add_json(invocation, image);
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
        !otp_build(context, &project, layout, &image)) {
        return;
    }
    otp_verify_image(context, &image);
    if (!cli_has_failed(invocation)) {
        write_image(invocation, &image, path, (ImageFormat)format);
    }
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
                   "lowest that is free. The manifest holds the "
                   "display modes, the user ID, VCOM, the waivers and the CRCs. An image that would fail "
                   "`otp verify` is not written.",
    .example = "lutc otp build production.wave -o lot7.bin\nlutc otp build production.wave -o lot7.hex -D "
               "vcom=-1.4V",
    .shared_options = TAKES_CHIP | TAKES_READING | TAKES_STRICT,
    .options = options,
    .run = run_otp_build,
};
