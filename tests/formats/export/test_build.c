/* lutc build: its options, its failures, and every format through lutc's own reader and a real tool. */
#include "formats/export/output.h"
#include "tests/support/sources.h"

#include <string.h>

#define BALANCED_ROWS                                                                                        \
    "rows black white { phase 10 frames VSL VSH1; phase 10 frames VSH1 VSL; phase 1 frame VSS VSS }"

static int write_sources(void **state) {
    (void)state;
    write_text("one.wave", IN_WAVEFORM("vcom = -1.2 V\n" BALANCED_ROWS));
    write_text("no_vcom.wave", IN_WAVEFORM(BALANCED_ROWS));
    write_text("two.wave",
               IN_WAVEFORM("vcom = -1.2 V\nband cold 0 C .. 10 C\nband room 10 C .. 40 C\n" BALANCED_ROWS));
    return 0;
}

static void hex_has_sixteen_bytes_a_line_and_nothing_else(void **state) {
    (void)state;
    const char *hex = run_ok("lutc build one.wave -f hex --with-voltages");
    assert_int_equal(strlen(hex), 3 * 159);
    assert_memory_equal(hex, "90 00 00 00 00 00 00 00 00 00 00 00 60 00 00 00\n", 48);
    assert_contains(hex, "\n22 22 22 22 22 22 00 00 00 22 00 41 A8 32 30\n");
    run_ok("lutc build one.wave -o one.bin");
    assert_int_equal(read_bytes("one.bin").length, 153);
    assert_memory_equal(read_bytes("one.bin").data, parse_hex(hex).data, 153);
}

static void the_extension_chooses_the_format(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"H", "c"}, {"py", "python"}, {"rs", "rust"}, {"s19", "srec"}, {"overlay", "zephyr"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(run_ok("lutc build one.wave -o out.%s && cat out.%s", cases[i][0], cases[i][0]),
                            run_ok("lutc build one.wave -f %s", cases[i][1]));
    }
    run_finding(2, "usage", "lutc build one.wave -o out.doc");
    run_finding(2, "usage", "lutc build one.wave -f pascal");
    run_finding(2, "usage", "lutc build one.wave -f hex --sequence sleep");
}

static void a_failed_build_leaves_the_old_file(void **state) {
    (void)state;
    write_text("old.hex", "old");
    write_text("uneven.wave", IN_ROWS("phase 20 frames VSH1 VSL"));
    write_text("order.wave", IN_WAVEFORM("vsh1 = 4 V\n" BALANCED_ROWS));
    run_finding(1, "dc-balance", "lutc build uneven.wave -o old.hex --strict");
    run_finding(1, "voltage-order", "lutc build order.wave -o old.hex");
    run_finding(1, "ambiguous", "lutc build two.wave -o old.hex");
    run_finding(1, "missing-setting", "lutc build no_vcom.wave -o old.hex --with-voltages");
    assert_string_equal(read_text("old.hex"), "old");
    run_finding(0, "dc-balance", "lutc build uneven.wave -o old.hex");
    assert_int_equal(parse_hex(read_text("old.hex")).length, 153);
}

static void a_bare_table_gets_stated_defaults_but_never_a_vcom(void **state) {
    (void)state;
    run_ok("lutc build one.wave -o bare.hex");
    run_finding(1, "missing-setting", "lutc build bare.hex -f waveshare");
    const Outcome outcome =
        run_finding(0, "assumed", "lutc build bare.hex --chip ssd1680 --with-voltages -D vcom=-1V");
    assert_contains(outcome.out, " 22 00 41 A8 32 28\n");
    assert_contains(outcome.err, "vsh1 = 15 V");
    assert_lacks(run_ok("lutc build bare.hex -f seq"), "\n2C");
}

static void every_format_reads_back_to_the_same_bytes(void **state) {
    (void)state;
    static const char *const chips[] = {
        "ssd1680", "ssd1608 -D gates=200", "ssd1675a -D gates=250", "ssd1675b -D gates=250", "ssd1677",
        "ssd1683"};
    static const char *const extensions[][2] = {
        {"waveshare", "c"}, {"gxepd2", "cpp"}, {"adafruit", "h"}, {"bb-epaper", "h"}};
    for (size_t chip = 0; chip < COUNT_OF(chips); chip++) {
        const char *wanted = run_ok("lutc build one.wave --chip %s", chips[chip]);
        for (size_t i = 0; format_at(i) != NULL; i++) {
            const Format *format = format_at(i);
            const char *extension = format->extensions[0] != NULL ? format->extensions[0] : "py";
            for (size_t j = 0; j < COUNT_OF(extensions); j++) {
                extension = same_word(format->name, extensions[j][0]) ? extensions[j][1] : extension;
            }
            if (chip > 0 && same_word(format->name, "circuitpython")) {
                run_finding(1, "unsupported", "lutc build one.wave --chip %s -f circuitpython", chips[chip]);
                continue;
            }
            run_ok("lutc build one.wave --chip %s -f %s -o back.%s", chips[chip], format->name, extension);
            assert_string_equal(run_ok("lutc build back.%s", extension), wanted);
        }
    }
}

static void formats_with_voltages_read_back_with_them(void **state) {
    (void)state;
    static const char *const cases[] = {"c --with-voltages",
                                        "python --with-voltages",
                                        "rust --with-voltages",
                                        "csv --with-voltages",
                                        "ihex --with-voltages",
                                        "seq",
                                        "xml",
                                        "waveshare",
                                        "zephyr",
                                        "adafruit",
                                        "bb-epaper"};
    const char *const rails = "-D vgh=19V -D vsh1=14V -D vsl=-14V -D vsh2=4V";
    const char *wanted = run_ok("lutc build one.wave --with-voltages %s", rails);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(
            run_ok("lutc build one.wave %s -f %s | lutc build - --with-voltages", rails, cases[i]), wanted);
    }
}

static void python_runs_and_looks_tables_up(void **state) {
    (void)state;
    run_ok("lutc build two.wave -o waves.py && lutc build one.wave -f circuitpython -o circuit.py && lutc "
           "build one.wave -f waveshare -o share.py");
    write_text(
        "use.py",
        "import waves, circuit, share\n"
        "at = lambda celsius: waves.find(waves.BANDS_W, celsius)\n"
        "print(at(0), at(10)['lut'] is waves.LUT_W_COLD, at(10.0625)['lut'] is waves.LUT_W_ROOM, at(41))\n"
        "print(at(5)['commands'][-1], bytes(waves.LUT_W_COLD) == circuit.LUT, circuit.LUT_OPTIONS['vcom'])\n"
        "print(share.WS_20_30[:153] == waves.LUT_W_COLD, len(share.WS_20_30))\n");
    assert_string_equal(run_ok("python3 -W error use.py"),
                        "None True True None\n(44, b'0') True 48\nTrue 159\n");
}

static const char *compiled_size(const char *format, const char *preamble, const char *array) {
    run_ok("lutc build one.wave -f %s -o array.h", format);
    write_text(
        "size.cpp",
        arena_printf(test_arena(),
                     "#include <stdint.h>\n#include <stdio.h>\n#define PROGMEM\n%s\n#include \"array.h\"\n"
                     "int main() { printf(\"%%zu\", sizeof %s); }\n",
                     preamble, array));
    return run_ok("g++ -Wall -Wextra -Werror size.cpp -o size && ./size");
}

/* The lists add the framing of five commands and their ends to 159 bytes. */
static void library_arrays_compile(void **state) {
    (void)state;
    assert_string_equal(compiled_size("waveshare", "typedef uint8_t UBYTE;", "WS_20_30"), "159");
    assert_string_equal(compiled_size("gxepd2 --class Panel",
                                      "struct Panel { static const unsigned char lut_partial[]; };",
                                      "Panel::lut_partial"),
                        "153");
    assert_string_equal(compiled_size("adafruit --name mine", "", "mine"), "170");
    assert_string_equal(compiled_size("bb-epaper", "#define BUSY_WAIT 0xFF", "custom_init"), "171");
}

static void zephyr_compiles_with_a_full_and_a_partial_node(void **state) {
    (void)state;
    write_text("both.wave",
               IN_WAVEFORM("vcom = -1.2 V\n" BALANCED_ROWS) "waveform p { rows black>white white>black { "
                                                            "phase 9 frames VSL VSH1 } }");
    run_ok("lutc build both.wave -o nodes.dtsi");
    write_text("tree.dts", "/dts-v1/;\n/ { display {\n/include/ \"nodes.dtsi\"\n}; };\n");
    run_ok("dtc -O dtb -o tree.dtb tree.dts");
    assert_string_equal(run_ok("fdtget -t bx tree.dtb /display/full sdv"), "41 a8 32\n");
    assert_string_equal(run_ok("fdtget tree.dtb /display/full vcom"), "48\n");
    assert_string_equal(run_ok("fdtget -t bx tree.dtb /display/partial lut | wc -w"), "153\n");
    run_finding(1, "ambiguous", "lutc build two.wave -f zephyr");
}

static void a_library_that_cannot_carry_something_warns(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"zephyr", "-D end=hold", "-D end=normal"},
        {"circuitpython", "-D vsh1=14V -D vsl=-14V", "-D vsh2=4V -D vgh=20V"},
        {"zephyr", "--chip ssd1683", "--chip ssd1681"},
        {"circuitpython", "-D mode=2", "-D mode=1"},
        {"bb-epaper", "-D mode=2", "-D mode=1"},
        {"waveshare", "-D mode=2", "-D mode=2 --driver EPD_2in13_V3"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        run_finding(1, "library-limit", "lutc build one.wave --strict -f %s %s", cases[i][0], cases[i][1]);
        run_ok("lutc build one.wave --strict -f %s %s", cases[i][0], cases[i][2]);
    }
    write_text("abrupt.wave", IN_ROWS("phase 10 frames VSL VSH1; phase 10 frames VSH1 VSL"));
    run_finding(1, "library-limit", "lutc build abrupt.wave --strict -f zephyr");
    run_finding(1, "library-limit", "lutc build no_vcom.wave --strict -f circuitpython");
    run_ok("lutc build no_vcom.wave --strict -f gxepd2 -D mode=2 -D vsh2=4V");
}

static void a_name_cannot_start_a_spreadsheet_formula(void **state) {
    (void)state;
    run_ok("lutc build one.wave -f csv | sed '2,$s/^w/\"=1+1,\"\"x\"/' > formula.csv && lutc build "
           "formula.csv -o safe.csv");
    assert_string_equal(run_ok("python3 -c 'import csv; print(list(csv.reader(open(\"safe.csv\")))[1][0])'"),
                        "'=1+1,\"x\n");
}

static void an_unconfirmed_format_is_marked_in_the_file(void **state) {
    (void)state;
    static const char *const formats[] = {"c", "seq", "python", "rust", "csv"};
    write_text("guess.wave",
               "chip = hx8717\nlut_format = jd79665\nresolution = 400 x 300\nvcom = -2 V\n"
               "waveform w { rows black white { phase 4 frames VSPH VSN; phase 4 frames VSN VSPH } }");
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        assert_contains(run_finding(0, "unconfirmed", "lutc build guess.wave -f %s", formats[i]).out,
                        "unconfirmed");
        assert_lacks(run_ok("lutc build one.wave -f %s", formats[i]), "unconfirmed");
    }
    run_finding(1, "unsupported", "lutc build guess.wave -f waveshare");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hex_has_sixteen_bytes_a_line_and_nothing_else),
        cmocka_unit_test(the_extension_chooses_the_format),
        cmocka_unit_test(a_failed_build_leaves_the_old_file),
        cmocka_unit_test(a_bare_table_gets_stated_defaults_but_never_a_vcom),
        cmocka_unit_test(every_format_reads_back_to_the_same_bytes),
        cmocka_unit_test(formats_with_voltages_read_back_with_them),
        cmocka_unit_test(python_runs_and_looks_tables_up),
        cmocka_unit_test(library_arrays_compile),
        cmocka_unit_test(zephyr_compiles_with_a_full_and_a_partial_node),
        cmocka_unit_test(a_library_that_cannot_carry_something_warns),
        cmocka_unit_test(a_name_cannot_start_a_spreadsheet_formula),
        cmocka_unit_test(an_unconfirmed_format_is_marked_in_the_file),
    };
    return cmocka_run_group_tests(tests, write_sources, NULL);
}
