/* Decoding gives back any image, on every chip that has a map. */
#include "formats/otp/input.h"
#include "lutc/chips/registry.h"
#include "otp/build.h"
#include "otp/decode.h"
#include "otp/solomon/map.h"
#include "otp/verify.h"
#include "tests/otp/images.h"
#include "tests/support/sources.h"

static void test_build_decode_build_gives_the_same_files(void **state) {
    (void)state;
    static const char *const sources[] = {
        LOT,
        HEAD
        "panel mine { temperature = 0 C .. 40 C; current = 3.5 mA; overhead = 66.7 ms; frame_stretch = 1.006 "
        "}\n"
        "dc_tolerance = 0 Vms; vcom_mismatch = -10 mV; time_budget = 3 s\n"
        "waveform grey {\nallow dc-balance \"for a test\"\nband all -5 C .. 45 C { slot = 20; vcom = -1.4 V "
        "}\n"
        "rows black=lut0 dark=lut1 light=lut2 white=lut3 { phase 9 frames VSH1 VSH1 VSL VSL; phase 3 frames "
        "VSH1 VSL VSH1 VSL }\n}\n"
        "otp { user_id = 0xCA 0xFE 0 0x16 0x80 0 0x55 1 0 0xDB; vcom = -2 V; spare_vcom = on; erased = 0xFF\n"
        "crc_poly = 0x8005; crc_init = 0; crc_xorout = 1; crc_reflect = on; crc_length = 5852; crc_fill = "
        "0xFF }\n"
        "ink { darken_time = 60 ms; whiten_time = 90 ms; gamma = 1.2; voltage = 15 V; error_steps = 1.1 }\n",
        "chip = ssd1675a\nvcom = -1.2 V\ngates = 250\nrate = 50 Hz\n" FULL("") "otp { version = 0x0102 }",
        "chip = ssd1683\nvcom = -1.2 V\n" FULL(""),
    };
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        build_lot(sources[i]);
        run_ok("xmllint --noout --schema \"$ROOT/schemas/otp-manifest.xsd\" lot.bin.xml");
        run_ok("lutc otp decode lot.bin -o again.wave && lutc otp build again.wave -o again.bin");
        assert_string_equal(read_text("again.bin.xml"), read_text("lot.bin.xml"));
        run_ok("cmp lot.bin again.bin");
    }
}

static void fill_at_random(uint8_t *bytes, size_t length, uint64_t *seed) {
    enum { ZEROS, ONES, NOISE, SPARSE, KINDS };
    const uint32_t kind = random_below(seed, KINDS);
    for (size_t i = 0; i < length; i++) {
        const bool is_noise = kind == NOISE || (kind == SPARSE && random_below(seed, 12) == 0);
        bytes[i] = is_noise ? (uint8_t)random_below(seed, 256) : kind == ONES ? UINT8_MAX : 0;
    }
}

static void round_trip_foreign_image(const Chip *chip, uint64_t *seed) {
    Context *context = test_context();
    const OtpMap *map = chip->otp;
    uint8_t *data = ARENA_ARRAY(test_arena(), uint8_t, map->image_bytes);
    uint8_t read[MAX_OPTION_BYTES + 1];
    data[0] = 1;
    for (int i = 0; i < 6; i++) {
        const size_t slot = 1 + random_below(seed, (uint32_t)map->slot_count - 1);
        fill_at_random(data + map_slot_place(map, slot).offset, map->slot_bytes, seed);
        fill_at_random(data + map_range_place(map, slot).offset, map_range_place(map, slot).length, seed);
    }
    fill_at_random(read, sizeof read, seed);
    read[0] = 0; /* an answer of nothing but FF is a dead data line */
    const OtpInputOptions options = {.input.chip = chip, .options_read = {read, map_option_bytes(map) + 1}};
    Text source = {.arena = test_arena()};
    OtpImage image;
    OtpImage rebuilt;
    assert_true(otp_input_open(context, "-",
                               &(Dump){.bytes = {data, map->image_bytes}, .place.source = test_source("")},
                               &options, &image));
    if (otp_decode(context, &image, &source)) {
        const Project project = compile_ok(text_string(&source));
        assert_true(otp_build(context, &project, NULL, &rebuilt));
        assert_memory_equal(rebuilt.bytes.data, data, map->image_bytes);
        assert_memory_equal(rebuilt.settings.options, image.settings.options, MAX_OPTION_BYTES);
        otp_verify_image(context, &rebuilt);
    }
    LIST_EACH (Diagnostic *const, finding, &context->diagnostics) {
        if ((*finding)->severity == SEVERITY_ERROR) {
            fail_msg("%s: %s", chip->name, (*finding)->message);
        }
    }
}

static void test_foreign_images_come_back_exactly(void **state) {
    (void)state;
    uint64_t seed = 7;
    for (size_t i = 0; i < chip_count(); i++) {
        const Chip *chip = chip_at(i);
        for (int round = 0; chip->family == FAMILY_SOLOMON && round < 12; round++) {
            round_trip_foreign_image(chip, &seed);
        }
    }
}

static void test_maps_fill_their_images(void **state) {
    (void)state;
    for (size_t i = 0; i < chip_count(); i++) {
        const OtpMap *map = chip_at(i)->otp;
        for (size_t j = 0; chip_at(i)->family == FAMILY_SOLOMON && j < chip_at(i)->layout_count; j++) {
            const Extent last_range = map_range_place(map, map->slot_count - 1);
            assert_int_equal(chip_at(i)->layouts[j]->lut_bytes + chip_at(i)->layouts[j]->tail_bytes,
                             map->slot_bytes);
            assert_int_equal(map->slot_count * map->slot_bytes, map->solomon.ranges_offset);
            assert_int_equal(last_range.offset + last_range.length, map->image_bytes);
            assert_in_range(map->slot_count, 1, MAX_SLOTS);
            assert_in_range(map_option_bytes(map), 1, MAX_OPTION_BYTES);
        }
    }
}

static void test_diff_reads_images(void **state) {
    (void)state;
    build_lot(LOT);
    run_ok("lutc otp build lot.wave -o same.hex && lutc diff lot.bin same.hex");
    run_ok(
        "sed 's/21 frames/22 frames/g' lot.wave > longer.wave && lutc otp build longer.wave -o longer.bin");
    assert_int_equal(run("lutc diff lot.bin longer.bin").status, 1);
    run_ok("sed 's/ 5 C/ 6 C/g' lot.wave > moved.wave && lutc otp build moved.wave -o moved.bin");
    assert_int_equal(run("lutc diff lot.bin moved.bin").status, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_build_decode_build_gives_the_same_files),
        cmocka_unit_test(test_foreign_images_come_back_exactly),
        cmocka_unit_test(test_maps_fill_their_images),
        cmocka_unit_test(test_diff_reads_images),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
