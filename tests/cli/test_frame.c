/* What holds for every command: help, usage, JSON, and output files. */
#include "lutc/chips/registry.h"
#include "tests/support/sources.h"

#include <jansson.h>

static const char *const commands[] = {
    "new",        "build",       "check",      "decode",          "list",
    "diff",       "show",        "plot",       "report",          "otp build",
    "otp verify", "otp inspect", "otp select", "otp decode",      "otp sequence",
    "otp probe",  "crc",         "trace",      "fit temperature", "fit timing",
    "fit ink",    "chips",       "rules",      "explain",
};

static void every_command_has_help_with_an_example(void **state) {
    (void)state;
    const char *overview = run_ok("lutc --help");
    const char *manual = run_ok("lutc --manual-page");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_contains(run_ok("lutc %s --help", commands[i]),
                        arena_printf(test_arena(), "Example:\n  lutc %s", commands[i]));
        assert_contains(overview, arena_printf(test_arena(), "$ lutc %s", commands[i]));
        assert_contains(manual, arena_printf(test_arena(), ".SS\n\\&lutc %s ", commands[i]));
    }
    assert_string_equal(run_ok("lutc --version"), "lutc " LUTC_VERSION "\n");
}

static void completion_offers_commands_and_options(void **state) {
    (void)state;
    write_text("try.bash", ". <(lutc --bash-completion)\nCOMP_WORDS=(lutc \"$@\"); COMP_CWORD=$#; _lutc; "
                           "echo \"${COMPREPLY[*]}\"\n");
    assert_string_equal(run_ok("bash try.bash de"), "decode\n");
    assert_string_equal(run_ok("bash try.bash otp v"), "verify\n");
    assert_string_equal(run_ok("bash try.bash check a.wave --str"), "--strict\n");
    assert_string_equal(run_ok("bash try.bash check --chip hx"), "hx8717\n");
}

static void wrong_usage_exits_with_2(void **state) {
    (void)state;
    static const char *const lines[] = {"",
                                        "biuld",
                                        "otp",
                                        "otp burn x",
                                        "check",
                                        "check a --strcit",
                                        "check a --chip",
                                        "check a --chip ssd9",
                                        "check a --temp warm",
                                        "check a --temp 200",
                                        "check a --strict=1",
                                        "decode a b"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        run_finding(2, "usage", "lutc %s", lines[i]);
    }
    run_finding(2, "io", "lutc check missing.wave");
    run_finding(2, "io", "lutc show .");
    run_finding(2, "io", "lutc new -o missing/new.wave");
    run_finding(2, "io", "lutc new > /dev/full");
}

static void json_is_one_object_also_on_failure(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        json_t *object = json_loads(run("lutc %s --json 'no/such\xFF/file'", commands[i]).out, 0, NULL);
        const char *severity = NULL;
        json_int_t schema = 0;
        assert_int_equal(
            json_unpack(object, "{sI s[{ss}]}", "schema", &schema, "diagnostics", "severity", &severity), 0);
        assert_int_equal(schema, 1);
        assert_string_equal(severity, "error");
        json_decref(object);
    }
}

static void a_failed_run_leaves_the_output_alone(void **state) {
    (void)state;
    write_text("bad.wave", IN_ROWS("phase 1 V VSL VSL"));
    run_ok("mkdir out && lutc new good.wave && echo old > out/old.h");
    run_finding(1, "unit", "lutc build bad.wave -o out/old.h");
    assert_int_equal(run("(ulimit -f 1; lutc build good.wave -o out/old.h)").status, 2);
    assert_string_equal(run_ok("ls -A out; cat out/old.h"), "old.h\nold\n");
    run_finding(2, "usage", "lutc decode good.wave -o ./good.wave");
    run_finding(2, "io", "lutc new good.wave");
}

static void an_output_keeps_its_link_and_its_mode(void **state) {
    (void)state;
    assert_string_equal(
        run_ok("echo old > real.h; chmod 640 real.h; ln -s real.h link.h; lutc new | lutc build - -o link.h; "
               "stat -c '%%a %%F' real.h link.h; grep -c stdint real.h"),
        "640 regular file\n777 symbolic link\n1\n");
}

static void every_starter_passes_strictly(void **state) {
    (void)state;
    for (size_t i = 0; i < chip_count(); i++) {
        run_ok("lutc new --chip %s > s.wave && lutc check s.wave --strict && lutc build s.wave -f c",
               chip_at(i)->name);
    }
    for (size_t i = 0; i < panel_count(); i++) {
        run_ok("lutc new --panel %s | lutc check - --strict", panel_at(i)->name);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_has_help_with_an_example),
        cmocka_unit_test(completion_offers_commands_and_options),
        cmocka_unit_test(wrong_usage_exits_with_2),
        cmocka_unit_test(json_is_one_object_also_on_failure),
        cmocka_unit_test(a_failed_run_leaves_the_output_alone),
        cmocka_unit_test(an_output_keeps_its_link_and_its_mode),
        cmocka_unit_test(every_starter_passes_strictly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
