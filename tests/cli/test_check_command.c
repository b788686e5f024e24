/* lutc check, rules and explain as a user runs them, and the samples. */
#include "tests/support/sources.h"

#include <jansson.h>
#include <string.h>

#define ONE_SIDED IN_ROWS("phase 10 frames VSH1 VSL")

/* The value of a key of the first table, as compact JSON. */
static const char *first_table_value(const char *output, const char *key) {
    json_t *root = json_loads(output, 0, NULL);
    char *text = json_dumps(json_object_get(json_array_get(json_object_get(root, "tables"), 0), key),
                            JSON_ENCODE_ANY | JSON_COMPACT);
    const char *copy = arena_printf(test_arena(), "%s", text != NULL ? text : "missing");
    free(text);
    json_decref(root);
    return copy;
}

static void gives_the_figures_as_json(void **state) {
    (void)state;
    write_text("a.wave", ONE_SIDED);
    const char *out = run_ok("lutc check a.wave --json");
    static const char *const expected[][2] = {
        {"waveform", "\"w\""},   {"band", "null"},
        {"chip", "\"ssd1680\""}, {"frames", "10"},
        {"waveform_ms", "200"},  {"busy_ms", "473"},
        {"groups_used", "1"},    {"net_vms", "[3000,-3000,3000,-3000]"},
        {"balanced", "false"},
    };
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_string_equal(first_table_value(out, expected[i][0]), expected[i][1]);
    }
    assert_string_equal(first_table_value(run_ok("lutc check a.wave --json --update 0xC4"), "busy_ms"),
                        "333");
}

static void strict_fails_on_a_warning(void **state) {
    (void)state;
    write_text("a.wave", ONE_SIDED);
    assert_contains(run_finding(0, "dc-balance", "lutc check a.wave").err, "add 10 frames of VSL to black");
    run_finding(1, "dc-balance", "lutc check a.wave --strict");
    run_finding(0, "lut-reloaded", "lutc check a.wave --update F7");
    assert_lacks(run("lutc check a.wave --update C7").err, "lut-reloaded");
}

static void goes_on_after_a_bad_file(void **state) {
    (void)state;
    write_text("bad.wave", "chip = ssd1680\nvhs1 = 15 V\n");
    write_text("good.wave", ONE_SIDED);
    assert_contains(run_finding(1, "unknown-name", "lutc check bad.wave good.wave").out, "good.wave");
    assert_contains(run_finding(2, "io", "lutc check absent.wave good.wave").out, "good.wave");
    assert_contains(run("lutc check absent.wave --json").out, "\"tables\": []");
}

static void states_what_it_assumes_of_bare_bytes(void **state) {
    (void)state;
    write_text("p.wave", IN_WAVEFORM("rows black>white white>black { phase 15 frames VSL VSH1 }"));
    run_ok("lutc build p.wave -o p.bin");
    const Outcome bare = run_finding(1, "dc-balance", "lutc check p.bin --chip ssd1680 --strict");
    assert_contains(bare.err, "[assumed]");
    assert_contains(bare.err, "--rows transitions");
    const Outcome told =
        run("lutc check p.bin --chip ssd1680 --strict --rows transitions -D vsh1=15V -D vsl=-15V");
    assert_int_equal(told.status, 0);
    assert_lacks(told.err, "[assumed]");
}

static void counts_volt_frames_without_a_rate(void **state) {
    (void)state;
    write_text("old.wave", "chip = ssd1675a\nwaveform w { rows black white { phase 10 frames VSH1 VSL } }");
    run_ok("lutc build old.wave -o old.bin");
    const char *out = run_ok("lutc check old.bin --chip ssd1675a --json");
    assert_string_equal(first_table_value(out, "waveform_ms"), "null");
    assert_string_equal(first_table_value(out, "net_vms"), "null");
    assert_string_equal(first_table_value(out, "net_volt_frames"), "[150,-150,150,-150]");
    assert_contains(out, "-D rate=");
    assert_string_equal(
        first_table_value(run_ok("lutc check old.bin --chip ssd1675a -D rate=50Hz --json"), "waveform_ms"),
        "200");
}

static void a_register_set_has_no_figures(void **state) {
    (void)state;
    write_text("set.wave", "chip = hx8717\nvcom = -2.25 V\n");
    assert_string_equal(first_table_value(run_ok("lutc check set.wave --json"), "frames"), "null");
    assert_contains(run_ok("lutc check set.wave"), "-2.25 V");
}

static void shows_predicted_lightness(void **state) {
    (void)state;
    /* One time constant from white leaves 1/e. */
    write_text("ink.wave",
               IN_ROWS("phase 100 ms VSH1 VSL") "ink { darken_time = 100 ms; whiten_time = 100 ms; gamma = "
                                                "1; voltage = 15 V; error_steps = 1 }\n");
    assert_contains(run_ok("lutc check ink.wave"), "black 0.00 to 0.37");
}

static void every_sample_passes_strictly(void **state) {
    (void)state;
    run_ok(
        "for sample in full partial grey4 black_white_red production; do file=\"$ROOT/samples/$sample.wave\";"
        "lutc check --strict \"$file\" && grep -q 'NOT been tried' \"$file\" && ! grep -q '^ *allow' "
        "\"$file\" || exit 1; done");
    run_ok("lutc check --strict \"$ROOT/samples/mistake/driver.c\"");
    run_finding(1, "dc-balance", "lutc check --strict \"$ROOT/samples/mistake/driver.py\"");
}

static void every_rule_is_explained_and_documented(void **state) {
    (void)state;
    const char *listing = run_ok("lutc rules");
    const char *page = run_ok("cat \"$ROOT/docs/rules.md\"");
    size_t documented = 0;
    for (const char *line = page; (line = strstr(line + 1, "\n| `")) != NULL;) {
        documented++;
    }
    assert_int_equal(documented, RULE_COUNT);
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        const RuleInfo *info = rule_info(rule);
        const RuleInfo *explanation = rule_info(rule);
        assert_true(explanation->what != NULL && explanation->why != NULL && explanation->fix != NULL);
        assert_contains(listing, info->name);
        assert_contains(page, arena_printf(test_arena(), "| `%s` | %s%s | %s | %s |", info->name,
                                           severity_name(info->severity),
                                           info->error_in_otp ? "; error in OTP" : "",
                                           info->waivable ? "yes" : "no", info->summary));
    }
    assert_contains(run_ok("lutc explain dc-balance"), "allow dc-balance");
    assert_lacks(run_ok("lutc explain capacity --json"), "allow capacity");
    assert_contains(run_finding(2, "usage", "lutc explain dc-balence").err, "`dc-balance`");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gives_the_figures_as_json),
        cmocka_unit_test(strict_fails_on_a_warning),
        cmocka_unit_test(goes_on_after_a_bad_file),
        cmocka_unit_test(states_what_it_assumes_of_bare_bytes),
        cmocka_unit_test(counts_volt_frames_without_a_rate),
        cmocka_unit_test(a_register_set_has_no_figures),
        cmocka_unit_test(shows_predicted_lightness),
        cmocka_unit_test(every_sample_passes_strictly),
        cmocka_unit_test(every_rule_is_explained_and_documented),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
