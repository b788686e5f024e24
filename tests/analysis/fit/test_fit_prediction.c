/* Predicted lightness and the two rules about greys. */
#include "analysis/fit/ink.h"
#include "tests/support/sources.h"

#include <math.h>

#define INK_FIGURES "darken_time = 100 ms; whiten_time = 200 ms; gamma = 2; voltage = 15 V; error_steps = 1\n"
#define INK "ink { " INK_FIGURES "}\n"
#define INK_AT_ROOM "ink { temperature = 20 C .. 25 C\n" INK_FIGURES "}\n"

static InkPrediction predict(const char *text) {
    const Project project = compile_ok(text);
    InkModel model;
    assert_true(ink_read(test_context(), &project.ink, &model));
    return ink_predict(test_arena(), &model, project.tables.items[0]);
}

static const Context *findings(const char *text) {
    Context *context = test_context();
    const Project project = compile_ok(text);
    InkModel model;
    if (ink_read(context, &project.ink, &model)) {
        ink_check(context, &model, project.tables.items[0]);
    }
    return context;
}

static void lightness_follows_the_model(void **state) {
    (void)state;
    const InkPrediction prediction =
        predict(INK IN_ROWS("repeat 5 { phase 20 ms VSH1 VSL; phase 20 ms VSS VSS }"));
    assert_int_equal(prediction.count, 2);
    assert_float_equal(prediction.rows[0].from_white, (1 - pow(1 - exp(-1), 2)), 1e-6);
    assert_float_equal(prediction.rows[0].from_black, 0, 1e-6);
    assert_float_equal(prediction.rows[1].from_black, (1 - exp(-1)), 1e-6);
}

static void a_transition_starts_from_its_own_colour(void **state) {
    (void)state;
    const InkPrediction prediction =
        predict(INK IN_WAVEFORM("rows black>white white>black { phase 100 ms VSL VSH1 }"));
    assert_int_equal(prediction.count, 4);
    assert_float_equal(prediction.rows[1].lightness, (1 - exp(-1)), 1e-6);
    assert_float_equal(prediction.rows[2].lightness, (1 - pow(1 - exp(-1), 2)), 1e-6);
}

static void vcom_counts_on_its_own_timing(void **state) {
    (void)state;
    const InkPrediction prediction = predict(
        INK "chip = ssd1683\nvsh1 = 15 V\nwaveform w {\nrate = 50 Hz\nrows black { phase 300 ms VSH1 }\n"
            "rows vcom { phase 200 ms VSH1 }\n}");
    assert_float_equal(prediction.rows[0].from_white, (1 - pow(1 - exp(-1), 2)), 1e-6);
}

static void other_temperatures_are_not_predicted(void **state) {
    (void)state;
    assert_non_null(predict(INK_AT_ROOM IN_WAVEFORM("band cold 0 C .. 20 C\n" SOME_ROWS)).obstacle);
    assert_null(predict(INK_AT_ROOM IN_WAVEFORM("band room 0 C .. 21 C\n" SOME_ROWS)).obstacle);
}

#define GREYS(columns, more_frames)                                                                          \
    IN_WAVEFORM("rows " columns " {\nphase 2 s VSL VSL VSL VSL\nphase 4 frames VSH1 VSH1 VSH1 VSS\n"         \
                "phase " more_frames " frames VSH1 VSH1 VSS VSS\nphase 1 s VSH1 VSS VSS VSS\n}")
#define IN_ORDER "black=lut0 dark=lut1 light=lut2 white=lut3"
#define SWAPPED "black=lut0 light=lut1 dark=lut2 white=lut3"

/* 4, 5 and 6 frames give a lightness of 0.697, 0.600 and 0.512: 1.4 and 2.8 grey steps from the first. */
static void greys_are_checked(void **state) {
    (void)state;
    assert_int_equal(findings(INK GREYS(IN_ORDER, "2"))->diagnostics.count, 0);
    assert_true(has_finding(findings(INK GREYS(IN_ORDER, "1")), "grey-spacing"));
    assert_false(has_finding(findings(INK GREYS(IN_ORDER, "1")), "grey-order"));
    assert_true(has_finding(findings(INK GREYS(SWAPPED, "2")), "grey-order"));
    assert_true(has_finding(findings("ink { min_spacing_steps = 3\n" INK_FIGURES "}\n" GREYS(IN_ORDER, "2")),
                            "grey-spacing"));
}

static void nothing_is_predicted_without_measurements(void **state) {
    (void)state;
    assert_int_equal(findings(GREYS(SWAPPED, "1"))->diagnostics.count, 0);
}

static void a_bad_block_is_reported(void **state) {
    (void)state;
    assert_true(has_finding(findings("ink { gamma = 2 }\n" IN_WAVEFORM(SOME_ROWS)), "missing-setting"));
    assert_true(has_finding(findings("ink { gama = 2 }\n" IN_WAVEFORM(SOME_ROWS)), "unknown-name"));
    assert_true(has_finding(findings("ink { gamma = 0 }\n" IN_WAVEFORM(SOME_ROWS)), "range"));
    assert_true(has_finding(findings("ink { darken_time = 2 V }\n" IN_WAVEFORM(SOME_ROWS)), "unit"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lightness_follows_the_model),
        cmocka_unit_test(a_transition_starts_from_its_own_colour),
        cmocka_unit_test(vcom_counts_on_its_own_timing),
        cmocka_unit_test(other_temperatures_are_not_predicted),
        cmocka_unit_test(greys_are_checked),
        cmocka_unit_test(nothing_is_predicted_without_measurements),
        cmocka_unit_test(a_bad_block_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
