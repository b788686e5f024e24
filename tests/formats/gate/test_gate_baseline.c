/* Baselines, waiver comments and SARIF, as a CI job uses them. */
#include "tests/formats/gate/drivers.h"

#define COMPARE "lutc check p --strict --baseline p/b.json"

static void write_panel(const char *before, unsigned extra, unsigned other_extra) {
    write_text("p/panel.c",
               arena_printf(test_arena(), "%s%s", before, table_text("lut_a", extra, other_extra)));
}

static int record(void **state) {
    (void)state;
    run_ok("rm -rf p && mkdir p");
    write_panel("", 10, 4);
    run_ok("lutc check p --strict --write-baseline p/b.json");
    return 0;
}

static void passes_whatever_has_moved(void **state) {
    (void)state;
    assert_contains(read_text("p/b.json"), " in Vms\": 3000.0");
    run_finding(1, "dc-balance", "lutc check p --strict");
    write_panel("/* moved */\n\n\n", 10, 4);
    const Outcome same = run(COMPARE);
    assert_int_equal(same.status, 0);
    assert_lacks(same.err, "dc-balance");
    assert_contains(last_line(same.out), "1 finding in the baseline");
    run_ok("cd p && lutc check . --strict --baseline b.json && lutc check \"$PWD/panel.c\" --strict "
           "--baseline b.json");
    run_ok("rm -rf q && cp -r p q && lutc check q/ q/panel.c --strict --baseline q/b.json");
    run_ok("cp p/b.json first && lutc check p p --write-baseline p/b.json && cmp first p/b.json");
}

static void fails_when_any_loop_gets_worse(void **state) {
    (void)state;
    write_panel("", 11, 4);
    assert_contains(run_finding(1, "dc-balance", COMPARE).err, "was 3000, and is now 3300");
    write_panel("", 9, 5);
    assert_contains(run_finding(1, "dc-balance", COMPARE).err, "was 1200, and is now 1500");
    write_panel("", 9, 3);
    run_ok(COMPARE);
    write_panel("", 0, 0);
    assert_contains(run_ok(COMPARE), "not found in these inputs: 1 finding");
}

static void fails_for_one_more_of_the_same(void **state) {
    (void)state;
    write_text("p/panel.c", arena_printf(test_arena(), "#ifdef A\n%s#else\n%s#endif\n",
                                         table_text("lut_a", 10, 4), table_text("lut_a", 5, 4)));
    run_finding(1, "dc-balance", COMPARE);
    run_ok("lutc check p --baseline p/b.json && lutc check p --write-baseline p/b.json");
    write_text("p/panel.c", arena_printf(test_arena(), "#ifdef A\n%s#else\n%s#endif\n",
                                         table_text("lut_a", 5, 4), table_text("lut_a", 10, 4)));
    run_ok(COMPARE);
}

static void an_accepted_error_stays_in_the_summary(void **state) {
    (void)state;
    run_ok("sed 's/0x94,//' p/panel.c > p/short.c");
    run_finding(1, "table-length", COMPARE);
    run_ok("lutc check p --write-baseline p/b.json");
    assert_contains(last_line(run_ok(COMPARE)), "1 file that could not be judged");
    run_finding(2, "io", "cp p/b.json first; lutc check p absent.c --write-baseline p/b.json");
    run_ok("cmp first p/b.json");
}

static void refuses_a_wrong_baseline(void **state) {
    (void)state;
    run_finding(2, "io", "lutc check p --baseline absent.json");
    static const char *const damage[] = {"s/\"version\": 1/\"version\": 2/",
                                         "s/warning/mild/",
                                         "s/3000.0/\"x\"/",
                                         "s/findings/other/",
                                         "2i<<<<<<< HEAD",
                                         "d"};
    for (size_t i = 0; i < COUNT_OF(damage); i++) {
        run_finding(1, "syntax", "sed '%s' p/b.json > bad.json; lutc check p --baseline bad.json", damage[i]);
    }
    run_finding(2, "usage", COMPARE " --write-baseline other.json");
    run_finding(2, "usage", "lutc check --write-baseline p/panel.c p");
    run_finding(2, "usage", "lutc check --sarif p/panel.c p");
    assert_contains(read_text("p/panel.c"), "lut_a");
}

static void a_comment_waives_one_table(void **state) {
    (void)state;
    static const char *const spellings[] = {"// lutc: allow dc-balance \"tried on lot 7\"\n",
                                            "/* lutc: allow dc-balance: tried on lot 7 */\n\n",
                                            "/*\n * lutc: allow dc-balance \"tried on lot 7\"\n */\n",
                                            "// lutc: allow-file dc-balance tried on lot 7\nint x;\n"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        write_panel(spellings[i], 10, 4);
        const Outcome waived = run_finding(0, "dc-balance", "lutc check p/panel.c --strict");
        assert_contains(waived.err, "(allowed: tried on lot 7)");
        assert_contains(last_line(waived.out), "waived: dc-balance");
        assert_contains(last_line(run_ok("lutc check p --strict")), "waived: dc-balance");
    }
    write_panel(arena_printf(test_arena(), "%s%s", spellings[0], table_text("lut_b", 10, 4)), 10, 4);
    assert_contains(run_finding(1, "dc-balance", "lutc check p --strict").err, "warning: `lut_a`");
}

static void a_wrong_comment_waives_nothing(void **state) {
    (void)state;
    static const char *const wrong[] = {"// lutc: allow dc-balance\n", "/* lutc: allow dc-balance \"\" */\n",
                                        "// lutc: allow dc-balence \"x\"\n",
                                        "// lutc: allow table-length \"x\"\n",
                                        "int x; // lutc: allow dc-balance \"x\"\n"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        write_panel(wrong[i], 10, 4);
        assert_contains(run_finding(1, "waiver", "lutc check p --strict").err, "warning: `lut_a`");
    }
    write_panel("const char *help = \"// lutc: allow-file dc-balance x\";\n", 10, 4);
    assert_lacks(run_finding(1, "dc-balance", "lutc check p --strict").err, "[waiver]");
}

static void sarif_has_each_finding_with_its_state(void **state) {
    (void)state;
    write_text("p/new #1.c", arena_printf(test_arena(), "\n%s", table_text("lut_b", 2, 0)));
    run_finding(1, "dc-balance", COMPARE " --sarif out.sarif");
    write_text("show.py", "import json\n"
                          "log = json.load(open('out.sarif'))\n"
                          "run, = log['runs']\n"
                          "print(log['version'], [rule['id'] for rule in run['tool']['driver']['rules']])\n"
                          "for result in run['results']:\n"
                          "    place = result['locations'][0]['physicalLocation']\n"
                          "    print(result['ruleId'], result['level'], place['artifactLocation']['uri'],\n"
                          "          place['region']['startLine'], result.get('baselineState'), "
                          "len(result['suppressions']))\n");
    const char *shown = run_ok("python3 show.py");
    assert_contains(shown, "2.1.0 ['dc-balance'");
    assert_contains(shown, "dc-balance warning p/new%20%231.c 2 new 0\n");
    assert_contains(shown, "dc-balance warning p/panel.c 1 unchanged 1\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(passes_whatever_has_moved, record),
        cmocka_unit_test_setup(fails_when_any_loop_gets_worse, record),
        cmocka_unit_test_setup(fails_for_one_more_of_the_same, record),
        cmocka_unit_test_setup(an_accepted_error_stays_in_the_summary, record),
        cmocka_unit_test_setup(refuses_a_wrong_baseline, record),
        cmocka_unit_test_setup(a_comment_waives_one_table, record),
        cmocka_unit_test_setup(a_wrong_comment_waives_nothing, record),
        cmocka_unit_test_setup(sarif_has_each_finding_with_its_state, record),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
