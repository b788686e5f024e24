/* The 535-byte LUT, against bytes and impulses worked out by hand. */
#include "tests/support/sources.h"

#include "analysis/balance.h"
#include "analysis/rules/rules.h"
#include "analysis/timing.h"
#include "lutc/chips/registry.h"

#include <string.h>

#define RAILS "vgh = 17 V; vspl0 = 7.5 V; vsph = 12 V; vsn = -4 V; vspl = 5 V; vcom = -1 V\n"
#define ONE_GROUP                                                                                            \
    "waveform w { rows vcom white { group 0 { A: phase 17 frames DC VSN; B: phase 4 frames DC VSN; D: "      \
    "phase 1 frame DC VSN } } }"

static Bytes lut_of(const char *source) {
    return encode_ok(compile_one(source), false);
}

static void assert_bytes_at(Bytes bytes, size_t offset, const char *hex) {
    const Bytes wanted = parse_hex(hex);
    assert_memory_equal(bytes.data + offset, wanted.data, wanted.length);
}

static void groups_are_scrambled_and_the_header_is_not(void **state) {
    (void)state;
    const Bytes lut = lut_of("chip = ssd2683\nrate = 75 Hz\n" RAILS ONE_GROUP);
    assert_int_equal(lut.length, 535);
    assert_bytes_at(lut, 0, "01 2D 0A 5A 14 94 04");
    /* Logical 01 00 01 11 04 00 01 01 00 00 01, with rate code 4 in its third byte. */
    assert_bytes_at(lut, 7, "EF FF EF EE BF FF EF EF FF FF EF");
    /* White is the third lane; its levels are logical A0 and 80. */
    assert_bytes_at(lut, 183, "EF D7 DF EE BF FF EF EF FF FF EF FF");
}

static void the_three_chips_get_the_same_bytes(void **state) {
    (void)state;
    const Bytes lut = lut_of("chip = ssd2683\n" RAILS ONE_GROUP);
    assert_memory_equal(lut.data, lut_of("chip = jd79665\n" RAILS ONE_GROUP).data, lut.length);
    assert_memory_equal(lut.data, lut_of("chip = hx8717; lut_format = jd79665\n" RAILS ONE_GROUP).data,
                        lut.length);
}

static void settings_reach_the_header_and_the_unused_groups(void **state) {
    (void)state;
    const Bytes dynamic =
        lut_of("chip = ssd2683\nrate = 75 Hz; dynamic_rate = on; unused_rate = 50 Hz\n" ONE_GROUP);
    assert_bytes_at(dynamic, 6, "08 EF FF EF");
    assert_bytes_at(dynamic, 18, "FF 7F FF");
    assert_bytes_at(lut_of("chip = jd79665\nvgh = 17 V; lut_header = scrambled\n" ONE_GROUP), 0,
                    "EF FF FF FF FF FF 7F");
}

static Table *decoded(const char *chip_name, Bytes bytes) {
    const Chip *chip = chip_find(chip_name);
    Table *table = table_new(test_arena(), chip, chip->layouts[0], "table", NO_PLACE);
    table_decode(test_arena(), table, bytes);
    return table;
}

static void compiled_tables_decode_without_stray_bits(void **state) {
    (void)state;
    static const char *const settings[] = {"", "lut_header = scrambled", "rate = 120 Hz; dynamic_rate = on",
                                           "unused_rate = 25 Hz"};
    static const uint8_t none[MAX_LUT_BYTES];
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        const Table *table =
            decoded("ssd2683",
                    lut_of(arena_printf(test_arena(), "chip = ssd2683\n%s\n" RAILS ONE_GROUP, settings[i])));
        assert_memory_equal(table->lut.stray_bits, none, sizeof none);
        assert_int_equal(timelines_frames(&table->played), 22);
    }
}

static void any_bytes_come_back_through_source(void **state) {
    (void)state;
    uint64_t seed = 535;
    for (unsigned round = 0; round < 12; round++) {
        uint8_t bytes[MAX_LUT_BYTES];
        for (size_t i = 0; i < sizeof bytes; i++) {
            bytes[i] = random_below(&seed, 4) < round % 4 ? 0xFF : (uint8_t)random_below(&seed, 256);
        }
        write_bytes("random.bin", (Bytes){bytes, sizeof bytes});
        run_ok("lutc decode random.bin --chip %s -o random.wave && lutc build random.wave -o again.bin && "
               "cmp random.bin again.bin",
               (const char *const[]){"ssd2683", "jd79665", "hx8717"}[round % 3]);
    }
}

static void a_group_with_another_rate_is_reported(void **state) {
    (void)state;
    uint8_t bytes[MAX_LUT_BYTES];
    memcpy(bytes, lut_of("chip = ssd2683\n" ONE_GROUP).data, sizeof bytes);
    Context *context = test_context();
    check_table(context, decoded("ssd2683", (Bytes){bytes, sizeof bytes}));
    assert_false(has_finding(context, "rate-code"));
    bytes[6] = 0x03;
    check_table(context, decoded("ssd2683", (Bytes){bytes, sizeof bytes}));
    assert_true(has_finding(context, "rate-code"));
}

static void assert_impulses(const char *source, const int wanted_vms[RAM_CODES]) {
    const Balance balance = balance_measure(test_arena(), compile_one(source));
    for (size_t colour = 0; colour < RAM_CODES; colour++) {
        assert_float_equal(mv_ticks_to_vms(balance.impulses.net[1 + colour]), wanted_vms[colour], 1e-6);
    }
}

/* The power row keeps its own time: 4 frames in mode 0, then 6 in mode 1, each of 20 ms. */
#define SWITCHING                                                                                            \
    "waveform w {\n rows black white yellow red { phase 10 frames VSPH VSN VSPL GND }\n"                     \
    "rows power { phase 4 frames MODE0; phase 6 frames MODE1 }\n"

static void the_power_row_picks_the_rails(void **state) {
    (void)state;
    /* 80 ms x 15 + 120 ms x 12; 80 x -15 + 120 x -4; 80 x 7.5 + 120 x 5 */
    assert_impulses("chip = jd79665\n" RAILS SWITCHING "}", (const int[]){2640, -1680, 1200, 0});
    assert_impulses("chip = hx8717\n" RAILS SWITCHING "}", (const int[]){2640, -1680, 1200, 0});
}

static void the_clamp_counts_in_the_balance(void **state) {
    (void)state;
    /* 200 ms x 8; 80 x -8 + 120 x -4; as before */
    assert_impulses("chip = jd79665\n" RAILS SWITCHING "vgh = 10 V }", (const int[]){1600, -1120, 1200, 0});
}

static void vcom_counts_unless_it_is_held(void **state) {
    (void)state;
    /* VCOM takes off 80 ms x -15 + 20 ms x -4. */
    assert_impulses("chip = jd79665\n" RAILS SWITCHING "rows vcom { phase 5 frames VSN } }",
                    (const int[]){3920, -400, 2480, 1280});
    assert_impulses("chip = jd79665\n" RAILS SWITCHING
                    "refresh_vcom = dc; rows vcom { phase 5 frames VSN } }",
                    (const int[]){2640, -1680, 1200, 0});
}

static void busy_includes_the_end_frame_and_vcom_changes(void **state) {
    (void)state;
    const char *rows = "waveform w { rows vcom { repeat 3 { phase 1 frame VSN; phase 1 frame VSPH } } }";
    static const struct {
        const char *head;
        int busy_ms;
    } cases[] = {{"chip = ssd2683; end_frame = off", 120},
                 {"chip = ssd2683", 120 + 20},
                 {"chip = jd79665", 120 + 20 + 5 * 21}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Table *table = compile_one(arena_printf(test_arena(), "%s\n%s", cases[i].head, rows));
        assert_int_equal(timing_measure(test_arena(), table, OWN_UPDATE_CONTROL).busy_ticks,
                         cases[i].busy_ms * TICKS_PER_MS);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(groups_are_scrambled_and_the_header_is_not),
        cmocka_unit_test(the_three_chips_get_the_same_bytes),
        cmocka_unit_test(settings_reach_the_header_and_the_unused_groups),
        cmocka_unit_test(compiled_tables_decode_without_stray_bits),
        cmocka_unit_test(any_bytes_come_back_through_source),
        cmocka_unit_test(a_group_with_another_rate_is_reported),
        cmocka_unit_test(the_power_row_picks_the_rails),
        cmocka_unit_test(the_clamp_counts_in_the_balance),
        cmocka_unit_test(vcom_counts_unless_it_is_held),
        cmocka_unit_test(busy_includes_the_end_frame_and_vcom_changes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
