/* The generated C header, compiled and run. */
#include "lutc/chips/registry.h"
#include "tests/support/sources.h"

#define STRICT_FLAGS "-Wall -Wextra -Wpedantic -Wconversion -Werror"

static const char banded[] = "chip = ssd1680\nvcom = -1.2 V\n"
                             "waveform full {\n"
                             "    let push = 10 frames\n"
                             "    band cold -20 C .. 10 C { push = 20 frames; vcom = -1.4 V }\n"
                             "    band room 10 C .. 30 C\n"
                             "    band warm 25 C .. 60 C { push = 8 frames }\n"
                             "    rows black white { phase push VSL VSH1; phase push VSH1 VSL }\n"
                             "}\n"
                             "waveform quick { rows black>white white>black { phase 5 frames VSL VSH1 } }\n";

/* Builds it as C99 and as C++, and gives what both print. */
static const char *run_program(const char *body) {
    write_text("main.c", arena_printf(test_arena(),
                                      "#include \"w.h\"\n#include \"w.h\"\n#include <stdio.h>\n%s", body));
    const char *as_c = run_ok("gcc -std=c99 " STRICT_FLAGS " main.c -o main && ./main");
    assert_string_equal(run_ok("g++ -x c++ -std=c++11 " STRICT_FLAGS " main.c -o main && ./main"), as_c);
    return as_c;
}

static void the_lookup_follows_the_chips_rule_at_every_edge(void **state) {
    (void)state;
    write_text("w.wave", banded);
    run_ok("lutc build w.wave -o w.h --prefix epd");
    assert_string_equal(
        run_program("int main(void) {\n"
                    "    const int32_t edges[] = {EPD_CELSIUS(-20), EPD_CELSIUS(10), EPD_CELSIUS(25), "
                    "EPD_CELSIUS(60)};\n"
                    "    for (int i = 0; i < 8; i++) {\n"
                    "        const epd_setting *found = epd_find_full(edges[i / 2] + i % 2);\n"
                    "        printf(\"%d \", found ? found->lut[60] : 0);\n"
                    "    }\n"
                    "    printf(\"%d %d\", !epd_find_quick(-2048), !epd_find_quick(-2047));\n"
                    "    return 0;\n"
                    "}\n"),
        "0 20 20 10 10 8 8 0 1 0");
}

static const char print_load[] =
    "static void print(uint8_t command, const uint8_t *data, uint16_t length) {\n"
    "    printf(\"%02X:%d:%02X \", command, length, data[length - 1]);\n"
    "}\n"
    "int main(void) {\n"
    "    const lutc_setting *setting = lutc_find_full(0);\n"
    "    lutc_load(setting, print);\n"
    "    printf(\"%02X %d\", setting->update_control, setting->busy_timeout_ms > 1073);\n"
    "    return 0;\n"
    "}\n";

/* 40 frames at 50 Hz and 273 ms of overheads make 1073 ms. */
static void a_setting_is_loaded_as_a_unit_and_has_a_time_out(void **state) {
    (void)state;
    write_text("w.wave", banded);
    run_ok("lutc build w.wave -o w.h --with-voltages");
    assert_string_equal(run_program(print_load), "32:153:00 3F:1:22 03:1:00 04:3:32 2C:1:38 C7 1");
}

static void vcom_is_not_sent_unless_it_is_set(void **state) {
    (void)state;
    write_text("w.wave",
               "chip = ssd1675b\ngates = 296\ndummy_lines = 48\nline_time = 58 us\n"
               "waveform full { rows black white { phase 25 frames VSL VSH1; phase 25 frames VSH1 VSL } }");
    run_finding(0, "assumed", "lutc build w.wave -o w.h");
    assert_string_equal(run_program(print_load), "32:100:00 04:3:32 3A:1:30 3B:1:0A C7 1");
}

static void every_solomon_chip_gives_a_clean_header(void **state) {
    (void)state;
    write_text("w.wave", IN_ROWS("phase 5 frames VSL VSH1; phase 5 frames VSH1 VSL"));
    for (size_t i = 0; i < chip_count(); i++) {
        if (chip_at(i)->family == FAMILY_SOLOMON) {
            run_ok("lutc build w.wave -o w.h --chip %s %s", chip_at(i)->name,
                   chip_at(i)->rates == NULL ? "-D gates=200" : "");
            run_ok("gcc -std=c99 " STRICT_FLAGS " -fsyntax-only -x c w.h && g++ " STRICT_FLAGS
                   " -fsyntax-only -x c++ w.h");
        }
    }
}

static void names_cannot_collide_or_leave_their_comments(void **state) {
    (void)state;
    write_text("odd.wave", "chip = ssd1680\n"
                           "waveform a_b { " SOME_ROWS " }\n"
                           "waveform a { band b 0 C .. 9 C\nband b_2 9 C .. 20 C\n" SOME_ROWS " }\n"
                           "waveform a__b { " SOME_ROWS " }\n"
                           "waveform setting { " SOME_ROWS " }\n");
    run_ok("lutc build odd.wave -o w.h");
    assert_string_equal(
        run_program("int main(void) { printf(\"%d\", lutc_find_a(16)->lut[60]); return 0; }\n"), "1");

    run_ok("lutc build odd.wave --waveform a_b -f csv | sed '2,$s|^a_b|x */ #error /* ?\?/ \xE2\x80\xAE "
           "\\\\|' > odd.csv");
    run_ok("lutc build odd.csv -o w.h");
    assert_contains(read_text("w.h"), "#error");
    assert_string_equal(run_program("int main(void) { printf(\"%d\", lutc_lut_x_error[60]); return 0; }\n"),
                        "1");
}

static void the_same_input_gives_the_same_file(void **state) {
    (void)state;
    write_text("w.wave", banded);
    assert_string_equal(run_ok("lutc build w.wave -f c"),
                        run_ok("cd / && TZ=UTC-9 lutc build %s -f c", scratch_path("w.wave")));
}

static void a_prefix_must_be_a_name(void **state) {
    (void)state;
    write_text("w.wave", banded);
    run_finding(2, "usage", "lutc build w.wave -f c --prefix 2in9");
    assert_contains(run_ok("lutc build w.wave -f c --prefix epd_"), " epd_lut_full_cold[153]");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_lookup_follows_the_chips_rule_at_every_edge),
        cmocka_unit_test(a_setting_is_loaded_as_a_unit_and_has_a_time_out),
        cmocka_unit_test(vcom_is_not_sent_unless_it_is_set),
        cmocka_unit_test(every_solomon_chip_gives_a_clean_header),
        cmocka_unit_test(names_cannot_collide_or_leave_their_comments),
        cmocka_unit_test(the_same_input_gives_the_same_file),
        cmocka_unit_test(a_prefix_must_be_a_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
