/* The Solomon descriptors against their datasheets' figures, and against themselves. */
#include "analysis/rules/rules.h"
#include "analysis/timing.h"
#include "lutc/chips/registry.h"
#include "tests/support/sources.h"

#include <math.h>

static void for_each_solomon(void (*check)(const Chip *chip)) {
    size_t checked = 0;
    for (size_t i = 0; i < chip_count(); i++) {
        if (chip_at(i)->family == FAMILY_SOLOMON) {
            check(chip_at(i));
            checked++;
        }
    }
    assert_true(checked >= 8);
}

static void check_tables(const Chip *chip) {
    Registers used = {0};
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        assert_ptr_equal(chip_field(chip, field->name), field);
        assert_false(field_is_set(field, &used));
        field_set(field, &used, 0, NO_PLACE);
        if (field->command < FIRST_UNSENT_REGISTER) {
            assert_true(field_end_byte(field) <= chip_command(chip, (uint8_t)field->command)->usual_bytes);
        }
    }
    for (const CommandInfo *command = chip->commands; command < chip->commands + chip->command_count;
         command++) {
        assert_ptr_equal(chip_command(chip, command->opcode), command);
        assert_ptr_equal(chip_command_named(chip, command->name), command);
    }
    for (size_t i = 0; i < chip->layout_count; i++) {
        const LutLayout *layout = chip->layouts[i];
        assert_int_equal(chip_command(chip, layout->segments[0].opcode)->usual_bytes, layout->lut_bytes);
        assert_int_equal(chip->otp->slot_bytes, layout->lut_bytes + layout->tail_bytes);
        for (const TailByte *tail = layout->tail; tail < layout->tail + layout->tail_bytes; tail++) {
            assert_int_equal(registers_find(&used, tail->command)->given[tail->byte], 0xFF);
        }
    }
}

static void fields_and_commands_are_distinct_and_cover_the_tail(void **state) {
    (void)state;
    for_each_solomon(check_tables);
}

static void check_otp_map(const Chip *chip) {
    const OtpMap *map = chip->otp;
    const size_t range_bytes = map->solomon.range_format == RANGES_WHOLE_DEGREES ? 2 : 3;
    assert_int_equal(map->solomon.ranges_offset, map->slot_count * map->slot_bytes);
    assert_int_equal(map->image_bytes, map->solomon.ranges_offset +
                                           (map->slot_count - map->first_slot_is_default) * range_bytes);
    if (chip == chip_find("ssd1675a")) {
        assert_int_equal(map->ram_row_bytes, 0);
        return;
    }
    assert_int_equal(map->ram_row_bytes * 8, chip_field(chip, "width")->reset_code);
    assert_int_equal(map->ram_rows, chip_field(chip, "gates")->reset_code + 1);
}

static void otp_maps_add_up(void **state) {
    (void)state;
    for_each_solomon(check_otp_map);
}

static void codes_are_the_datasheets(void **state) {
    (void)state;
    static const struct {
        const char *chip;
        const char *field;
        int64_t value;
        int code; /* -1: the chip cannot make it */
    } cases[] = {
        {"il3897", "vgh", 20500, 0x18},     {"il3897", "vgh", 21000, 0x19},
        {"il3897", "vsh1", 18000, 0x50},    {"il3897", "vsl", -18000, 0x3E},
        {"il3897", "vcom", -300, 0x0B},     {"il3897", "vcom", -1200, 0x2F},
        {"il3897", "vcom", -2000, 0x50},    {"il3897", "vcom", -2900, 0x73},
        {"il3897", "gates", 297, -1},       {"ssd1619a", "vgh", 20000, 0x17},
        {"ssd1619a", "vgh", 21000, -1},     {"ssd1619a", "vsh1", 17200, -1},
        {"ssd1619a", "vcom", -1200, 0x30},  {"ssd1607", "gates", 300, 299},
        {"ssd1607", "gates", 301, -1},      {"ssd1680", "vgh", 10000, 0x03},
        {"ssd1680", "vgh", 20000, 0x17},    {"ssd1680", "vgh", 20500, -1},
        {"ssd1680", "vsh1", 2400, 0x8E},    {"ssd1680", "vsh2", 8800, 0xCE},
        {"ssd1680", "vsh1", 9000, 0x23},    {"ssd1680", "vsh1", 17000, 0x4B},
        {"ssd1680", "vsh1", 8900, -1},      {"ssd1680", "vsl", -5000, 0x0A},
        {"ssd1680", "vsl", -17000, 0x3A},   {"ssd1680", "vcom", -200, 0x08},
        {"ssd1680", "vcom", -3000, 0x78},   {"ssd1680", "vcom", -3100, -1},
        {"ssd1680", "gates", 296, 0x127},   {"ssd1681", "gates", 201, -1},
        {"ssd1675a", "vgh", 21000, 0x19},   {"ssd1675a", "vsl", -9000, 0x1A},
        {"ssd1675a", "vsl", -8500, -1},     {"ssd1675b", "vgh", 12000, 0x07},
        {"ssd1675b", "vgh", 11500, -1},     {"ssd1675b", "line_time", 58000, 0xA},
        {"ssd1677", "vsh1", 8800, -1},      {"ssd1677", "vsh2", 8800, 0xCE},
        {"ssd1677", "vcom", -4000, 0xA0},   {"ssd1677", "gates", 680, 0x2A7},
        {"ssd1683", "vsh1", 8600, 0x21},    {"ssd1683", "vsh2", 8500, 0xCB},
        {"ssd1683", "vsh2", 8700, -1},      {"ssd1680a", "vsh2", 8700, 0xCD},
        {"ssd1608", "vsh", 15000, 0xA},     {"ssd1608", "vgh", 22000, 0xE},
        {"ssd1608", "vgl", -20000, 0xA},    {"ssd1608", "vcom", -3000, 0x9B},
        {"ssd1608", "line_time", 62000, 8}, {"ssd1608", "line_time", 208000, 0xF},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint32_t code = 0;
        const bool is_made =
            scale_code(chip_field(chip_find(cases[i].chip), cases[i].field)->scale, cases[i].value, &code);
        assert_int_equal(is_made ? (int)code : -1, cases[i].code);
    }
}

static void other_names_find_their_chip(void **state) {
    (void)state;
    static const char *const names[][2] = {{"ssd1675", "ssd1675a"},
                                           {"IL3820", "ssd1608"},
                                           {"il3829", "ssd1607"},
                                           {"ssd1619", "ssd1619a"},
                                           {"il3897", "il3897"}};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_string_equal(chip_find(names[i][0])->name, names[i][1]);
    }
    assert_null(chip_find("il3895"));
}

/* The times are those that GxEPD2 records for five panels. */
static void busy_is_within_three_per_cent_of_the_measurements(void **state) {
    (void)state;
    static const struct {
        const char *chip;
        int update_control;
        int frames;
        const char *end;
        double measured_ms;
    } cases[] = {
        {"ssd1680", 0xCC, 32, "code 0x02", 736.7},   {"ssd1680", 0xCC, 32, "code 0x02", 738.0},
        {"ssd1680", 0xC4, 262, "normal", 5406.8},    {"ssd1680", 0xC7, 262, "normal", 5392.0},
        {"ssd1681", 0xC7, 262, "code 0x02", 5517.0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Table *table = compile_one(arena_printf(
            test_arena(), "chip = %s\nend = %s\nwaveform w { rows black white { phase %d frames VSH1 VSL } }",
            cases[i].chip, cases[i].end, cases[i].frames));
        const Timing timing = timing_measure(test_arena(), table, cases[i].update_control);
        assert_true(fabs(ticks_to_ms(timing.busy_ticks) / cases[i].measured_ms - 1) < 0.03);
    }
}

static const char *with_settings(const char *settings) {
    return arena_printf(test_arena(), "%s\nwaveform w { rows black white { phase 1 frame VSL VSL } }",
                        settings);
}

static void a_shorter_soft_start_shortens_busy(void **state) {
    (void)state;
    const Timing usual = timing_measure(test_arena(), compile_one(with_settings("chip = ssd1680")), 0xC7);
    const Timing quick =
        timing_measure(test_arena(), compile_one(with_settings("chip = ssd1680; soft_start1 = 10 ms")), 0xC7);
    assert_true(usual.busy_ticks - quick.busy_ticks == (Wide)30 * TICKS_PER_MS);
}

static bool breaks_voltage_order(const char *settings) {
    Context context = {.arena = test_arena()};
    check_table(&context, compile_one(with_settings(settings)));
    return has_finding(&context, "voltage-order");
}

static void vsh2_may_equal_vsh1_but_not_pass_it(void **state) {
    (void)state;
    assert_true(breaks_voltage_order("chip = ssd1680; vsh1 = 12 V; vsh2 = 12.2 V"));
    assert_false(breaks_voltage_order("chip = ssd1680; vsh1 = 12 V; vsh2 = 12 V"));
    assert_false(breaks_voltage_order("chip = ssd1680; vsh2 = code 0x00"));
}

static int64_t frame_us(const char *settings) {
    return table_frame_ticks(compile_one(with_settings(settings)), 0) / TICKS_PER_US;
}

static void line_timing_makes_the_frame(void **state) {
    (void)state;
    /* (200 + 27) x 88 us is 50.06 Hz, and (296 + 48) x 58 us the SSD1675B's 50 Hz. */
    assert_int_equal(frame_us("chip = ssd1608; gates = 200; dummy_lines = code 0x1B; line_time = code 0x0B"),
                     19976);
    assert_int_equal(frame_us("chip = ssd1675b; gates = 296; dummy_lines = 48; line_time = code 0x0A"),
                     19952);
}

static void a_rate_chooses_the_nearest_line_timing(void **state) {
    (void)state;
    /* 294 x 68 us is the nearest that 200 gates come to 20 ms. */
    assert_int_equal(frame_us("chip = ssd1608; gates = 200; rate = 50 Hz"), 19992);
    assert_int_equal(
        frame_us("chip = ssd1608; gates = 200; rate = 50 Hz; dummy_lines = 27; line_time = 88 us"), 19976);
    /* The shortest frame is 200 x 30 us, 166.67 Hz. */
    assert_int_equal(frame_us("chip = ssd1608; gates = 200; rate = 168 Hz"), 6000);
    assert_true(
        has_finding(compile_findings(with_settings("chip = ssd1608; gates = 200; rate = 169 Hz")), "range"));
}

static void the_listing_gives_evidence_settings_and_panels(void **state) {
    (void)state;
    const char *all = run_ok("lutc chips");
    for (size_t i = 0; i < chip_count(); i++) {
        assert_contains(all, chip_at(i)->name);
        assert_contains(run_ok("lutc chips %s", chip_at(i)->name), chip_at(i)->fields[0].name);
    }
    assert_contains(all, "inferred");
    assert_contains(all, "gdeh0154d27");
    assert_contains(run_ok("lutc chips ssd1680"), "-5 V to -17 V by 0.5 V; default -15 V");
    assert_string_equal(run_ok("lutc chips il3820 --json | python3 -c 'import json, sys; "
                               "print(json.load(sys.stdin)[\"chips\"][0][\"layouts\"][0][\"lut_bytes\"])'"),
                        "30\n");
    run_finding(1, "unknown-name", "lutc chips ssd1682");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fields_and_commands_are_distinct_and_cover_the_tail),
        cmocka_unit_test(otp_maps_add_up),
        cmocka_unit_test(codes_are_the_datasheets),
        cmocka_unit_test(other_names_find_their_chip),
        cmocka_unit_test(busy_is_within_three_per_cent_of_the_measurements),
        cmocka_unit_test(a_shorter_soft_start_shortens_busy),
        cmocka_unit_test(vsh2_may_equal_vsh1_but_not_pass_it),
        cmocka_unit_test(line_timing_makes_the_frame),
        cmocka_unit_test(a_rate_chooses_the_nearest_line_timing),
        cmocka_unit_test(the_listing_gives_evidence_settings_and_panels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
