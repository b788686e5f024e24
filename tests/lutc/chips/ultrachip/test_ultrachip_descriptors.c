/* The UltraChip controllers' codes, bytes, sequences, rules and times, against their datasheets. */
#include "tests/support/sources.h"

#include "analysis/rules/rules.h"
#include "analysis/timing.h"
#include "lutc/chips/registry.h"

#include <math.h>

#define WAVE(columns, phases) "\nwaveform w { rows " columns " { " phases " } }\n"
#define PLAIN WAVE("black white", "phase 2 frames VDL VDH; phase 2 frames VDH VDL")
#define C "chip = uc8151c; vcom = -1 V\n"
#define PARTIAL WAVE("black>white white>black", "phase 9 frames VDL VDH")
#define FLOATS "phase 1 frame FLOAT; "
#define ALL_ROWS "send LUTC; send LUTWW; send LUTBW; send LUTWB; "

static void codes_are_the_datasheets(void **state) {
    (void)state;
    static const struct {
        const char *chip;
        const char *field;
        uint32_t code;
        int64_t value;
    } cases[] = {
        {"il0373", "vdh", 0x2B, 11000},  {"uc8151c", "vdh", 0x3F, 11000},  {"uc8151d", "vdh", 0x2B, 15000},
        {"uc8151d", "vdl", 0x00, -6400}, {"uc8151d", "vdhr", 0x2B, 11000}, {"uc8151c", "vgh", 3, 13000},
        {"uc8151d", "vgh", 0, 20000},    {"il0398", "vcom", 0x3A, -3000},  {"uc8151d", "vcom", 0x3F, -3000},
        {"gd7965", "vgh", 3, 12000},     {"uc8179", "vgh", 4, 17000},      {"uc8179", "vdl", 0x3F, -15000},
        {"uc8179", "vcom", 0x4F, -4050}, {"uc8253", "vgh", 10, 10000},     {"uc8253", "vdhr", 0x0D, 5000},
        {"uc8276", "vdhr", 0xFE, 15000}, {"uc8276", "vcom", 0x7E, -12700}, {"uc8176", "rate", 0x29, 150000},
        {"uc8176", "rate", 0x0F, 4000},  {"uc8179", "rate", 13, 130000},   {"uc8179", "rate", 3, 20000},
        {"uc8253", "rate", 23, 120000},  {"uc8253", "rate", 31, 200000},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        int64_t value = 0;
        assert_true(
            scale_value(chip_field(chip_find(cases[i].chip), cases[i].field)->scale, cases[i].code, &value));
        assert_int_equal(value, cases[i].value);
    }
    assert_false(scale_lists(chip_field(chip_find("uc8151c"), "vcom")->scale, 0x3B));
    assert_false(scale_lists(chip_find("uc8151c")->rates, 0x38));
}

static void registers_reset_to_the_datasheets_bytes(void **state) {
    (void)state;
    static const struct {
        const char *chip;
        uint8_t opcode;
        const char *bytes;
    } cases[] = {
        {"uc8151c", 0x01, "03 00 26 26 03"},
        {"uc8151d", 0x01, "03 00 26 26 03"},
        {"uc8179", 0x01, "07 17 3A 3A 03"},
        {"uc8253", 0x01, "03 10 3F 3F 0D"},
        {"uc8176", 0x00, "0F"},
        {"uc8253", 0x00, "0F 8D"},
        {"uc8276", 0x00, "0F 0D"},
        {"uc8176", 0x50, "D7"},
        {"uc8179", 0x50, "31 07"},
        {"uc8276", 0x2A, "00 00 00 FF 00"},
        {"uc8179", 0x52, "02"},
        {"uc8151c", 0x06, "17 17 17"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Bytes data =
            chip_command_data(test_arena(), chip_find(cases[i].chip), &(Registers){0}, cases[i].opcode);
        assert_true(same_bytes(data, parse_hex(cases[i].bytes)));
    }
}

static void sequences_set_the_rails_before_power_on_and_send_whole_rows(void **state) {
    (void)state;
    write_text("a.wave", "chip = uc8253; resolution = 240 x 360; vcom = -0.8 V" WAVE(
                             "black", "phase 3 frames VDL; phase 3 frames VDH"));
    assert_string_equal(
        run_ok("lutc build a.wave -f seq | sed 's/ *#.*//' | grep . | cut -c1-26"),
        "reset\ndelay 10 ms\nwait\n01 03 10 3F 3F 0D\n04\nwait\n00 3F 8D\n30 09\n61 F0 01 68\n82 07\n50 D7\n"
        "20 01 06 00 00 00 01 01 00\n21 01 06 00 00 00 01 01 00\n22 01 06 00 00 00 01 01 00\n"
        "23 01 83 43 00 00 01 01 00\n24 01 83 43 00 00 01 01 00\n");
    assert_string_equal(
        run_ok("lutc build a.wave -f seq | sed 's/#.*//' | awk '/^2/ {print NF - 1}' | xargs"),
        "56 42 56 56 56\n");
    Sequence sleep = {0};
    assert_true(table_sequence(test_context(), compile_one(C PLAIN), SEQUENCE_SLEEP, &sleep));
    assert_int_equal(sleep.count, 4);
    assert_true(sleep.items[0].command == 0x50 && same_bytes(sleep.items[0].data, BYTES(0xF7)));
    assert_true(sleep.items[1].command == 0x02 && sleep.items[2].kind == ACTION_WAIT);
    assert_true(sleep.items[3].command == 0x07 && same_bytes(sleep.items[3].data, BYTES(0xA5)));
}

static void retargeting_keeps_the_volts_and_not_the_bytes(void **state) {
    (void)state;
    const char *sample = "$ROOT/samples/uc8151d_2in9.wave --waveform full";
    assert_contains(run_ok("lutc build %s -f seq", sample), "\n01 03 00 17 17 03");
    assert_contains(run_ok("lutc build %s -f seq --chip uc8151c -D vgh=16V", sample), "\n01 03 00 2B 2B 03");
    run_finding(1, "range", "lutc check $ROOT/samples/full.wave --chip uc8151c");
    run_ok("lutc build $ROOT/samples/full.wave --temp 25 --chip uc8276 -f seq -o moved.seq && "
           "lutc decode moved.seq --tidy -o moved.wave");
    assert_contains(read_text("moved.wave"), "vdh = 15 V");
    assert_contains(run("lutc check %s --chip uc8151", sample).err, "uc8151d");
}

static bool trips(const char *source, const char *rule) {
    Context *context = test_context();
    const Context *compiled = compile_findings(source);
    if (compiled->error_count == 0) {
        check_table(context, compile_one(source));
    }
    return has_finding(compiled, rule) || has_finding(context, rule);
}

static void each_rule_trips_and_has_a_near_miss(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"row-end", C WAVE("black", "group 0 { phase 1 frame VDH }; group 2 { phase 1 frame VDL }"),
         C WAVE("black", "group 0 { phase 1 frame VDH }; group 1 { phase 1 frame VDL }")},
        {"row-end", C WAVE("black", "group 0 { phase 0 frames VDH }; group 1 { phase 1 frame VDL }"),
         C WAVE("black", "group 0 { phase 1 frame VDH }; group 1 repeat 0 { phase 1 frame VDL }")},
        {"vcom-level", C WAVE("vcom", "group 0 { " FLOATS FLOATS FLOATS FLOATS "}"),
         C WAVE("vcom", "group 0 { " FLOATS FLOATS FLOATS "}")},
        {"range", C WAVE("black", "group 0 { repeat 0 { phase 1 frame VDH } }"),
         "chip = uc8253" WAVE("black", "group 0 { repeat 0 { phase 1 frame VDH } }")},
        {"register-conflict", C "colour_mode = three_colour" PLAIN, C "colour_mode = black_white" PLAIN},
        {"register-conflict", C "lut_source = otp" PLAIN, C "lut_source = otp"},
        {"register-conflict", C "booster = off", C "booster = on"},
        {"register-conflict", "chip = gd7965; internal_vpp = on", "chip = gd7965; internal_vpp = off"},
        {"register-conflict", C PLAIN "sequence init { send VDCS; " ALL_ROWS "send LUTBB 3 bytes }",
         C PLAIN "sequence init { send VDCS; " ALL_ROWS "send LUTBB 6 bytes }"},
        {"gate-margin", "chip = uc8179; vgh = 12 V" PLAIN, "chip = uc8179; vgh = 17 V" PLAIN},
        {"assumed", C "alternate_planes = on" PARTIAL, C "alternate_planes = off" PARTIAL},
        {"assumed", "chip = uc8179; no_red = on" WAVE("red", "phase 1 frame VDHR"),
         "chip = uc8179; no_red = on" PLAIN},
        {"unsupported", C WAVE("black", "xon = on; phase 1 frame VDH"), C "xon_groups = 1" PLAIN},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        if (!trips(cases[i][1], cases[i][0]) || trips(cases[i][2], cases[i][0])) {
            fail_msg("case %zu, of %s", i, cases[i][0]);
        }
    }
}

static void the_verdict_names_what_the_registers_leave_open(void **state) {
    (void)state;
    write_text("one_plane.wave", C "alternate_planes = on" PARTIAL);
    assert_contains(run_ok("lutc show one_plane.wave"), "although DDX bit 1 is set");
    assert_contains(run_ok("lutc build one_plane.wave -o rows.hex && lutc show rows.hex"), "rate = 50 Hz");
    assert_lacks(run_ok("lutc show rows.hex -D rate=100Hz"), "rate = ");
}

/* VCOM_HV swings to +16 V from -1 V, so the pixel gets -17 V for 200 ms. */
static void vcom_can_swing_to_the_gate_rails(void **state) {
    (void)state;
    write_text("hv.wave",
               C "vcom_to_gate_rails = on" WAVE("black white vcom", "phase 10 frames GND GND VDH"));
    assert_contains(run("lutc check hv.wave").err, "-3400 Vms");
}

/* The times that GxEPD2's panel headers and one UC8179 user have published. */
static void busy_is_within_two_percent_of_published_times(void **state) {
    (void)state;
    static const struct {
        const char *chip;
        unsigned hertz;
        unsigned frames;
        double ms;
    } cases[] = {
        {"uc8151c", 100, 203, 2056.9}, {"uc8151c", 100, 26, 283.6},   {"uc8151c", 100, 33, 353.6},
        {"uc8151c", 100, 33, 349.4},   {"uc8151c", 100, 152, 1525.6}, {"uc8151c", 100, 152, 1543.2},
        {"uc8151c", 100, 120, 1229.0}, {"uc8151d", 50, 17, 380.9},    {"uc8151d", 50, 25, 537.2},
        {"uc8151d", 50, 25, 536.7},    {"uc8151d", 50, 33, 704.9},    {"uc8151d", 50, 33, 699.0},
        {"uc8151d", 50, 45, 938.4},    {"uc8151d", 50, 80, 1635.3},   {"uc8176", 100, 152, 1545.7},
        {"uc8176", 100, 54, 563.8},    {"uc8179", 50, 70, 1584.1},    {"uc8179", 50, 70, 1580.3},
        {"uc8179", 50, 136, 2900},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Table *table = compile_one(
            arena_printf(test_arena(), "chip = %s; rate = %u Hz" WAVE("black", "phase %u frames VDH"),
                         cases[i].chip, cases[i].hertz, cases[i].frames));
        const Timing timing = timing_measure(test_arena(), table, OWN_UPDATE_CONTROL);
        assert_true(timing.has_busy);
        assert_true(fabs(ticks_to_ms(timing.busy_ticks) / cases[i].ms - 1) < 0.02);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(codes_are_the_datasheets),
        cmocka_unit_test(registers_reset_to_the_datasheets_bytes),
        cmocka_unit_test(sequences_set_the_rails_before_power_on_and_send_whole_rows),
        cmocka_unit_test(retargeting_keeps_the_volts_and_not_the_bytes),
        cmocka_unit_test(each_rule_trips_and_has_a_near_miss),
        cmocka_unit_test(the_verdict_names_what_the_registers_leave_open),
        cmocka_unit_test(vcom_can_swing_to_the_gate_rails),
        cmocka_unit_test(busy_is_within_two_percent_of_published_times),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
