/* The panel commands over the simulated link. */
#include "lutc/chips/registry.h"
#include "tests/device/panel/panel_support.h"

#include <png.h>

#define SAMPLE(name) "\"$ROOT/samples/" name ".wave\""

static void a_record_of_a_show_passes_a_strict_trace_on_every_chip(void **state) {
    (void)state;
    static const char *const sources[] = {SAMPLE("grey4"),
                                          SAMPLE("partial"),
                                          SAMPLE("black_white_red"),
                                          SAMPLE("ssd1683_4in2"),
                                          SAMPLE("ssd1608_1in54") " --waveform partial",
                                          SAMPLE("four_colour"),
                                          SAMPLE("hx8717_5in79"),
                                          SAMPLE("uc8179_7in5_red"),
                                          "uc.wave"};
    write_text("uc.wave", ULTRACHIP_SOURCE("uc8151d", "128 x 296"));
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        assert_contains(
            run_ok("lutc panel show %s --link sim --pattern transitions --record a.seq", sources[i]),
            "simulated");
        run_ok("lutc trace --strict a.seq");
    }
    for (size_t i = 0; i < chip_count(); i++) {
        write_text("otp.wave",
                   arena_printf(test_arena(), "chip = %s\nresolution = 96 x %d\n", chip_at(i)->name,
                                chip_at(i) == chip_find("ssd1677") ? 300 : 200));
        run_ok("lutc panel show otp.wave %s --clear --link sim --record a.seq && lutc trace --strict a.seq",
               chip_at(i)->rates == NULL ? "-D rate=50Hz" : "");
    }
}

static const char *record_of(const char *source, const char *arguments) {
    write_text("a.wave", source);
    run_ok("lutc panel show a.wave --link sim --record a.seq %s", arguments);
    return read_text("a.seq");
}

static void write_png(const char *name, uint32_t width, uint32_t height, uint32_t format,
                      const void *pixels) {
    png_image image = {.version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = format};
    assert_true(png_image_write_to_file(&image, scratch_path(name), 0, pixels, 0, NULL));
}

static void pictures_reach_the_planes_as_the_datasheets_say(void **state) {
    (void)state;
    /* Black, white, yellow, red, a transparent black, and three dark greys. */
    static const uint8_t row[] = {0, 0, 0, 255, 255, 255, 255, 255, 255, 255, 0,  255, 255, 0,  0,  255,
                                  0, 0, 0, 0,   40,  40,  40,  255, 40,  40,  40, 255, 40,  40, 40, 255};
    write_png("wide.png", 8, 1, PNG_FORMAT_RGBA, row);
    write_png("tall.png", 1, 8, PNG_FORMAT_RGBA, row);
    const char *black_white = record_of(ULTRACHIP_SOURCE("uc8151d", "8 x 1"), "--picture wide.png");
    assert_contains(black_white, "\n10 00\n13 68\n");
    assert_contains(record_of(ULTRACHIP_SOURCE("uc8151d", "8 x 1"), "--picture tall.png"), "\n13 16\n");
    assert_contains(record_of(ULTRACHIP_SOURCE("uc8151d", "8 x 1"), "--picture wide.png -D white_bit=zero"),
                    "\n10 FF\n13 97\n");
    assert_contains(
        record_of("chip = uc8151d\nresolution = 8 x 1\nvcom = -1 V\nwaveform w {\nrows black white red {\n"
                  "phase 5 frames VDL VDH VDH\nphase 5 frames VDH VDL VDL\n}\n}\n",
                  "--picture wide.png"),
        "\n10 68\n13 10\n");
    assert_contains(record_of("chip = hx8717\nresolution = 8 x 1\n", "--picture wide.png"), "\n10 1B 40\n");
    write_text("a.wave", SOLOMON_SOURCE("32 x 16"));
    run_finding(1, "range", "lutc panel show a.wave --link sim --picture wide.png");
    run_finding(1, "syntax",
                "head -c 50 wide.png > cut.png; lutc panel show a.wave --link sim --picture cut.png");
    run_finding(1, "syntax", "lutc panel show a.wave --link sim --picture a.wave");
}

static const char *repeated(const char *text, size_t count) {
    Text all = {.arena = test_arena()};
    for (size_t i = 0; i < count; i++) {
        text_add(&all, text);
    }
    return text_string(&all);
}

static void patterns_use_every_row_and_every_transition(void **state) {
    (void)state;
    const char *greys =
        run_ok("lutc panel show " SAMPLE("grey4") " -D 'resolution=8 x 16' --pattern greys --link sim "
                                                  "--record a.seq >/dev/null; cat a.seq");
    assert_contains(greys, "\n24 00 00 00 00 FF FF FF FF 00 00 00 00 FF FF FF FF\n");
    assert_contains(greys, "\n26 00 00 00 00 00 00 00 00 FF FF FF FF FF FF FF FF\n");
    assert_lacks(greys, "22 F7");
    const char *pairs = run_ok(
        "lutc panel show " SAMPLE("partial") " -D 'resolution=8 x 16' --pattern transitions --link sim "
                                             "--record a.seq >/dev/null; cat a.seq");
    assert_contains(pairs, "22 F7");
    assert_contains(pairs, arena_printf(test_arena(), "\n24%s\n4E 00\n4F 00 00\n26%s%s\n",
                                        repeated(" 0F", 16), repeated(" 00", 8), repeated(" FF", 8)));
}

static void a_cascade_gets_its_halves_folded(void **state) {
    (void)state;
    /* Rows 0 and 271 are in the first and the last of four bands: black, then red. */
    const char *sent = run_ok("lutc panel show " SAMPLE(
        "hx8717_5in79") " --pattern greys --link sim --record a.seq >/dev/null; cat a.seq");
    assert_contains(sent,
                    arena_printf(test_arena(), "A2 02\n10%s%s 00", repeated(" 00", 99), repeated(" FF", 99)));
}

static void a_drivers_own_updates_are_not_repeated(void **state) {
    (void)state;
    run_ok("lutc decode \"$ROOT/samples/capture/update.vcd\" -o driver.wave; lutc panel show driver.wave "
           "--link sim --record a.seq");
    assert_string_equal(run_ok("lutc trace --strict a.seq | tail -1 | cut -d, -f2"), " 1 update\n");
    /* What is sent is what was checked: -1.5 V is code 0x3C. */
    run_ok("lutc panel show \"$ROOT/samples/capture/update.vcd\" -D vcom=-1.5V --link sim --record a.seq");
    assert_contains(read_text("a.seq"), "\n2C 3C\n");
}

static void the_chips_temperature_chooses_the_band(void **state) {
    (void)state;
    assert_contains(run_ok("lutc panel show " SAMPLE("partial") " --link sim"), "partial/room");
    assert_contains(
        run_finding(0, "assumed", "lutc panel show " SAMPLE("partial") " --link sim --band cold").out,
        "partial/cold");
    run_finding(1, "ambiguous", "lutc panel show " SAMPLE("ssd1608_1in54") " --waveform full --link sim");
}

static void an_unbalanced_waveform_is_sent_only_on_purpose(void **state) {
    (void)state;
    write_text("a.wave", SOLOMON_SOURCE("32 x 16"));
    run_finding(1, "panel-protected",
                "rm -f a.seq; lutc panel show a.wave -D push=20frames --link sim --record a.seq");
    run_finding(1, "panel-protected",
                "lutc panel sweep a.wave --vary push=10frames,20frames --link sim --record a.seq");
    run_ok("test ! -e a.seq");
    /* It is refused before the port is even looked for. */
    run_finding(1, "dc-balance", "lutc panel show a.wave -D push=20frames --link serial:no-such-port");
    /* 10 frames of 20 ms at 15 V. */
    assert_contains(run_ok("lutc panel show a.wave -D push=20frames --link sim --force --record a.seq"),
                    "3000 Vms");
    run_finding(1, "panel-protected", "lutc panel run a.seq --link sim");
    assert_contains(run_ok("lutc panel run a.seq --link sim --force"), "3000 Vms");
    write_text("a.wave", "allow dc-balance \"a test\"\n" SOLOMON_SOURCE("32 x 16"));
    run_ok("lutc panel show a.wave -D push=20frames --link sim");
}

static void no_command_or_flag_burns(void **state) {
    (void)state;
    production_image();
    run_ok("rm -f a.seq; lutc otp sequence lot.bin --burn -o burn.seq");
    run_finding(1, "burn-refused", "lutc panel run burn.seq --link sim --force --record a.seq");
    write_text("a.wave", "send program_vcom\n" SOLOMON_SOURCE("32 x 16"));
    run_finding(1, "burn-refused", "lutc panel show a.wave --link sim --force --record a.seq");
    run_ok("test ! -e a.seq");
    write_text("a.wave", ULTRACHIP_SOURCE("uc8151d", "32 x 16"));
    run_finding(1, "wrong-family", "lutc panel show a.wave --link sim:lot.bin --record a.seq");
    assert_lacks(read_text("a.seq"), "\n30");
}

static void a_sweep_gives_what_the_fits_take(void **state) {
    (void)state;
    const Outcome outcome =
        run("lutc panel sweep " SAMPLE("partial") " --vary push=600ms..100ms --step 100ms --link sim "
                                                  "--record a.seq -o sweep.csv");
    assert_int_equal(outcome.status, 0);
    /* Each trial drives 1.2 x push at 15 V one way: 2100 ms x 18 V in all. */
    assert_contains(outcome.out, "37800 Vms");
    assert_string_equal(run_ok("grep -c '^22 F7' a.seq"), "6\n");
    assert_contains(read_text("sweep.csv"), "\n6,push,100 ms,160,50,433,433,25,37800,simulated,\n");
    assert_contains(run_ok("lutc fit timing sweep.csv"), "overhead = 273.0 ms");
    run_ok("awk 'NR == 1 { print; next } { print $0 exp(-(8 - NR) / 2) }' sweep.csv > ink.csv; "
           "lutc fit ink ink.csv --symmetric --black 0 --white 1");
    assert_contains(
        run_ok("lutc panel sweep " SAMPLE("partial") " --vary vcom=-1V..-1.4V --step 0.2V --link sim"),
        "3,vcom,'-1.4 V");
}

static void a_read_gives_the_image_back_and_verify_judges_the_part(void **state) {
    (void)state;
    static const char *const builds[] = {
        "lutc otp build " SAMPLE("production") " -o $1 $2",
        "lutc otp build " SAMPLE("full") " --chip ssd1675b -o $1 $2",
        "lutc otp build uc.wave -o $1 $2",
        "lutc otp build uc.wave --chip uc8253 -o $1 $2",
    };
    write_text("uc.wave", ULTRACHIP_SOURCE("uc8179", "160 x 296"));
    for (size_t i = 0; i < COUNT_OF(builds); i++) {
        run_ok("build() { %s; }; build right.bin && build wrong.bin -Dvcom=-1.5V", builds[i]);
        run_ok("lutc panel read --link sim:right.bin -o read.bin && cmp read.bin right.bin");
        assert_contains(last_line(run_ok("lutc otp verify right.bin --link sim:right.bin")),
                        "PASS: the part");
        assert_contains(
            run_finding(1, "readback-mismatch", "lutc otp verify right.bin --link sim:wrong.bin").out,
            "FAIL: reject this part");
    }
    run_ok("head -c 5000 \"$ROOT/Makefile\" | gzip > raw.bin; head -c 5000 \"$ROOT/Makefile\" | gzip | tr a "
           "b > other.bin; lutc panel read --chip hx8717 --size $(wc -c < raw.bin) --link sim:raw.bin -o "
           "read.bin && cmp "
           "read.bin raw.bin");
    assert_contains(last_line(run_ok("lutc otp verify raw.bin --chip hx8717 --link sim:raw.bin")),
                    "[simulated]");
    run_finding(1, "readback-mismatch", "lutc otp verify raw.bin --chip hx8717 --link sim:other.bin");
}

static void the_log_gets_a_row_for_each_part(void **state) {
    (void)state;
    production_image();
    run_ok("lutc otp verify lot.bin --link sim:lot.bin --log lot.csv --part-id '=1,\"A\"'; printf 'cut,sh' "
           ">> lot.csv");
    assert_contains(
        run_finding(2, "io", "lutc otp verify lot.bin --link serial:no-such-port --log lot.csv").out,
        "FAIL: bad reading: keep this part");
    assert_string_equal(
        run_ok("python3 -c \"import csv; print([r[1:4] for r in csv.reader(open('lot.csv'))])\""),
        "[['part_id', 'result', 'part'], ['\\'=1,\"A\"', 'PASS', 'good'], ['sh'], "
        "['', 'FAIL', 'bad-reading']]\n");
    run_finding(2, "usage", "lutc otp verify lot.bin --link sim:lot.bin --log lot.bin");
    run_finding(2, "usage", "lutc otp verify lot.bin --link sim:lot.bin --log lot.csv --record lot.csv");
    run_finding(2, "io", "lutc otp verify lot.bin --link sim:lot.bin --log no/lot.csv");
}

static void crc_finds_the_parameters_that_the_part_has(void **state) {
    (void)state;
    run_ok("sed 's/ping_pong = on/crc_poly = 0x8005; crc_init = 0; crc_reflect = on/' " SAMPLE(
        "production") " > arc.wave; "
                      "lutc otp build arc.wave -o arc.bin");
    assert_contains(run_ok("lutc panel crc --link sim:arc.bin"), "crc_poly = 0x8005; crc_init = 0x0000");
}

static void watch_shows_each_save_and_survives_a_bad_one(void **state) {
    (void)state;
    write_text("a.wave", SOLOMON_SOURCE("32 x 16"));
    const char *out = run_ok(
        ": > log; lutc panel show a.wave --link sim --watch > log 2>&1 & "
        "turn() { for i in $(seq 600); do test $(grep -c Waiting log) = $1 && return; sleep 0.05; done; }; "
        "turn 1; cp a.wave good; echo '}' >> a.wave; turn 2; "
        "sed 's/10 frames/15 frames/' good > new; mv new a.wave; turn 3; kill $!; wait $! && cat log");
    assert_contains(out, "673 ms");
    assert_contains(out, "[syntax]");
    assert_contains(out, "873 ms");
    assert_contains(last_line(out), "after 2 updates");
}

static void wrong_usage_is_explained(void **state) {
    (void)state;
    static const char *const lines[] = {
        "info --chip ssd1680",
        "info --link sim",
        "info --chip ssd1680 --link usb",
        "info --chip ssd1680 --link serial:",
        "info --chip ssd1680 --link serial:port,bawd=9600",
        "info --chip ssd1680 --link serial:port,baud=fast",
        "info --chip ssd1680 --link sim --timeout 5",
        "read --chip ssd1680 --link sim -o a.bin",
        "read --chip hx8717 --link sim -o a.bin",
        "show a.wave --link sim --pattern zebra",
        "show a.wave --link sim --record a.wave",
        "sweep a.wave --link sim --vary push=1frame..9frames",
        "sweep a.wave --link sim --vary push=1frame..9frames --step 1V",
        "sweep a.wave --link sim --vary push=1frame..900frames --step 1frame",
        /* These name a GPIO chip that is no device, in case one is not refused. */
        "info --chip ssd1680 --link linux:cap,gpio=none,spi=no",
        "info --chip ssd1680 --link linux:hat,dc=24,gpio=none,spi=no",
        "info --chip ssd1680 --link linux:dc=3,gpio=none,spi=no",
    };
    write_text("a.wave", SOLOMON_SOURCE("32 x 16"));
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        run_finding(2, "usage", "lutc panel %s", lines[i]);
    }
    run_finding(2, "io", "lutc panel info --chip ssd1680 --link serial:a.wave");
    assert_string_equal(read_text("a.wave"), SOLOMON_SOURCE("32 x 16"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_record_of_a_show_passes_a_strict_trace_on_every_chip),
        cmocka_unit_test(pictures_reach_the_planes_as_the_datasheets_say),
        cmocka_unit_test(patterns_use_every_row_and_every_transition),
        cmocka_unit_test(a_cascade_gets_its_halves_folded),
        cmocka_unit_test(a_drivers_own_updates_are_not_repeated),
        cmocka_unit_test(the_chips_temperature_chooses_the_band),
        cmocka_unit_test(an_unbalanced_waveform_is_sent_only_on_purpose),
        cmocka_unit_test(no_command_or_flag_burns),
        cmocka_unit_test(a_sweep_gives_what_the_fits_take),
        cmocka_unit_test(a_read_gives_the_image_back_and_verify_judges_the_part),
        cmocka_unit_test(the_log_gets_a_row_for_each_part),
        cmocka_unit_test(crc_finds_the_parameters_that_the_part_has),
        cmocka_unit_test(watch_shows_each_save_and_survives_a_bad_one),
        cmocka_unit_test(wrong_usage_is_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
