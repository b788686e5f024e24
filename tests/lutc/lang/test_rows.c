/* Headers, blocks and the pinned form. Expected bytes are placed by hand from the SSD1680's layout. */
#include "tests/support/sources.h"

enum { TIMING = 60, RATES = 144, XON = 150, LUT_BYTES = 153 };

/* The five rows' level codes in phase A of group 0. */
static const char *first_levels(const char *rows) {
    const uint8_t *bytes =
        encode_ok(compile_one(arena_printf(test_arena(), IN_WAVEFORM("%s"), rows)), false).data;
    return arena_printf(test_arena(), "%d%d%d%d%d", bytes[0] >> 6, bytes[12] >> 6, bytes[24] >> 6,
                        bytes[36] >> 6, bytes[48] >> 6);
}

static void headers_map_to_rows(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"rows black white { phase 1 frame VSH1 VSL }", "12120"},
        {"rows WHITE Black { phase 1 frame vsh1 vsl }", "21210"},
        {"rows white { phase 1 frame VSL }", "02020"},
        {"rows black white red { phase 1 frame VSH1 VSL VSH2 }", "12330"},
        {"rows black { phase 1 frame VSH1 }\nrows red { phase 1 frame VSH2 }", "10330"},
        {"rows white>black black>white { phase 1 frame VSH1 VSL }", "02100"},
        {"rows white=lut0 light=lut1 dark=lut2 black=lut3 { phase 1 frame VSL VSS VSH2 VSH1 }", "20310"},
        {"rows black white grey=lut2 { phase 1 frame VSH1 VSL VSH2 }", "12320"},
        {"rows lut3 vcom { phase 1 frame code 3 VSL }", "00032"},
        {"rows vcom black { phase 1 frame VSS VSH1 }", "10100"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(first_levels(cases[i][0]), cases[i][1]);
    }
}

static void the_mode_follows_the_rows(void **state) {
    (void)state;
    assert_int_equal(compile_one(IN_WAVEFORM(SOME_ROWS))->mode, 1);
    assert_int_equal(compile_one(IN_WAVEFORM("rows black>white { phase 1 frame VSL }"))->mode, 2);
    assert_int_equal(compile_one(IN_WAVEFORM("mode = 2\n" SOME_ROWS))->mode, 2);
}

static void a_rate_holds_to_the_end_of_its_block(void **state) {
    (void)state;
    const Table *table =
        compile_one(IN_ROWS("repeat 1 { rate = 100 Hz; phase 100 ms VSH1 VSL }\nphase 100 ms VSL VSH1"));
    assert_int_equal(timelines_frames(&table->played), 10 + 5);
    assert_memory_equal(encode_ok(table, false).data + RATES, "\x42\x22\x22\x22\x22\x22", 6);
}

static void a_band_can_skip_a_repeat_or_have_its_own_rows(void **state) {
    (void)state;
    const Project project =
        compile_ok(IN_WAVEFORM("let n = 2\nband a 0 C .. 1 C { n = 0 }\nband b 1 C .. 2 C\n"
                               "band c 2 C .. 3 C { rows black { phase 9 frames VSH1 } }\n"
                               "rows black { phase 1 frame VSL; repeat n { phase 2 frames VSH1 } }"));
    static const uint64_t frames[] = {1, 5, 9};
    for (size_t i = 0; i < COUNT_OF(frames); i++) {
        assert_int_equal(timelines_frames(&project.tables.items[i]->played), frames[i]);
    }
}

static void pinned_phases_land_in_their_slots(void **state) {
    (void)state;
    const Table *table = compile_one(
        IN_WAVEFORM("unused_rate = code 0\nrows lut1 vcom {\n"
                    "group 3 repeat 5 { rate = 100 Hz\n B: phase 7 frames VSL DC\n"
                    "  repeat 3 { xon = on; phase 0 frames VSH2 VSH1; phase 9 frames VSH1 DC } } }"));
    uint8_t expected[LUT_BYTES] = {[12 + 3] = 0x2D,    [48 + 3] = 0x04, [TIMING + 21] = 0, 7, 0, 0, 9, 2, 4,
                                   [RATES + 1] = 0x04, [XON] = 0x01};
    assert_memory_equal(encode_ok(table, false).data, expected, LUT_BYTES);
    assert_int_equal(timelines_frames(&table->played), 5 * (7 + 3 * 9));
}

static void stray_bits_are_checked_as_they_play(void **state) {
    (void)state;
    const Table *table =
        compile_one(IN_WAVEFORM("rows lut0 { group 0 { phase 1 frame VSL } }\nstray byte 60 = 0x04"));
    assert_int_equal(timelines_frames(&table->played), 5);
}

static void temperatures_choose_bands_as_the_chip_does(void **state) {
    (void)state;
    write_text("w.wave",
               IN_WAVEFORM("let n = 4\nband cold -20 C .. 10 C { n = 8 }\nband room 10 C .. 30 C\n"
                           "rows black white { phase n frames VSL VSH1; phase n frames VSH1 VSL }"));
    assert_contains(run_ok("lutc check w.wave --json --temp 10"), "\"frames\": 16,");
    assert_contains(run_ok("lutc check w.wave --json --temp 10.01"), "\"frames\": 8,");
    assert_contains(run_ok("lutc check w.wave --json --temp -19.9C"), "\"frames\": 16,");
    run_finding(1, "no-table", "lutc check w.wave --temp -20");
    assert_contains(run_finding(1, "ambiguous", "lutc build w.wave -f hex").err, "--band room");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(headers_map_to_rows),
        cmocka_unit_test(the_mode_follows_the_rows),
        cmocka_unit_test(a_rate_holds_to_the_end_of_its_block),
        cmocka_unit_test(a_band_can_skip_a_repeat_or_have_its_own_rows),
        cmocka_unit_test(pinned_phases_land_in_their_slots),
        cmocka_unit_test(stray_bits_are_checked_as_they_play),
        cmocka_unit_test(temperatures_choose_bands_as_the_chip_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
