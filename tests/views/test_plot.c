/* lutc plot and lutc show, as a user runs them. */
#include "tests/support/sources.h"
#include "views/plot/render.h"

#include <string.h>
#include <unistd.h>

#define TWO_BANDS                                                                                            \
    IN_WAVEFORM("let n = 3\nband cold 0 C .. 10 C { n = 6 }\nband room 10 C .. 40 C\n"                       \
                "rows black white {\nundo: phase 10 frames VSL VSH1\n"                                       \
                "repeat n {\nphase 4 frames VSH1 VSH1\nphase 4 frames VSL VSL\n}\n"                          \
                "draw: phase 12 frames VSH1 VSL\n}")

static int write_inputs(void **state) {
    (void)state;
    write_text("w.wave", TWO_BANDS);
    /* Every counter at its greatest: 12 x 256 x 256 x 4 x 255 frames. */
    uint8_t longest[153] = {0};
    memset(longest, 0x66, 48);
    memset(longest + 60, 0xFF, 84);
    memset(longest + 144, 0x22, 6);
    write_bytes("longest.bin", (Bytes){longest, sizeof longest});
    return 0;
}

static void each_format_is_what_its_name_says(void **state) {
    (void)state;
    run_ok("for f in svg PNG pdf; do lutc plot w.wave --band room -o w.$f || exit 1; done; xmllint --noout "
           "w.svg");
    assert_memory_equal(read_bytes("w.PNG").data, "\x89PNG", 4);
    assert_memory_equal(read_bytes("w.pdf").data, "%PDF", 4);
    const char *svg = read_text("w.svg");
    assert_contains(svg, ">undo<");
    assert_contains(svg, ">×3<");
    assert_contains(svg, ">net 600 Vms<");
    assert_string_equal(run_ok("lutc plot w.wave --band room"), svg);
    run_finding(2, "usage", "lutc plot w.wave -o w.jpg");
}

static void several_tables_are_stacked_until_there_are_too_many(void **state) {
    (void)state;
    const char *svg = run_ok("lutc plot w.wave");
    assert_contains(svg, ">w/cold<");
    assert_contains(svg, ">w/room<");
    Text bands = {.arena = test_arena()};
    for (int band = 0; band < 9; band++) {
        text_printf(&bands, "band b%d %d C .. %d C\n", band, band, band + 1);
    }
    write_text("many.wave", arena_printf(test_arena(), IN_WAVEFORM("%s" SOME_ROWS), text_string(&bands)));
    assert_contains(run_finding(1, "ambiguous", "lutc plot many.wave").err, "--band b8");
    assert_contains(run_ok("lutc plot many.wave --kind temperature"), "Update time");
}

static void two_inputs_are_overlaid(void **state) {
    (void)state;
    const char *svg = run_ok("lutc plot w.wave w.wave --band cold --band room");
    assert_contains(svg, ">×6<");
    assert_contains(svg, ">×3<");
    run_finding(1, "ambiguous", "lutc plot w.wave w.wave");
    run_finding(2, "usage", "lutc plot w.wave w.wave --kind map");
}

static void an_image_gives_its_temperature_map(void **state) {
    (void)state;
    run_ok("lutc otp build \"$ROOT/samples/production.wave\" -o image.bin");
    const char *svg = run_ok("lutc plot image.bin");
    assert_contains(svg, "Mode 1 selects");
    assert_contains(svg, "Mode 2 selects");
    assert_contains(run_ok("lutc plot image.bin --temp 20"), "Running");
}

static void the_longest_table_is_folded(void **state) {
    (void)state;
    const char *svg = run_ok("lutc plot longest.bin --chip ssd1680");
    assert_contains(svg, "802160640 frames");
    assert_contains(svg, "folded repeat");
    assert_true(strlen(svg) < 400000);
    assert_contains(run_ok("lutc show longest.bin --chip ssd1680"), "[ 255 255 ]x256");
}

static void every_sample_draws(void **state) {
    (void)state;
    run_ok("for f in \"$ROOT\"/samples/*.wave; do lutc show \"$f\" >/dev/null || exit 1; "
           "for k in waveform temperature; do lutc plot \"$f\" --kind $k -o s.svg || exit 1; done; done");
    write_text("settings.wave", "chip = hx8717\nvgh = 20 V\n");
    assert_contains(run_ok("lutc plot settings.wave"), "no phases");
    assert_contains(run_ok("lutc show settings.wave"), "no phases");
}

static void an_unknown_rate_puts_frames_on_the_axis(void **state) {
    (void)state;
    const uint8_t ssd1608_table[30] = {0x11, 0x22, [20] = 0x55};
    write_bytes("old.bin", (Bytes){ssd1608_table, sizeof ssd1608_table});
    assert_contains(run_ok("lutc plot old.bin --chip ssd1608"), "Frames (the rate is not known)");
}

static void a_missing_gnuplot_gets_one_line(void **state) {
    (void)state;
    const Outcome outcome = run_finding(
        2, "io", "program=$(command -v lutc); PATH=/nowhere \"$program\" plot w.wave -o none.svg");
    assert_contains(outcome.err, "gnuplot");
    assert_ptr_equal(strchr(outcome.err, '\n'), outcome.err + strlen(outcome.err) - 1);
    assert_int_not_equal(access(scratch_path("none.svg"), F_OK), 0);
}

static void a_failing_gnuplot_leaves_the_old_file(void **state) {
    (void)state;
    static const char *const scripts[] = {"exit 0", "echo broken >&2; exit 1", "kill -9 $$",
                                          "cat >/dev/null; echo '<svg'"};
    run_ok("mkdir -p mock");
    write_text("kept.svg", "kept");
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        write_text("mock/gnuplot", arena_printf(test_arena(), "#!/bin/sh\n%s\n", scripts[i]));
        for (PictureFormat format = 0; format < PICTURE_FORMATS; format++) {
            run_finding(2, "io",
                        "chmod +x mock/gnuplot; PATH=\"$PWD/mock:$PATH\" lutc plot longest.bin "
                        "--chip ssd1680 -f %s -o kept.svg",
                        picture_format_names[format]);
        }
        assert_string_equal(read_text("kept.svg"), "kept");
    }
}

static void the_users_gnuplot_settings_are_not_read(void **state) {
    (void)state;
    write_text(".gnuplot", "set print 'startup-ran'; print 1\n");
    assert_string_equal(run_ok("HOME=\"$PWD\" GNUTERM=nonsense lutc plot w.wave"),
                        run_ok("lutc plot w.wave"));
    assert_int_not_equal(access(scratch_path("startup-ran"), F_OK), 0);
}

static void text_stays_text(void **state) {
    (void)state;
    static const char *const texts[] = {"`echo ran`", "@macro a_b^2 {/Bold x}", "\"; exit; \"", "'; exit; '",
                                        "back\\n\\",  "<b>&amp;</svg>",         "0177 # %s"};
    Drawing *drawing = drawing_new(test_arena());
    drawing_heading(drawing, "line\nexit\ne\n&#x0; ]]> \xff \xef\xbf\xbf", NULL);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        drawing_note(drawing, texts[i]);
    }
    Bytes svg;
    assert_true(drawing_render(test_context(), drawing, PICTURE_SVG, &svg));
    write_bytes("text.svg", svg);
    const char *shown = run_ok("xmllint --xpath 'string(/)' text.svg");
    assert_contains(shown, "line exit e ");
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_contains(shown, texts[i]);
    }
}

static void show_gives_lanes_with_time_and_balance(void **state) {
    (void)state;
    /* 10 + 3 x 8 + 12 frames of 20 ms; black is 2 frames of 15 V over. */
    const char *text = run_ok("lutc show w.wave --band room --ascii | tr -s ' v^'");
    assert_contains(text, "frames 10 [ 4 4 ]x3 12\n");
    assert_contains(text, "black v[ ^v] ^ 920 ms 600 Vms\n");
    assert_contains(text, "white ^[ ^v] v 920 ms -600 Vms\n");
    assert_contains(text, "not balanced");
    assert_contains(run_ok("lutc show w.wave --band room --json"), "\"frames\": 46");
}

static void show_keeps_its_lanes_within_the_width(void **state) {
    (void)state;
    assert_string_equal(run_ok("lutc show longest.bin --chip ssd1680 --ascii --width 72 | "
                               "awk '/^  (lut|frames)/ && length > 72'"),
                        "");
}

static void show_uses_colour_only_on_a_terminal(void **state) {
    (void)state;
    assert_lacks(run_ok("TERM=xterm lutc show w.wave"), "\033");
    assert_contains(run_ok("NO_COLOR= TERM=xterm script -qec 'lutc show w.wave' /dev/null </dev/null"),
                    "\033[");
    assert_lacks(run_ok("NO_COLOR=1 TERM=xterm script -qec 'lutc show w.wave' /dev/null </dev/null"), "\033");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_is_what_its_name_says),
        cmocka_unit_test(several_tables_are_stacked_until_there_are_too_many),
        cmocka_unit_test(two_inputs_are_overlaid),
        cmocka_unit_test(an_image_gives_its_temperature_map),
        cmocka_unit_test(the_longest_table_is_folded),
        cmocka_unit_test(every_sample_draws),
        cmocka_unit_test(an_unknown_rate_puts_frames_on_the_axis),
        cmocka_unit_test(a_missing_gnuplot_gets_one_line),
        cmocka_unit_test(a_failing_gnuplot_leaves_the_old_file),
        cmocka_unit_test(the_users_gnuplot_settings_are_not_read),
        cmocka_unit_test(text_stays_text),
        cmocka_unit_test(show_gives_lanes_with_time_and_balance),
        cmocka_unit_test(show_keeps_its_lanes_within_the_width),
        cmocka_unit_test(show_uses_colour_only_on_a_terminal),
    };
    return cmocka_run_group_tests(tests, write_inputs, NULL);
}
