/* The command sequences that lutc writes for the Solomon controllers. */
#include "tests/support/sources.h"

/* The commands on one line, with the LUT's data cut out. */
static const char *commands(const char *settings, const char *rows, const char *options) {
    write_text("s.wave", arena_printf(test_arena(), "%s\nwaveform w { rows %s { phase 1 frame VSL VSL } }\n",
                                      settings, rows));
    run_ok("lutc build s.wave -o s.seq %s", options);
    return run_ok("grep -v -e '^#' -e '^$' s.seq | sed 's/^32 .*/32/' | paste -s -d, | tr -d '\\n'");
}

static void the_lut_and_its_voltages_go_together(void **state) {
    (void)state;
    assert_string_equal(
        commands("chip = ssd1680; vgh = 19 V; vsh1 = 14 V; vsl = -14 V; vcom = -1.2 V; end = hold",
                 "black white", ""),
        "reset,wait,12,wait,32,3F 07,03 15,04 3C A8 2E,2C 30");
}

static void vcom_is_left_out_unless_it_is_set(void **state) {
    (void)state;
    assert_string_equal(commands("chip = ssd1680", "black white", ""),
                        "reset,wait,12,wait,32,3F 22,03 00,04 41 A8 32");
}

static void a_panel_sets_the_gates_and_the_window(void **state) {
    (void)state;
    assert_contains(commands("panel = mde0213b1s; border = lut1", "black white", ""),
                    "12,wait,01 F9 00 00,3C 05,11 03,44 00 0F,45 00 00 F9 00,4E 00,4F 00 00,32,");
    assert_contains(commands("chip = ssd1677; resolution = 800 x 480", "black white", ""),
                    "01 DF 01 00,11 03,44 00 00 1F 03,45 00 00 DF 01,4E 00 00,4F 00 00,32,");
}

static void extra_commands_come_before_the_lut(void **state) {
    (void)state;
    assert_contains(commands("chip = ssd1680; send 0x2B data 0x04 0x63", "black white", ""),
                    "wait,2B 04 63,32,");
}

static void a_refresh_never_loads_the_otp(void **state) {
    (void)state;
    const char *const refresh = "--sequence refresh";
    assert_string_equal(commands("chip = ssd1680", "black white", refresh), "22 C7,20,wait");
    assert_string_equal(commands("chip = ssd1680", "black>white white>black", refresh), "22 CF,20,wait");
    assert_string_equal(commands("chip = ssd1608", "black>white white>black", refresh), "22 C7,20,wait");
    assert_string_equal(commands("chip = ssd1683", "black white", refresh), "22 CF,20,wait");
    assert_string_equal(commands("chip = ssd1683", "black red", refresh), "22 C7,20,wait");
}

static void sleep_uses_a_mode_that_the_chip_has(void **state) {
    (void)state;
    assert_string_equal(commands("chip = ssd1680", "black white", "--sequence sleep"), "10 01");
    assert_string_equal(commands("chip = ssd1677", "black white", "--sequence sleep"), "10 03");
}

static void line_timing_needs_the_gate_count_only_where_it_is_written(void **state) {
    (void)state;
    assert_contains(
        commands("chip = ssd1608; gates = 200; dummy_lines = 27; line_time = 88 us", "black white", ""),
        "01 C7 00 00,32,03 EA,04 0A,3A 1B,3B 0B");
    assert_contains(commands("chip = ssd1675a; gates = 250", "black white", ""),
                    "wait,74 54,7E 3B,01 F9 00 00,32");
    write_text("bare.wave", "chip = ssd1608\nwaveform w { rows black white { phase 1 frame VSL VSL } }");
    run_ok("lutc build bare.wave -f hex");
    run_finding(1, "missing-setting", "lutc build bare.wave -f seq");
    run_finding(1, "missing-setting", "lutc build bare.wave -f c");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_lut_and_its_voltages_go_together),
        cmocka_unit_test(vcom_is_left_out_unless_it_is_set),
        cmocka_unit_test(a_panel_sets_the_gates_and_the_window),
        cmocka_unit_test(extra_commands_come_before_the_lut),
        cmocka_unit_test(a_refresh_never_loads_the_otp),
        cmocka_unit_test(sleep_uses_a_mode_that_the_chip_has),
        cmocka_unit_test(line_timing_needs_the_gate_count_only_where_it_is_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
