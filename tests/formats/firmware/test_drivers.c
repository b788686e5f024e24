#include "tests/formats/summary.h"

static void write_driver(const char *name, const char *more) {
    Text text = {.arena = test_arena()};
    uint64_t seed = 1;
    text_add(&text, "const int pins[] = {17, 25, 8, 24};\nconst uint16_t widths[] = {122, 296};\nconst "
                    "uint8_t blob[153] = {");
    for (int i = 0; i < SAMPLE_BYTES; i++) {
        text_printf(&text, "%u,", random_below(&seed, 256));
    }
    text_printf(&text, "};\nconst uint8_t lut_vcom[44] = {0, 8, [43] = 0};\n%s\n%s\n",
                with_table("const uint8_t Gray[] = {@L};"), with_table(more));
    write_text(name, text_string(&text));
}

static void check_passes_over_other_data(void **state) {
    (void)state;
    write_driver("driver.c", "uint8_t lut_partial[] = {@L};");
    const char *json = run_ok("lutc check driver.c --json");
    assert_contains(json, "\"Gray\"");
    assert_contains(json, "\"lut_partial\"");
    assert_lacks(json, "\"blob\"");
    assert_lacks(json, "\"lut_vcom\"");
}

static void list_shows_tables_of_every_length(void **state) {
    (void)state;
    write_driver("driver.c", "");
    assert_contains(run_ok("lutc list driver.c"), "lut_vcom");
    assert_string_equal(run_ok("lutc list driver.c --json | python3 -c \"import json, sys\n"
                               "for t in json.load(sys.stdin)['tables']: print(t['symbol'], t['line'], "
                               "t['chip'], len(t['hex'].split()))\""),
                        "pins 1 None 4\nblob 3 None 153\nlut_vcom 4 None 44\nGray 5 ssd1680 153\n");
}

static void a_fault_counts_only_in_a_chosen_table(void **state) {
    (void)state;
    write_driver("driver.c", "uint8_t Fast[] = {@L, 0, 0};");
    run_finding(1, "table-length", "lutc check driver.c");
    run_ok("lutc check driver.c --symbol Gray");
    run_ok("lutc check driver.c --line 5");
    run_finding(1, "no-table", "lutc check driver.c --symbol absent");
    write_driver("driver.c", "uint8_t lut[] = {@L};\nvoid f() { lut[60] = 1; }");
    assert_contains(run_finding(1, "needs-compiler", "lutc check driver.c").err, "driver.c:7:");
    run_ok("lutc check driver.c --symbol Gray");
}

static void a_driver_with_no_table_says_so(void **state) {
    (void)state;
    write_text("none.c", "const int pins[] = {17, 25, 8, 24};\n");
    run_finding(1, "no-table", "lutc check none.c");
}

static void takes_voltages_from_around_the_table(void **state) {
    (void)state;
    static const Case cases[] = {
        {"tail.c", "uint8_t t[] = {@L, 0x22, 0x17, 0x46, 0xA8, 0x30, 0x28};", "46 A8 30 28"},
        {"list.h", "uint8_t t[] = {4, 3, 0x46, 0xA8, 0x30, 0x32, 153, @L, 0x2C, 1, 0x28, 0xFE};",
         "46 A8 30 28"},
        {"node.overlay",
         "&e { full { sdv = [46 a8 30]; lut = [@H]; vcom = <0x28>; }; other { vcom = <0x50>; }; };",
         "46 A8 30 28"},
    };
    for (const Case *one = cases; one < cases + COUNT_OF(cases); one++) {
        write_text(one->file_name, with_table(one->text));
        assert_contains(run_ok("lutc build %s -f hex --with-voltages | tr '\\n' ' '", one->file_name),
                        one->expected);
    }
}

static void states_what_it_guesses_from_a_name(void **state) {
    (void)state;
    write_text("p.c", with_table("uint8_t lut_partial[] = {@L};"));
    assert_contains(run_finding(0, "assumed", "lutc decode p.c --chip ssd1680").out, "black>white");
    assert_lacks(run_ok("lutc decode p.c --chip ssd1680 --rows targets"), "black>white");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(check_passes_over_other_data),
        cmocka_unit_test(list_shows_tables_of_every_length),
        cmocka_unit_test(a_fault_counts_only_in_a_chosen_table),
        cmocka_unit_test(a_driver_with_no_table_says_so),
        cmocka_unit_test(takes_voltages_from_around_the_table),
        cmocka_unit_test(states_what_it_guesses_from_a_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
