/* An image against its manifest, and against what was read from a part. */
#include "formats/otp/manifest.h"
#include "otp/differences.h"
#include "tests/otp/images.h"

#include <string.h>

#define LOT_OPTIONS "00 30 00 01 00 00 40 01 02 03 04"

static OtpManifest read_lot_manifest(void) {
    OtpManifest manifest;
    assert_true(otp_manifest_read(test_context(), test_source(read_text("lot.bin.xml")), &manifest));
    return manifest;
}

static void test_every_bit_flip_is_caught(void **state) {
    (void)state;
    uint8_t *data = build_lot(LOT);
    const Bytes bytes = {data, SSD1680_IMAGE_BYTES};
    const OtpManifest manifest = read_lot_manifest();
    OtpImage image;
    size_t caught = 0;
    for (size_t bit = 0; bit < 8 * bytes.length; bit++) {
        Arena arena = {0};
        Context context = {.arena = &arena};
        data[bit / 8] ^= (uint8_t)(1U << bit % 8);
        caught += !otp_manifest_open(&context, &manifest, bytes, NO_PLACE, &image) &&
                  has_finding(&context, "crc-mismatch");
        data[bit / 8] ^= (uint8_t)(1U << bit % 8);
        arena_release(&arena);
    }
    assert_int_equal(caught, 46656);
    assert_true(otp_manifest_open(test_context(), &manifest, bytes, NO_PLACE, &image));
}

static void test_every_bit_flip_in_a_read_back_is_named_once(void **state) {
    (void)state;
    uint8_t *data = build_lot(LOT);
    const OtpManifest manifest = read_lot_manifest();
    OtpImage image;
    assert_true(otp_manifest_open(test_context(), &manifest, read_bytes("lot.bin"), NO_PLACE, &image));
    for (size_t bit = 0; bit < 8 * image.bytes.length; bit++) {
        Arena arena = {0};
        const size_t at = bit / 8;
        data[at] ^= (uint8_t)(1U << bit % 8);
        const StringList lines = otp_differences(&arena, &image, (Bytes){data, image.bytes.length});
        data[at] ^= (uint8_t)(1U << bit % 8);
        assert_int_equal(lines.count, 1);
        assert_contains(lines.items[0], arena_printf(&arena, "WS%zu",
                                                     at < SSD1680_RANGES ? at / SSD1680_SLOT_BYTES
                                                                         : (at - SSD1680_RANGES) / 3));
        arena_release(&arena);
    }
}

static void test_every_edit_of_the_manifest_is_caught(void **state) {
    (void)state;
    build_lot(LOT);
    char *text = arena_printf(test_arena(), "%s", read_text("lot.bin.xml"));
    for (char *at = strstr(text, "<otp-manifest"); *at != '\0'; at++) {
        const char original = *at;
        Arena arena = {0};
        Context context = {.arena = &arena};
        OtpManifest manifest;
        *at = original == '1' ? '2' : '1';
        assert_false(otp_manifest_read(&context, &(Source){"edited", text, strlen(text)}, &manifest) &&
                     at[1] != '\0');
        *at = original;
        arena_release(&arena);
    }
}

static void test_files_that_do_not_belong_together(void **state) {
    (void)state;
    build_lot(LOT);
    write_text("other.wave", HEAD FULL(""));
    run_ok("lutc otp build other.wave -o other.bin");
    run_finding(1, "crc-mismatch", "lutc otp verify lot.bin --manifest other.bin.xml");
    run_finding(1, "manifest-mismatch", "lutc otp verify lot.bin --chip ssd1681");
    run_finding(1, "manifest-mismatch",
                "head -c 300 lot.bin.xml > cut.xml; lutc otp verify lot.bin --manifest cut.xml");
    run_finding(1, "unsupported",
                "sed 's/manifest version=\"1\"/manifest version=\"2\"/' lot.bin.xml > new.xml; lutc otp "
                "verify lot.bin --manifest new.xml");
    run_ok("xmllint --c14n lot.bin.xml | sed 's/$/\\r/' | iconv -t UTF-16 > saved.xml; lutc otp verify "
           "lot.bin --manifest saved.xml");
    run_finding(1, "image-size", "head -c 5831 lot.bin > short.bin; lutc otp verify short.bin");

    /* The product of the two CRCs' polynomials changes neither, whichever way its bits are read. */
    const uint64_t crc32_poly = UINT64_C(0x104C11DB7);
    const uint64_t product = crc32_poly << 16 ^ crc32_poly << 12 ^ crc32_poly << 5 ^ crc32_poly;
    uint8_t *data = build_lot(HEAD FULL("") "otp { crc_reflect = on }");
    for (unsigned bit = 0; bit <= 48; bit++) {
        data[1000 + bit / 8] ^= (uint8_t)((product >> (48 - bit) & 1) << bit % 8);
    }
    write_bytes("lot.bin", (Bytes){data, SSD1680_IMAGE_BYTES});
    run_finding(1, "manifest-mismatch", "lutc otp verify lot.bin");
}

static void test_verify_judges_as_build_did(void **state) {
    (void)state;
    static const char *const sources[] = {
        HEAD
        "waveform w {\nallow dc-balance \"<always> & \\\"only\\\" before a full refresh\"\n" LOPSIDED_ROWS
        "}",
        HEAD "dc_tolerance = 9 frames\nwaveform w {\n" LOPSIDED_ROWS "}",
        HEAD "waveform w {\nmode = 1\n" PARTIAL_ROWS "}",
        HEAD "panel p { temperature = 0 C .. 50 C }\n" FULL("band a -5 C .. 55 C\nband fast 95 C .. 105 C"),
    };
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        build_lot(sources[i]);
        assert_contains(last_line(run_ok("lutc otp verify lot.bin")), "PASS");
        run_ok("xmllint --noout --schema \"$ROOT/schemas/otp-manifest.xsd\" lot.bin.xml");
        const Outcome alone = run("lutc otp verify lot.bin --no-manifest");
        assert_int_equal(alone.status, 1);
        assert_contains(last_line(alone.out), "FAIL");
    }
    run_ok("lutc otp verify lot.bin --no-manifest --range 0..50");
    run_finding(1, "band-gap", "lutc otp verify lot.bin --range=-10..50");
    run_finding(2, "usage", "lutc otp verify lot.bin -D vsh1=14V");
}

static void test_bare_image_takes_its_modes_from_0x2d(void **state) {
    (void)state;
    uint8_t *data = build_lot(LOT);
    run_ok("cp lot.bin bare.bin");
    assert_contains(run_finding(1, "band-unreachable", "lutc otp verify bare.bin").err, "[assumed]");
    run_ok("lutc otp verify bare.bin --options '" LOT_OPTIONS "'");
    assert_contains(run_ok("lutc otp select bare.bin --options '" LOT_OPTIONS "' --temp 25 --mode 2 --json"),
                    "\"slot\": 8");
    run_finding(1, "dc-balance", "lutc otp verify bare.bin --options '" LOT_OPTIONS "' --rows targets");
    run_finding(2, "usage", "lutc otp verify bare.bin --options '00 00 01 00 00 40 01 02 03 04'");
    memset(data, 0, SSD1680_SLOT_BYTES);
    write_bytes("bare.bin", (Bytes){data, SSD1680_IMAGE_BYTES});
    run_finding(1, "band-gap", "lutc otp verify bare.bin --options '" LOT_OPTIONS "'");
    run_finding(1, "no-table", "head -c 5832 /dev/zero > blank.bin; lutc otp verify blank.bin");
}

static void test_selection_follows_the_datasheet_example(void **state) {
    (void)state;
    build_lot(HEAD FULL(
        "band a -128 C .. 5 C; band b 5 C .. 10 C; band c 10 C .. 15 C; band d 15 C .. 20 C\n"
        "band e 20 C .. 25 C; band f 25 C .. 30 C; band g 30 C .. 35 C; band h 33 C .. 127.9375 C"));
    static const char *const cases[][2] = {
        {"25", "4"},      {"25.0625", "5"},       {"33", "6"}, {"34", "7"}, {"-40", "0"},
        {"-128", "null"}, {"25 --mode 2", "null"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(run_ok("lutc otp select lot.bin --json --temp %s", cases[i][0]),
                        arena_printf(test_arena(), "\"slot\": %s", cases[i][1]));
    }
    const char *shown = run_ok("lutc otp inspect lot.bin");
    assert_contains(shown, "|1---|2---|3---|4---|5---|6-|7");
    assert_contains(shown, "30 C .. 33 C");
}

static void test_read_back(void **state) {
    (void)state;
    uint8_t *data = build_lot(LOT);
    assert_lacks(run("lutc otp verify lot.bin --readback lot.bin").err, "dummy");
    const Outcome framed = run("{ printf '\\377'; cat lot.bin; head -c 20 /dev/zero; } | od -An -v -tx1 > "
                               "part.txt; lutc otp verify lot.bin --readback part.txt");
    assert_int_equal(framed.status, 0);
    assert_contains(framed.err, "dummy");
    assert_contains(framed.err, "20 trailing");
    run_finding(
        1, "image-size",
        "{ printf '\\377'; head -c 5831 lot.bin; } > part.bin; lutc otp verify lot.bin --readback part.bin");
    static const char *const stuck[] = {"0", "377"};
    for (size_t i = 0; i < COUNT_OF(stuck); i++) {
        const Outcome outcome = run_finding(1, "readback-mismatch",
                                            "head -c 5833 /dev/zero | tr '\\0' '\\%s' > part.bin; lutc otp "
                                            "verify lot.bin --readback part.bin",
                                            stuck[i]);
        assert_contains(last_line(outcome.out), "wiring");
    }
    data[SSD1680_SLOT_BYTES + 60] = 17;
    write_bytes("part.bin", (Bytes){data, SSD1680_IMAGE_BYTES});
    const Outcome differing =
        run_finding(1, "readback-mismatch", "lutc otp verify lot.bin --readback part.bin");
    assert_contains(differing.err, "WS1 group 0 phase A: 21 frames, read 17");
    assert_contains(last_line(differing.out), "reject");
}

static void test_registers_and_the_chips_crc(void **state) {
    (void)state;
    build_lot(LOT);
    run_ok("lutc otp verify lot.bin --options '" LOT_OPTIONS "' --user-id '41 43 4D 45 2D 30 32 31 33 00'");
    run_finding(1, "readback-mismatch",
                "lutc otp verify lot.bin --options '00 30 00 00 00 00 40 01 02 03 04'");
    run_finding(1, "readback-mismatch", "lutc otp verify lot.bin --user-id '41 43 4D 45 2D 30 32 31 34 00'");
    run_finding(1, "crc-mismatch", "lutc otp verify lot.bin --crc32 0x12345678");

    build_lot(HEAD FULL("") "otp { crc_init = 0; crc_length = 5852; crc_fill = 0xFF }");
    const char *crc = run_ok("srec_cat lot.bin -binary -fill 0xFF 0 5852 -crc16-b-e 5852 -xmodem -crop 5852 "
                             "5854 -offset -5852 -o - -binary | od -An -tx1");
    run_ok("lutc otp verify lot.bin --chip-crc '%s'", crc);
    assert_contains(
        run_finding(1, "crc-mismatch", "lutc otp verify lot.bin --fill 0 --chip-crc '%s'", crc).out,
        "reject this part");
    assert_contains(run_finding(1, "crc-mismatch",
                                "lutc otp build \"$ROOT/samples/production.wave\" -o unset.bin; lutc otp "
                                "verify unset.bin --chip-crc 1234")
                        .out,
                    "keep this part");
}

static void test_burning_over_a_used_part(void **state) {
    (void)state;
    uint8_t *data = build_lot(LOT);
    run_ok("head -c 5833 /dev/zero > zeros.bin; tr '\\0' '\\377' < zeros.bin > ones.bin");
    run_ok(
        "lutc otp verify lot.bin --over zeros.bin && lutc otp verify lot.bin --over ones.bin --erased 0xFF");
    run_finding(1, "not-programmable", "lutc otp verify lot.bin --over ones.bin");
    /* After the dummy byte, the part's last byte has a burnt bit. */
    run_finding(
        1, "not-programmable",
        "{ head -c 5832 /dev/zero; printf '\\001'; } > last.bin; lutc otp verify lot.bin --over last.bin");
    run_finding(1, "not-programmable",
                "lutc otp verify lot.bin --over zeros.bin --options '00 00 01 00 00 00 00 00 00 00 00'");
    /* 21 has the bits of 17, but not those of 23. */
    data[60] = 17;
    write_bytes("part.bin", (Bytes){data, SSD1680_IMAGE_BYTES});
    run_ok("lutc otp verify lot.bin --over part.bin");
    run_finding(1, "not-programmable", "lutc otp verify lot.bin --over part.bin --erased 0xFF");
    data[60] = 23;
    write_bytes("part.bin", (Bytes){data, SSD1680_IMAGE_BYTES});
    run_finding(1, "not-programmable", "lutc otp verify lot.bin --over part.bin");
    run_ok("lutc otp verify lot.bin --over part.bin --erased 0xFF");
}

static void test_sequence_burns_only_when_asked(void **state) {
    (void)state;
    build_lot(LOT);
    const char *burning = "grep -E '^(08|2A|30|36)( |$)' | tr '\\n' ' '";
    const Outcome plain = run_finding(0, "unconfirmed", "lutc otp sequence lot.bin");
    assert_contains(plain.out, "untested");
    assert_contains(plain.out, "\n37 00 00 01 00 00 40 01 02 03 04\n");
    assert_contains(plain.out, "\n27\nread 5833\n");
    assert_string_equal(run_ok("lutc otp sequence lot.bin | %s", burning), "");
    assert_string_equal(run_ok("lutc otp sequence lot.bin --burn | %s", burning), "30 36 ");
    assert_string_equal(run_ok("lutc otp sequence lot.bin --burn --burn-vcom | %s", burning), "30 36 2A ");
    run_ok("lutc otp sequence lot.bin --only program | sed -n 's/^24 //p' > sent.txt && lutc otp verify "
           "lot.bin --readback sent.txt");
    assert_string_equal(
        run_finding(1, "not-programmable", "lutc otp sequence lot.bin --no-manifest --burn").out, "");
    run_ok("lutc otp sequence lot.bin --no-manifest --only read");
    build_lot(HEAD FULL(""));
    run_finding(1, "missing-setting", "lutc otp sequence lot.bin --no-manifest --burn");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_every_bit_flip_is_caught),
        cmocka_unit_test(test_every_bit_flip_in_a_read_back_is_named_once),
        cmocka_unit_test(test_every_edit_of_the_manifest_is_caught),
        cmocka_unit_test(test_files_that_do_not_belong_together),
        cmocka_unit_test(test_verify_judges_as_build_did),
        cmocka_unit_test(test_bare_image_takes_its_modes_from_0x2d),
        cmocka_unit_test(test_selection_follows_the_datasheet_example),
        cmocka_unit_test(test_read_back),
        cmocka_unit_test(test_registers_and_the_chips_crc),
        cmocka_unit_test(test_burning_over_a_used_part),
        cmocka_unit_test(test_sequence_burns_only_when_asked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
