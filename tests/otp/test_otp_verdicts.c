/* What the last line of `otp verify` says, for the files and options that an operator really gives it. */
#include "tests/otp/images.h"

#include <string.h>

#define OPTIONS "00 30 00 01 00 00 40 01 02 03 04"
#define USER_ID "41 43 4D 45 2D 30 32 31 33 00"
#define VERIFY "lutc otp verify lot.bin"

static const char *verdict(int status, const char *command) {
    const Outcome outcome = run("%s", command);
    if (outcome.status != status) {
        fail_msg("`%s` exited with %d:\n%s%s", command, outcome.status, outcome.err, outcome.out);
    }
    return last_line(outcome.out);
}

/* good.bin and bad.bin have a dummy byte; good.txt and bad.txt are those in rows of 16. */
static void read_two_parts(void) {
    uint8_t *data = build_lot(LOT);
    data[60] ^= 4;
    write_bytes("flipped.bin", (Bytes){data, SSD1680_IMAGE_BYTES});
    run_ok("{ printf '\\377'; cat lot.bin; } > good.bin; { printf '\\377'; cat flipped.bin; } > bad.bin; "
           "od -An -v -tx1 good.bin > good.txt; od -An -v -tx1 bad.bin > bad.txt");
}

static void assert_part(const char *making, const char *part) {
    const Outcome outcome = run("{ %s; } > part.log; " VERIFY " --readback part.log --json", making);
    if (strstr(outcome.out, arena_printf(test_arena(), "\"part\": \"%s\"", part)) == NULL) {
        fail_msg("`%s` is not %s:\n%.1500s", making, part, outcome.out);
    }
    assert_int_equal(outcome.status, strcmp(part, "good") != 0);
    assert_int_equal(strstr(outcome.out, "reject this part") != NULL, strcmp(part, "bad") == 0);
}

static void logs_are_read_as_they_are_saved(void **state) {
    (void)state;
    static const char *const logs[] = {
        "cat $P.txt",
        "cat $P.txt; printf '\\0'",
        "printf '\\0\\0ets Jun  8 2016\\r\\nUnit: 12\\r\\n'; sed 's/$/\\r/' $P.txt",
        "sed 's/ 0/ /g' $P.txt",
        "sed 's/^/12:00:01.123 ->/' $P.txt",
        "echo " OPTIONS "; echo " USER_ID "; cat $P.txt; echo 12 34",
        "echo options: " OPTIONS "; echo user id: " USER_ID "; echo OTP:; cat $P.txt; echo CRC: 0x1234",
        "echo Options; echo " OPTIONS "; echo; echo OTP; xxd $P.bin || od -Ax -v -tx1 $P.bin",
        "cat $P.txt; echo 0x2D: " OPTIONS "; echo 0x2E: " USER_ID,
        "{ echo " OPTIONS " " USER_ID "; cat $P.txt; echo 12 34; } | xargs -n 16",
        "{ echo ' " OPTIONS "'; echo ' " USER_ID
        "'; cat $P.txt; echo ' 04 34'; } | sed 's/ 0/ /g; s/^/[00:01] /'",
        "{ echo " OPTIONS "; cat $P.txt; } | iconv -t UTF-16",
    };
    read_two_parts();
    for (size_t i = 0; i < COUNT_OF(logs); i++) {
        assert_part(arena_printf(test_arena(), "P=good; %s", logs[i]), "good");
        assert_part(arena_printf(test_arena(), "P=bad; %s", logs[i]), "bad");
    }
    assert_part("echo 00 30 00 03 00 00 40 01 02 03 04; echo " USER_ID "; cat good.txt", "bad");
    assert_part("echo " OPTIONS "; echo 41 43 4D 45 2D 30 32 31 34 00; cat good.txt", "bad");
}

static void a_bad_reading_is_never_a_verdict_on_the_part(void **state) {
    (void)state;
    static const char *const logs[] = {
        "true",
        "head -100 good.txt",
        "echo " OPTIONS "; echo " USER_ID "; head -364 good.txt",
        "echo unit 1; cat good.txt; echo unit 2; cat bad.txt",
        "cat good.txt good.txt",
        "cat good.txt; head -3 bad.txt",
        "cat good.bin; head -c 5833 /dev/zero",
        "printf '\\0'; head -c 5832 good.bin",
        "sed 5d good.txt; tail -2 good.txt | head -1",
        "sed '4s/ 15/ 5/' good.txt",
        "sed '4s/ 15/ \\x005/' good.txt",
        "head -c 4096 good.bin; head -c 1737 /dev/zero",
        "seq 100000 | gzip",
        "echo FF FF FF FF FF FF FF FF FF FF FF; cat good.txt",
        "echo 00 00 30 00 01 00 00 40 01 02 03; cat good.txt",
        "srec_cat lot.bin -binary -offset 1 -o - -intel",
    };
    read_two_parts();
    for (size_t i = 0; i < COUNT_OF(logs); i++) {
        assert_part(logs[i], "bad-reading");
    }
}

static void two_readings_must_agree(void **state) {
    (void)state;
    read_two_parts();
    assert_contains(verdict(0, VERIFY " --readback good.bin --readback good.txt"), "PASS");
    assert_contains(verdict(1, VERIFY " --readback bad.bin --readback bad.txt"), "reject this part");
    assert_contains(verdict(1, VERIFY " --readback bad.bin --readback good.bin"), "read the part again");
    assert_contains(verdict(1, VERIFY " --readback good.bin --readback bad.bin"), "read the part again");
    assert_contains(
        verdict(1, VERIFY " --options '" OPTIONS "' --options '00 30 00 00 00 00 40 01 02 03 04'"),
        "read the part again");
    /* With known parameters, a CRC that the dump does not have is a second reading that disagrees. */
    assert_contains(verdict(1, VERIFY " --readback good.bin --init 0 --chip-crc 1234"),
                    "read the part again");
}

static void the_line_says_what_it_is_based_on(void **state) {
    (void)state;
    read_two_parts();
    const char *line = verdict(0, VERIFY " --readback good.bin");
    assert_contains(line, "display modes");
    assert_contains(line, "the user ID");
    assert_contains(line, "mode 1 is needed only for -128 C .. 60 C");
    line =
        verdict(0, VERIFY " --readback good.bin --options '0 50 0 1 0 0 40 1 2 3 4' --user-id '" USER_ID "'");
    assert_contains(line, "VCOM reads -2 V where the manifest has -1.2 V");
    assert_lacks(line, "user ID");
    assert_contains(verdict(0, VERIFY " --user-id '" USER_ID "'"), "no read-back");
    assert_contains(verdict(0, VERIFY " --over good.bin"), "already holds");
    assert_contains(verdict(0, "head -c 5833 /dev/zero | " VERIFY " --over -"), "dead data line");
    assert_contains(verdict(0, VERIFY " -D dc_tolerance=3frames"), "tolerance is raised to 900 Vms");
    assert_lacks(verdict(0, VERIFY " -D dc_tolerance=0frames"), "raised");
    assert_contains(run_ok(VERIFY " -D dc_tolerance=3frames --json"), "\"kind\": \"loosened\"");

    build_lot("panel = mde0213b1s\nvcom = -1.2 V\ncharge_budget = 9 mAs\nwaveform w {\nallow dc-balance "
              "\"x\"\n" LOPSIDED_ROWS "}");
    assert_contains(verdict(0, VERIFY), "waived: dc-balance");
    assert_contains(verdict(0, VERIFY " --strict --range 10..20"), "narrower working range");
    assert_lacks(verdict(0, VERIFY " --strict --range=-5..55"), "narrower");
}

static void strict_fails_what_was_compared_with_nothing(void **state) {
    (void)state;
    read_two_parts();
    static const char *const runs[] = {
        VERIFY " --readback lot.bin",
        VERIFY " --no-manifest --readback good.bin --options '" OPTIONS "'",
        VERIFY " --no-manifest --chip hx8717",
    };
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        run_finding(0, "unchecked", "%s", runs[i]);
        assert_lacks(verdict(1, arena_printf(test_arena(), "%s --strict", runs[i])), "PASS");
    }
    assert_contains(verdict(0, VERIFY " --readback lot.bin"), "UNCHECKED");
    assert_contains(verdict(0, "{ echo " OPTIONS "; cat good.txt; } | " VERIFY
                               " --strict --no-manifest --readback - --options '" OPTIONS "'"),
                    "PASS");
    assert_contains(verdict(1, "head -c 64 /dev/zero > zeros.bin; cp zeros.bin read.bin; lutc otp verify "
                               "zeros.bin --chip hx8717 --readback read.bin"),
                    "wiring");
}

static void no_option_or_address_is_dropped(void **state) {
    (void)state;
    static const char *const refused[] = {
        VERIFY " --crc32 00000000 --crc32 11111111",      VERIFY " --erased 0xFF",
        VERIFY " --manifest lot.bin.xml --no-manifest",   "lutc otp sequence lot.bin --size 100",
        "lutc otp sequence --chip ssd1680 --range 0..50",
    };
    build_lot(LOT);
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        run_finding(2, "usage", "%s", refused[i]);
    }
    run_finding(1, "manifest-mismatch", VERIFY " --panel gdeh0154d27");
    run_finding(1, "manifest-mismatch", VERIFY " -D panel=gdeh0154d27");
    static const char *const shifted[] = {"srec_cat lot.bin -binary -offset 1 -o - -intel",
                                          "srec_cat lot.bin -binary -offset 0x8000 -o -",
                                          "{ echo; cat lot.bin; } | od -Ax -j1 -v -tx1"};
    for (size_t i = 0; i < COUNT_OF(shifted); i++) {
        run_finding(1, "image-size", "%s > moved.txt; lutc otp verify moved.txt --manifest lot.bin.xml",
                    shifted[i]);
        run_finding(1, "image-size", "lutc check moved.txt");
    }
    run_finding(1, "syntax",
                "srec_cat lot.bin -binary -exclude 400 500 -o gap.hex -intel; lutc otp verify gap.hex");
    assert_contains(
        run_ok("lutc otp build lot.wave -o id.bin -D user_id=SN-7 -D version=9 -D ping_pong=off --json"),
        "00 00 01 00 00 00 00 00 00 09");
    assert_contains(run_ok("lutc otp inspect id.bin"), "53 4E 2D 37 00");
    assert_contains(run("lutc otp build lot.wave -o id.bin -D border=vss").err, "must send them: border");
    assert_lacks(run("lutc otp build lot.wave -o id.bin").err, "must send");
}

static void rules_that_are_errors_only_in_otp(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {HEAD "waveform w { rows lut0 lut1 lut2 lut3 { phase 9 frames VSS VSS VSS VSS } }", "never-drives"},
        {HEAD "vgh = 15 V\n" FULL(""), "gate-margin"},
        {HEAD "vsh2 = code 0x00\n" FULL(""), "voltage-code"},
        {HEAD "end = code 0x55\n" FULL(""), "voltage-code"},
        {HEAD "rate = code 9\n" FULL(""), "rate-code"},
        {HEAD FULL("") "otp { vcom = code 0xF0 }", "voltage-code"},
        {"chip = ssd1619a; gates = 300; vcom = -1 V\n" FULL(""), "voltage-code"},
        {"chip = ssd1675b; gates = 296; vcom = -1 V; vgh = 20 V\n" FULL("") "otp { spare_vcom = on }",
         "reserved-code"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("case.wave", cases[i][0]);
        run_ok("lutc check case.wave");
        run_finding(1, cases[i][1], "lutc otp build case.wave -o case.bin");
        run_ok("echo '\nallow %s \"tried\"' | cat case.wave - | lutc otp build - -o case.bin", cases[i][1]);
    }
}

static void an_image_needs_mode_1(void **state) {
    (void)state;
    build_lot(HEAD "waveform w {\n" PARTIAL_ROWS "}");
    run_finding(1, "mode-missing", VERIFY " --strict");
    build_lot("chip = ssd1683; vcom = -1 V\n" FULL(""));
    run_finding(1, "mode-missing", VERIFY " --strict");
    build_lot(HEAD FULL(""));
    run_ok(VERIFY " --strict");
}

static void no_input_is_replaced(void **state) {
    (void)state;
    build_lot(LOT);
    write_text("options.txt", OPTIONS);
    write_text("size.h", "#define UNUSED 1\n");
    run_ok("{ echo '#include \"size.h\"'; lutc build lot.wave --band room -f waveshare; } > driver.c; cp "
           "lot.bin.xml kept; ln -s lot.bin.xml alias");
    run_finding(2, "usage", "lutc otp decode lot.bin -o lot.bin.xml");
    run_finding(2, "usage", "lutc report lot.bin --no-plots -o alias");
    run_finding(2, "usage", "lutc otp sequence lot.bin --options options.txt -o options.txt");
    run_finding(2, "usage", "lutc decode driver.c -o size.h");
    run_finding(2, "usage", "lutc decode - -o lot.wave < lot.wave");
    run_ok("cmp kept lot.bin.xml");
}

static void a_pair_stays_together_through_a_link(void **state) {
    (void)state;
    build_lot(LOT);
    write_text("other.wave", HEAD FULL(""));
    run_ok(
        "mkdir store && ln -s store/v1.bin now.bin && lutc otp build lot.wave -o now.bin && test -L now.bin");
    assert_contains(run_ok("lutc otp verify store/v1.bin"), "with its manifest");
    run_ok("lutc otp build other.wave -o now.bin && lutc otp verify store/v1.bin");
    assert_contains(run_ok("lutc otp verify now.bin"), "with its manifest");
    /* A manifest beside the link itself counts if it is the one that fits. */
    run_ok("cp lot.bin store/v1.bin && cp lot.bin.xml now.bin.xml && lutc otp verify now.bin");
    run_finding(1, "ambiguous",
                "lutc otp build lot.wave -D user_id=B -o store/v1.bin; lutc otp verify now.bin");
    run_ok("lutc otp build lot.wave -D user_id=C -o now.bin && lutc otp verify now.bin && cmp now.bin.xml "
           "store/v1.bin.xml");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(logs_are_read_as_they_are_saved),
        cmocka_unit_test(a_bad_reading_is_never_a_verdict_on_the_part),
        cmocka_unit_test(two_readings_must_agree),
        cmocka_unit_test(the_line_says_what_it_is_based_on),
        cmocka_unit_test(strict_fails_what_was_compared_with_nothing),
        cmocka_unit_test(no_option_or_address_is_dropped),
        cmocka_unit_test(rules_that_are_errors_only_in_otp),
        cmocka_unit_test(an_image_needs_mode_1),
        cmocka_unit_test(no_input_is_replaced),
        cmocka_unit_test(a_pair_stays_together_through_a_link),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
