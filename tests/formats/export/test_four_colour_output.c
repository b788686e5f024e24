/* The sequences and the C header of the four-colour chips, through the built program. */
#include "tests/support/support.h"

#define WAVEFORM                                                                                             \
    "waveform w { rows black white power { phase 2 frames VSPH VSN MODE1; phase 2 frames VSN VSPH MODE1 } "  \
    "}\n"
#define RAILS "vsph = 15 V; vsn = -4 V; vcom = -1 V\n"

/* The commands, on one line. */
static const char *sequence_of(const char *source, const char *kind) {
    write_text("in.wave", source);
    run_ok("lutc build in.wave --sequence %s -o out.seq", kind);
    return run_ok("grep '^[^#]' out.seq | tr '\\n' '|'");
}

static void a_source_gives_the_bytes_of_a_real_driver(void **state) {
    (void)state;
    assert_string_equal(sequence_of("chip = hx8717\nresolution = 400 x 300\nvgh = 20 V\nvspl0 = 6.4 V\nvsph "
                                    "= 15 V\nvsn = -4 V\nvspl = 6.4 V\nvcom = -2.25 V\nrate = 50 Hz\n",
                                    "init"),
                        "reset|wait|00 0F 09|01 07 00 22 78 0A 22|30 02|61 01 90 01 2C|82 AD|E9 01|04|wait|");
}

static void the_built_in_panel_needs_one_line(void **state) {
    (void)state;
    const char *source = "panel = waveshare_5in79g\n";
    assert_string_equal(sequence_of(source, "init"), "reset|wait|A2 01|00 03 29|A2 02|00 07 29|A2 00|06 38 "
                                                     "38 38 00|50 97|61 01 8C 01 10|E9 01|E0 01|04|wait|");
    assert_string_equal(sequence_of(source, "refresh"), "A2 00|12 00|wait|");
    assert_string_equal(sequence_of(source, "sleep"), "A2 00|02 00|wait|07 A5|");
    assert_contains(run_ok("lutc build in.wave -f c"), "26928");
    assert_contains(run_ok("lutc build in.wave -f c -D pixel_codes=inverted"), "0 red, 1 yellow");
}

static void a_register_of_one_chip_goes_to_it_alone(void **state) {
    (void)state;
    assert_string_equal(
        sequence_of("chip = hx8717\nslave { vcom = -1 V }\nsend 0x4D data 0x78\nsend 0xE9 data 0x02\n",
                    "init"),
        "reset|wait|00 0F 09|A2 02|82 94|A2 00|4D 78|E9 02|E0 01|04|wait|");
}

static void vcom_is_measured_with_the_power_on(void **state) {
    (void)state;
    assert_contains(sequence_of("chip = hx8717\nmeasure_vcom = on\n", "init"), "04|wait|80 01 00|wait|");
}

static void the_hx8717_gets_a_lut_only_on_request(void **state) {
    (void)state;
    assert_lacks(sequence_of("chip = hx8717\n" RAILS WAVEFORM, "init"), "|20 ");
    assert_contains(read_text("out.seq"), "OTP waveform");
    assert_contains(run("lutc build in.wave -f c").err, "OTP waveform");
    run_finding(1, "unsupported", "lutc build in.wave -f hex");

    assert_contains(sequence_of("chip = hx8717; lut_format = jd79665\n" RAILS WAVEFORM, "init"),
                    "00 0F 89|01 07 00 00 78 0A 00|30 02|82 94|20 00 00 0A 78 00 94 02 ");
    assert_contains(run_finding(0, "unconfirmed", "lutc build in.wave -f seq").out, "unconfirmed");
    assert_contains(run_finding(0, "unconfirmed", "lutc build in.wave -f c").out, "unconfirmed");
}

static void the_ssd2683_takes_vsn_first_and_says_that_is_inferred(void **state) {
    (void)state;
    assert_contains(sequence_of("chip = ssd2683\n" RAILS WAVEFORM, "init"), "|01 07 00 00 0A 78 00|");
    assert_contains(run_finding(0, "unconfirmed", "lutc build in.wave -f c").out, "unconfirmed");
    assert_lacks(run("lutc build in.wave -f seq -D vsph=4V").err, "unconfirmed");
}

static void a_lut_without_vcom_is_flagged(void **state) {
    (void)state;
    write_text("in.wave", "chip = jd79665\n" WAVEFORM);
    run_finding(0, "register-conflict", "lutc build in.wave -f seq");
    assert_lacks(run("lutc build in.wave -f seq -D vcom=-1V").err, "register-conflict");
}

static void a_dynamic_rate_survives_decoding(void **state) {
    (void)state;
    const char *commands =
        sequence_of("chip = ssd2683; rate = 85 Hz; dynamic_rate = on\n" RAILS WAVEFORM, "init");
    assert_contains(commands, "|30 08|");
    assert_string_equal(sequence_of(run_ok("lutc decode out.seq"), "init"), commands);
}

static const char firmware[] =
    "#include \"panel.h\"\n#include <stdio.h>\n"
    "static int waits_left = 3;\n"
    "static void send(uint8_t command, const uint8_t *data, uint32_t length) {\n"
    "    printf(\"%02X\", command);\n"
    "    for (uint32_t i = 0; i < length; i++) printf(\" %02X\", data[i]);\n"
    "    printf(\"|\");\n"
    "}\n"
    "static void reset(void) { printf(\"reset|\"); }\n"
    "static int wait(void) { printf(\"wait|\"); return waits_left-- > 0; }\n"
    "int main(void) {\n"
    "    const epd_host host = {send, reset, wait, 0, 0};\n"
    "    const epd_setting *cold = epd_find_registers(EPD_CELSIUS(10));\n"
    "    const epd_setting *warm = epd_find_registers(EPD_CELSIUS(10) + 1);\n"
    "    return !(cold != warm && !epd_find_registers(0) && epd_run(&host, cold->init) &&\n"
    "             epd_run(&host, warm->refresh) && !epd_run(&host, warm->sleep) && EPD_BUSY_LEVEL == 0);\n"
    "}\n";

static void the_header_compiles_and_plays_each_band(void **state) {
    (void)state;
    write_text("panel.wave", "chip = hx8717\nband cold 0 C .. 10 C { vcom = -2 V }\nband \"*/ warm\" 10 C .. "
                             "40 C { refresh_vcom = dc }\n");
    write_text("firmware.c", firmware);
    run_ok("lutc build panel.wave --prefix epd -o panel.h");
    static const char *const compilers[] = {"cc -std=c99", "c++ -x c++ -std=c++11"};
    for (size_t i = 0; i < COUNT_OF(compilers); i++) {
        assert_string_equal(
            run_ok("%s -Wall -Wextra -pedantic -Werror firmware.c -o firmware && ./firmware", compilers[i]),
            "reset|wait|00 0F 09|82 A8|E9 01|04|wait|12 01|wait|02 00|wait|");
    }
}

static void the_lut_in_a_header_reads_back(void **state) {
    (void)state;
    run_ok("lutc build $ROOT/samples/four_colour.wave -o four.h && lutc build $ROOT/samples/four_colour.wave "
           "--band room -o room.bin");
    assert_contains(run_ok("lutc list four.h"), "lutc_lut_full_cold");
    run_ok("lutc build four.h --symbol lutc_lut_full_room -o again.bin && cmp room.bin again.bin");
}

static void the_samples_pass_strictly(void **state) {
    (void)state;
    run_ok("lutc check --strict $ROOT/samples/four_colour.wave $ROOT/samples/hx8717_*.wave");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_source_gives_the_bytes_of_a_real_driver),
        cmocka_unit_test(the_built_in_panel_needs_one_line),
        cmocka_unit_test(a_register_of_one_chip_goes_to_it_alone),
        cmocka_unit_test(vcom_is_measured_with_the_power_on),
        cmocka_unit_test(the_hx8717_gets_a_lut_only_on_request),
        cmocka_unit_test(the_ssd2683_takes_vsn_first_and_says_that_is_inferred),
        cmocka_unit_test(a_lut_without_vcom_is_flagged),
        cmocka_unit_test(a_dynamic_rate_survives_decoding),
        cmocka_unit_test(the_header_compiles_and_plays_each_band),
        cmocka_unit_test(the_lut_in_a_header_reads_back),
        cmocka_unit_test(the_samples_pass_strictly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
