#include "tests/formats/summary.h"

static void assert_log_has_commands(void) {
    const char *commands = run_ok(
        "sed 's/^/12:00:01.5 -> /; 3a booting' out.txt > log.txt && lutc trace log.txt --chip ssd1680 --seq");
    assert_contains(commands, with_table("reset\n04 41 A8 22\n32 @H\n24 07 07"));
    assert_contains(commands, "07\n22 C7\n20\nwait\n");
    assert_contains(run_ok("lutc check log.txt"), "vsl -11 V");
}

static void the_header_records_in_c_and_cpp(void **state) {
    (void)state;
    write_text(
        "host.c",
        with_table(
            "#include \"lutc_recorder.h\"\nstatic const uint8_t lut[] = {@L}, rails[] = {0x41, 0xA8, 0x22};\n"
            "int main(void) { lutc_record_reset(); lutc_record_command(4); lutc_record_data(rails, 3);\n"
            "lutc_record_command(0x32); for (int i = 0; i < 153; i++) lutc_record_byte(lut[i]);\n"
            "lutc_record_command(0x24); for (int i = 0; i < 5000; i++) lutc_record_byte(7);\n"
            "lutc_record_command(0x22); lutc_record_byte(0xC7); lutc_record_command(0x20); "
            "lutc_record_wait();\n"
            "for (int i = 0; i < 100; i++) lutc_record_delay(1);\nreturn 0; }\n"));
    run_ok("g++ -x c++ -fsyntax-only -Wall -Wextra -Werror -I\"$ROOT/recorder\" host.c");
    run_ok("gcc -std=c99 -Wall -Wextra -Wpedantic -Werror -I\"$ROOT/recorder\" host.c -o host && ./host > "
           "out.txt");
    assert_log_has_commands();
}

static void the_module_attaches_to_a_driver(void **state) {
    (void)state;
    write_text(
        "host.py",
        with_table(
            "from lutc_recorder import Recorder\nclass Panel:\n    def reset(self): pass\n    def "
            "idle(self): pass\n"
            "    def data(self, data): pass\n    def cmd(self, code, data=None):\n"
            "        if code == 4: self.data(data)\n"
            "p = Panel()\nRecorder().attach(p, command='cmd', data='data', reset='reset', wait='idle')\n"
            "p.reset(); p.cmd(4, b'\\x41\\xa8\\x22'); p.cmd(0x32, data=[@L]); p.cmd(0x24, [7] * 5000)\n"
            "p.cmd(0x22); p.data(0xC7); p.cmd(0x20); p.idle()\n"));
    run_ok("PYTHONPATH=\"$ROOT/recorder\" python3 -B host.py > out.txt");
    assert_log_has_commands();
}

static void a_lost_or_cut_line_is_an_error(void **state) {
    (void)state;
    write_text("lost.txt", "lutc[00] 04;\nlutc[01] + 41;\nlutc[03] + 32;\n");
    write_text("cut.txt", "lutc[00] 04;\nlutc[01] + 41 A\nlutc[02] 20;\n");
    assert_contains(run_finding(1, "syntax", "lutc trace lost.txt").err, "lost.txt:3:");
    assert_contains(run_finding(1, "syntax", "lutc trace cut.txt").err, "cut.txt:2:");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_header_records_in_c_and_cpp),
        cmocka_unit_test(the_module_attaches_to_a_driver),
        cmocka_unit_test(a_lost_or_cut_line_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
