/* The commands in which chips of one family differ. */
#include "tests/device/simulator/trace_support.h"

static Outcome trace(const char *chip, const char *sequence, const char *options) {
    write_text("case.seq", with_luts(sequence));
    return run("lutc trace case.seq --chip %s %s", chip, options);
}

static const char *warnings(const char *chip, const char *sequence) {
    return rules_of(trace(chip, sequence, "--json").out);
}

static void the_external_sensor_is_noted(void **state) {
    (void)state;
    assert_contains(trace("ssd1680", START UPDATE("F7"), "").err, "[external-sensor]");
    assert_contains(trace("ssd1681", START "18 80\n12\nwait\n" UPDATE("B1"), "").err, "[external-sensor]");
    assert_contains(trace("il3897", START UPDATE("B0"), "").err, "no internal sensor");
    assert_string_equal(trace("ssd1680", START "18 80\n" UPDATE("F7"), "").err, "");
    assert_string_equal(trace("ssd1680", START "1A 19 00\n" UPDATE("D7"), "").err, "");
    assert_string_equal(trace("ssd1680", UPDATE("F7"), "").err, "");
}

#define PICTURE(command, bytes) "4E 00\n4F 00 00\n" command " " bytes "\n"
#define FIRST_UPDATE "@" PICTURE("26", "FF") PICTURE("24", "00") UPDATE("CF")
#define SECOND_UPDATE PICTURE("24", "F0") UPDATE("CF")

static void a_stale_old_picture_is_noted(void **state) {
    (void)state;
    assert_contains(trace("ssd1680", START FIRST_UPDATE SECOND_UPDATE, "").err, "[stale-ram]");
    static const char *const fresh[] = {
        START FIRST_UPDATE PICTURE("26", "00") SECOND_UPDATE,
        START "37 00 00 00 00 00 40 00 00 00 00\n" FIRST_UPDATE SECOND_UPDATE,
        START "@" PICTURE("26", "00") PICTURE("24", "00") UPDATE("C7") SECOND_UPDATE,
        START FIRST_UPDATE PICTURE("24", "F0") UPDATE("C7"),
    };
    for (size_t i = 0; i < COUNT_OF(fresh); i++) {
        assert_string_equal(trace("ssd1680", fresh[i], "").err, "");
    }
}

static void the_mode_bits_of_0x37_choose_the_slot(void **state) {
    (void)state;
    write_text("one.wave", "chip = ssd1680; vcom = -1 V\nwaveform w { rows black white { phase 3 frames VSL "
                           "VSH1; phase 3 frames VSH1 VSL } }");
    run_ok("lutc otp build one.wave -o one.bin");
    const char *sequence =
        START UPDATE("FF") "37 80 01 00 00 00 40 00 00 00 07\n" UPDATE("FF") "12\nwait\n" UPDATE("FF");
    assert_string_equal(of_updates(trace("ssd1680", sequence, "--otp one.bin --json").out, "lut_source"),
                        "none otp none");
    assert_contains(trace("ssd1680", sequence, "").out,
                    "spare_vcom = on, slots in mode 2: 0, ping_pong = on, version = 00 00 00 07");
}

static void commands_need_their_supplies(void **state) {
    (void)state;
    assert_string_equal(warnings("ssd1680", START "2A\nwait\n08\nwait\n"), "power-off power-off");
    assert_string_equal(warnings("ssd1680", START UPDATE("80") "28\nwait\n"), "power-off");
    assert_string_equal(warnings("ssd1680", START UPDATE("C0") "28\nwait\n2A\nwait\n"), "");
    assert_string_equal(
        of_updates(trace("ssd1680", START "@" VOLTAGES UPDATE("C0") "28\nwait\n" UPDATE("C7"), "--json").out,
                   "unknown_settings"),
        "[\"vcom\"]");
}

static void burns_and_loads_raise_busy(void **state) {
    (void)state;
    assert_string_equal(warnings("ssd1683", START "39 03\n17 2A\n22 01\n"), "sent-while-busy");
    assert_string_equal(warnings("ssd1683", START UPDATE("80") "16 00\n22 01\n"), "sent-while-busy");
    assert_string_equal(warnings("ssd1608", START UPDATE("80") "1D\n22 01\n"), "sent-while-busy");
    assert_string_equal(warnings("ssd1608", START UPDATE("80") "1D\nwait\n22 01\n"), "");
}

static void each_chip_has_its_own_sleep_codes(void **state) {
    (void)state;
    assert_string_equal(warnings("ssd1608", START "10 02\n11 03\n"), "");
    assert_string_equal(warnings("ssd1608", START "10 01\n11 03\n"), "sent-while-busy");
    assert_string_equal(warnings("ssd1677", START "10 01\n11 03\n"), "");
    assert_string_equal(warnings("ssd1677", START "10 03\n11 03\n"), "sent-while-busy");
}

static void a_temperature_in_whole_degrees_ignores_a_second_byte(void **state) {
    (void)state;
    assert_string_equal(warnings("ssd1683", START "1A 19 80\n"), "");
    assert_contains(trace("ssd1683", START "1A 19 80\n", "").out, " 25 C");
    assert_contains(trace("ssd1680", START "1A 19 80\n", "").out, " 25.5 C");
}

/* 2 frames of (200 + 27) x 88 us are 39.952 ms. */
static void the_ssd1608_may_run_its_lut_twice(void **state) {
    (void)state;
    const char *start = START "01 C7 00 00\n3A 1B\n3B 0B\n32 18 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 "
                              "00 00 00 00 02 00 00 00 00 00 00 00 00 00\n" UPDATE("C0");
    const char *json =
        trace("ssd1608", arena_printf(test_arena(), "%s" UPDATE("08") UPDATE("04") UPDATE("0C"), start),
              "--json")
            .out;
    assert_string_equal(of_updates(json, "busy_ms"), "39.952 39.952 79.904");
}

static void a_reset_loads_the_vcom_cell_of_the_il3897(void **state) {
    (void)state;
    write_text("one.wave", "chip = il3897; gates = 250; vcom = -2 V\nwaveform w { rows black white { phase 3 "
                           "frames VSL VSH1; phase 3 frames VSH1 VSL } }");
    run_ok("lutc otp build one.wave -o one.bin");
    assert_contains(trace("il3897", START "2D\nread 8\n", "--otp one.bin").out, "00 50 00 00 00 00 00 00");
}

static void only_a_hardware_reset_leaves_program_mode(void **state) {
    (void)state;
    assert_string_equal(warnings("hx8717", "reset\n90\n00 06 29\n04\nwait\n12 00\nwait\n"), "program-mode");
    assert_string_equal(warnings("hx8717", "reset\n90\nreset\n04\nwait\n12 00\nwait\n"), "");
}

static void a_gap_in_a_saleae_capture(void **state) {
    (void)state;
    const char *rows = "0,0,0,1,0\n1,0,0,0,0\n";
    write_text("end.csv", arena_printf(test_arena(), "Time [s],CLK,MOSI,CS,DC\n%s2,X,X,X,X\n", rows));
    run_ok("for i in 1 2 3 4 5 6 7 8; do echo 1.${i}0,1,0,0,0; echo 1.${i}5,0,0,0,0; done > bits; sed -i '3r "
           "bits' end.csv");
    run_ok("lutc trace end.csv --chip ssd1680 --strict");
    run_finding(
        1, "capture",
        "{ cat end.csv; echo 3,0,0,1,0; } > middle.csv; lutc trace middle.csv --chip ssd1680 --strict");
}

static void signals_are_chosen_by_scope(void **state) {
    (void)state;
    run_ok("sed '0,/^.scope/s//$scope module flash $end $var wire 1 ~~ CLK $end $upscope $end\\n&/' "
           "\"$ROOT/samples/capture/update.vcd\" | "
           "sed '/flash/!s/^.scope.*/$scope module top $end $scope module epd $end/' > two.vcd");
    run_finding(2, "usage", "lutc trace two.vcd --channel clk=CLK");
    assert_contains(run_finding(1, "capture", "lutc trace two.vcd").err, "flash.CLK");
    assert_contains(run_ok("lutc trace two.vcd --channel clk=epd.CLK"), "1 update");
    assert_contains(run_ok("lutc trace two.vcd --channel clk=top.epd.CLK"), "1 update");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_external_sensor_is_noted),
        cmocka_unit_test(a_stale_old_picture_is_noted),
        cmocka_unit_test(the_mode_bits_of_0x37_choose_the_slot),
        cmocka_unit_test(commands_need_their_supplies),
        cmocka_unit_test(burns_and_loads_raise_busy),
        cmocka_unit_test(each_chip_has_its_own_sleep_codes),
        cmocka_unit_test(a_temperature_in_whole_degrees_ignores_a_second_byte),
        cmocka_unit_test(the_ssd1608_may_run_its_lut_twice),
        cmocka_unit_test(a_reset_loads_the_vcom_cell_of_the_il3897),
        cmocka_unit_test(only_a_hardware_reset_leaves_program_mode),
        cmocka_unit_test(a_gap_in_a_saleae_capture),
        cmocka_unit_test(signals_are_chosen_by_scope),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
