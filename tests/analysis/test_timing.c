/* Time, the BUSY estimate, charge and the built-in panels. */
#include "analysis/balance.h"
#include "analysis/timing.h"
#include "lutc/chips/registry.h"
#include "tests/support/sources.h"

#include <math.h>
#include <string.h>

static Timing timing_of(const char *source) {
    return timing_measure(test_arena(), compile_one(source), OWN_UPDATE_CONTROL);
}

/* The times are those noted in GxEPD2's panel headers. 0x02 is the end option of a chip that was sent none.
 */
static void busy_is_within_3_percent_of_published_times(void **state) {
    (void)state;
    static const struct {
        const char *chip;
        int update_control;
        unsigned frames;
        unsigned end_option;
        double measured_ms;
    } cases[] = {
        {"ssd1680", 0xCC, 32, 0x02, 736.7},   {"ssd1680", 0xCC, 32, 0x02, 738.0},
        {"ssd1680", 0xC4, 262, 0x22, 5406.8}, {"ssd1680", 0xC7, 262, 0x22, 5392.0},
        {"ssd1681", 0xC7, 262, 0x02, 5517.0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Table *table = compile_one(arena_printf(
            test_arena(), "chip = %s\nend = code 0x%02X\nwaveform w { rows black { phase %u frames VSS } }",
            cases[i].chip, cases[i].end_option, cases[i].frames));
        const Timing timing = timing_measure(test_arena(), table, cases[i].update_control);
        assert_true(timing.has_busy);
        assert_true(fabs(ticks_to_ms(timing.busy_ticks) / cases[i].measured_ms - 1) < 0.03);
        assert_true((double)timing.timeout_ms > cases[i].measured_ms);
    }
}

static void a_clear_display_bit_plays_no_waveform(void **state) {
    (void)state;
    const Timing timing =
        timing_measure(test_arena(), compile_one(IN_ROWS("phase 500 frames VSS VSS")), 0xC0);
    assert_in_range(timing.busy_ticks / TICKS_PER_MS, 91, 96);
}

static void the_longest_table_is_counted_exactly(void **state) {
    (void)state;
    uint8_t bytes[153] = {0};
    memset(bytes, 0x55, 12);
    memset(bytes + 60, 0xFF, 84);
    memset(bytes + 144, 0x11, 6);
    const Chip *chip = chip_find("ssd1680");
    Table *table = table_new(test_arena(), chip, chip->layouts[0], "longest", NO_PLACE);
    table_decode(test_arena(), table, (Bytes){bytes, sizeof bytes});
    const Timing timing = timing_measure(test_arena(), table, OWN_UPDATE_CONTROL);
    assert_int_equal(timing.frames, 802160640);
    assert_true(timing.waveform_ticks == (Wide)802160640 * 40 * TICKS_PER_MS);
    assert_true(balance_measure(test_arena(), table).impulses.net[0] ==
                (Wide)802160640 * 40 * 15 * TICKS_PER_SECOND);
}

static void the_longest_row_sets_the_time(void **state) {
    (void)state;
    const Timing timing = timing_of("chip = ssd1683\nwaveform w { rows black { phase 5 frames VSH1 }; rows "
                                    "white { phase 9 frames VSL } }");
    assert_int_equal(timing.frames, 9);
    assert_true(timing.waveform_ticks == (Wide)180 * TICKS_PER_MS);
}

static void a_measured_panel_replaces_the_chips_overheads(void **state) {
    (void)state;
    const Timing timing =
        timing_of("chip = ssd1680\npanel mine { current = 2 mA; overhead = 100 ms; frame_stretch = 1.5 }\n"
                  "waveform w { rows black { phase 1 s VSS } }");
    assert_true(timing.busy_ticks == (Wide)1600 * TICKS_PER_MS);
    assert_true(timing.has_charge && timing.charge_uas == 3200);
}

static void unknown_overheads_leave_busy_open(void **state) {
    (void)state;
    const Timing timing =
        timing_of("chip = ssd1608\nrate = 50 Hz\nwaveform w { rows black { phase 50 frames VSS } }");
    assert_true(timing.has_time);
    assert_false(timing.has_busy);
    assert_true(timing.timeout_ms > 1000);
}

static void every_built_in_panel_compiles(void **state) {
    (void)state;
    assert_int_equal(panel_count(), 4);
    for (size_t i = 0; i < panel_count(); i++) {
        const Panel *panel = panel_at(i);
        const Table *table = compile_one(arena_printf(test_arena(), "panel = %s\n", panel->name));
        assert_ptr_equal(table->chip, chip_find(panel->chip_name));
        assert_int_equal(table->is_cascade, panel->picture_split != NULL);
    }
    assert_int_equal(panel_find("MDE0213B1S")->current_ua, 3000);
    assert_null(panel_find("mde0213"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(busy_is_within_3_percent_of_published_times),
        cmocka_unit_test(a_clear_display_bit_plays_no_waveform),
        cmocka_unit_test(the_longest_table_is_counted_exactly),
        cmocka_unit_test(the_longest_row_sets_the_time),
        cmocka_unit_test(a_measured_panel_replaces_the_chips_overheads),
        cmocka_unit_test(unknown_overheads_leave_busy_open),
        cmocka_unit_test(every_built_in_panel_compiles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
