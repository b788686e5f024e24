/* Layouts and manifests, each against an image of the size that it asks for. */
#include "formats/otp/layout.h"
#include "formats/otp/manifest.h"
#include "formats/otp/manifest_slots.h"
#include "otp/decode.h"
#include "otp/verify.h"
#include "tests/fuzz/fuzz.h"

static void use_image(Context *context, OtpImage *image) {
    Text text = {.arena = context->arena};
    otp_verify_image(context, image);
    otp_manifest_write(&text, image);
    otp_decode(context, image, &(Text){.arena = context->arena});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Context context = {.arena = &arena};
    const Source *source = source_from_bytes(&arena, "input", (Bytes){data, size});
    const XmlElement *root = xml_read(&context, source, "otp-layout", LAYOUT_VERSION);
    OtpImage image = {.place.source = source, .settings = OTP_DEFAULT_SETTINGS};
    OtpManifest manifest = {0};
    image.layout = root != NULL ? otp_layout_from_xml(&context, root) : NULL;
    if (image.layout != NULL) {
        image.chip = image.layout->chip;
        image.bytes = crc_covered_bytes(&arena, (Bytes){data, size}, image.layout->size, 0);
        otp_image_unpack(&arena, &image);
        use_image(&context, &image);
    }
    /* No mutation keeps the seal and the CRCs right, so the slot table is read in spite of them. */
    otp_manifest_read(&context, source, &manifest);
    if (manifest.chip != NULL && manifest.chip->otp != NULL) {
        image.chip = manifest.chip;
        image.settings = manifest.settings;
        image.bytes = crc_covered_bytes(&arena, NO_BYTES, manifest.chip->otp->image_bytes, 0);
        if (manifest_slots_read(&context, manifest.root, &image)) {
            use_image(&context, &image);
        }
    }
    arena_release(&arena);
    return 0;
}
