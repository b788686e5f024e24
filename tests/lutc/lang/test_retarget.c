/* What a source keeps when it is built for another chip. Bytes are worked out from the datasheets. */
#include "tests/support/sources.h"

#define WAVEFORM(high, low)                                                                                  \
    "\nwaveform w { rows black white { phase 3 frames " low " " high "; phase 3 frames " high " " low " } "  \
    "}\n"

static const uint8_t *built(const char *source, const char *options) {
    write_text("w.wave", source);
    return parse_hex(run_ok("lutc build w.wave -f hex %s", options)).data;
}

static void two_colours_get_all_four_rows(void **state) {
    (void)state;
    const uint8_t *bytes = built("chip = ssd1680a" WAVEFORM("VSH1", "VSL"), "--chip ssd1608");
    assert_memory_equal(bytes, "\x66\x99", 2);
}

static void rails_that_are_left_out_keep_their_voltage(void **state) {
    (void)state;
    const char *options = "--chip ssd1680 --with-voltages -D vcom=-1V";
    const uint8_t *bytes = built("chip = ssd1608; vsh = 12 V" WAVEFORM("VSH", "VSL"), options);
    assert_int_equal(bytes[155], 0x32);
    assert_int_equal(bytes[157], 0x26);
    bytes = built("chip = ssd2683" WAVEFORM("VSPH", "VSN"), options);
    assert_int_equal(bytes[155], 0x41);
    assert_int_equal(bytes[157], 0x32);
}

/* 200 lines of 50 us are 100 Hz. */
static void line_timing_moves_as_its_rate(void **state) {
    (void)state;
    const char *source = "chip = ssd1675a; dummy_lines = 40; line_time = 50 us" WAVEFORM("VSH1", "VSL");
    assert_int_equal(built(source, "--chip ssd1680 -D gates=160")[144], 0x44);
    assert_memory_equal(built(source, "--chip ssd1675b --with-voltages -D vcom=-1V") + 105, "\x28\x09", 2);
    run_finding(1, "missing-setting", "lutc build w.wave --chip ssd1680");
    run_finding(1, "range", "lutc build w.wave --chip ssd1680 -D gates=161");
}

static void a_rate_that_is_not_known_is_said_to_be_assumed(void **state) {
    (void)state;
    assert_true(has_finding(compile_findings("chip = ssd1608" WAVEFORM("VSH", "VSL")), "assumed"));
    assert_false(
        has_finding(compile_findings("chip = ssd1608; rate = 50 Hz" WAVEFORM("VSH", "VSL")), "assumed"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_colours_get_all_four_rows),
        cmocka_unit_test(rails_that_are_left_out_keep_their_voltage),
        cmocka_unit_test(line_timing_moves_as_its_rate),
        cmocka_unit_test(a_rate_that_is_not_known_is_said_to_be_assumed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
