/* Sequences and captures as the input of other commands, and captures larger than the memory allowed. */
#include "tests/device/simulator/trace_support.h"
#include "tests/support/capture_writer.h"

#include <stdlib.h>

#define FIRST START "@" VOLTAGES "24 01 02 03\n" UPDATE("C7")
#define SECOND "3C 80\n%" UPDATE("CF")

static const char *rebuilt(const char *input, const char *choice) {
    return run_ok(
        "lutc decode %s --chip ssd1680 -o decoded.wave && lutc build decoded.wave -f seq %s > out.seq && "
        "grep '^[^#]' out.seq",
        input, choice);
}

static const char *table_figures(const char *input) {
    return run_ok("lutc check %s --chip ssd1680 --json > out.json && grep -E '^      \"(frames|rows)\"' "
                  "out.json | tr -d ' \\n\"'",
                  input);
}

static void capture(const char *text, CaptureStyle style) {
    const Sequence sequence = sequence_of(text);
    assert_true(capture_write(scratch_path("pins"), &sequence, style) > 0);
}

static void a_sequence_builds_back_to_its_commands(void **state) {
    (void)state;
    static const char *const sequences[] = {
        FIRST "10 01\n",
        "@",
        "01 F9 00 00\n2C 30\ndelay 10 ms\nEE 01 02\n2D\nread 11\n",
        START "2C 70\n@2C 30\n" UPDATE("C7") "2C 50\n@" UPDATE("C7"),
        START "@" VOLTAGES UPDATE("F7"),
    };
    for (size_t i = 0; i < COUNT_OF(sequences); i++) {
        write_text("in.seq", with_luts(sequences[i]));
        assert_string_equal(rebuilt("in.seq", ""), with_luts(sequences[i]));
    }
}

static void each_lut_of_a_sequence_is_a_table(void **state) {
    (void)state;
    write_text("in.seq", with_luts(FIRST SECOND "@" UPDATE("C7")));
    assert_string_equal(table_figures("in.seq"),
                        "frames:20,rows:targets,frames:8,rows:transitions,frames:20,rows:targets,");
    assert_string_equal(rebuilt("in.seq", "--waveform sent1"), with_luts(FIRST));
    assert_string_equal(rebuilt("in.seq", "--waveform sent2"), with_luts(SECOND));
    assert_string_equal(rebuilt("in.seq", "--waveform sent3"), with_luts("@" UPDATE("C7")));
    assert_lacks(run("lutc check decoded.wave").err, "warning: `vsh1`");
}

static void a_table_has_the_voltages_that_it_plays_with(void **state) {
    (void)state;
    write_text("in.seq", with_luts(START "@3F 22\n03 17\n04 3C A8 2E\n2C 30\n" UPDATE("C7") "04 41 A8 32\n"));
    assert_contains(run_ok("lutc build in.seq -f hex --with-voltages | tr '\\n' ' '"), "22 17 3C A8 2E 30");
}

static void a_capture_gives_each_lut_once_and_no_pixels(void **state) {
    (void)state;
    capture(FIRST SECOND FIRST SECOND FIRST, (CaptureStyle){.wait_us = 50});
    assert_string_equal(table_figures("pins"), "frames:20,rows:targets,frames:8,rows:transitions,");
    assert_string_equal(table_figures("- < pins"), table_figures("pins"));
    assert_string_equal(rebuilt("pins", "--waveform sent1"), with_luts(START "@" VOLTAGES UPDATE("C7")));
    assert_contains(rebuilt("pins", "--waveform sent2"), with_luts(SECOND));
    assert_lacks(rebuilt("pins", "--waveform sent2"), with_luts("@"));
}

static void a_factory_table_is_taken_from_a_read(void **state) {
    (void)state;
    capture(arena_printf(test_arena(), START UPDATE("B1") "33%s" UPDATE("C7"), lut_line(6, 6) + 2),
            (CaptureStyle){0});
    assert_string_equal(table_figures("pins"), "frames:12,rows:targets,");
    const char *json = run_ok("lutc trace pins --json");
    assert_string_equal(of_updates(json, "lut_source"), "otp");
    assert_string_equal(of_updates(json, "frames"), "12");
    assert_string_equal(rules_of(json), "");
}

static long peak_kilobytes(const char *arguments) {
    return strtol(run_ok("ASAN_OPTIONS=quarantine_size_mb=0 /usr/bin/time -f %%M -o peak lutc %s > "
                         "/dev/null; tail -1 peak",
                         arguments),
                  NULL, 10);
}

/* Every round has updates, a change of table and a finding, so keeping any of them would show. */
static void memory_does_not_grow_with_the_capture(void **state) {
    (void)state;
    static const char *const commands[] = {"trace pins --chip ssd1680", "trace pins --chip ssd1680 --json"};
    static const char round[] = "12\nwait\n20\nwait\n" UPDATE("C7") "20\nwait\n20\nwait\n2C\n";
    long small[COUNT_OF(commands)];
    capture(round, (CaptureStyle){.wait_us = 5, .least_bytes = 2 << 20});
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        small[i] = peak_kilobytes(commands[i]);
        assert_true(small[i] > 0);
    }
    capture(round, (CaptureStyle){.wait_us = 5, .least_bytes = 12 << 20});
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_in_range(peak_kilobytes(commands[i]), 1, (uintmax_t)small[i] + 2048);
    }
}

static void progress_shows_only_on_a_terminal(void **state) {
    (void)state;
    capture(FIRST, (CaptureStyle){.wait_us = 5, .least_bytes = 5 << 20});
    assert_contains(run_ok("script -qec 'lutc trace pins --chip ssd1680 > /dev/null' /dev/null"),
                    "% of 5 MB");
    assert_string_equal(run("lutc trace pins --chip ssd1680").err, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sequence_builds_back_to_its_commands),
        cmocka_unit_test(each_lut_of_a_sequence_is_a_table),
        cmocka_unit_test(a_table_has_the_voltages_that_it_plays_with),
        cmocka_unit_test(a_capture_gives_each_lut_once_and_no_pixels),
        cmocka_unit_test(a_factory_table_is_taken_from_a_read),
        cmocka_unit_test(memory_does_not_grow_with_the_capture),
        cmocka_unit_test(progress_shows_only_on_a_terminal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
