/* lutc report, as a user runs it and as a browser lays it out. */
#include "tests/support/sources.h"

#include <string.h>
#include <unistd.h>

#define BALANCED "rows black white {\nphase 21 frames VSL VSH1\nphase 21 frames VSH1 VSL\n}"
#define UNBALANCED "rows black white { phase 21 frames VSH1 VSL }"

static void assert_in_order(const char *text, const char *const *parts) {
    for (; *parts != NULL; parts++) {
        assert_contains(text, *parts);
        text = strstr(text, *parts);
    }
}

static void the_verdict_comes_first_and_the_crcs_last(void **state) {
    (void)state;
    write_text("good.wave", IN_WAVEFORM(BALANCED));
    /* 21 frames is 0x15, in the byte after the five rows of levels. */
    assert_in_order(run_ok("lutc report good.wave"),
                    (const char *const[]){"<h1>PASS: good.wave", "<h2>Findings", "<svg", "<h3>Groups",
                                          "<h3>Bytes", "060</span> <b>15</b> group 0", "<h2>CRCs", NULL});
}

static void a_failure_is_reported_too(void **state) {
    (void)state;
    write_text("drifts.wave", IN_WAVEFORM(UNBALANCED));
    assert_contains(run_ok("lutc report drifts.wave"), "<h1>PASS with warnings");
    run_finding(1, "dc-balance", "lutc report drifts.wave --strict -o drifts.html");
    assert_in_order(read_text("drifts.html"),
                    (const char *const[]){"<h1>FAIL", "dc-balance", "<svg", "6300 Vms", NULL});

    write_text("broken.wave", IN_ROWS("phase 1 frame VSH1"));
    run_finding(1, "columns", "lutc report broken.wave -o broken.html");
    assert_in_order(read_text("broken.html"), (const char *const[]){"<h1>FAIL", "columns", NULL});
}

static void an_input_that_cannot_be_opened_gets_no_report(void **state) {
    (void)state;
    run_finding(2, "io", "lutc report absent.wave -o absent.html");
    assert_int_not_equal(access(scratch_path("absent.html"), F_OK), 0);
}

static void only_the_pictures_need_gnuplot(void **state) {
    (void)state;
    write_text("good.wave", IN_WAVEFORM(BALANCED));
    run_finding(2, "io", "program=$(command -v lutc); PATH=/nowhere \"$program\" report good.wave");
    assert_lacks(run_ok("program=$(command -v lutc); PATH=/nowhere \"$program\" report good.wave --no-plots"),
                 "<svg");
}

static void the_same_input_gives_the_same_file_from_any_folder(void **state) {
    (void)state;
    write_text("drifts.wave", IN_WAVEFORM(UNBALANCED));
    run_ok("lutc report drifts.wave -o one.html && lutc report \"$PWD/drifts.wave\" -o two.html && cmp "
           "one.html two.html");
}

static void text_stays_text(void **state) {
    (void)state;
    write_text("<i>$.wave", IN_WAVEFORM("allow dc-balance \"<script>alert(1)</script> & $\"\n" UNBALANCED));
    const char *html = run_ok("lutc report '<i>$.wave'");
    assert_contains(html, "&lt;script&gt;alert(1)&lt;/script&gt; &amp; $");
    assert_contains(html, "1 waived finding");
    assert_lacks(html, "<script");
    assert_lacks(html, "<i>");
}

/* gzip's trailer holds the CRC-32 of what it packed. */
static const char *gzip_crc(const char *file) {
    return run_ok("gzip -c %s | tail -c 8 | od -An -N4 -tx1 | awk '{printf \"0x%%s\", toupper($4 $3 $2 $1)}'",
                  file);
}

static void an_image_is_verified_and_its_crcs_agree_with_gzip(void **state) {
    (void)state;
    run_ok("cp \"$ROOT/samples/production.wave\" p.wave && lutc otp build p.wave -o image.bin && "
           "lutc otp build p.wave -o image.hex -f ihex && lutc build p.wave --waveform fast -o fast.bin");
    const char *html = run_ok("lutc report image.hex");
    assert_contains(html, "Temperature map");
    assert_contains(html, gzip_crc("image.bin"));
    assert_contains(html, gzip_crc("fast.bin"));

    run_ok("printf '\\001' | dd of=image.bin bs=1 seek=70 conv=notrunc");
    run_finding(1, "crc-mismatch", "lutc report image.bin -o damaged.html");
    assert_in_order(read_text("damaged.html"),
                    (const char *const[]){"<h1>FAIL", gzip_crc("image.bin"), NULL});
}

static void lightness_is_predicted_only_from_measurements(void **state) {
    (void)state;
    write_text("good.wave", IN_WAVEFORM(BALANCED));
    assert_lacks(run_ok("lutc report good.wave --no-plots"), "lightness");
    write_text("ink.wave",
               IN_WAVEFORM(BALANCED) "ink { darken_time = 60 ms; whiten_time = 90 ms; gamma = 1.2; "
                                     "voltage = 15 V; error_steps = 1.1 }\n");
    const char *html = run_ok("lutc report ink.wave --no-plots");
    assert_contains(html, "Predicted lightness");
    assert_contains(html, "1.1");
    assert_contains(html, "ghosting");
}

static void chromium_lays_out_36_bands_at_desktop_and_phone_widths(void **state) {
    (void)state;
    Text bands = {.arena = test_arena()};
    for (int band = 0; band < 36; band++) {
        text_printf(&bands, "band band_%d %d C .. %d C { n = %d }\n", band, 2 * band, 2 * band + 2,
                    250 - 7 * band);
    }
    write_text(
        "bands.wave",
        arena_printf(test_arena(),
                     "vcom = -1.2 V\n" IN_WAVEFORM(
                         "let n = 1\n%srows black white {\nundo_what_was_there: phase 9 frames VSL VSH1\n"
                         "repeat n {\nup: phase 2 frames VSH1 VSH1\ndown: phase 2 frames VSL VSL\n}\n"
                         "draw: phase 9 frames VSH1 VSL\nlet_the_ink_settle: phase 1 frame VSS VSS\n}"),
                     text_string(&bands)));
    write_text("frames.html", "<!DOCTYPE html><body><script>addEventListener('message', event => "
                              "document.body.append(event.data + '\\n'))</script>"
                              "<iframe src=bands.html width=1280 height=800></iframe>"
                              "<iframe src=bands.html width=360 height=700></iframe>");
    run_ok(
        "lutc report bands.wave -o bands.html && "
        "{ echo '<script>'; cat \"$ROOT/tests/views/inspect_report.js\"; echo '</script>'; } >> bands.html");
    const char *page = run_ok("chromium --headless --disable-gpu --disable-quic --no-first-run "
                              "--disable-background-networking --disable-component-update --disable-sync %s "
                              "--user-data-dir=\"$PWD/profile\" --virtual-time-budget=5000 "
                              "--dump-dom \"file://$PWD/frames.html\"",
                              geteuid() == 0 ? "--no-sandbox" : "");
    assert_contains(page, "1280 px, 37 pictures, faults: []");
    assert_contains(page, "360 px, 37 pictures, faults: []");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_verdict_comes_first_and_the_crcs_last),
        cmocka_unit_test(a_failure_is_reported_too),
        cmocka_unit_test(an_input_that_cannot_be_opened_gets_no_report),
        cmocka_unit_test(only_the_pictures_need_gnuplot),
        cmocka_unit_test(the_same_input_gives_the_same_file_from_any_folder),
        cmocka_unit_test(text_stays_text),
        cmocka_unit_test(an_image_is_verified_and_its_crcs_agree_with_gzip),
        cmocka_unit_test(lightness_is_predicted_only_from_measurements),
        cmocka_unit_test(chromium_lays_out_36_bands_at_desktop_and_phone_widths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
