/* `lutc fit` on made-up readings whose parameters are known by construction or by hand. */
#include "tests/support/support.h"

#include <jansson.h>
#include <math.h>

static double json_figure(const char *text, const char *key) {
    json_t *json = json_loads(text, 0, NULL);
    const json_t *panels = json_object_get(json, "panels");
    const json_t *figure = json_object_get(panels != NULL ? json_array_get(panels, 0) : json, key);
    assert_true(json_is_number(figure));
    const double value = json_number_value(figure);
    json_decref(json);
    return value;
}

#define assert_figure(text, key, expected, tolerance)                                                        \
    assert_float_equal(json_figure(text, key), expected, tolerance)

static const char *fit(const char *arguments, const char *csv) {
    write_text("data.csv", csv);
    return run_ok("lutc fit %s data.csv", arguments);
}

static void assert_refused(const char *arguments, const char *csv, int status, const char *rule) {
    write_text("data.csv", csv);
    assert_string_equal(run_finding(status, rule, "lutc fit %s data.csv", arguments).out, "");
}

/* The residuals are +1, -2, +1, so s^2 = 6, Sxx = 5000, and the errors are sqrt(6 / 5000) and
   sqrt(6 x (1/3 + 100^2 / 5000)). */
static const char busy_readings[] = "frames,busy_ms\n50,1111\n100,2118\n150,3131\n";

static void timing_gives_the_line_and_its_errors(void **state) {
    (void)state;
    const char *json = fit("timing --json --rate 50", busy_readings);
    assert_figure(json, "overhead_ms", 100, 1e-3);
    assert_figure(json, "overhead_ms_error", 3.7417, 1e-3);
    assert_figure(json, "frame_ms", 20.2, 1e-5);
    assert_figure(json, "frame_ms_error", 0.034641, 1e-5);
    assert_figure(json, "frame_stretch", 1.01, 1e-6);
    assert_lacks(json, "assumed");
    assert_contains(fit("timing --json", busy_readings), "assumed");
}

static void timing_mixes_rates(void **state) {
    (void)state;
    const char *json = fit("timing --json", "frames,rate,busy_ms\n50,50,1110\n200,100,2120\n75,25,3130\n");
    assert_figure(json, "frame_stretch", 1.01, 1e-6);
    assert_contains(json, "\"frame_ms\": null");
}

static void the_panel_block_sets_busy(void **state) {
    (void)state;
    fit("timing --rate 50 -o panel.wave", busy_readings);
    write_text(
        "rest.wave",
        "chip = ssd1680\nwaveform w { rows black white { phase 1 s VSL VSH1; phase 1 s VSH1 VSL } }\n");
    assert_contains(run_ok("cat panel.wave rest.wave | lutc check --json -"), "\"busy_ms\": 2120");
}

static void timing_refuses_what_has_no_line(void **state) {
    (void)state;
    assert_refused("timing", "frames,busy_ms\n10,300\n20,500\n", 1, "fit");
    assert_refused("timing", "frames,busy_ms\n10,300\n10,301\n10,299\n", 1, "fit");
    assert_refused("timing", "frames,busy_ms\n10,3000\n20,3001\n40,2999\n", 1, "fit");
    assert_refused("timing", "frames,busy_ms\n10,100\n20,300\n40,700\n", 1, "fit");
    assert_refused("timing --rate 50", "frames,busy_ms\n10,0.3\n20,0.5\n40,0.9\n", 1, "fit");
}

static void an_outlier_is_pointed_at(void **state) {
    (void)state;
    write_text("data.csv", "frames,busy_ms\n10,300\n20,500\n30,800\n40,900\n50,1100\n");
    assert_contains(run_finding(0, "fit", "lutc fit timing data.csv").err, "data.csv:4:");
    assert_int_equal(run("lutc fit timing data.csv --strict").status, 1);
}

/* 200 ms x exp(4000 K x (1 / T - 1 / 298.15 K)) */
static const char *drive_readings(const char *heading, double scale, double offset) {
    Text csv = {.arena = test_arena()};
    text_printf(&csv, "%s,drive_ms\n", heading);
    for (int celsius = 10; celsius <= 40; celsius += 15) {
        text_printf(&csv, "%.4f,%.4f\n", celsius * scale + offset,
                    200 * exp(4000 * (1 / (celsius + 273.15) - 1 / 298.15)));
    }
    return text_string(&csv);
}

static void temperature_recovers_the_curve_in_any_scale(void **state) {
    (void)state;
    assert_figure(fit("temperature --json", drive_readings("temp", 1, 0)), "b_kelvin", 4000, 0.1);
    assert_figure(fit("temperature --json", drive_readings("T (K)", 1, 273.15)), "b_kelvin", 4000, 0.1);
    assert_figure(fit("temperature --json", drive_readings("Ambient °F", 1.8, 32)), "drive_at_25_c", 200,
                  0.01);
}

static void bands_build_and_are_marked(void **state) {
    (void)state;
    fit("temperature --from -10 --step 10 --rate 50 --variable push -o bands.txt",
        drive_readings("temp", 1, 0));
    /* 200 ms x exp(4000 x (1 / 278.15 - 1 / 298.15)) is 524.8 ms. */
    assert_contains(read_text("bands.txt"), "10 C  { push = 26 frames }  # extrapolated\n");
    assert_contains(read_text("bands.txt"), "30 C  { push = 10 frames }\n");
    assert_contains(run_ok("(echo 'chip = ssd1680; waveform w {'; cat bands.txt; echo 'rows black white {"
                           " phase push VSL VSH1; phase push VSH1 VSL } }') | lutc check --json --temp 5 -"),
                    "\"frames\": 52");
}

static void temperature_refuses_what_has_no_curve(void **state) {
    (void)state;
    assert_refused("temperature", "temp,drive_ms\n10,400\n10,410\n30,160\n", 1, "fit");
    assert_refused("temperature", "temp,drive_ms\n20,250\n21,240\n22,230\n", 1, "fit");
    assert_refused("temperature", "temp,drive_ms\n0,200\n20,200\n40,200\n", 1, "fit");
    assert_refused("temperature", "temp,drive_ms\n0,100\n20,200\n40,400\n", 1, "fit");
    assert_refused("temperature", "temp,drive\n0,0.8\n10,0.5\n25,0.24\n", 1, "fit");
    assert_refused("temperature", "temp,drive_ms\n0,400\n20,0\n40,100\n", 1, "range");
    assert_refused("temperature --from 30 --to 20", drive_readings("temp", 1, 0), 2, "usage");
}

/* Pulses of 10 ms on ink with time constants of 50 and 80 ms and a gamma of 1.5, read as L* from 20 to 70. */
static const char *ink_readings(const char *name, int most_whitening, double noise) {
    Text csv = {.arena = test_arena()};
    text_add(&csv, "panel,train,pulse_ms,L*\n");
    for (int darkening = 0; darkening <= 14; darkening += 2) {
        for (int whitening = 0; whitening <= most_whitening; whitening += 3) {
            const double ink = (1 - exp(-darkening * 10 / 50.0)) * exp(-whitening * 10 / 80.0);
            noise = -noise;
            text_printf(&csv, "%s,D%d W%d,10,%.4f\n", name, darkening, whitening,
                        70 - 50 * pow(ink, 1.5) + noise);
        }
    }
    return text_string(&csv);
}

static void ink_recovers_the_model(void **state) {
    (void)state;
    const char *json = fit("ink --json --black 20 --white 70", ink_readings("a", 6, 0));
    assert_figure(json, "darken_ms", 50, 0.01);
    assert_figure(json, "whiten_ms", 80, 0.01);
    assert_figure(json, "gamma", 1.5, 0.001);
    assert_figure(json, "leave_one_out_steps", 0, 0.001);
    json = fit("ink --json --black 20 --white 70", ink_readings("a", 6, 2));
    assert_true(json_figure(json, "leave_one_out_steps") > json_figure(json, "rms_residual_steps"));
}

static void ink_fits_each_panel_apart(void **state) {
    (void)state;
    const char *csv =
        arena_printf(test_arena(), "%s%s", ink_readings("first", 6, 0), ink_readings("second", 3, 0));
    const char *out = fit("ink", csv);
    assert_contains(out, "# first\nink {");
    assert_contains(out, "# second\nink {");
    assert_contains(out, "ghosting");
    assert_lacks(fit("ink --panel second", csv), "first");
    assert_refused("ink --panel third", csv, 2, "usage");
    assert_refused("ink -o ink.wave", csv, 2, "usage");
}

static void ink_refuses_what_cannot_fix_the_model(void **state) {
    (void)state;
    assert_refused("ink --pulse 10ms", "train,darkness\n,0\nD,0.3\nDD,0.5\nDDW,0.4\nD9,1\n", 1, "fit");
    assert_refused("ink --black 20 --white 70", ink_readings("a", 6, 20), 1, "fit");
    assert_refused("ink", "train,darkness\nD,0.3\nDD,0.5\n", 1, "columns");
    assert_refused("ink --pulse 10ms", "train,darkness\nDXD,0.3\nDD,0.5\n", 1, "syntax");
    assert_refused("ink", ink_readings("a", 0, 0), 1, "fit");
    assert_figure(fit("ink --json --symmetric --black 20 --white 70", ink_readings("a", 0, 0)), "whiten_ms",
                  50, 0.01);
}

static void spreadsheets_read_alike(void **state) {
    (void)state;
    static const char *const files[] = {
        "\xEF\xBB\xBFsep=;\r\nBUSY time by frames;;\r\n\r\nFrames;BUSY "
        "(s);\r\n50;1,111;\r\n100;2,1180;\r\n150;3,131;\r\n",
        "note\tBusyTime\tFrame count\n\tms\t\n\"a\tb\"\t1 "
        "111\t50\n\"c\"\"\nd\"\t2\u00A0118\t100\n\t3'131\t150\n",
        "# frames, and busy time\n# frames,busy\n50,1111 ms\n# again\n100,2.118 "
        "s\n150,\"3,131.0\"\nTotal,6360\n",
        "frames   busy_us\n50   1.111e6\n100  2118000\n120  n/a\n150  3131000\n",
        "frames|waveform_ms|busy_ms\n1|1000|1111\n1|2000|2118\n1|3000|3131\n",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const char *json = fit("timing --json --rate 50", files[i]);
        assert_figure(json, "overhead_ms", 100, 1e-3);
        assert_figure(json, "frame_ms", 20.2, 1e-5);
    }
}

static void what_is_unclear_takes_an_option(void **state) {
    (void)state;
    static const struct {
        const char *csv;
        const char *rule;
        const char *options;
    } cases[] = {
        {"frames;busy_ms\n50;1.111\n100;2.118\n150;3.131\n", "ambiguous", "--decimal comma"},
        {"frames,busy a,busy b\n50,1,1111\n100,1,2118\n150,1,3131\n", "ambiguous", "--column 'busy=busy b'"},
        {"Bilder,Dauer\n50,1111\n100,2118\n150,3131\n", "columns", "--column frames=bilder --column busy=2"},
        {"50,1.111\n100,2.118\n150,3.131\n", "columns", "--column frames=1 --column busy=2 --unit busy=s"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused("timing", cases[i].csv, 1, cases[i].rule);
        assert_figure(fit(arena_printf(test_arena(), "timing --json %s", cases[i].options), cases[i].csv),
                      "frame_ms", 20.2, 1e-5);
    }
}

static void damaged_sheets_are_refused(void **state) {
    (void)state;
    assert_refused("timing", "", 1, "fit");
    assert_refused("timing", "frames,busy_ms\n50,1111,5\n100,2118,5\n150,3131,5\n", 1, "columns");
    assert_refused("timing", "frames,busy_ms\n50,1111\n100,\"2118\n150,3131\n", 1, "syntax");
    assert_refused("timing", "frames,busy_ms\n50,1111\n#REF!,2118\n150,inf\n", 1, "syntax");
    assert_refused("timing", "frames,busy_ms\n50,1111\n100,21 V\n150,0x10\n", 1, "unit");
    assert_refused("timing --column colour=2", busy_readings, 2, "usage");
    run_finding(1, "limit", "(echo frames,busy_ms; yes 1,2 | head -n 20001) | lutc fit timing -");
}

static void each_sample_fits_and_plots(void **state) {
    (void)state;
    static const char *const samples[] = {"temperature drive_by_temperature", "timing busy_by_frames",
                                          "ink lightness_by_train"};
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        run_ok("set -- %s; rm -f fit.svg; lutc fit $1 \"$ROOT/samples/measurements/$2.csv\" --strict --plot "
               "fit.svg",
               samples[i]);
        assert_contains(read_text("fit.svg"), "<svg");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(timing_gives_the_line_and_its_errors),
        cmocka_unit_test(timing_mixes_rates),
        cmocka_unit_test(the_panel_block_sets_busy),
        cmocka_unit_test(timing_refuses_what_has_no_line),
        cmocka_unit_test(an_outlier_is_pointed_at),
        cmocka_unit_test(temperature_recovers_the_curve_in_any_scale),
        cmocka_unit_test(bands_build_and_are_marked),
        cmocka_unit_test(temperature_refuses_what_has_no_curve),
        cmocka_unit_test(ink_recovers_the_model),
        cmocka_unit_test(ink_fits_each_panel_apart),
        cmocka_unit_test(ink_refuses_what_cannot_fix_the_model),
        cmocka_unit_test(spreadsheets_read_alike),
        cmocka_unit_test(what_is_unclear_takes_an_option),
        cmocka_unit_test(damaged_sheets_are_refused),
        cmocka_unit_test(each_sample_fits_and_plots),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
