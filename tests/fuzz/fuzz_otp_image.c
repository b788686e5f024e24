/* Any bytes as an image: it must be judged, shown, compared, and decoded exactly. */
#include "formats/otp/input.h"
#include "lutc/chips/registry.h"
#include "otp/decode.h"
#include "otp/verdict.h"
#include "tests/fuzz/fuzz.h"
#include "views/text/otp.h"

#include <stdlib.h>

/* The input is the chip, what 0x2D returned, and the image backwards, so that the ranges come early. */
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
    for (size_t i = 0; i < length && HEAD_BYTES + i < size; i++) {
        bytes[length - 1 - i] = data[HEAD_BYTES + i];
    }
    const OtpInputOptions options = {.input.chip = chip,
                                     .options_read = {data + 1, map_option_bytes(chip->otp) + 1}};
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
