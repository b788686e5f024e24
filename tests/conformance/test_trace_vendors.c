/* Real drivers' sequences must replay without a warning, through to sleep. */
#include "tests/trace/trace_support.h"

static void vendor_sequences_raise_no_warning(void **state) {
    (void)state;
    static const char *const names[] = {"gxepd2_gdey0420f51", "gxepd2_gdey0579f51", "waveshare_5in79g",
                                        "zephyr_gdey0579f51"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *path =
            shared_path(arena_printf(test_arena(), "corpus/sequences/hx8717_%s.seq", names[i]));
        const char *json = run_ok("(echo reset; cat '%s'; printf 'A2 00\\n10 55\\n50 37\\n12 00\\nwait\\n02 "
                                  "00\\nwait\\n07 A5\\n') | "
                                  "lutc trace - --json",
                                  path);
        assert_string_equal(rules_of(json), "");
        assert_string_equal(of_updates(json, "lut_source"), "otp");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(vendor_sequences_raise_no_warning)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
