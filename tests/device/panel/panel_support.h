/* Sources for the tests of panels and links. */
#ifndef LUTC_TESTS_DEVICE_PANEL_SUPPORT_H
#define LUTC_TESTS_DEVICE_PANEL_SUPPORT_H

#include "formats/input/load.h"
#include "formats/otp/input.h"
#include "tests/support/support.h"

#include <string.h>

/* 20 frames at 50 Hz. An SSD1680 adds 93 + 40 + 140 ms, which makes 673 ms. */
#define SOLOMON_SOURCE(size)                                                                                 \
    "chip = ssd1680\nresolution = " size "\nvcom = -1.2 V\n"                                                 \
    "waveform w {\nrate = 50 Hz\nlet push = 10 frames\n"                                                     \
    "rows black white {\nphase push VSL VSH1\nphase 10 frames VSH1 VSL\n}\n}\n"
enum { SOLOMON_SOURCE_BUSY_US = 673000 };

/* 20 frames at 50 Hz, and the chip's two more: 440 ms. */
#define ULTRACHIP_SOURCE(chip, size)                                                                         \
    "chip = " chip "\nresolution = " size "\nvcom = -1.2 V\n"                                                \
    "waveform w {\nrate = 50 Hz\nrows black white {\nphase 10 frames VDL VDH\nphase 10 frames VDH "          \
    "VDL\n}\n}\n"
enum { ULTRACHIP_SOURCE_BUSY_US = 440000 };

static inline Project project_of(const char *text) {
    const Bytes content = {(const uint8_t *)text, strlen(text)};
    Project project;
    assert_true(input_load(test_context(), (Input){"test.wave", &content}, &(InputOptions){0}, &project));
    return project;
}

/* Builds lot.bin, in the scratch folder, for an SSD1680. */
static inline const OtpImage *production_image(void) {
    OtpImage *image = ARENA_NEW(test_arena(), OtpImage);
    run_ok("test -f lot.bin || lutc otp build \"$ROOT/samples/production.wave\" -o lot.bin");
    assert_true(
        otp_input_read(test_context(), INPUT_AT(scratch_path("lot.bin")), &(OtpInputOptions){0}, image));
    return image;
}

#endif
