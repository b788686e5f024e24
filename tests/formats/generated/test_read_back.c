/* Generated code as an input: as it was written, as release 1 wrote it, and after edits by hand. */
#include "lutc/chips/registry.h"
#include "tests/support/support.h"

#define RELEASE1 "$ROOT/tests/formats/generated/release1/"

static const char *const extensions[] = {"h", "py", "rs"};

static int build_all(void **state) {
    (void)state;
    run_ok("cp " RELEASE1 "*.wave . && for e in h py rs; do lutc build solomon.wave -o a.$e; done && "
           "lutc build hx8717.wave -o hx.h");
    return 0;
}

static const char *of_tables(const char *input, const char *expression) {
    return run_ok("lutc check %s --json | python3 -c 'import json, sys; print([%s for t in "
                  "json.load(sys.stdin)[\"tables\"]])'",
                  input, expression);
}

static void every_chip_reads_back_with_its_bands(void **state) {
    (void)state;
    for (size_t i = 0; i < chip_count(); i++) {
        const Chip *chip = chip_at(i);
        if (chip->family == FAMILY_FOUR_COLOUR) {
            continue;
        }
        run_ok("rm -f new.wave; lutc new --chip %s new.wave && for e in h py rs; do lutc build new.wave -o "
               "new.$e -D vcom=-1V %s && lutc diff new.$e new.wave -D vcom=-1V %s || exit 1; done",
               chip->name, chip->rates == NULL ? "-D gates=200" : "",
               chip->rates == NULL ? "-D gates=200" : "");
    }
}

static void the_samples_read_back(void **state) {
    (void)state;
    run_ok(
        "for s in $ROOT/samples/*.wave; do for e in h py; do lutc build $s -o s.$e && lutc diff $s s.$e && "
        "lutc check s.$e || exit 1; done; done");
}

static void bands_have_their_names_and_temperatures(void **state) {
    (void)state;
    static const char *const files[] = {"a.h", "a.py", "a.rs", "hx.h"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_string_equal(of_tables(files[i], "(t[\"band\"], t[\"low_c\"], t[\"high_c\"])"),
                            "[('cold', 0, 15), ('room', 15, 40)]\n");
    }
    assert_string_equal(of_tables("a.h --temp 20", "t[\"band\"]"), "['room']\n");
    assert_string_equal(of_tables("a.h --symbol lutc_lut_full_cold", "t[\"band\"]"), "['cold']\n");
    assert_string_equal(of_tables("- < a.rs", "t[\"band\"]"), "['cold', 'room']\n");
}

static void what_release_1_wrote_reads_back(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        run_ok("cp " RELEASE1
               "solomon.%s.txt old.%s && lutc diff old.%s solomon.wave && lutc diff old.%s a.h",
               extensions[i], extensions[i], extensions[i], extensions[i]);
    }
    run_ok("cp " RELEASE1 "hx8717.h.txt old.h && lutc diff old.h hx8717.wave && lutc diff old.h hx.h");
}

/* Code 0x26 is -12 V. Each row then has 10 frames of 20 ms at 14 V and as many at -12 V: 400 Vms. */
static void the_bytes_count_and_not_their_comments(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        const char *file = arena_printf(test_arena(), "edited.%s --band room", extensions[i]);
        run_ok("sed 's/0xA8, 0x2E/0xA8, 0x26/; s/xa8.x2e/xa8\\\\x26/' a.%s > edited.%s", extensions[i],
               extensions[i]);
        assert_string_equal(of_tables(file, "t[\"net_vms\"]"), "[[400, 400, 400, 400]]\n");
        run_ok("sed 's/= -14 V/= -9 V/; s/40 C/90 C/' a.%s > edited.%s && lutc diff edited.%s solomon.wave",
               extensions[i], extensions[i], extensions[i]);
    }
    run_ok("sed 's/240, 640,/240, 800,/; s/0xC7,/0xCF,/' a.h > edited.h");
    assert_string_equal(of_tables("edited.h", "(t[\"high_c\"], t[\"rows\"])"),
                        "[(15, 'transitions'), (50, 'transitions')]\n");
    assert_contains(run("sed 's/{0xAA}/{0x94}/' hx.h > edited.h; lutc diff hx.h edited.h").out,
                    "-2.1 V -> -1 V");
}

static void a_voltage_that_is_no_longer_sent_is_a_difference(void **state) {
    (void)state;
    assert_contains(run("sed 's/1, 0x30,/0, 0x30,/' a.h > edited.h; lutc diff solomon.wave edited.h").out,
                    "-1.2 V -> not set");
    assert_contains(run("sed '/send(0x04/d' a.h > edited.h; lutc diff solomon.wave edited.h").out,
                    "14 V -> 15 V");
}

static void an_edit_that_cannot_be_followed_is_an_error(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"table-length", "h", "0,/0x90, 0x00,/s//0x90,/"},
        {"table-length", "py", "0,/0x90, 0x00,/s//0x90,/"},
        {"table-length", "rs", "0,/0x90, 0x00,/s//0x90,/"},
        {"table-length", "py", "s/0x90, 0x00,/0x90, 0x00, 0x00,/"},
        {"table-length", "h", "s/full, 2, six/full, 1, six/"},
        {"table-length", "h", "s/chip: ssd1680/chip: ssd1608/"},
        {"syntax", "h", "s/0x90, 0x00,/0x90 0x00, 0x00,/"},
        {"syntax", "h", "s/0x90,/0x190,/"},
        {"syntax", "h", "/0xC7,/d"},
        {"syntax", "py", "/high_sixteenths\": 240/d"},
        {"needs-compiler", "py", "$a LUT_FULL_COLD[60] = 3"},
        {"needs-compiler", "py", "$a BANDS_FULL.append(other)"},
        {"needs-compiler", "h", "s/.*0x90,.*/#ifdef FAST\\n&\\n#endif/"},
        {"lut-reloaded", "h", "s/0xC7,/0xF7,/"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        run_finding(1, cases[i][0], "sed '%s' a.%s > edited.%s && lutc check --strict edited.%s", cases[i][2],
                    cases[i][1], cases[i][1], cases[i][1]);
    }
}

static void voltage_bytes_must_agree_with_their_band(void **state) {
    (void)state;
    run_ok("lutc build solomon.wave --with-voltages -o long.h && lutc check --strict long.h");
    run_finding(1, "register-conflict",
                "sed 's/^    0x30,/    0x28,/' long.h > edited.h && lutc check --strict edited.h");
}

static void an_added_table_is_not_ignored_in_silence(void **state) {
    (void)state;
    run_ok("{ cat a.py; lutc build solomon.wave --band room -f python --name MINE; } > more.py");
    assert_contains(last_line(run_ok("lutc check more.py")), "MINE");
    assert_string_equal(of_tables("more.py --symbol MINE", "t[\"frames\"]"), "[20]\n");
}

/* Code 0x30 is -1.2 V. */
static void circuitpython_reads_back_with_its_options(void **state) {
    (void)state;
    run_ok("lutc build solomon.wave --band room -D vsh1=15V -D vsl=-15V -D vsh2=4V -f circuitpython -o c.py");
    assert_contains(run_ok("lutc build c.py --with-voltages"), " 17 41 9E 32 30\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_chip_reads_back_with_its_bands),
        cmocka_unit_test(the_samples_read_back),
        cmocka_unit_test(bands_have_their_names_and_temperatures),
        cmocka_unit_test(what_release_1_wrote_reads_back),
        cmocka_unit_test(the_bytes_count_and_not_their_comments),
        cmocka_unit_test(a_voltage_that_is_no_longer_sent_is_a_difference),
        cmocka_unit_test(an_edit_that_cannot_be_followed_is_an_error),
        cmocka_unit_test(voltage_bytes_must_agree_with_their_band),
        cmocka_unit_test(an_added_table_is_not_ignored_in_silence),
        cmocka_unit_test(circuitpython_reads_back_with_its_options),
    };
    return cmocka_run_group_tests(tests, build_all, NULL);
}
