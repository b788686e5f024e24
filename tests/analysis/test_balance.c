/* Impulse, loops, the tolerance and the `balance` statement, against hand calculations. */
#include "analysis/balance.h"
#include "tests/support/sources.h"

#define TRANSITIONS "rows black>black black>white white>black white>white"

static Balance balance_of(const char *source) {
    return balance_measure(test_arena(), compile_one(source));
}

static void assert_nets(const char *source, int lut0_vms, int lut1_vms, int lut2_vms, int lut3_vms) {
    const Table *table = compile_one(source);
    const Balance balance = balance_measure(test_arena(), table);
    const int expected[] = {lut0_vms, lut1_vms, lut2_vms, lut3_vms};
    for (unsigned code = 0; code < RAM_CODES; code++) {
        const size_t row = layout_source_row(table->layout, code);
        assert_int_equal(balance.impulses.states[row], IMPULSE_KNOWN);
        assert_true(balance.impulses.net[row] == (Wide)expected[code] * TICKS_PER_SECOND);
    }
}

static void weighs_rails_rates_and_vcom(void **state) {
    (void)state;
    /* 15 V x 200 ms - 12 V x 200 ms */
    assert_nets(
        IN_WAVEFORM("vsl = -12 V\nrows black white { phase 10 frames VSL VSH1; phase 10 frames VSH1 VSL }"),
        600, 600, 600, 600);
    /* 15 V x (100 ms - 200 ms) */
    assert_nets(IN_ROWS("phase 10 frames VSL VSH1\nrate = 100 Hz\nphase 10 frames VSH1 VSL"), -1500, 1500,
                -1500, 1500);
    /* VCOM at +15 V for 100 ms, under a row that rests as well */
    assert_nets(IN_WAVEFORM("rows lut0 vcom { phase 5 frames VSH2 VSH1 }"), -1000, -1500, -1500, -1500);
    /* 0.1 V x 400 ms */
    assert_nets(IN_WAVEFORM("vcom_mismatch = 100 mV\nrows black white { phase 20 frames VSS VSS }"), -40, -40,
                -40, -40);
}

static void thirds_of_a_millisecond_cancel_exactly(void **state) {
    (void)state;
    assert_nets(IN_ROWS("phase 2 frames VSL VSH1\nrate = 75 Hz\nphase 3 frames VSH1 VSL"), 0, 0, 0, 0);
}

static void vcom_counts_after_a_row_has_ended(void **state) {
    (void)state;
    assert_nets("chip = ssd1683\nwaveform w {\nrows lut0 { phase 2 frames VSH1 }\n"
                "rows vcom { phase 10 frames DC; phase 3 frames VSL }\n}",
                1500, 900, 900, 900);
}

static void the_power_row_chooses_the_rails(void **state) {
    (void)state;
    /* 4 frames at mode 0's 15 V, then 6 at mode 1's 10 V, of 20 ms each */
    assert_nets(
        "chip = jd79665\nvsph = 10 V\nrate = 50 Hz\nwaveform w {\nrows black { phase 10 frames VSPH }\n"
        "rows power { phase 4 frames MODE0; phase 20 frames MODE1 }\n}",
        2400, 0, 0, 0);
}

static void the_tolerance_includes_one_frame(void **state) {
    (void)state;
    assert_int_equal(balance_of(IN_ROWS("phase 1 frame VSH1 VSL")).verdict, VERDICT_BALANCED);
    assert_int_equal(balance_of(IN_ROWS("phase 2 frames VSH1 VSL")).verdict, VERDICT_UNBALANCED);
    /* With only VSH2 in use, a frame is worth 5 V. */
    assert_int_equal(balance_of(IN_ROWS("phase 2 frames VSH2 VSS")).verdict, VERDICT_UNBALANCED);
    assert_int_equal(
        balance_of(IN_WAVEFORM("dc_tolerance = 2 frames\nrows black { phase 2 frames VSH1 }")).verdict,
        VERDICT_BALANCED);
    assert_int_equal(
        balance_of(IN_WAVEFORM("dc_tolerance = 299 Vms\nrows black { phase 1 frame VSH1 }")).verdict,
        VERDICT_UNBALANCED);
}

static void a_round_trip_is_shared_between_two_updates(void **state) {
    (void)state;
    assert_int_equal(
        balance_of(
            IN_WAVEFORM(TRANSITIONS " { phase 30 frames VSS VSL VSH1 VSS; phase 2 frames VSS VSS VSH1 VSS }"))
            .verdict,
        VERDICT_BALANCED);
    const Table *table = compile_one(
        IN_WAVEFORM(TRANSITIONS " { phase 30 frames VSS VSL VSH1 VSS; phase 3 frames VSS VSS VSH1 VSS }"));
    const Balance balance = balance_measure(test_arena(), table);
    assert_int_equal(balance.verdict, VERDICT_UNBALANCED);
    assert_contains(balance_fix(test_arena(), table, &balance, &balance.loops[balance.worst]),
                    "add 3 frames of VSL to black>white");
}

static void balance_fills_target_rows(void **state) {
    (void)state;
    /* black: 12 x 15 V against 15 x 12 V; white: 10 x 12 V against 8 x 15 V */
    const char *source = IN_WAVEFORM(
        "vsl = -12 V\nrows black white { balance; phase 10 frames VSH1 VSL; phase 2 frames VSH1 VSS }");
    assert_nets(source, 0, 0, 0, 0);
    assert_int_equal(timelines_frames(&compile_one(source)->played), 15 + 12);
    /* 4 frames of 5 V are nearest to one of 15 V. */
    assert_nets(IN_ROWS("balance\nphase 4 frames VSH2 VSS"), 100, 0, 100, 0);
    assert_int_equal(timelines_frames(&compile_one(IN_ROWS("balance\nphase 4 frames VSS VSS"))->played), 4);
}

static void balance_lengthens_the_weaker_transition(void **state) {
    (void)state;
    assert_nets(
        IN_WAVEFORM(TRANSITIONS
                    " { phase 10 frames VSS VSL VSH1 VSS; phase 6 frames VSS VSS VSH1 VSS; balance }"),
        0, -4800, 4800, 0);
    assert_nets(
        IN_WAVEFORM(TRANSITIONS
                    " { phase 10 frames VSS VSL VSH1 VSS; phase 6 frames VSH1 VSL VSS VSS; balance }"),
        0, -4800, 4800, 0);
}

static void balance_counts_its_repeats_its_rate_and_vcom(void **state) {
    (void)state;
    const char *source = IN_ROWS("repeat 4 { balance; phase 1 frame VSS VSS }\nphase 12 frames VSH1 VSL");
    assert_nets(source, 0, 0, 0, 0);
    assert_int_equal(timelines_frames(&compile_one(source)->played), 4 * (3 + 1) + 12);
    assert_nets(IN_ROWS("phase 5 frames VSH1 VSL\nrate = 100 Hz\nbalance"), 0, 0, 0, 0);
    assert_nets(
        IN_WAVEFORM(
            "rows black white { balance; phase 5 frames VSH1 VSL }\nrows vcom { phase 3 frames VSL }"),
        0, 0, 0, 0);
    /* With 13 frames of VSL: 15 V x 40 ms - 1 V x 560 ms. */
    const Balance skewed =
        balance_of(IN_WAVEFORM("vcom_mismatch = 1 V\nrows black { balance; phase 15 frames VSH1 }"));
    assert_true(skewed.impulses.net[0] == (Wide)40 * TICKS_PER_SECOND);
}

static void balance_needs_known_voltages(void **state) {
    (void)state;
    assert_true(has_finding(
        compile_findings(IN_WAVEFORM("vsh2 = code 0x00\nrows black { balance; phase 4 frames VSH2 }")),
        "unsupported"));
}

/* The level of a row in each frame, by playing the LUT's counters one at a time. */
static void play_track(const Track *track, const LutLayout *layout, size_t row, uint8_t *levels) {
    size_t frames = 0;
    for (const Group *group = track->groups; group < track->groups + layout->group_count; group++) {
        for (size_t turn = 0; turn < (size_t)group->runs * MAX_PARTS; turn++) {
            const Part *part = &group->parts[turn % MAX_PARTS];
            for (size_t step = 0; step < part->runs * layout->part_phases; step++) {
                const Phase *phase = &part->phases[step % layout->part_phases];
                for (size_t frame = 0; frame < phase->frames; frame++) {
                    levels[frames++] = phase->levels[row];
                }
            }
        }
    }
}

static void fill_at_random(Table *table, uint64_t *seed) {
    const LutLayout *layout = table->layout;
    for (size_t row = 0; row < layout->row_count; row++) {
        const uint32_t level_count =
            (uint32_t[]){[ROW_SOURCE] = 4, [ROW_VCOM] = 3, [ROW_POWER] = 2}[layout->rows[row].role];
        const uint32_t steady_level = random_below(seed, 3 * level_count);
        for (size_t index = 0; index < 3; index++) {
            Group *group = &table->lut.tracks[row].groups[index];
            group->runs = (uint16_t)(1 + random_below(seed, 3));
            for (size_t slot = 0; slot < MAX_PARTS * layout->part_phases; slot++) {
                Part *part = &group->parts[slot % MAX_PARTS];
                part->runs = (uint16_t)random_below(seed, 3);
                part->phases[slot / MAX_PARTS].frames = (uint16_t)random_below(seed, 5);
                part->phases[slot / MAX_PARTS].levels[row] =
                    (uint8_t)(steady_level < level_count ? steady_level : random_below(seed, level_count));
            }
        }
    }
    table->played = lut_timelines(test_arena(), &table->lut, layout);
}

static void agrees_with_a_frame_by_frame_sum(void **state) {
    (void)state;
    enum { MOST_FRAMES = 3 * 3 * 2 * 2 * 3 * 4 };
    Table table =
        *compile_one("chip = jd79665\nvsph = 9 V; vsn = -4 V; vspl = 6.4 V; vspl0 = 3 V; rate = 50 Hz\n"
                     "waveform w { rows black { phase 1 frame VSPH } }");
    const LutLayout *layout = table.layout;
    const Rails rails = table.chip->rails(&table);
    const int vcom = layout_find_role(layout, ROW_VCOM);
    const int power = layout_find_role(layout, ROW_POWER);
    uint64_t seed = 7;
    for (unsigned trial = 0; trial < 300; trial++) {
        uint8_t levels[MAX_ROWS][MOST_FRAMES] = {{0}};
        fill_at_random(&table, &seed);
        for (size_t row = 0; row < layout->row_count; row++) {
            play_track(&table.lut.tracks[row], layout, row, levels[row]);
        }
        const Impulses impulses = impulses_measure(test_arena(), &table, &table.played);
        for (unsigned code = 0; code < RAM_CODES; code++) {
            const size_t row = layout_source_row(layout, code);
            int64_t mv_frames = 0;
            for (size_t frame = 0; frame < MOST_FRAMES; frame++) {
                const uint8_t mode = levels[power][frame];
                mv_frames += rails.source[mode][levels[row][frame]].mv -
                             rails.vcom_swing[mode][levels[vcom][frame]].mv;
            }
            assert_true(impulses.net[row] == (Wide)mv_frames * (TICKS_PER_SECOND / 50));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(weighs_rails_rates_and_vcom),
        cmocka_unit_test(thirds_of_a_millisecond_cancel_exactly),
        cmocka_unit_test(vcom_counts_after_a_row_has_ended),
        cmocka_unit_test(the_power_row_chooses_the_rails),
        cmocka_unit_test(the_tolerance_includes_one_frame),
        cmocka_unit_test(a_round_trip_is_shared_between_two_updates),
        cmocka_unit_test(balance_fills_target_rows),
        cmocka_unit_test(balance_lengthens_the_weaker_transition),
        cmocka_unit_test(balance_counts_its_repeats_its_rate_and_vcom),
        cmocka_unit_test(balance_needs_known_voltages),
        cmocka_unit_test(agrees_with_a_frame_by_frame_sum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
