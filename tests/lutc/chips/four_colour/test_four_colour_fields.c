/* Every HX8717 field at its least, its greatest and its first illegal values. Bytes are from the manual. */
#include "lutc/chips/registry.h"
#include "tests/support/sources.h"

#include <string.h>

typedef struct {
    const char *name;
    const char *least;
    const char *least_bytes; /* the command, then its data with all else at reset */
    const char *greatest;
    const char *greatest_bytes;
    const char *below;
    const char *above;
} FieldCase;

#define WORDS "code -1", "code 2"

static const FieldCase cases[] = {
    {"preset_size", "400 x 300", "00 0F 09", "128 x 128", "00 CF 09", "400 x 301", "code 4"},
    {"power_switch", "in_scan", "00 0F 09", "before_scan", "00 2F 09", WORDS},
    {"gate_scan", "down", "00 07 09", "up", "00 0F 09", WORDS},
    {"source_shift", "left", "00 0B 09", "right", "00 0F 09", WORDS},
    {"booster", "off", "00 0D 09", "on", "00 0F 09", WORDS},
    {"soft_reset", "on", "00 0E 09", "off", "00 0F 09", WORDS},
    {"lut_source", "otp", "00 0F 09", "register", "00 0F 89", WORDS},
    {"end_frame", "on", "00 0F 09", "off", "00 0F 29", WORDS},
    {"vcom_always_floats", "off", "00 0F 09", "on", "00 0F 19", WORDS},
    {"sense_after_reset", "off", "00 0F 01", "on", "00 0F 09", WORDS},
    {"ground_vgl_after", "off", "00 0F 09", "on", "00 0F 0D", WORDS},
    {"ground_vcom_after", "off", "00 0F 09", "on", "00 0F 0B", WORDS},
    {"float_vcom_after", "off", "00 0F 08", "on", "00 0F 09", WORDS},
    {"vspl_supply", "external", "01 03", "internal", "01 07", WORDS},
    {"source_supply", "external", "01 05", "internal", "01 07", WORDS},
    {"gate_supply", "external", "01 06", "internal", "01 07", WORDS},
    {"vgh", "10 V", "01 07 03", "20 V", "01 07 00", "9.9 V", "20.1 V"},
    {"vspl0", "3 V", "01 07 00 00 00 00 00", "15 V", "01 07 00 78 00 00 00", "2.9 V", "15.1 V"},
    {"vsph", "3 V", "01 07 00 00 00 00 00", "15 V", "01 07 00 00 78 00 00", "2.9 V", "15.1 V"},
    {"vsn", "-15 V", "01 07 00 00 00 78 00", "-3 V", "01 07 00 00 00 00 00", "-15.1 V", "-2.9 V"},
    {"vspl", "3 V", "01 07 00 00 00 00 00", "15 V", "01 07 00 00 00 00 78", "2.9 V", "15.1 V"},
    {"discharge", "off", "02 00", "on", "02 01", WORDS},
    {"gate_off_delay", "20 ms", "03 00 54 44", "80 ms", "03 30 54 44", "0 ms", "100 ms"},
    {"source_off_delay", "20 ms", "03 00 54 44", "80 ms", "03 03 54 44", "0 ms", "100 ms"},
    {"discharge_vgh_time", "0 s", "03 00 04 44", "6.5 s", "03 00 D4 44", "-0.5 s", "7 s"},
    {"discharge_vgh_extra", "0 s", "03 00 50 44", "6.5 s", "03 00 5D 44", "-0.5 s", "7 s"},
    {"discharge_xon_delay", "0 s", "03 00 54 04", "6 s", "03 00 54 C4", "-0.5 s", "6.5 s"},
    {"discharge_xon_time", "0 s", "03 00 54 40", "6 s", "03 00 54 4C", "-0.5 s", "6.5 s"},
    {"soft_start_a", "10 ms", "06 17 17 17", "40 ms", "06 D7 17 17", "0 ms", "50 ms"},
    {"soft_start_b", "10 ms", "06 17 17 17", "40 ms", "06 17 D7 17", "0 ms", "50 ms"},
    {"strength_a", "1", "06 07 17 17", "8", "06 3F 17 17", "0", "9"},
    {"strength_b", "1", "06 17 07 17", "8", "06 17 3F 17", "0", "9"},
    {"strength_c", "1", "06 17 17 07", "8", "06 17 17 3F", "0", "9"},
    {"off_time_a", "0.27 us", "06 10 17 17", "6.58 us", "06 17 17 17", "0.26 us", "6.59 us"},
    {"off_time_b", "0.27 us", "06 17 10 17", "6.58 us", "06 17 17 17", "0.26 us", "6.59 us"},
    {"off_time_c", "0.27 us", "06 17 17 10", "6.58 us", "06 17 17 17", "0.26 us", "6.59 us"},
    {"booster_byte4", "0", "06 17 17 17 00", "255", "06 17 17 17 FF", "-1", "256"},
    {"refresh_vcom", "lut", "12 00", "dc", "12 01", WORDS},
    {"rate", "12.5 Hz", "30 00", "120 Hz", "30 07", "12 Hz", "121 Hz"},
    {"dynamic_rate", "off", "30 02", "on", "30 0A", WORDS},
    {"internal_sensor", "on", "41 00", "off", "41 80", WORDS},
    {"temperature_offset", "-8 C", "41 08", "7 C", "41 07", "-9 C", "8 C"},
    {"border", "black", "50 17", "floating", "50 97", "grey", "code 8"},
    {"pixel_codes", "inverted", "50 87", "normal", "50 97", WORDS},
    {"data_interval", "10", "50 97", "17", "50 90", "9", "18"},
    {"source_to_gate", "0", "60 00", "255", "60 FF", "-1", "256"},
    {"gate_to_source", "0", "60 02 00", "255", "60 02 FF", "-1", "256"},
    {"width", "4", "61 00 04 00 00", "400", "61 01 90 00 00", "0", "404"},
    {"height", "1", "61 00 00 00 01", "300", "61 00 00 01 2C", "0", "301"},
    {"first_source", "0", "65 00 00 00 00", "65535", "65 FF FF 00 00", "-1", "65536"},
    {"first_gate", "0", "65 00 00 00 00", "65535", "65 00 00 FF FF", "-1", "65536"},
    {"measure_samples", "2", "80 00 00", "16", "80 C0 00", "1", "32"},
    {"measure_time", "5 s", "80 00 00", "20 s", "80 30 00", "0 s", "25 s"},
    {"measure_xon", "off", "80 00 00", "on", "80 08 00", WORDS},
    {"measure_sources", "grounded", "80 00 00", "at_vspl", "80 04 00", WORDS},
    {"measure_meter", "internal", "80 00 00", "external", "80 02 00", WORDS},
    {"measure_vcom", "off", "80 00 00", "on", "80 01 00", WORDS},
    {"measure_key", "0", "80 00 00", "0", "80 00 00", "-1", "1"},
    {"vcom_source", "otp", "82 00", "register", "82 80", WORDS},
    {"vcom", "-4 V", "82 D0", "0 V", "82 80", "-4.05 V", "0.05 V"},
    {"window_left", "0", "83 00 00 00 03 00 00 00 00 01", "396", "83 01 8C 00 03 00 00 00 00 01", "-4",
     "400"},
    {"window_right", "3", "83 00 00 00 03 00 00 00 00 01", "399", "83 00 00 01 8F 00 00 00 00 01", "-1",
     "403"},
    {"window_top", "0", "83 00 00 00 03 00 00 00 00 01", "299", "83 00 00 00 03 01 2B 00 00 01", "-1", "300"},
    {"window_bottom", "0", "83 00 00 00 03 00 00 00 00 01", "299", "83 00 00 00 03 00 00 01 2B 01", "-1",
     "300"},
    {"window", "off", "83 00 00 00 03 00 00 00 00 00", "on", "83 00 00 00 03 00 00 00 00 01", WORDS},
    {"route", "both", "A2 00", "slave", "A2 02", "third", "code 4"},
    {"cascade", "off", "E0 00", "on", "E0 01", WORDS},
    {"force_temperature", "off", "E0 00", "on", "E0 02", WORDS},
    {"vcom_saving_lines", "0", "E3 00", "15", "E3 F0", "-1", "16"},
    {"source_saving_time", "0 us", "E3 00", "7.5 us", "E3 0F", "-0.5 us", "8 us"},
    {"low_voltage", "2.2 V", "E4 00", "2.5 V", "E4 03", "2.1 V", "2.6 V"},
    {"forced_temperature", "-128 C", "E6 80", "127 C", "E6 7F", "-129 C", "128 C"},
    /* These two are in no command; the LUT's tests check their bytes. */
    {"unused_rate", "12.5 Hz", NULL, "120 Hz", NULL, "12 Hz", "121 Hz"},
    {"lut_header", "plain", NULL, "scrambled", NULL, WORDS},
};

static const char *source_with(const char *name, const char *value) {
    return arena_printf(test_arena(), "chip = hx8717\n%s = %s\n", name, value);
}

static void check_legal(const char *name, const char *value, const char *hex) {
    const Table *table = compile_one(source_with(name, value));
    const Field *field = chip_field(table->chip, name);
    assert_true(field_is_set(field, &table->registers));
    if (hex != NULL) {
        const Bytes wanted = parse_hex(hex);
        Text got = {.arena = test_arena()};
        text_printf(&got, "%s %02X ", name, field->command);
        text_add_hex(&got, chip_register_bytes(test_arena(), table->chip, &table->registers, field->command,
                                               wanted.length - 1));
        assert_string_equal(text_string(&got), arena_printf(test_arena(), "%s %s", name, hex));
    }
}

static void check_illegal(const char *name, const char *value) {
    if (compile_findings(source_with(name, value))->error_count == 0) {
        fail_msg("%s = %s was accepted", name, value);
    }
}

static void every_field_takes_its_range_and_no_more(void **state) {
    (void)state;
    for (const FieldCase *field = cases; field < cases + COUNT_OF(cases); field++) {
        check_legal(field->name, field->least, field->least_bytes);
        check_legal(field->name, field->greatest, field->greatest_bytes);
        check_illegal(field->name, field->below);
        check_illegal(field->name, field->above);
    }
}

static void the_cases_cover_every_field(void **state) {
    (void)state;
    const Chip *chip = chip_find("hx8717");
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        size_t found = 0;
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            found += strcmp(cases[i].name, field->name) == 0;
        }
        assert_int_equal(found, 1);
    }
}

static void the_manual_page_names_every_field_and_command(void **state) {
    (void)state;
    const char *page = run_ok("cat $ROOT/docs/chips/hx8717.md");
    const Chip *chip = chip_find("hx8717");
    for (size_t i = 0; i < chip->field_count; i++) {
        assert_contains(page, arena_printf(test_arena(), "`%s`", chip->fields[i].name));
    }
    for (size_t i = 0; i < chip->command_count; i++) {
        assert_contains(page, chip->commands[i].name);
    }
}

static void values_between_steps_are_refused(void **state) {
    (void)state;
    check_illegal("vgh", "18 V");
    check_illegal("vsph", "6.45 V");
    check_illegal("rate", "60 Hz");
    check_illegal("width", "398");
    check_illegal("window_left", "2");
    check_illegal("window_right", "8");
}

static void no_table_has_a_hole_or_an_overlap(void **state) {
    (void)state;
    static const char *const names[] = {"hx8717", "ssd2683", "jd79665"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Chip *chip = chip_find(names[i]);
        Registers registers = {0};
        for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
            assert_non_null(field->name);
            assert_false(field_is_set(field, &registers));
            field_set(field, &registers, 0, NO_PLACE);
        }
        for (const CommandInfo *command = chip->commands; command < chip->commands + chip->command_count;
             command++) {
            assert_non_null(command->name);
            assert_ptr_equal(chip_command(chip, command->opcode), command);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_field_takes_its_range_and_no_more),
        cmocka_unit_test(the_cases_cover_every_field),
        cmocka_unit_test(the_manual_page_names_every_field_and_command),
        cmocka_unit_test(values_between_steps_are_refused),
        cmocka_unit_test(no_table_has_a_hole_or_an_overlap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
