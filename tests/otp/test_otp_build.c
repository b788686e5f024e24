/* What `otp build` writes, judged by the datasheet's map and by outside tools. */
#include "tests/otp/images.h"

static void refuse(const char *rule, const char *source) {
    write_text("bad.wave", source);
    run_finding(1, rule, "lutc otp build bad.wave -o bad.bin");
    run_ok("test ! -e bad.bin && test ! -e bad.bin.xml");
}

static void test_image_follows_the_datasheet(void **state) {
    (void)state;
    const uint8_t *image = build_lot(HEAD FULL("band a -128 C .. 5 C\nband b 5 C .. 20 C\nband c 20 C .. 25 "
                                               "C\nband d 25 C .. 33 C\nband e 33 C .. 127.9375 C"));
    assert_int_equal(read_bytes("lot.bin").length, SSD1680_IMAGE_BYTES);
    assert_bytes_at(image + SSD1680_RANGES, "00 08 05  50 00 14  40 01 19  90 01 21  10 F2 7F  00 00 00");
    assert_bytes_at(image + SSD1680_SLOT_BYTES + 155, "41 A8 32 30");
    run_ok("lutc build lot.wave --band c -f bin --with-voltages -o c.bin");
    assert_memory_equal(image + 2 * (size_t)SSD1680_SLOT_BYTES, read_bytes("c.bin").data, SSD1680_SLOT_BYTES);
}

static void test_manifest_holds_what_lives_outside(void **state) {
    (void)state;
    build_lot(LOT);
    const char *manifest = read_text("lot.bin.xml");
    assert_contains(manifest, "<display-options bytes=\"00 00 01 00 00 40 01 02 03 04\"");
    assert_contains(manifest, "<user-id bytes=\"41 43 4D 45 2D 30 32 31 33 00\"");
    assert_contains(manifest, "<vcom bytes=\"30\"");
    run_ok("xmllint --noout --schema \"$ROOT/schemas/otp-manifest.xsd\" lot.bin.xml");
    run_ok("mkdir -p other && cp lot.wave other/x.wave && cd other && lutc otp build x.wave -o y.bin && cmp "
           "y.bin ../lot.bin && cmp y.bin.xml ../lot.bin.xml");
}

static void test_srecord_reads_our_files_and_agrees_on_the_crcs(void **state) {
    (void)state;
    build_lot(LOT);
    run_ok("lutc otp build lot.wave -o lot.hex && srec_cat lot.hex -intel -o - -binary | cmp - lot.bin");
    run_ok("lutc otp build lot.wave -o lot.srec && srec_cat lot.srec -o - -binary | cmp - lot.bin");
    static const char *const filters[] = {"-crc32-b-e 5832 -crop 5832 5836",
                                          "-crc16-b-e 5832 -broken -crop 5832 5834"};
    for (size_t i = 0; i < COUNT_OF(filters); i++) {
        const char *crc = run_ok("srec_cat lot.bin -binary %s -offset -5832 -o - -binary | od -An -tx1 | tr "
                                 "-d ' \\n' | tr a-f A-F",
                                 filters[i]);
        assert_contains(read_text("lot.hex.xml"),
                        arena_printf(test_arena(), "<crc%d value=\"0x%s\"", i == 0 ? 32 : 16, crc));
    }
}

static void test_every_format_verifies_and_the_array_compiles(void **state) {
    (void)state;
    build_lot(LOT);
    run_ok("for e in hex srec h txt; do lutc otp build lot.wave -o lot.$e && lutc otp verify lot.$e "
           "--readback lot.bin || exit 1; done");
    write_text("dump.c", "#include \"lot.h\"\n#include <stdio.h>\nint main(void) { return !fwrite(otp_image, "
                         "sizeof otp_image, 1, stdout); }\n");
    run_ok("cc -std=c99 -Wall -Werror dump.c -o dump && ./dump | cmp - lot.bin");
}

static void test_what_would_fail_verify_is_not_written(void **state) {
    (void)state;
    refuse("dc-balance", HEAD "waveform w {\n" LOPSIDED_ROWS "}");
    refuse("band-gap", HEAD FULL("band a 0 C .. 10 C\nband b 10.0625 C .. 50 C"));
    refuse("band-gap", HEAD "panel = mde0213b1s\n" FULL("band a 0 C .. 49 C"));
    refuse("band-unreachable", HEAD FULL("band a 10 C .. 20 C\nband b 0 C .. 50 C"));
    refuse("missing-setting", "chip = ssd1680\n" FULL(""));
    build_lot(HEAD FULL("band a 10 C .. 20 C { slot = 35 }\nband b 0 C .. 50 C"));
    assert_contains(run_ok("lutc otp select lot.bin --temp 15 --json"), "\"slot\": 35");
    run_finding(1, "band-overlap", "lutc otp build lot.wave -o bad.bin --strict");
    run_ok("test ! -e bad.bin");
}

static const char *source_of_bands(int count) {
    Text text = {.arena = test_arena()};
    text_add(&text, HEAD "waveform w {\n" BALANCED_ROWS);
    for (int i = 0; i < count; i++) {
        text_printf(&text, "band b%d %d C .. %d C\n", i, i, i + 1);
    }
    text_add(&text, "}\n");
    return text_string(&text);
}

static void test_slots_are_limited_and_pinned_once(void **state) {
    (void)state;
    build_lot(source_of_bands(36));
    refuse("capacity", source_of_bands(37));
    refuse("range", HEAD FULL("slot = 36"));
    refuse("range", HEAD FULL("slot = 3\nband a 0 C .. 10 C\nband b 10 C .. 20 C"));
}

static void test_settings_are_checked(void **state) {
    (void)state;
    refuse("unknown-name", HEAD FULL("") "otp { userid = \"A\" }");
    run_finding(1, "unknown-name", "lutc check bad.wave");
    refuse("unknown-name", "chip = ssd1608\n" FULL("") "otp { user_id = \"A\" }");
    run_ok("lutc check bad.wave");
    refuse("range", HEAD FULL("") "otp { user_id = \"ELEVEN CHAR\" }");
    refuse("range", HEAD FULL("") "otp { user_id = 0xCA 0xFE }");
    refuse("range", HEAD FULL("") "otp { version = 0x100000000 }");
    refuse("range", HEAD FULL("") "otp { crc_poly = 0x11021 }");
    refuse("range", HEAD FULL("") "otp { erased = 0x55 }");
    refuse("range", HEAD FULL("") "otp { unused_slot_4 = 0x00 0x40 0x01 0x19 }");
    build_lot(
        HEAD FULL("") "otp { user_id = \"TEN  CHARS\"; version = 0xFFFFFFFF; vcom = -2 V; spare_vcom = on }");
    assert_contains(read_text("lot.bin.xml"), "\"80 00 00 00 00 00 FF FF FF FF\"");
    assert_contains(read_text("lot.bin.xml"), "<vcom bytes=\"50\"");
}

static void test_other_maps(void **state) {
    (void)state;
    const uint8_t *image =
        build_lot("chip = ssd1683\nvcom = -1.2 V\n" FULL("band a -128 C .. 5 C\nband b 5 C .. 127 C"));
    assert_int_equal(read_bytes("lot.bin").length, 5640);
    assert_bytes_at(image + 5592, "80 05 05 7F 00 00");
    assert_contains(read_text("lot.bin.xml"), "<display-options bytes=\"00 03 00");
    refuse("range", "chip = ssd1683\nvcom = -1.2 V\n" FULL("band a 0 C .. 5.5 C"));

    image = build_lot("chip = ssd1608\ngates = 200\nrate = 50 Hz\n" FULL(
        "band rest -128 C .. 127.9375 C\nband room 20 C .. 25 C"));
    assert_int_equal(read_bytes("lot.bin").length, 242);
    assert_bytes_at(image + 224, "40 01 19 00 00 00");
    assert_contains(run_ok("lutc otp select lot.bin --temp 25 --json"), "\"slot\": 1");
    assert_contains(run_ok("lutc otp select lot.bin --temp -128 --json"), "\"slot\": 0");
    run_ok("lutc otp verify lot.bin --strict");
}

/* A limit on file size fails a write as a full disk does. It counts in blocks of 512 bytes. */
static void test_full_disk_leaves_the_old_pair(void **state) {
    (void)state;
    build_lot(LOT);
    write_text("next.wave", HEAD FULL(""));
    run_ok("cp lot.bin old.bin && cp lot.bin.xml old.xml");
    for (int blocks = 1; blocks <= 11; blocks += 5) {
        run_finding(2, "io", "ulimit -f %d; lutc otp build next.wave -o lot.bin", blocks);
        run_ok("cmp lot.bin old.bin && cmp lot.bin.xml old.xml && ! ls -A | grep '^.lutc-'");
    }
    run_finding(2, "usage", "lutc otp build next.wave -o .");
    run_finding(2, "usage", "lutc otp build next.wave -o next.wave");
}

/* Dies at the Nth step that can change the disk; a write is first done by half. */
static const char killer[] =
    "#define _GNU_SOURCE\n#include <dlfcn.h>\n#include <signal.h>\n#include <stdlib.h>\n#include <unistd.h>\n"
    "static int is_due(void) { static int step; return ++step == atoi(getenv(\"KILL_AT\")); }\n"
    "ssize_t write(int file, const void *data, size_t size) {\n"
    "    ssize_t (*real)(int, const void *, size_t) = dlsym(RTLD_NEXT, \"write\");\n"
    "    if (is_due()) { real(file, data, size / 2); raise(SIGKILL); }\n"
    "    return real(file, data, size);\n}\n"
    "int rename(const char *from, const char *to) {\n"
    "    if (is_due()) raise(SIGKILL);\n"
    "    return ((int (*)(const char *, const char *))dlsym(RTLD_NEXT, \"rename\"))(from, to);\n}\n";

static int build_until_step(int step, const char *image) {
    return run("KILL_AT=%d LD_PRELOAD=./killer.so ASAN_OPTIONS=verify_asan_link_order=0 lutc-dynamic otp "
               "build next.wave -o %s",
               step, image)
        .status;
}

static void test_kill_at_every_step_leaves_nothing_half_made_that_verifies(void **state) {
    (void)state;
    write_text("killer.c", killer);
    write_text("next.wave", HEAD FULL(""));
    build_lot(LOT);
    run_ok("cc -shared -fPIC killer.c -o killer.so -ldl && cp lot.bin old.bin && cp lot.bin.xml old.xml");
    run_ok("lutc otp build next.wave -o whole.bin && lutc otp build next.wave -o whole.hex");
    int step = 1;
    for (; build_until_step(step, "fresh.hex") != 0 && step < 20; step++) {
        run_ok("test ! -e fresh.hex && cp old.bin lot.bin && cp old.xml lot.bin.xml");
        assert_int_not_equal(build_until_step(step, "lot.bin"), 0);
        run_ok("cmp lot.bin old.bin && { cmp lot.bin.xml old.xml || ! lutc otp verify lot.bin; }");
        run_ok("for draft in .lutc-*; do ! lutc otp verify $draft || cmp $draft whole.bin || cmp $draft "
               "whole.hex || exit 1; done");
    }
    assert_int_equal(step, 5);
    run_ok("lutc otp verify fresh.hex");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_image_follows_the_datasheet),
        cmocka_unit_test(test_manifest_holds_what_lives_outside),
        cmocka_unit_test(test_srecord_reads_our_files_and_agrees_on_the_crcs),
        cmocka_unit_test(test_every_format_verifies_and_the_array_compiles),
        cmocka_unit_test(test_what_would_fail_verify_is_not_written),
        cmocka_unit_test(test_slots_are_limited_and_pinned_once),
        cmocka_unit_test(test_settings_are_checked),
        cmocka_unit_test(test_other_maps),
        cmocka_unit_test(test_full_disk_leaves_the_old_pair),
        cmocka_unit_test(test_kill_at_every_step_leaves_nothing_half_made_that_verifies),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
