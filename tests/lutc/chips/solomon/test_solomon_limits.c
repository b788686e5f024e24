/* The rules that come from one chip's datasheet, and the commands that complete its sequences. */
#include "analysis/rules/rules.h"
#include "tests/support/sources.h"

#define ROWS "\nwaveform w { rows black white { phase 2 frames VSL VSH1; phase 2 frames VSH1 VSL } }"
#define SWING                                                                                                \
    "\nwaveform w { rows black white vcom { phase 2 frames VSL VSS VSH1; phase 2 frames VSH1 VSS VSL } }"

static bool breaks(const char *rule, const char *source) {
    Context context = {.arena = test_arena()};
    check_table(&context, compile_one(source));
    return has_finding(&context, rule);
}

static void the_gate_must_be_beyond_the_source(void **state) {
    (void)state;
    assert_true(breaks("gate-margin", "chip = ssd1680; vgh = 16.5 V" ROWS));
    assert_false(breaks("gate-margin", "chip = ssd1680; vgh = 17 V" ROWS));
    assert_true(breaks("gate-margin", "chip = ssd1683; vgh = 17 V; vsl = -17 V" ROWS));
    assert_true(breaks("gate-margin", "chip = ssd1608; vgl = -15 V" ROWS));
    assert_false(breaks("gate-margin", "chip = ssd1680; vgh = 12 V; vsh1 = 10 V\nwaveform w { rows black "
                                       "white { phase 1 frame VSH1 VSS } }"));
}

static void a_waveform_must_drive(void **state) {
    (void)state;
    assert_true(
        breaks("never-drives", IN_WAVEFORM("rows lut0 lut1 lut2 lut3 { phase 9 frames VSS VSS VSS VSS }")));
    assert_true(breaks("never-drives", IN_WAVEFORM("rows black white vcom { phase 9 frames VSL VSL VSL }")));
    assert_false(
        breaks("never-drives", IN_WAVEFORM("rows lut0 lut1 lut2 lut3 { phase 9 frames VSS VSS VSS VSL }")));
    assert_false(breaks("never-drives", IN_WAVEFORM("rows black white vcom { phase 9 frames VSS VSS VSL }")));
}

static void reserved_values(void **state) {
    (void)state;
    assert_true(breaks("reserved-code", "chip = ssd1677; gate_reverse = on" ROWS));
    assert_false(breaks("reserved-code", "chip = ssd1680; gate_reverse = on" ROWS));
    assert_true(breaks("reserved-code", "chip = ssd1681; booster1 = 0x0B" ROWS));
    assert_true(breaks("reserved-code", "chip = ssd1681; booster2 = 0x93" ROWS));
    assert_false(breaks("reserved-code", "chip = ssd1681; booster3 = 0x84" ROWS));
    assert_true(breaks("reserved-code", "chip = il3897; sensor = internal" ROWS));
    assert_false(breaks("reserved-code", "chip = ssd1619a; sensor = internal" ROWS));
}

static const char *built(const char *source, const char *options) {
    write_text("case.wave", source);
    return run_ok("lutc build case.wave %s | grep -v '^#'", options);
}

static void a_source_without_a_lut_selects_the_sensor(void **state) {
    (void)state;
    assert_contains(built("chip = ssd1683", "-f seq"), "\n18 80\n");
    assert_contains(built("chip = ssd1683", "--sequence refresh"), "22 F7\n");
    assert_lacks(built("chip = ssd1683; sensor = external", "-f seq"), "18 80");
    assert_lacks(built("chip = il3897", "-f seq"), "\n18 ");
    assert_contains(built("chip = ssd1680; vcom = -1.2 V", "--sequence refresh"),
                    "22 B1\n20\nwait\n2C 30\n22 C7\n");
}

static void the_ssd1608_gets_its_line_timing(void **state) {
    (void)state;
    assert_contains(built("panel = gdeh0154d27", "-f seq"), "\n3A 1B\n3B 0B\n");
    /* (200 + 94) x 68 us is the nearest to 20 ms. */
    assert_contains(built("chip = ssd1607; gates = 200", "-f seq"), "\n3A 5E\n3B 09\n");
}

static void a_vcom_swing_needs_0x2b(void **state) {
    (void)state;
    assert_contains(built("chip = ssd1677" SWING, "-f seq"), "\n2B 04 63\n");
    assert_contains(built("chip = ssd1681" SWING, "-f c"), "send(0x2B, setting->vcom_control, 2);");
    assert_contains(built("chip = ssd1681" SWING, "-f c"), "1, {0x04, 0x63},");
    assert_lacks(built("chip = ssd1677" ROWS, "-f seq"), "\n2B ");
    assert_lacks(built("chip = ssd1619a; gates = 300" SWING, "-f seq"), "\n2B ");
}

static void an_unlisted_reset_code_is_never_sent(void **state) {
    (void)state;
    assert_lacks(built("chip = ssd1619a; gates = 300" ROWS, "-f seq"), "\n03 ");
    assert_contains(built("chip = il3897; gates = 250" ROWS, "-f seq"), "\n03 19\n");
    assert_contains(built("chip = ssd1677; red_ram = zero" ROWS, "-f seq"), "\n21 40\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_gate_must_be_beyond_the_source),
        cmocka_unit_test(a_waveform_must_drive),
        cmocka_unit_test(reserved_values),
        cmocka_unit_test(a_source_without_a_lut_selects_the_sensor),
        cmocka_unit_test(the_ssd1608_gets_its_line_timing),
        cmocka_unit_test(a_vcom_swing_needs_0x2b),
        cmocka_unit_test(an_unlisted_reset_code_is_never_sent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
