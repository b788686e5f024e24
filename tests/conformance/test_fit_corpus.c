/* The fits of real measurements, against figures that were worked out separately. */
#include "formats/measurements/readings.h"
#include "lutc/base/encoding.h"
#include "lutc/base/stream.h"
#include "tests/support/support.h"

static const ReadingOptions no_options = {0};

static const Source *measurements(const char *name) {
    return source_read(test_context(),
                       shared_path(arena_printf(test_arena(), "corpus/measurements/%s", name)));
}

static void busy_is_a_line(void **state) {
    (void)state;
    BusyData data;
    BusyFit fit;
    assert_true(readings_of_busy(test_context(), measurements("busy_by_frames.csv"), &no_options, &data));
    assert_true(busy_fit(test_context(), &data, &fit));
    assert_float_equal(fit.line.intercept.value, 66.7, 0.05);
    assert_float_equal(fit.frame_ms.value, 10.06, 0.005);
}

static void drives_follow_arrhenius(void **state) {
    (void)state;
    DriveData data;
    ArrheniusFit fit;
    assert_true(
        readings_of_drives(test_context(), measurements("frames_by_temperature.csv"), &no_options, &data));
    assert_true(arrhenius_fit(test_context(), &data, &fit));
    assert_int_equal(data.readings.count, 14);
    assert_float_equal(fit.line.slope.value, 4075, 1);
    assert_true(fit.worst_residual <= 0.15);
}

static void ink_predicts_each_panel(void **state) {
    (void)state;
    InkDataList panels;
    assert_true(
        readings_of_ink(test_context(), measurements("grey_by_pulse_train.csv"), &no_options, &panels));
    assert_int_equal(panels.count, 3);
    LIST_EACH (const InkData, data, &panels) {
        InkFit fit;
        assert_true(ink_fit(test_context(), data, false, &fit));
        assert_true(fit.model.error_steps >= 0.8 && fit.model.error_steps <= 1.3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(busy_is_a_line),
        cmocka_unit_test(drives_follow_arrhenius),
        cmocka_unit_test(ink_predicts_each_panel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
