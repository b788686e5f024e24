/* What the verdicts of `check` and `diff` say about their own limits. */
#include "tests/support/support.h"

#define HEAD "chip = ssd1680; vcom = -1.2 V\n"
#define ROWS "rows black white { phase n frames VSL VSH1; phase n frames VSH1 VSL }\n"
#define WIDE(more) "band wide 0 C .. 50 C { let n = 20; " more " }\n"
#define ROOM(frames, more) "band room 20 C .. 30 C { let n = " frames "; " more " }\n"
#define ONE(bands) HEAD "waveform w {\n" bands ROWS "}\n"
#define NAMED(name, band) "waveform " name " {\n" band ROWS "}\n"

static Outcome diff(const char *before, const char *after) {
    write_text("a.wave", before);
    write_text("b.wave", after);
    return run("lutc diff a.wave b.wave");
}

static void the_order_of_bands_counts_where_they_overlap(void **state) {
    (void)state;
    const Outcome swapped = diff(ONE(WIDE("") ROOM("10", "")), ONE(ROOM("10", "") WIDE("")));
    assert_int_equal(swapped.status, 1);
    assert_contains(swapped.out, "mode 1 at 20 C .. 30 C: w/room -> w/wide");
    assert_int_equal(diff(ONE(WIDE("") ROOM("20", "")), ONE(ROOM("20", "") WIDE(""))).status, 0);
    assert_int_equal(diff(HEAD NAMED("x", WIDE("")) NAMED("y", ROOM("10", "")),
                          HEAD NAMED("y", ROOM("10", "")) NAMED("x", WIDE("")))
                         .status,
                     1);
}

static void slots_and_source_order_both_count(void **state) {
    (void)state;
    assert_int_equal(
        diff(ONE(WIDE("slot = 1") ROOM("10", "slot = 2")), ONE(WIDE("slot = 2") ROOM("10", "slot = 1")))
            .status,
        1);
    assert_int_equal(
        diff(ONE(WIDE("slot = 1") ROOM("10", "slot = 2")), ONE(ROOM("10", "slot = 2") WIDE("slot = 1")))
            .status,
        1);
    assert_contains(run_ok("lutc otp build b.wave -o b.bin >&2 && lutc check b.bin --temp 25"), "room, 20 C");
    assert_int_equal(
        diff(ONE(WIDE("slot = 1") ROOM("10", "slot = 2")), ONE(WIDE("slot = 4") ROOM("10", "slot = 7")))
            .status,
        0);
}

static void what_is_burnt_beside_the_image_is_compared(void **state) {
    (void)state;
    assert_int_equal(diff(ONE(WIDE("")), ONE(WIDE("")) "otp { vcom = -2 V }").status, 1);
    assert_int_equal(diff(ONE(WIDE("")), ONE(WIDE("")) "otp { vcom = -1.2 V }").status, 0);
    assert_int_equal(diff(ONE(WIDE("")), ONE(WIDE("")) "otp { ping_pong = on }").status, 1);
    run_ok("lutc otp build a.wave -o a.bin && lutc otp build b.wave -o b.bin && lutc diff b.wave b.bin");
    assert_int_equal(run("lutc diff a.bin b.bin").status, 1);
    assert_int_equal(run("lutc diff a.bin b.wave").status, 1);
    assert_contains(last_line(run_ok("cp b.bin bare.bin; lutc diff a.bin bare.bin")),
                    "a manifest is missing");
}

static void diff_says_what_it_left_out(void **state) {
    (void)state;
    assert_string_equal(last_line(diff(ONE(WIDE("")), ONE(WIDE(""))).out), "the same\n");
    const char *line = last_line(run_ok("lutc build a.wave -o lut.bin && lutc diff a.wave lut.bin"));
    assert_contains(line, "not compared");
    assert_contains(line, "vcom");
    assert_contains(line, "temperature ranges");
    assert_contains(last_line(run_ok("lutc diff lut.bin lut.bin")), "vsh1");
}

static void check_says_what_it_assumed(void **state) {
    (void)state;
    write_text("a.wave", ONE(WIDE("")));
    assert_string_equal(last_line(run_ok("lutc check a.wave")), "passed: 0 errors, 0 warnings, 0 notes\n");
    assert_contains(last_line(run_ok("lutc check a.wave -D dc_tolerance=2frames")),
                    "loosened: the DC tolerance is raised to 600 Vms");
    const char *assumed =
        "(assumed: the chip is the ssd1680, vsh1 = 15 V, vsl = -15 V, the rows are targets)";
    assert_contains(run_ok("lutc build a.wave -o lut.bin && lutc check lut.bin | grep balanced"), assumed);
    assert_contains(last_line(run_ok("lutc check lut.bin")), assumed);
    assert_contains(run_ok("lutc report lut.bin --no-plots"), assumed);
    assert_lacks(run_ok("lutc check lut.bin --chip ssd1680 --rows targets -D vsh1=15V -D vsl=-15V"),
                 "assumed");
    assert_contains(run("lutc check a.wave --update C7 --update CF").err,
                    "overrides the earlier --update C7");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_order_of_bands_counts_where_they_overlap),
        cmocka_unit_test(slots_and_source_order_both_count),
        cmocka_unit_test(what_is_burnt_beside_the_image_is_compared),
        cmocka_unit_test(diff_says_what_it_left_out),
        cmocka_unit_test(check_says_what_it_assumed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
