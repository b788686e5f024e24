/* `lutc otp sequence` on chips that share a LUT layout and nothing more. */
#include "lutc/chips/registry.h"
#include "tests/otp/images.h"

#define SOURCE(settings) settings "\nvcom = -1.2 V\n" FULL("")
#define BURN "lutc otp sequence lot.bin --only program --burn"

/* Section 9.3 of each datasheet. */
static void each_chip_gets_its_own_window(void **state) {
    (void)state;
    build_lot(SOURCE("chip = il3897; gates = 250"));
    assert_contains(run_ok(BURN), "\n44 00 13\n45 00 00 27 01\n");
    assert_lacks(run_ok("lutc otp sequence lot.bin --only read"), "\n2E\n");
    assert_lacks(run_ok("lutc otp sequence lot.bin --only read"), "\n34\n");
    build_lot(SOURCE("chip = ssd1619a; gates = 300; vgh = 20 V"));
    assert_contains(run_ok(BURN), "\n44 00 31\n45 00 00 2B 01\n");
    assert_contains(run_ok(BURN), "lutc's model of the ssd1619a");
}

static void an_image_larger_than_the_ram_gets_none(void **state) {
    (void)state;
    build_lot(SOURCE("chip = ssd1681"));
    assert_contains(run_finding(1, "unsupported", BURN " -o burn.seq").err, "slots 0 to 5");
    run_ok("test ! -e burn.seq");
    run_finding(1, "unsupported", "lutc otp sequence lot.bin --only read");
    /* Without its manifest it looks just like an SSD1680's. */
    run_finding(1, "missing-setting", BURN " --no-manifest --options '00 30 00 00 00 00 00 00 00 00 00'");
    run_ok(BURN " --no-manifest --options '00 30 00 00 00 00 00 00 00 00 00' --chip ssd1680");
}

static void a_general_name_needs_the_real_chip(void **state) {
    (void)state;
    build_lot(SOURCE("chip = ssd1675a; gates = 250; vgh = 20 V; otp { user_id = \"A\" }"));
    assert_contains(run_finding(1, "unsupported", BURN).err, "--chip");
    assert_lacks(run_ok("lutc otp sequence lot.bin --only read"), "\n44 ");
    assert_contains(run_ok(BURN " --chip ssd1619a"), "\n38 41 00");
    const Outcome il3897 = run_finding(0, "unsupported", BURN " --chip il3897");
    assert_lacks(il3897.out, "\n38 ");
    assert_contains(il3897.out, "\n2C 2F\n"); /* -1.2 V in its own list */
    run_finding(1, "manifest-mismatch", BURN " --chip ssd1675b");

    build_lot(SOURCE("chip = ssd1675a; gates = 250") "waveform partial {\n" PARTIAL_ROWS "}");
    run_finding(1, "manifest-mismatch", BURN " --chip il3897"); /* it has no mode 2 */
    run_finding(1, "voltage-code", BURN " --chip ssd1619a");    /* it has no VGH of 21 V */
}

static void trace_warns_of_a_sequence_for_another_chip(void **state) {
    (void)state;
    build_lot(SOURCE("chip = ssd1680"));
    run_ok(BURN " -o burn.seq && lutc trace --strict burn.seq");
    run_finding(
        1, "not-programmable",
        "sed 's/^44 .*/44 00 18/; s/^45 .*/45 00 00 C7 00/' burn.seq | lutc trace --strict - --chip ssd1681");
    build_lot(SOURCE("chip = ssd1619a; gates = 300; vgh = 20 V"));
    run_finding(1, "not-programmable", BURN " | lutc trace --strict - --chip il3897");
}

static void options_from_a_dead_line_are_never_burnt(void **state) {
    (void)state;
    build_lot(SOURCE("chip = ssd1680"));
    run_finding(1, "readback-mismatch",
                BURN " --no-manifest --chip ssd1680 --options 'FF FF FF FF FF FF FF FF FF FF FF'");
    run_finding(1, "reserved-code",
                BURN " --no-manifest --chip ssd1680 --options '30 00 00 00 00 00 00 00 00 00 00'");
    run_finding(1, "manifest-mismatch", BURN " --options '00 30 00 00 00 00 40 00 00 00 00'");
}

static void the_ssd1683_counts_the_bytes_of_its_crc(void **state) {
    (void)state;
    build_lot(SOURCE("chip = ssd1683"));
    assert_contains(run_ok("lutc otp sequence lot.bin --only read"), "\n41 10 08 16\n");
}

static void every_sequence_passes_its_own_trace(void **state) {
    (void)state;
    for (size_t i = 0; i < chip_count(); i++) {
        const Chip *chip = chip_at(i);
        const bool is_solomon = chip->family == FAMILY_SOLOMON;
        const char *size = chip == chip_find("ssd1677") ? "800 x 480" : "128 x 200";
        write_text("bare.wave", arena_printf(test_arena(), "chip = %s\nresolution = %s\n", chip->name, size));
        run_ok("lutc new --chip %s > starter.wave; cp bare.wave tuned.wave; echo 'vcom = -1.2 V; %s' >> "
               "tuned.wave",
               chip->name, is_solomon ? "vgh = 19 V" : "");
        static const char *const sources[] = {"bare.wave", "tuned.wave",
                                              "starter.wave --temp 25 -D vcom=-1.2V -D resolution="};
        for (size_t j = is_solomon ? 0 : 1; j < COUNT_OF(sources); j++) {
            run_ok("for kind in init refresh refresh sleep; do lutc build %s'%s' --sequence $kind || exit 1; "
                   "done > all.seq && lutc trace --strict all.seq",
                   sources[j], j == 2 ? size : "");
        }
        run_ok("rm -rf out; mkdir out; lutc otp probe --chip %s -o out; lutc otp build starter.wave -D "
               "resolution='%s' -D vcom=-1.2V -D vgh=20V -o out/lot.bin; "
               "lutc otp sequence out/lot.bin -o out/rehearsal.seq; lutc otp sequence out/lot.bin --burn "
               "--burn-vcom -o out/burn.seq; "
               "lutc otp sequence --chip %s %s -o out/read.seq; for file in out/*.seq; do test ! -e $file || "
               "lutc trace --strict $file || exit 1; done",
               chip->name, size, chip->name, is_solomon ? "" : "--size 64");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_chip_gets_its_own_window),
        cmocka_unit_test(an_image_larger_than_the_ram_gets_none),
        cmocka_unit_test(a_general_name_needs_the_real_chip),
        cmocka_unit_test(trace_warns_of_a_sequence_for_another_chip),
        cmocka_unit_test(options_from_a_dead_line_are_never_burnt),
        cmocka_unit_test(the_ssd1683_counts_the_bytes_of_its_crc),
        cmocka_unit_test(every_sequence_passes_its_own_trace),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
