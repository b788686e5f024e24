/* The XML file beside an image, with what the image cannot hold; schemas/otp-manifest.xsd. */
#ifndef LUTC_FORMATS_OTP_MANIFEST_H
#define LUTC_FORMATS_OTP_MANIFEST_H

#include "formats/xml.h"
#include "otp/image.h"

typedef struct {
    const XmlElement *root;
    const Chip *chip;
    const OtpLayout *layout; /* or NULL */
    OtpSettings settings;
    size_t image_bytes;
    uint32_t crc32;
    uint32_t crc16;
} OtpManifest;

/* IMAGE.xml, beside the real file where IMAGE is a symbolic link. */
const char *otp_manifest_path(Arena *arena, const char *image_path);
/* Those that exist: that one, and then any other beside the link itself. */
StringList otp_manifests_of(Arena *arena, const char *image_path);
/* The same image and tables always give the same text. */
void otp_manifest_write(Text *out, const OtpImage *image);
/* Reports a manifest that was edited. */
bool otp_manifest_read(Context *context, const Source *source, OtpManifest *manifest);
/* Says which chip a manifest with a general name is for, and reports what that chip does not have. */
void otp_manifest_name_chip(Context *context, OtpManifest *manifest, const Chip *chip);
/* Reports an image that is not the manifest's, and otherwise makes it whole. */
bool otp_manifest_open(Context *context, const OtpManifest *manifest, Bytes bytes, Place place,
                       OtpImage *image);

#endif
