/* Captures in every wiring and format, with sigrok-cli as the outside judge. */
#include "tests/device/simulator/trace_support.h"
#include "tests/support/capture_writer.h"

#define DRIVER START "01 F9 00 00\n@" VOLTAGES "24 FF 00 A5 5A 01 80\n" UPDATE("C7") "10 01\n"

static void write_capture(const char *name, const char *text, CaptureStyle style) {
    const Sequence sequence = sequence_of(text);
    assert_true(capture_write(scratch_path(name), &sequence, style) > 0);
}

static const char *commands_of(const char *arguments) {
    return run_ok("lutc trace %s --chip ssd1680 --seq > out.seq && grep -v '^#' out.seq", arguments);
}

static void every_wiring_gives_the_same_commands(void **state) {
    (void)state;
    for (unsigned choice = 0; choice < 16 * CAPTURE_FORMATS; choice++) {
        write_capture("pins", DRIVER,
                      (CaptureStyle){.format = choice / 16,
                                     .three_wire = choice & 1,
                                     .clock_idles_high = choice & 2,
                                     .selects_each_word = choice & 4,
                                     .without_select = choice & 8,
                                     .wait_us = 50});
        assert_string_equal(commands_of("pins"), with_luts(DRIVER));
    }
}

static void a_capture_may_start_at_any_bit(void **state) {
    (void)state;
    for (unsigned choice = 0; choice < 4 * 24; choice++) {
        write_capture("pins.vcd", "24 12 34 56 78\n@" UPDATE("C7"),
                      (CaptureStyle){.three_wire = choice & 1,
                                     .without_select = choice & 2,
                                     .missed_bits = 1 + choice / 4});
        assert_string_equal(commands_of("pins.vcd"), with_luts("@" UPDATE("C7")));
    }
    const char *json = run_ok("lutc trace pins.vcd --json");
    assert_string_equal(rules_of(json), "");
    assert_string_equal(of_updates(json, "frames"), "20");
    assert_contains(json, "\"starts_midway\": true");
}

static void a_capture_may_end_at_any_byte(void **state) {
    (void)state;
    for (CaptureFormat format = CAPTURE_VCD; format < CAPTURE_FORMATS; format++) {
        write_capture("pins", START "@", (CaptureStyle){.format = format});
        for (unsigned length = 5000; length < 5024; length++) {
            assert_string_equal(
                rules_of(run_ok("head -c %u pins | lutc trace - --chip ssd1680 --json", length)), "");
        }
    }
}

static void busy_is_measured_beside_the_estimate(void **state) {
    (void)state;
    write_capture("pins.vcd", DRIVER, (CaptureStyle){.wait_us = 681500});
    const char *json = run_ok("lutc trace pins.vcd --json");
    assert_string_equal(of_updates(json, "measured_busy_ms"), "681.5");
    assert_string_equal(of_updates(json, "busy_ms"), "673");
    assert_string_equal(rules_of(json), "");
    write_capture("low.csv", "reset\n00 0F 09\n04\nwait\n12 00\nwait\n",
                  (CaptureStyle){.format = CAPTURE_CHANGES_CSV, .busy_is_low = true, .wait_us = 20100000});
    assert_string_equal(of_updates(run_ok("lutc trace low.csv --json"), "measured_busy_ms"), "20100");
}

static void a_missing_wait_shows_on_the_pin_or_the_clock(void **state) {
    (void)state;
    write_capture("pins.vcd", DRIVER, (CaptureStyle){.wait_us = 300000, .without_busy = true});
    run_finding(0, "sent-while-busy", "lutc trace pins.vcd");
    write_capture("pins.vcd", DRIVER, (CaptureStyle){.wait_us = 700000, .without_busy = true});
    assert_string_equal(rules_of(run_ok("lutc trace pins.vcd --json")), "");
    write_capture("pins.vcd", DRIVER, (CaptureStyle){.busy_is_low = true});
    run_finding(0, "sent-while-busy", "lutc trace pins.vcd");
}

static void a_pulse_of_busy_is_a_wait(void **state) {
    (void)state;
    write_capture("pins.vcd", "reset\nwait\n12\nwait\n2C 30\nwait\n", (CaptureStyle){.wait_us = 50});
    assert_string_equal(commands_of("pins.vcd"), "reset\nwait\n12\nwait\n2C 30\nwait\n");
}

static void a_reset_that_was_not_captured_is_assumed_after_sleep(void **state) {
    (void)state;
    write_capture("pins.vcd", DRIVER "reset\n" UPDATE("C7"),
                  (CaptureStyle){.without_reset = true, .wait_us = 50});
    assert_string_equal(rules_of(run_ok("lutc trace pins.vcd --json")), "lut-missing");
}

static void files_as_people_save_them(void **state) {
    (void)state;
    static const char *const changes[] = {
        "sed 's/$/\\r/'",
        "tr '\\n' '\\r'",
        "(printf '\\357\\273\\277'; cat)",
        "iconv -t UTF-16",
        "iconv -t UTF-16BE",
        "tr ',.' ';,'",
        "tr , '\\t'",
        "tr . ,",
        "sed 's/\\([^,]*\\),\\(.*\\)/\\2,\\1,note/'",
        "sed '1a s,level,level,level,level,level,level'",
        "sed '2,$s/,/ s,/'",
        "sed 's/,/, /g; s/ \\[s/[s/'",
        "sed 's/[^,]*/\"&\"/g'",
        "(echo 'Panel 7, cold'; echo; sed 's/$/,,/'; echo ',,,')",
        "sed '1s/.*/Time [s],EPD_SCK,SPI0 DIN,nCS,D\\/C#,RES#,BUSY_N/'",
        "sed '2,$s/^0/2026-03-01T23:59:59/; 2,$s/,/+00:00,/'",
    };
    write_capture("clean.csv", DRIVER, (CaptureStyle){.format = CAPTURE_CHANGES_CSV, .wait_us = 1500});
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        run_ok("%s < clean.csv > saved", changes[i]);
        assert_string_equal(commands_of("saved"), with_luts(DRIVER));
        assert_string_equal(of_updates(run_ok("cat saved | lutc trace - --json"), "measured_busy_ms"), "1.5");
    }
    write_capture("clean.vcd", DRIVER DRIVER DRIVER, (CaptureStyle){0});
    run_ok("tr '\\n' ' ' < clean.vcd > one_line; tr ' ' '\\n' < clean.vcd | iconv -t UTF-16 > many_lines");
    assert_string_equal(commands_of("one_line"), with_luts(DRIVER DRIVER DRIVER));
    assert_string_equal(commands_of("many_lines"), with_luts(DRIVER DRIVER DRIVER));
}

static void channels_can_be_named(void **state) {
    (void)state;
    write_capture("clean.csv", DRIVER, (CaptureStyle){.format = CAPTURE_CHANGES_CSV});
    run_ok("sed '1s/.*/Time [s],Channel 0,Channel 1,Channel 2,Channel 4,Channel 5,Channel 7/' clean.csv > "
           "pins.csv");
    run_finding(1, "capture", "lutc trace pins.csv");
    assert_string_equal(
        commands_of("pins.csv --channel 'clk=channel 0' --channel mosi=1 --channel cs=2,dc=4,rst=5"),
        with_luts(DRIVER));
    run_ok("sed '1s/.*/Time [s],0,1,2,3,4,5/' clean.csv > numbered.csv");
    assert_string_equal(commands_of("numbered.csv --channel clk=0,data=1,cs=2,dc=3,reset=4"),
                        with_luts(DRIVER));
    run_finding(1, "capture", "lutc trace pins.csv --channel clk=0,data=1,cs=2");
    run_finding(2, "usage", "lutc trace pins.csv --channel clk=3");
    run_finding(2, "usage", "lutc trace pins.csv --channel power=0");
    run_finding(2, "usage", "lutc trace pins.csv --channel clk=0,data=0");
    run_finding(1, "capture", "lutc trace clean.csv --wires 3");
    run_finding(1, "capture", "lutc trace clean.csv --channel cs=RST");
    run_finding(1, "capture", "sed '1s/RST/CS2/' clean.csv | lutc trace -");
}

static void damage_is_reported(void **state) {
    (void)state;
    write_capture("pins.csv", DRIVER, (CaptureStyle){.format = CAPTURE_CHANGES_CSV});
    write_capture("pins.vcd", DRIVER, (CaptureStyle){0});
    run_finding(0, "capture", "sed 500,501d pins.csv | lutc trace -");
    run_finding(1, "capture", "sed '500s/,[01],/,3.3,/' pins.csv | lutc trace -");
    run_finding(1, "columns", "sed '500s/,[01]$//' pins.csv | lutc trace -");
    run_finding(1, "syntax", "sed '500s/^[^,]*/soon/' pins.csv | lutc trace -");
    run_finding(1, "syntax", "sed '500s/^#[0-9]*/#3/' pins.vcd | lutc trace -");
    run_finding(1, "syntax", "sed '500s/^/oops /' pins.vcd | lutc trace -");
    run_finding(1, "syntax", "head -4 pins.vcd | lutc trace -");
    run_finding(1, "capture", "head -12 pins.vcd | lutc trace -");
}

/* In 3-wire SPI, sigrok's words have the D/C bit on top. */
static void check_against_sigrok(bool three_wire) {
    static const char *const outputs[] = {
        "vcd",           "csv",           "csv:label=channel",
        "csv:time=true", "csv:label=off", "csv:time=true:dedup=true:label=channel"};
    Text text = {.arena = test_arena()};
    uint64_t seed = 8;
    text_add(&text, DRIVER "reset\n26");
    for (size_t i = 0; i < 300; i++) {
        text_printf(&text, " %02X", random_below(&seed, 256));
    }
    write_capture("own.vcd", text_string(&text), (CaptureStyle){.three_wire = three_wire, .wait_us = 2500});
    run_ok("sigrok-cli -I vcd -i own.vcd -o session.sr");
    const char *judged =
        run_ok("sigrok-cli -i session.sr -P spi:clk=CLK:mosi=MOSI:cs=CS:wordsize=%d -A spi=mosi-data | "
               "sed 's/.*\\(..\\)$/\\1/'",
               three_wire ? 9 : 8);
    assert_true(strlen(judged) > strlen("00\n") * (300 + 153));
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        run_ok("sigrok-cli -i session.sr -O %s > exported", outputs[i]);
        assert_string_equal(run_ok("lutc trace exported --seq | grep '^[0-9A-F]' | tr ' ' '\\n'"), judged);
        assert_string_equal(of_updates(run_ok("lutc trace exported --json"), "measured_busy_ms"), "2.5");
    }
}

static void sigrok_agrees(void **state) {
    (void)state;
    check_against_sigrok(false);
    check_against_sigrok(true);
}

static const char *busy_with_heading(const char *heading, const char *encoding) {
    return arena_printf(test_arena(),
                        "{ echo '测试'; echo '%s,CLK,MOSI,CS,DC,RST,BUSY'; awk -F, -v OFS=, 'NR > 1 {$1 = "
                        "sprintf(\"%%.2f\", $1 * 1e6); print}' clean.csv; }"
                        " | iconv -c -t %s > saved.csv; lutc trace saved.csv --chip ssd1680 --json",
                        heading, encoding);
}

static void the_unit_of_time_is_read_or_refused(void **state) {
    (void)state;
    static const char *const encodings[] = {"UTF-8", "CP1252", "UTF-16LE", "UTF-16BE", "UTF-32LE"};
    write_capture("clean.csv", DRIVER, (CaptureStyle){.format = CAPTURE_CHANGES_CSV, .wait_us = 1500});
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        assert_string_equal(
            of_updates(run_ok("%s", busy_with_heading("Time [µs]", encodings[i])), "measured_busy_ms"),
            "1.5");
    }
    assert_string_equal(of_updates(run_ok("%s", busy_with_heading("time_usec", "UTF-8")), "measured_busy_ms"),
                        "1.5");
    run_finding(1, "unit", "%s", busy_with_heading("Time [μs]", "GBK"));
    run_finding(1, "unit", "%s", busy_with_heading("Time (min)", "UTF-8"));
    assert_contains(run_ok("%s", busy_with_heading("Time", "UTF-8")), "read as seconds");
    write_capture("clean.vcd", DRIVER, (CaptureStyle){0});
    run_finding(1, "unit", "sed '/timescale/s/us/min/' clean.vcd | lutc trace -");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_wiring_gives_the_same_commands),
        cmocka_unit_test(a_capture_may_start_at_any_bit),
        cmocka_unit_test(a_capture_may_end_at_any_byte),
        cmocka_unit_test(busy_is_measured_beside_the_estimate),
        cmocka_unit_test(a_missing_wait_shows_on_the_pin_or_the_clock),
        cmocka_unit_test(a_pulse_of_busy_is_a_wait),
        cmocka_unit_test(a_reset_that_was_not_captured_is_assumed_after_sleep),
        cmocka_unit_test(files_as_people_save_them),
        cmocka_unit_test(channels_can_be_named),
        cmocka_unit_test(damage_is_reported),
        cmocka_unit_test(sigrok_agrees),
        cmocka_unit_test(the_unit_of_time_is_read_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
