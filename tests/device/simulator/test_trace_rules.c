/* The replay of written sequences: what plays, and each rule with its near misses. */
#include "tests/device/simulator/trace_support.h"

typedef struct {
    const char *sequence;
    const char *rules;
    const char *sources;
} Case;

static const char *trace_json(const char *chip, const char *sequence) {
    write_text("case.seq", with_luts(sequence));
    return run_ok("lutc trace case.seq --json --chip %s", chip);
}

static void check_cases(const char *chip, const Case *cases, size_t count) {
    for (const Case *item = cases; item < cases + count; item++) {
        const char *json = trace_json(chip, item->sequence);
        if (strcmp(rules_of(json), item->rules) != 0 ||
            strcmp(of_updates(json, "lut_source"), item->sources) != 0) {
            fail_msg("%.300s\ngave `%s` and played `%s`", item->sequence, rules_of(json),
                     of_updates(json, "lut_source"));
        }
    }
}

/* 20 frames at 50 Hz, 93 ms to power up, 40 ms of end frames and 140 ms to power down. */
static void an_update_has_frames_time_and_balance(void **state) {
    (void)state;
    const char *json = trace_json("ssd1680", START "@" VOLTAGES UPDATE("C7") "04 3C A8 32\n" UPDATE("C4"));
    assert_string_equal(of_updates(json, "frames"), "20 20");
    assert_string_equal(of_updates(json, "busy_ms"), "673 533");
    assert_string_equal(of_updates(json, "net_vms"), "[0, 0, 0, 0] [-200, -200, -200, -200]");
    const char *text = run_ok("lutc trace case.seq --chip ssd1680");
    assert_contains(text, "vsh1 = 14 V");
    assert_contains(text, "20 frames, 400 ms");
    assert_lacks(run_ok("lutc trace case.seq --chip ssd1680 --updates"), "source_voltage");
}

static void an_unbalanced_table_is_reported_once(void **state) {
    (void)state;
    assert_string_equal(
        rules_of(trace_json("ssd1680", START "!" UPDATE("C7") "@" UPDATE("C7") "!" UPDATE("C7"))),
        "dc-balance");
    run_finding(1, "dc-balance", "lutc trace case.seq --strict");
}

static void lut_reloaded(void **state) {
    (void)state;
    static const Case cases[] = {
        {START "@" VOLTAGES UPDATE("F7"), "lut-reloaded", "otp"},
        {START "@20\nwait\n", "lut-reloaded", "otp"},
        {START "@" UPDATE("B1") UPDATE("C7"), "lut-reloaded", "otp"},
        {START "@" UPDATE("91"), "lut-reloaded", ""},
        {START "@" UPDATE("C7") UPDATE("F7") UPDATE("C7"), "lut-reloaded", "register otp otp"},
        {START UPDATE("B1") "@" UPDATE("C7"), "", "register"},
        {START "@" UPDATE("B1") "@" UPDATE("C7"), "", "register"},
        {START "@" UPDATE("CF") UPDATE("F7") "@" UPDATE("CF"), "", "register otp register"},
        {START "@" UPDATE("C7") UPDATE("B1") UPDATE("C7"), "", "register otp"},
    };
    check_cases("ssd1680", cases, COUNT_OF(cases));
}

static void lut_missing(void **state) {
    (void)state;
    static const Case cases[] = {
        {START UPDATE("C7"), "lut-missing", "none"},
        {START "@" VOLTAGES "12\nwait\n" UPDATE("C7"), "lut-missing", "none"},
        {START "@" UPDATE("C7") "10 01\nreset\n" UPDATE("C7"), "lut-missing", "register none"},
        {START UPDATE("C0") UPDATE("03"), "", ""},
        {START UPDATE("F7") UPDATE("C7"), "", "otp otp"},
        {UPDATE("C7"), "", "register"},
        {"20\nwait\n", "", ""},
    };
    check_cases("ssd1680", cases, COUNT_OF(cases));
}

static void setting_overwritten(void **state) {
    (void)state;
    static const Case cases[] = {
        {START "@2C 30\n2C 50\n" UPDATE("C7"), "setting-overwritten", "register"},
        {START "2C 30\n12\nwait\n@" UPDATE("C7"), "setting-overwritten", "register"},
        {START "2C 30\n" UPDATE("B1") "@" UPDATE("C7"), "setting-overwritten", "register"},
        {START "@%" UPDATE("C7"), "setting-overwritten", "register"},
        {START "@reset\n" UPDATE("F7"), "setting-overwritten", "otp"},
        {START "1A 64 00\n" UPDATE("F7"), "setting-overwritten", "otp"},
        {START "1A 64 00\n" UPDATE("91") UPDATE("F7"), "", "otp"},
        {START "@2C 30\n2C 30\n" UPDATE("C7"), "", "register"},
        {START "@2C 30\n" UPDATE("C7") "2C 50\n" UPDATE("C7"), "", "register register"},
        {START "@" VOLTAGES START "%" VOLTAGES UPDATE("C7"), "", "register"},
        {START "2C 70\n2C 24\n@" UPDATE("C7"), "", "register"},
        {START "@3C 05\n3C 80\n" UPDATE("C7"), "", "register"},
        {START "04 41 A8 32\n12\nwait\n@" UPDATE("C7"), "", "register"},
    };
    check_cases("ssd1680", cases, COUNT_OF(cases));
}

static void command_length(void **state) {
    (void)state;
    static const Case cases[] = {
        {START "04 41 A8\n", "command-length", ""},
        {START "2C 30 00\n", "command-length", ""},
        {START "32 80 60\n" UPDATE("C7"), "command-length", "register"},
        {START "1A 19\n21 00\n24 FF FF FF\nEE 01\n", "", ""},
    };
    check_cases("ssd1680", cases, COUNT_OF(cases));
    assert_string_equal(of_updates(trace_json("ssd1680", cases[2].sequence), "frames"), "null");
}

static void sent_while_busy(void **state) {
    (void)state;
    static const Case cases[] = {
        {"reset\n12\n01 F9 00 00\n11 03\n", "sent-while-busy", ""},
        {START "@22 C7\n20\n10 01\n", "sent-while-busy", "register"},
        {START "@22 C7\n20\ndelay 300 ms\n10 01\n", "sent-while-busy", "register"},
        {START "@22 C7\n20\nreset\n", "sent-while-busy", "register"},
        {START "10 01\n" UPDATE("F7"), "sent-while-busy", ""},
        {"reset\n12\ndelay 10 ms\n01 F9 00 00\n", "", ""},
        {START "@22 C7\n20\ndelay 300 ms\ndelay 500 ms\n10 01\n", "", "register"},
        {START "@22 C7\n20\n2F\nread 1\n7F\nwait\n", "", "register"},
        {START "10 01\nreset\n" UPDATE("F7"), "", "otp"},
    };
    check_cases("ssd1680", cases, COUNT_OF(cases));
}

static const char *four_colour_lut(void) {
    Text line = {.arena = test_arena()};
    text_add(&line, "20");
    for (size_t i = 0; i < MAX_LUT_BYTES; i++) {
        text_add(&line, " FF");
    }
    return text_string(&line);
}

#define REFRESH "04\nwait\n12 00\nwait\n"

static void four_colour_rules(void **state) {
    (void)state;
    Arena *arena = test_arena();
    const char *lut = four_colour_lut();
    const Case cases[] = {
        {"reset\n00 0F 09\n50 97\n50 37\n" REFRESH "02 00\nwait\n07 A5\n", "", "otp"},
        {"reset\n00 0F 89\n" REFRESH, "lut-missing", "none"},
        {arena_printf(arena, "reset\n00 0F 89\n%s\n" REFRESH, lut), "", "register"},
        {arena_printf(arena, "reset\n00 0F 89\n%s\n17 A7\nwait\n", lut), "", "register"},
        {arena_printf(arena, "reset\n00 0F 09\n%s\n" REFRESH, lut), "lut-reloaded", "otp"},
        {arena_printf(arena, "reset\n%s\n00 0E 89\n00 0F 89\n" REFRESH, lut), "lut-missing", "none"},
        {arena_printf(arena, "reset\n00 0F 89\nA2 01\n%s\nA2 00\n" REFRESH, lut), "lut-missing", "register"},
        {arena_printf(arena, "reset\n00 0F 89\nA2 01\n%s\n" REFRESH, lut), "", "register"},
        {"reset\n82 AD\n82 A0\n" REFRESH, "setting-overwritten", "otp"},
        {"reset\nA2 01\n82 AD\nA2 02\n82 A0\nA2 00\n" REFRESH, "", "otp"},
        {"reset\n04\n12 00\nwait\n", "sent-while-busy", "otp"},
        {"reset\n07 A5\n" REFRESH, "sent-while-busy", ""},
        {"reset\n61 00 04 00 02\n10 55 55 55\n", "command-length", ""},
        {"reset\n61 00 04 00 02\n04\nwait\n10 55\n11\n10 55 55\n11\nwait\n", "", "otp"},
    };
    check_cases("hx8717", cases, COUNT_OF(cases));
    write_text("cold.seq", "reset\nE0 02\nE6 FB\n" REFRESH);
    assert_contains(run_ok("lutc trace cold.seq --chip hx8717 --updates"), "forced -5 C");
}

static void what_came_before_is_unknown(void **state) {
    (void)state;
    assert_string_equal(of_updates(trace_json("ssd1680", UPDATE("C7")), "frames"), "null");
    assert_string_equal(
        of_updates(trace_json("ssd1680", "@03 17\n04 41 A8 32\n" UPDATE("C7")), "unknown_settings"),
        "[\"vcom\", \"end\"]");
    assert_string_equal(of_updates(trace_json("ssd1680", START "@" UPDATE("C7")), "unknown_settings"), "[]");
    assert_contains(
        of_updates(trace_json("ssd1680", START UPDATE("B1") "@" UPDATE("C7")), "unknown_settings"), "vsh1");
}

static void the_chip_is_told_from_the_commands(void **state) {
    (void)state;
    write_text("a.seq", with_luts(START "@" UPDATE("C7")));
    assert_contains(run_finding(0, "assumed", "lutc trace a.seq").out, "ssd1680");
    write_text("b.seq", "00 0F 09\n61 01 90 01 2C\n04\nwait\n");
    assert_contains(run_finding(0, "assumed", "lutc trace b.seq").out, "hx8717");
    write_text("c.seq", "# chip: ssd1681\n" START);
    assert_string_equal(run("lutc trace c.seq").err, "");
    write_text("d.seq", "reset\nEE 01\n");
    run_finding(1, "ambiguous", "lutc trace d.seq");
}

static void other_files_are_refused(void **state) {
    (void)state;
    write_text("source.wave", "chip = ssd1680\n");
    run_finding(1, "capture", "lutc trace source.wave");
    write_text("empty.seq", "");
    run_finding(1, "capture", "lutc trace empty.seq");
    write_text("bad.seq", "12\n04 4G\n");
    run_finding(1, "syntax", "lutc trace bad.seq");
    assert_string_equal(of_updates(run_finding(2, "io", "lutc trace none.vcd --json").out, "frames"), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_update_has_frames_time_and_balance),
        cmocka_unit_test(an_unbalanced_table_is_reported_once),
        cmocka_unit_test(lut_reloaded),
        cmocka_unit_test(lut_missing),
        cmocka_unit_test(setting_overwritten),
        cmocka_unit_test(command_length),
        cmocka_unit_test(sent_while_busy),
        cmocka_unit_test(four_colour_rules),
        cmocka_unit_test(what_came_before_is_unknown),
        cmocka_unit_test(the_chip_is_told_from_the_commands),
        cmocka_unit_test(other_files_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
