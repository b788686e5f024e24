/* Project XML, with xmllint as the outside judge. */
#include "tests/support/sources.h"

#define VALIDATE "xmllint --noout --nonet --schema \"$ROOT/schemas/project.xsd\""
#define PROJECT(body) "<lutc-project version='1' chip='ssd1680'>\n" body "\n</lutc-project>\n"

static void every_sample_goes_out_and_in(void **state) {
    (void)state;
    run_ok("set -e; for sample in $(find \"$ROOT/samples\" -name '*.wave'); do\n"
           "  lutc build $sample -o p.xml; " VALIDATE " p.xml\n"
           "  lutc decode $sample | tail -n +2 > direct; lutc decode p.xml | tail -n +2 > through; test -s "
           "direct; diff direct through\n"
           "  lutc build p.xml -f xml | cmp - p.xml\n"
           "done; test -s p.xml");
}

static void imported_bytes_and_odd_names_survive(void **state) {
    (void)state;
    write_text(
        "w.wave",
        "chip = ssd1680\nwaveform \"<a> & \\\"b\\\" 灰\" {\nallow vcom-level \"]]> --> 'x'\"\n"
        "rows \"a b\"=lut1 vcom { group 7 repeat 3 { repeat 2 { D: phase 4 frames VSL code 3 } } } }\n");
    run_ok("lutc build w.wave -o w.xml && " VALIDATE
           " w.xml && lutc build w.wave -o a.bin && lutc build w.xml -o b.bin && cmp a.bin b.bin");
    assert_contains(run_ok("xmllint --xpath 'string(//waveform/@name)' w.xml"), "<a> & \"b\" 灰");
}

static void a_document_written_by_hand_builds(void **state) {
    (void)state;
    write_text("p.xml", PROJECT("<waveform name='w'><band name='b' low='0 C' high='50 C'/><rows><column "
                                "name='black'/><column name='white'/>"
                                "<repeat count='3'><phase frames='2' levels='VSL VSH1'/><phase frames='2' "
                                "levels='VSH1  VSL'/></repeat></rows></waveform>"));
    assert_contains(run_ok(VALIDATE " p.xml && lutc check p.xml --json"), "\"frames\": 12,");
}

static void faults_are_named_with_their_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"syntax", PROJECT("<waveform name='w'></rows>")},
        {"syntax", PROJECT("<waveform/>")},
        {"unknown-name", PROJECT("<setting name='vhs1' value='15 V'/>")},
        {"range", PROJECT("<setting name='vsh1' value='14.9 V'/>")},
        {"columns", PROJECT("<waveform name='w'><rows><column name='black'/><phase frames='1' levels='VSL "
                            "VSL'/></rows></waveform>")},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("p.xml", cases[i][1]);
        assert_contains(run_finding(1, cases[i][0], "lutc check p.xml").err, "p.xml:2:");
    }
}

static void entities_are_never_read(void **state) {
    (void)state;
    write_text("private.txt", "ssd1680");
    write_text(
        "p.xml",
        "<?xml version='1.0'?>\n<!DOCTYPE lutc-project [<!ENTITY e SYSTEM 'private.txt'>]>\n" PROJECT("&e;"));
    run_finding(1, "syntax", "lutc check p.xml");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_sample_goes_out_and_in),
        cmocka_unit_test(imported_bytes_and_odd_names_survive),
        cmocka_unit_test(a_document_written_by_hand_builds),
        cmocka_unit_test(faults_are_named_with_their_line),
        cmocka_unit_test(entities_are_never_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
