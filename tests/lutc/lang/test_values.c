/* Numbers, units, variables and settings. Expected codes are worked out from the SSD1680 datasheet. */
#include "tests/support/sources.h"

enum { EOPT = 153, VGH, VSH1, VSH2, VSL, VCOM };

static uint64_t frames_of(const char *length) {
    return timelines_frames(
        &compile_one(arena_printf(test_arena(), IN_ROWS("let n = 3\nphase %s VSH1 VSL"), length))->played);
}

static const uint8_t *tail_of(const char *settings) {
    return encode_ok(compile_one(arena_printf(test_arena(), "%s\n" IN_WAVEFORM(SOME_ROWS), settings)), true)
        .data;
}

static void lengths_follow_the_arithmetic(void **state) {
    (void)state;
    static const struct {
        const char *length;
        uint64_t frames;
    } cases[] = {
        {"200 ms", 10},
        {"200ms", 10},
        {"0.2 s", 10},
        {"0,2 S", 10},
        {".2s", 10},
        {"2e2 MS", 10},
        {"200000 µs", 10},
        {"0x10 frames", 16},
        {"0b101 frames", 5},
        {"n frames", 3},
        {"(n + 1) * 2 frames", 8},
        {"n * 20 ms + 40 ms", 5},
        {"1 s - 2 * 100 ms", 40},
        {"1 s / 5 / 2", 5},
        {"1 / 10 Hz", 5},
        {"30 ms", 2},
        {"29.9 ms", 1},
        {"10 ms", 1},
        {"5 frames / 2", 3},
        {"1 s / 3 * 3", 50},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(frames_of(cases[i].length), cases[i].frames);
    }
}

static void only_inexact_lengths_report_rounding(void **state) {
    (void)state;
    assert_true(has_finding(compile_findings(IN_ROWS("phase 30 ms VSH1 VSL")), "rounding"));
    assert_false(has_finding(compile_findings(IN_ROWS("phase 40 ms VSH1 VSL")), "rounding"));
}

static void voltages_become_the_datasheets_codes(void **state) {
    (void)state;
    const uint8_t *bytes =
        tail_of("vgh = 17.5 V; vsh1 = 9.2 V; vsh2 = 2400 mV; vsl = -12 V; vcom = -2 V; end = hold");
    assert_memory_equal(bytes + EOPT, "\x07\x12\x24\x8E\x26\x50", 6);
}

static void rails_left_out_take_the_reset_values(void **state) {
    (void)state;
    const uint8_t *bytes = tail_of("vcom = -1 V");
    assert_int_equal(bytes[EOPT], 0x22);
    assert_memory_equal(bytes + VSH1, "\x41\xA8\x32\x28", 4);
}

static void look_alikes_mean_what_they_look_like(void **state) {
    (void)state;
    static const char *const spellings[] = {"VCOM=-1.2v", "vcom = −1,2\u00A0V", "vcom ＝ –1200 mV",
                                            "vcom = code 0x30 // raw", "let half = 0.6 V; vcom = -2 * half"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        assert_int_equal(tail_of(spellings[i])[VCOM], 0x30);
    }
    const Table *table = compile_one(IN_WAVEFORM("band b −5°C..10.5℃\n" SOME_ROWS));
    assert_int_equal(table->range.low_sixteenths, -80);
    assert_int_equal(table->range.high_sixteenths, 168);
}

static void a_setting_can_be_computed_from_another(void **state) {
    (void)state;
    assert_int_equal(tail_of("vcom = -1 V; vsl = -vsh1; vsh1 = 12 V")[VSL], 0x26);
}

static void variables_follow_a_bands_values(void **state) {
    (void)state;
    const Project project =
        compile_ok("let base = 100 ms\n" IN_WAVEFORM("let push = base * 2\n"
                                                     "band a 0 C .. 10 C { base = 200 ms }\n"
                                                     "band b 10 C .. 20 C { push = push + 20 ms }\n"
                                                     "band c 20 C .. 30 C { rate = 100 Hz }\n"
                                                     "band d 30 C .. 40 C\n"
                                                     "rows black white { phase push VSH1 VSL }"));
    static const uint64_t frames[] = {20, 11, 20, 10};
    for (size_t i = 0; i < COUNT_OF(frames); i++) {
        assert_int_equal(timelines_frames(&project.tables.items[i]->played), frames[i]);
    }
}

static void a_band_beats_what_the_file_says_for_one_chip(void **state) {
    (void)state;
    write_text("w.wave", "chip = hx8717; slave { vcom = -1 V }; band a 0 C .. 40 C { vcom = -3 V }");
    const char *sequence = run_ok("lutc build w.wave -f seq");
    assert_contains(sequence, "82 BC");
    assert_lacks(sequence, "82 94");
}

static void half_a_resolution_is_reported(void **state) {
    (void)state;
    run_finding(1, "register-conflict", "echo 'chip = hx8717; height = 300' | lutc check - --strict");
    run_ok("echo 'chip = hx8717; height = 300; width = 400' | lutc check - --strict");
}

static void a_define_beats_every_block(void **state) {
    (void)state;
    write_text("w.wave",
               IN_WAVEFORM("let push = 100 ms\nband a 0 C .. 10 C { push = 200 ms }\n"
                           "rows black white { rate = 25 Hz; phase push VSL VSH1; phase push VSH1 VSL }"));
    assert_contains(run_ok("lutc check w.wave --json -D push=300ms -D 'rate = 100 Hz'"), "\"frames\": 60,");
    run_finding(1, "unknown-name", "lutc check w.wave -D pussh=300ms");
    run_finding(2, "usage", "lutc check w.wave -D push");
}

static void a_value_between_steps_names_the_two_nearest(void **state) {
    (void)state;
    write_text("w.wave", "vsh1 = 14.9 V\n" IN_WAVEFORM(SOME_ROWS));
    assert_contains(run_finding(1, "range", "lutc build w.wave -f hex").err, "14.8 V and 15 V");
    write_text("w.wave", IN_WAVEFORM("band b 0 C .. 127.9 C\n" SOME_ROWS));
    assert_contains(run_finding(1, "range", "lutc check w.wave").err, "127.875 C and 127.9375 C");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lengths_follow_the_arithmetic),
        cmocka_unit_test(only_inexact_lengths_report_rounding),
        cmocka_unit_test(voltages_become_the_datasheets_codes),
        cmocka_unit_test(rails_left_out_take_the_reset_values),
        cmocka_unit_test(look_alikes_mean_what_they_look_like),
        cmocka_unit_test(a_setting_can_be_computed_from_another),
        cmocka_unit_test(variables_follow_a_bands_values),
        cmocka_unit_test(a_band_beats_what_the_file_says_for_one_chip),
        cmocka_unit_test(half_a_resolution_is_reported),
        cmocka_unit_test(a_define_beats_every_block),
        cmocka_unit_test(a_value_between_steps_names_the_two_nearest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
