/* Any bytes as an image: it must be judged, shown, compared, and decoded exactly. */
#include "formats/otp/input.h"
#include "lutc/chips/registry.h"
#include "otp/decode.h"
#include "otp/family.h"
#include "otp/verdict.h"
#include "tests/fuzz/fuzz.h"
#include "views/text/otp.h"

#include <stdlib.h>
#include <string.h>

/* The input is the chip, its options, and the image. Where the ranges are at the end it is given backwards.
 */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    enum { HEAD_BYTES = 2 + MAX_OPTION_BYTES };
    const Chip *chip = size > HEAD_BYTES ? chip_at(data[0] % chip_count()) : NULL;
    if (chip == NULL || chip->otp == NULL) {
        return 0;
    }
    Arena arena = {0};
    Context context = {.arena = &arena};
    const size_t length = chip->otp->image_bytes;
    uint8_t *bytes = ARENA_ARRAY(&arena, uint8_t, length);
    const size_t option_bytes = otp_option_bytes(chip);
    memset(bytes, otp_default_settings(chip).erased, length);
    for (size_t i = 0; i < length && HEAD_BYTES + i < size; i++) {
        bytes[option_bytes > 0 ? length - 1 - i : i] = data[HEAD_BYTES + i];
    }
    const OtpInputOptions options = {.input.chip = chip,
                                     .options_read = {data + 1, option_bytes > 0 ? option_bytes + 1 : 0}};
    const Place place = {.source = &(Source){.name = "input"}};
    Text text = {.arena = &arena};
    OtpImage image;
    if (otp_input_open(&context, "-", &(Dump){.bytes = {bytes, length}, .place = place}, &options, &image)) {
        const Bytes dump = crc_covered_bytes(&arena, (Bytes){data, size}, length + 1, 0);
        Reading reading = {.bytes = dump, .place = place};
        otp_verify(&context, &image,
                   &(PartReadings){.is_before_burning = size % 2 == 0, .dumps = {&reading, 1, 1}}, false);
        otp_summary_slots(&text, &image);
        otp_summary_rulers(&text, &image);
        if (image.project.tables.count > 0 && !otp_decode(&context, &image, &(Text){.arena = &arena})) {
            abort();
        }
    }
    arena_release(&arena);
    return 0;
}
