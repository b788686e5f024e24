/* Real HX8717 init sequences and SSD2683 tables. */
#include "tests/support/support.h"

static const char *sequence_path(const char *name) {
    return shared_path(arena_printf(test_arena(), "corpus/sequences/hx8717_%s.seq", name));
}

static void sequences_decode_to_settings_and_build_back(void **state) {
    (void)state;
    static const struct {
        const char *name;
        const char *setting;
    } cases[] = {{"gxepd2_gdey0420f51", "vcom = -2.25 V"},
                 {"gxepd2_gdey0579f51", "strength_a = 7"},
                 {"waveshare_5in79g", "border = floating"},
                 {"zephyr_gdey0579f51", "source_shift = left"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *path = sequence_path(cases[i].name);
        run_ok("lutc check --strict '%s' && lutc decode '%s' -o init.wave", path, path);
        assert_contains(read_text("init.wave"), cases[i].setting);
        assert_string_equal(run_ok("grep ' data 0x' init.wave | grep -v VENDOR_ | wc -l | tr -d ' '"), "0\n");
        assert_string_equal(run_ok("lutc build init.wave -f seq | grep '^[^#]'"),
                            run_ok("grep '^[^#]' '%s'", path));
        run_ok("lutc diff '%s' init.wave", path);
    }
}

static void diff_names_what_two_drivers_do_differently(void **state) {
    (void)state;
    const Outcome outcome =
        run("lutc diff '%s' '%s'", sequence_path("waveshare_5in79g"), sequence_path("zephyr_gdey0579f51"));
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.out, "source_shift");
    assert_contains(outcome.out, "strength_a");
    assert_lacks(outcome.out, "width");
}

static void the_samples_send_what_the_drivers_send(void **state) {
    (void)state;
    static const char *const pairs[][2] = {{"hx8717_4in2", "gxepd2_gdey0420f51"},
                                           {"hx8717_5in79", "waveshare_5in79g"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        assert_string_equal(
            run_ok("lutc build $ROOT/samples/%s.wave -f seq | grep '^[0-9A-F]' | sort", pairs[i][0]),
            run_ok("grep '^[0-9A-F]' '%s' | sort", sequence_path(pairs[i][1])));
    }
}

static void tables_come_back_exactly_and_readably(void **state) {
    (void)state;
    static const struct {
        const char *name;
        const char *frames;
        const char *rate;
    } cases[] = {{"bw_fast", "\"frames\":22,", "rate = 75 Hz"}, {"gray4", "\"frames\":74,", "rate = 85 Hz"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *path =
            shared_path(arena_printf(test_arena(), "corpus/tables/ssd2683/zectrix_%s.hex", cases[i].name));
        assert_contains(run_ok("lutc check '%s' --json | tr -d ' '", path), cases[i].frames);
        run_ok("lutc decode '%s' -o table.wave", path);
        assert_contains(read_text("table.wave"), cases[i].rate);
        assert_lacks(read_text("table.wave"), "stray");
        assert_string_equal(run_ok("lutc build table.wave -f hex | xargs"), run_ok("xargs < '%s'", path));
        run_ok("lutc decode --tidy '%s' -o tidy.wave && lutc diff '%s' tidy.wave", path, path);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sequences_decode_to_settings_and_build_back),
        cmocka_unit_test(diff_names_what_two_drivers_do_differently),
        cmocka_unit_test(the_samples_send_what_the_drivers_send),
        cmocka_unit_test(tables_come_back_exactly_and_readably),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
