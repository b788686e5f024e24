#include "formats/otp/save.h"

#include "formats/otp/manifest.h"
#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
#include "otp/build.h"
#include "otp/verify.h"

#include <string.h>

/* The source was judged first, for findings with its line numbers. This is what `otp verify` will see. */
bool otp_manifest_verified(Context *context, const OtpImage *image, Bytes *manifest_file) {
    Context trial = {.arena = context->arena};
    Text text = {.arena = context->arena};
    OtpManifest manifest;
    OtpImage reopened;
    otp_manifest_write(&text, image);
    *manifest_file = text_bytes(&text);
    if (otp_manifest_read(&trial, source_from_bytes(context->arena, "the new manifest", *manifest_file),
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

bool otp_build_verified(Context *context, const Project *project, const OtpLayout *layout, bool is_strict,
                        OtpImage *image) {
    if (!otp_build(context, project, layout, image)) {
        return false;
    }
    otp_verify_image(context, image);
    return !findings_fail(context, is_strict);
}

bool otp_save(Context *context, OtpImage *image, const char *path, ImageFormat format) {
    Bytes manifest;
    if (!otp_manifest_verified(context, image, &manifest)) {
        return false;
    }
    /* The manifest goes first. A kill between the renames then leaves it with no image or the old one, which
       its CRC rejects, and never a new image that would be judged without its modes. */
    LIST(OutputFile) files = {0};
    const char *manifest_path = otp_manifest_path(context->arena, path);
    *LIST_PUSH(context->arena, &files) = (OutputFile){manifest_path, manifest};
    /* One beside a symbolic link to the image would be out of date. */
    const StringList existing = otp_manifests_of(context->arena, path);
    LIST_EACH (const char *const, other, &existing) {
        if (strcmp(*other, manifest_path) != 0) {
            *LIST_PUSH(context->arena, &files) = (OutputFile){*other, manifest};
        }
    }
    *LIST_PUSH(context->arena, &files) = (OutputFile){path, otp_output(context->arena, image, format)};
    if (!files_write(context, files.items, files.count)) {
        return false;
    }
    image->place = file_place(context->arena, path);
    image->has_manifest = true;
    return true;
}
