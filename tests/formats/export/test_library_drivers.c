/* What each library's driver does with its arrays. The expected findings are from the libraries' sources. */
#include "formats/export/library_drivers.h"
#include "formats/seq.h"
#include "tests/support/support.h"

#include <string.h>

#define FULL(high, low)                                                                                      \
    "waveform w { rows black white { phase 10 frames " low " " high "; phase 10 frames " high " " low        \
    "; phase 1 frame GND GND } }\n"
#define PARTIAL(high, low)                                                                                   \
    "waveform w { rows black>white white>black { phase 10 frames " low " " high                              \
    "; phase 1 frame GND GND } }\n"
#define UC8176 "chip = uc8176\nvdh = 11 V; vdl = -11 V; vcom = -1 V; rate = 50 Hz; resolution = 400 x 300\n"

static int write_sources(void **state) {
    (void)state;
    write_text("full.wave", "chip = ssd1680\nvcom = -1.2 V\n" FULL("VSH1", "VSL"));
    write_text("partial.wave", "chip = ssd1680\n" PARTIAL("VSH1", "VSL"));
    write_text("old.wave",
               "chip = ssd1608\ngates = 296; dummy_lines = 26; line_time = 62 us; vcom = code 0xA8\n" FULL(
                   "VSH", "VSL"));
    write_text("uc_full.wave", UC8176 FULL("VDH", "VDL"));
    write_text("uc_partial.wave", UC8176 PARTIAL("VDH", "VDL"));
    return 0;
}

static void each_limit_has_a_near_miss(void **state) {
    (void)state;
    /* The options of both, what trips it, what does not, and words of the warning. */
    static const char *const cases[][4] = {
        {"partial.wave -f waveshare -D vsh1=12V -D vsl=-12V -D vcom=-1V", "", "-o p.py",
         "reset value, vsl = -15 V"},
        {"partial.wave -f waveshare", "-D vcom=-1V", "", "needs vcom"},
        {"partial.wave -f waveshare -D vcom=-1V", "--name WF_PARTIAL", "--name WF_PARTIAL_2IN13_V3",
         "EPD_2in66"},
        {"partial.wave -f waveshare -D vcom=-1V", "--name WS_20_30", "--driver epd1in54_v2", "old picture"},
        {"full.wave -f waveshare", "--name Gray4", "--name WF_FULL", "negative"},
        {"partial.wave -f gxepd2", "--class GxEPD2_213_BN", "--class GxEPD2_290_BS", "0xF8"},
        {"partial.wave -f gxepd2", "--class GxEPD2_150_BN", "", "0xFC"},
        {"-f adafruit", "partial.wave", "full.wave", "0x26"},
        {"-f adafruit", "old.wave", "full.wave", "ignores"},
        {"old.wave -f gxepd2 --driver GxEPD2_290", "-D gates=200", "", "sends gates = 296"},
        {"old.wave -f waveshare", "--driver EPD_1in54", "--driver EPD_2in9", "sends gates = 200"},
        {"uc_full.wave -f waveshare", "-D vdh=10V -D vdl=-10V", "", "sends vdh = 11 V"},
        {"uc_full.wave -f gxepd2", "", "-D rate=100Hz", "sends rate = 100 Hz"},
        {"uc_full.wave -f waveshare", "-D vcom_to_gate_rails=on", "-D vdhr=5V", "vcom_to_gate_rails"},
        {"uc_full.wave -f waveshare", "-D xon_groups=1", "-D xon_groups=0", "sends 36"},
        {"uc_partial.wave -f waveshare", "--name EPD_4IN2_lut_ww", "", "old picture"},
        {"-f gxepd2 -D rate=100Hz -D vcom=-1.4V --driver GxEPD2_420_M01", "uc_full.wave", "uc_partial.wave",
         "is a full update"},
        {"-f adafruit", "uc_partial.wave", "uc_full.wave", "old picture"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(
            run_finding(1, "library-limit", "lutc build --strict %s %s", cases[i][0], cases[i][1]).err,
            cases[i][3]);
        run_ok("lutc build --strict %s %s", cases[i][0], cases[i][2]);
    }
}

static void the_file_repeats_a_warning(void **state) {
    (void)state;
    assert_contains(run_ok("lutc build partial.wave -f gxepd2 --class GxEPD2_266_BN"), "[library-limit]");
    assert_lacks(run_ok("lutc build partial.wave -f gxepd2"), "[library-limit]");
}

static void a_driver_must_suit_the_table(void **state) {
    (void)state;
    run_finding(1, "unsupported", "lutc build full.wave -f gxepd2 --driver GxEPD2_290");
    run_finding(1, "unsupported", "lutc build uc_full.wave -f gxepd2 --chip uc8276");
    run_finding(1, "unsupported", "lutc build uc_full.wave -f waveshare -D layout=three_colour");
    run_finding(2, "usage", "lutc build uc_full.wave -f waveshare --name mine");
    run_finding(0, "assumed", "lutc build partial.wave -f gxepd2 --driver Mine");
    assert_contains(run_ok("lutc build old.wave -f gxepd2 --driver GxEPD2_290"),
                    "LUTDefault_full[] PROGMEM = {\n    0x32,");
}

/* This driver sends `lut_bb` with 0x23, which is white to black. A first phase of VDL is 0x80, of VDH 0x40.
 */
static void a_row_goes_to_the_array_that_its_command_sends(void **state) {
    (void)state;
    run_ok("lutc build uc_partial.wave -f waveshare --name lut_ww -o rows.py");
    assert_string_equal(
        run_ok("python3 -c 'from rows import *; print(lut_bw[:2], lut_bb[:2], lut_wb[:2], len(lut_vcom0))'"),
        "[128, 10] [64, 10] [0, 11] 44\n");
}

static void ultrachip_arrays_read_back_as_their_driver_runs_them(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"waveshare -o b.c", ""},
        {"waveshare -o b.py", ""},
        {"gxepd2 -o b.cpp", "-D rate=100Hz"},
        {"adafruit -o b.h", ""},
        {"waveshare -o b.c", "--chip uc8179 -D vdl=-9V"},
        {"gxepd2 -o b.cpp", "--chip uc8151c -D resolution=128x296 -D rate=100Hz -D vcom=-0.5V"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *file = strrchr(cases[i][0], ' ');
        run_ok("lutc decode uc_partial.wave %s -o as_built.wave && lutc build as_built.wave -f %s && lutc "
               "diff as_built.wave %s",
               cases[i][1], cases[i][0], file);
    }
    run_ok("lutc build uc_full.wave -D vdh=9V -D vdl=-9V -f waveshare -o b.c");
    assert_contains(last_line(run_ok("lutc check b.c")), "EPD_4in2");
    assert_contains(run_ok("lutc decode b.c"), "vdh = 11 V");
    run_finding(1, "table-length", "sed -i '0,/0x00, 0x00,/s//0x00,/' b.c && lutc check b.c");
}

/* Black is VDL (10) and then VDH (01), so its group starts with 0x90. White starts with 0x60. */
static void ultrachip_code_compiles_and_runs(void **state) {
    (void)state;
    run_ok("lutc build uc_full.wave -o uc.h && gcc -std=c99 -Wall -Wextra -Wpedantic -Wconversion -Werror "
           "-fsyntax-only -x c uc.h");
    run_ok("lutc build uc_full.wave -o uc.py");
    assert_string_equal(
        run_ok("python3 -c 'import uc; b = uc.find(uc.BANDS_W, 20); "
               "print([(c, b[\"lut\"][at], n) for c, at, n in b[\"lut_commands\"]], "
               "dict(b[\"commands\"])[1].hex())'"),
        "[(32, 0, 44), (33, 96, 42), (34, 96, 42), (35, 144, 42), (36, 144, 42)] 03002b2b03\n");
    assert_contains(run_ok("lutc build uc_full.wave -f csv"), "w,,uc8176,44,0x60,");
}

static void the_settings_of_every_driver_are_valid_commands(void **state) {
    (void)state;
    const LibraryDrivers lists[] = {solomon_drivers, ultrachip_drivers};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        LIST_EACH (const LibraryDriver, driver, &lists[i]) {
            assert_true(driver->sends == NULL ||
                        seq_read(test_context(), test_source(driver->sends), &(Sequence){0}));
            assert_true(driver->flaw == NULL || driver->remedy != NULL);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_limit_has_a_near_miss),
        cmocka_unit_test(the_file_repeats_a_warning),
        cmocka_unit_test(a_driver_must_suit_the_table),
        cmocka_unit_test(a_row_goes_to_the_array_that_its_command_sends),
        cmocka_unit_test(ultrachip_arrays_read_back_as_their_driver_runs_them),
        cmocka_unit_test(ultrachip_code_compiles_and_runs),
        cmocka_unit_test(the_settings_of_every_driver_are_valid_commands),
    };
    return cmocka_run_group_tests(tests, write_sources, NULL);
}
