/* What stands around a table must not change its bytes unseen. */
#include "tests/formats/summary.h"

static void a_name_means_what_it_does_to_the_compiler(void **state) {
    (void)state;
    static const Case cases[] = {
        {"a.cpp",
         "namespace a { constexpr int T = 1; } namespace b { constexpr int T = 2; }\nuint8_t t[] = {a::T, "
         "b::T};",
         "t=01 02"},
        {"a.cpp", "enum class A { T = 3 }; enum class B { T = 4 };\nuint8_t t[] = {A::T, B::T};", "t=03 04"},
        {"a.cpp", "constexpr int T = 1;\nuint8_t t[] = {0, 0, Other::T};", "t!needs-compiler"},
        {"a.rs", "const T: u8 = 1;\nconst U: [u8; 3] = [0, 0, other::T];", "U!needs-compiler"},
        {"a.c", "const int T = 1;\nvoid f(int T) { uint8_t t[] = {0, 0, T}; }\nuint8_t u[] = {0, T};",
         "t!needs-compiler u=00 01"},
        {"a.js", "let T = 1; T++;\nconst t = [0, 0, T];", "t!needs-compiler"},
        {"a.c",
         "#define T 1\n#pragma push_macro(\"T\")\n#undef T\n#define T 2\nchar t[] = {0, T};\n#pragma "
         "pop_macro(\"T\")\nchar u[] = {0, T};",
         "t=00 02 u=00 01"},
    };
    check_cases(cases, COUNT_OF(cases));
}

static void comments_and_patterns_hide_nothing(void **state) {
    (void)state;
    static const Case cases[] = {
        {"a.c", "char t[] = {1, // \xA5\x5C\n2,\n3};", "t=01 02 03"},
        {"a.c", "char t[] = {1, // \u529F\\\n2,\n3};", "t=01 03"},
        {"a.js", "p = p.replace(/\\/*$/, '');\nconst t = [1, 2];", "t=01 02"},
    };
    check_cases(cases, COUNT_OF(cases));
}

static void column_headings_are_not_data(void **state) {
    (void)state;
    static const Case cases[] = {
        {"a.csv", "B0,B1,B2\n@L", "table=L"},
        {"a.csv", "A,B,C\n@L", "table=L"},
        {"a.txt", "00 01 02 03 04 05 06 07\n@H", "table=L"},
        {"a.txt", "B0 B1 B2\nB3 B4 B5", "table=B0 B1 B2 B3 B4 B5"},
    };
    check_cases(cases, COUNT_OF(cases));
}

/* VSH1 code 0x3C is 14 V, so ten frames of 20 ms against -15 V leave -200 V.ms. */
static void voltages_come_from_the_neighbouring_rows(void **state) {
    (void)state;
    write_text(
        "a.c",
        with_table(
            "const cmd_t init[] = {{0x12, {0}, 0}, {0x04, {0x3C, 0xA8, 0x32}, 3}, {0x32, {@L}, 153}};"));
    write_text(
        "a.py",
        with_table("INIT = ((0x32, @L), (0x04, 0x3C, 0xA8, 0x32), (0x20,), (0x04, 0x41, 0xA8, 0x32))"));
    assert_contains(run_ok("lutc check a.c"), "lut0 -200,");
    assert_contains(run_ok("lutc check a.py"), "lut0 -200,");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_name_means_what_it_does_to_the_compiler),
        cmocka_unit_test(comments_and_patterns_hide_nothing),
        cmocka_unit_test(column_headings_are_not_data),
        cmocka_unit_test(voltages_come_from_the_neighbouring_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
