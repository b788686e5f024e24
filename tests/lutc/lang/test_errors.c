/* Each fault of a source gives its rule, once and at its place. */
#include "tests/support/sources.h"

#include <string.h>

#define WITH(settings) IN_WAVEFORM(settings "\n" SOME_ROWS)
#define PINNED(groups) IN_WAVEFORM("rows lut0 {\n" groups "\n}")

static const struct {
    const char *rule;
    uint32_t line;
    const char *source;
} faults[] = {
    {"syntax", 4, IN_ROWS("phase 1,000 ms VSH1 VSL")},
    {"syntax", 4, IN_ROWS("phaze 1 frame VSH1 VSL")},
    {"syntax", 4, IN_ROWS("phase (1 frame VSH1 VSL")},
    {"syntax", 3, IN_WAVEFORM("phase 1 frame VSH1 VSL")},
    {"syntax", 2, "chip = ssd1680\nwaveform w {\n" SOME_ROWS},
    {"syntax", 5, IN_WAVEFORM(SOME_ROWS) "}"},
    {"syntax", 3, WITH("vgh = 20 V; vgh = 19 V")},
    {"syntax", 3, WITH("let a = b; let b = a")},
    {"syntax", 3, WITH("let vgh = 20 V")},
    {"syntax", 3, WITH("chip = ssd1681")},
    {"syntax", 3, WITH("allow dc-balance")},
    {"syntax", 3, WITH("allow dc-balance \" \"")},
    {"syntax", 3, WITH("allow dc-balance \"open")},
    {"syntax", 3, WITH("allow capacity \"please\"")},
    {"syntax", 4, WITH("band a 0 C .. 1 C\nband a 1 C .. 2 C")},
    {"syntax", 5, PINNED("group 0 { phase 1 frame VSL }\nphase 1 frame VSL")},
    {"unknown-name", 1, "chip = ssd1860\n"},
    {"unknown-name", 1, "panel = acme\n"},
    {"unknown-name", 3, WITH("vhs1 = 15 V")},
    {"unknown-name", 3, WITH("end = held")},
    {"unknown-name", 3, WITH("allow dc-balanse \"why\"")},
    {"unknown-name", 4, IN_ROWS("phase push VSH1 VSL")},
    {"unknown-name", 4, IN_ROWS("phase 1 frame VSH3 VSL")},
    {"unknown-name", 4, IN_ROWS("vsh1 = 10 V; phase 1 frame VSH1 VSL")},
    {"unit", 3, WITH("vsh1 = 15")},
    {"unit", 3, WITH("vsh1 = 15 volts")},
    {"unit", 3, WITH("vsh1 = 15volts")},
    {"unit", 3, WITH("let a = 1 V + 1 ms")},
    {"unit", 3, WITH("band a 0 .. 1 C")},
    {"unit", 4, IN_ROWS("phase 10 VSH1 VSL")},
    {"unit", 4, IN_ROWS("phase 10 msec VSH1 VSL")},
    {"unit", 4, IN_ROWS("repeat 2 frames { phase 1 frame VSH1 VSL }")},
    {"unit", 4, IN_ROWS("rate = code 0; phase 20 ms VSH1 VSL")},
    {"range", 1, "language = 2\nchip = ssd1680\n"},
    {"range", 3, WITH("vsl = 15 V")},
    {"range", 3, WITH("vsl = code 256")},
    {"range", 3, WITH("rate = 60 Hz")},
    {"range", 3, WITH("mode = 3")},
    {"range", 3, WITH("let a = 1 / 0")},
    {"range", 3, WITH("let a = 99999999999999999999")},
    {"range", 3, WITH("let a = 9999999999 * 9999999999")},
    {"range", 3, WITH("band a 10 C .. 10 C")},
    {"range", 3, WITH("band a 0 C .. 10.1 C")},
    {"range", 3, WITH("band a 0 C .. 128 C")},
    {"range", 4, IN_ROWS("phase 9 ms VSH1 VSL")},
    {"range", 4, IN_ROWS("phase -1 frame VSH1 VSL")},
    {"range", 4, IN_ROWS("repeat 0 { phase 1 frame VSH1 VSL }")},
    {"range", 4, IN_ROWS("repeat 1.5 { phase 1 frame VSH1 VSL }")},
    {"range", 4,
     IN_WAVEFORM("rows black { phase 2 frames VSL }\nrows white { phase 1 frame VSL; rate = 25 Hz; phase 1 "
                 "frame VSL }")},
    {"range", 4, PINNED("group 12 { }")},
    {"range", 4, PINNED("group 0 repeat 257 { }")},
    {"range", 4, PINNED("group 0 { phase 256 frames VSL }")},
    {"range", 4, PINNED("group 1 { }; group 1 { }")},
    {"capacity", 4, PINNED("group 0 { B: phase 1 frame VSL; A: phase 1 frame VSL }")},
    {"capacity", 4, PINNED("group 0 { repeat 2 { B: phase 1 frame VSL; C: phase 1 frame VSL } }")},
    {"capacity", 4, PINNED("group 0 { phase 1 frame VSL; rate = 25 Hz; phase 1 frame VSL }")},
    {"columns", 2, IN_WAVEFORM("")},
    {"columns", 3, IN_WAVEFORM("rows black { }")},
    {"columns", 3, IN_WAVEFORM("rows black blue { }")},
    {"columns", 3, IN_WAVEFORM("rows black lut0 { }")},
    {"columns", 3, IN_WAVEFORM("rows black white>black { }")},
    {"columns", 4, IN_WAVEFORM("rows black { }\nrows black { }")},
    {"columns", 4, IN_ROWS("phase 1 frame VSL")},
    {"columns", 4, IN_ROWS("phase 1 frame VSL VSL VSL")},
    {"missing-setting", 1, "waveform w {\n" SOME_ROWS "\n}"},
    {"unsupported", 3, WITH("master { }")},
    {"limit", 2, IN_ROWS("repeat 1000000 { repeat 1000000 { phase 1 s VSH1 VSL } }")},
};

static void each_fault_gives_one_error(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        const Context *context = compile_findings(faults[i].source);
        Text found = {.arena = test_arena()};
        LIST_EACH (Diagnostic *const, diagnostic, &context->diagnostics) {
            text_printf(&found, "%s at line %u;", rule_info((*diagnostic)->rule)->name,
                        (*diagnostic)->place.line);
        }
        if (strcmp(text_string(&found),
                   arena_printf(test_arena(), "%s at line %u;", faults[i].rule, faults[i].line)) != 0) {
            fail_msg("%s\ngives `%s`, not %s at line %u", faults[i].source, text_string(&found),
                     faults[i].rule, faults[i].line);
        }
    }
}

static void near_misses_are_quiet(void **state) {
    (void)state;
    static const char *const sources[] = {
        IN_ROWS("phase 1,00 s VSH1 VSL"),
        WITH("vcom = -1 V; border = vcom"),
        WITH("let hold = 3 frames; end = hold"),
        IN_ROWS("repeat 2 { phase 1 frame VSL VSL } phase 1 frame VSS VSS"),
        WITH("band a -128 C .. 127.9375 C"),
        WITH("band 20-30 20 C .. 30.0625 C"),
        WITH("let a = 1; band b 0 C .. 1 C { a = a + 1 }"),
        WITH("allow dc-balance “curly # quotes”"),
        PINNED("group 11 repeat 256 { phase 255 frames VSL }"),
        IN_WAVEFORM("rows black\n{ phase 1 frame VSL }\nrows white { phase 1 frame VSL; }"),
        IN_WAVEFORM("rows black { phase 1 frame VSL }\nrows white { phase 1 frame VSL; rate = 25 Hz; phase 1 "
                    "frame VSL }"),
    };
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        assert_int_equal(compile_findings(sources[i])->diagnostics.count, 0);
    }
}

static void one_run_shows_every_error_with_its_caret(void **state) {
    (void)state;
    write_text("w.wave", "chip = ssd1680\nvhs1 = 15 V\nwaveform w {\n\tband a 0°C .. 1°C; band b 1°C .. 2°V\n"
                         "rows black white {\nphase 1 frame VSH1 ?\nphase 1 V VSH1 VSL\n}\n}\n");
    const char *errors = run_finding(1, "syntax", "lutc build w.wave -f hex").err;
    assert_contains(errors, "w.wave:2:1: error:");
    assert_contains(errors, "`vsh1`");
    assert_contains(errors, "w.wave:4:36: error:");
    assert_contains(errors, "    6 | phase 1 frame VSH1 ?\n      |                    ^\n");
    assert_contains(errors, "w.wave:7:7: error:");
}

static const char *repeated(const char *format, size_t count) {
    Text text = {.arena = test_arena()};
    for (size_t i = 0; i < count; i++) {
        const char *mark = strchr(format, '@');
        text_printf(&text, "%.*s", (int)strcspn(format, "@"), format);
        text_add(&text, mark != NULL ? arena_printf(test_arena(), "%zu%s", i, mark + 1) : "");
    }
    return text_string(&text);
}

static void input_past_a_limit_stops_quickly(void **state) {
    (void)state;
    Arena *arena = test_arena();
    const char *const sources[] = {
        arena_printf(arena, IN_ROWS("%s"), repeated("repeat 2 {", 100000)),
        arena_printf(arena, WITH("let a = %s"), repeated("(", 100000)),
        arena_printf(arena, WITH("let a = 1%s"), repeated("+1", 100000)),
        arena_printf(arena, WITH("%s"), repeated("band b@ 0 C .. 1 C\n", LIMIT_TABLES + 1)),
        arena_printf(arena, WITH("%s"), repeated("let v@ = 1\n", LIMIT_NAMES + 1)),
        arena_printf(arena, IN_ROWS("%s"), repeated("phase 1 frame VSL VSL\n", LIMIT_PHASES + 1)),
        arena_printf(arena, IN_ROWS("%s"), repeated("balance\n", LIMIT_STATEMENTS + 1)),
    };
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        write_text("big.wave", sources[i]);
        run_finding(1, "limit", "ulimit -t 30; ulimit -s 2048; lutc check big.wave");
    }
    run_finding(1, "limit", "truncate -s 33M huge.wave; lutc check huge.wave");
}

/* AddressSanitizer reserves more address space than any such limit allows. */
static void running_out_of_memory_is_a_limit_error(void **state) {
    (void)state;
    if (run("ulimit -v 40000; lutc --version").status != 0) {
        skip();
    }
    write_text("big.wave", arena_printf(test_arena(), IN_ROWS("%s"),
                                        repeated("phase 1 frame VSL VSL\n", LIMIT_STATEMENTS - 10)));
    assert_contains(run_finding(1, "limit", "ulimit -v 40000; lutc check big.wave --json").out,
                    "more memory");
    run_ok("ulimit -v 40000; lutc otp build \"$ROOT/samples/production.wave\" -o image.bin");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_fault_gives_one_error),
        cmocka_unit_test(near_misses_are_quiet),
        cmocka_unit_test(one_run_shows_every_error_with_its_caret),
        cmocka_unit_test(input_past_a_limit_stops_quickly),
        cmocka_unit_test(running_out_of_memory_is_a_limit_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
