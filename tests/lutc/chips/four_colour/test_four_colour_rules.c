/* Each rule of the four-colour chips, tripped and nearly tripped. */
#include "tests/support/sources.h"

#include "analysis/rules/rules.h"

#define HX "chip = hx8717\n"
#define JD "chip = jd79665\n"
#define WAVE(columns, levels) "\nwaveform w { rows " columns " { phase 2 frames " levels " } }\n"
#define PLAIN_WAVE WAVE("black", "VSPH")
#define INIT(body) "\nsequence init { " body " }\n"
#define TWO_CHIPS "\nslave { source_shift = left }\n"
#define CONFLICT "register-conflict"

static const struct {
    const char *rule;
    const char *trips;
    const char *misses;
} cases[] = {
    {"voltage-clamped", HX "vgh = 15 V", HX "vgh = 17 V; vsph = 15 V; vsn = -15 V"},
    {"voltage-clamped", HX "vcom = code 0x51", HX "vcom = code 0x50"},
    {"voltage-clamped", HX "slave { vgh = 10 V }", HX "slave { vgh = 17 V }"},
    {"voltage-code", HX "vsph = code 0x79", HX "vsph = code 0x78"},
    {CONFLICT, HX "height = 300; width = code 398", HX "height = 300; width = code 396"},
    {CONFLICT, HX "width = 400; height = code 301", HX "width = 400; height = code 300"},
    {CONFLICT, HX "border = code 5", HX "border = code 4"},
    {CONFLICT, HX "window_left = 8; window_right = 7", HX "window_left = 4; window_right = 7"},
    {CONFLICT, HX "resolution = 400 x 100; window_bottom = 100",
     HX "resolution = 400 x 100; window_bottom = 99"},
    {CONFLICT, HX "resolution = 8 x 8; window_right = 7; window_bottom = 6" TWO_CHIPS,
     HX "resolution = 8 x 8; window_right = 7; window_bottom = 7" TWO_CHIPS},
    {CONFLICT, HX "vcom_always_floats = on; vcom = -1 V", HX "vcom_always_floats = on"},
    {CONFLICT, HX "ground_vcom_after = on; float_vcom_after = on", HX "ground_vcom_after = on"},
    {CONFLICT, HX "vcom = -1 V; vcom_source = otp", HX "vcom = -1 V"},
    {CONFLICT, HX "discharge_xon_time = 1 s", HX "discharge_xon_time = 1 s; discharge = on"},
    {CONFLICT, HX "gate_off_delay = 40 ms; discharge = on", HX "gate_off_delay = 40 ms"},
    {CONFLICT, HX "soft_reset = on", HX INIT("send PSR { soft_reset = on }; wait; send PSR")},
    {CONFLICT, HX "booster = off", HX "booster = off; gate_supply = external; source_supply = external"},
    {CONFLICT, HX "force_temperature = on", HX "forced_temperature = 20 C"},
    {CONFLICT, HX "source_to_gate = 2; source_saving_time = 2 us",
     HX "source_to_gate = 2; source_saving_time = 1.5 us"},
    {CONFLICT, HX "pixel_codes = inverted; border = white", HX "border = white"},
    {CONFLICT, HX "lut_source = register", JD "lut_source = register" PLAIN_WAVE},
    {CONFLICT, JD "lut_source = otp" PLAIN_WAVE, HX "lut_source = otp" PLAIN_WAVE},
    {CONFLICT, HX "send PSR data 0x0F 0x49", HX "send PSR data 0x0F 0x09"},
    {CONFLICT, HX "sequence refresh { send AUTO data 0xA5 }",
     JD "sequence refresh { send AUTO data 0xA7 }" PLAIN_WAVE},
    {CONFLICT, HX "sequence sleep { send DSLP data 0xA7 }", HX "sequence sleep { send DSLP data 0xA5 }"},
    {CONFLICT, HX "route = master", HX "send ROUTE { route = both }"},
    {CONFLICT, HX "cascade = off" TWO_CHIPS, HX TWO_CHIPS},
    {CONFLICT, HX "slave { discharge = on }", HX "discharge = on" TWO_CHIPS},
    {CONFLICT, HX "slave { vspl0 = 5 V }" PLAIN_WAVE, HX "slave { vcom = -1 V }" PLAIN_WAVE},
    {CONFLICT, HX "vsph = 9 V" PLAIN_WAVE, HX "vsph = 9 V" WAVE("black power", "VSPH MODE1")},
    {CONFLICT, HX "refresh_vcom = dc" WAVE("black vcom", "GND VSN"), HX "refresh_vcom = dc" PLAIN_WAVE},
    {CONFLICT, JD "lut_source = register" PLAIN_WAVE INIT("send PSR; send PLL"),
     JD "lut_source = register" PLAIN_WAVE INIT("send PSR; send PLL; send LUT")},
    {CONFLICT, JD "waveform w { rows black { group 0 { C: phase 3 frames VSN } } }",
     JD "waveform w { rows black { group 0 { B: phase 3 frames VSN } } }"},
    {CONFLICT, JD "lut_header = scrambled; rate = 12.5 Hz" PLAIN_WAVE,
     JD "lut_header = scrambled" PLAIN_WAVE},
    {"unconfirmed", HX "lut_format = jd79665" PLAIN_WAVE, HX PLAIN_WAVE},
    {"unconfirmed", JD WAVE("black vcom", "GND VSN"), JD WAVE("black vcom", "VSN DC")},
    {"unconfirmed", JD PLAIN_WAVE INIT("send LUT"), JD PLAIN_WAVE INIT("send PWR; send LUT")},
    {"assumed", JD "vspl = 5 V" WAVE("red", "VSPL"), JD "vspl = 5 V" WAVE("red power", "VSPL MODE1")},
    {"unsupported", HX PLAIN_WAVE, HX "lut_format = jd79665" PLAIN_WAVE},
    {"vcom-level", JD WAVE("vcom", "VSPL"), JD WAVE("vcom", "VSPH")},
    {"level-code", JD WAVE("power", "code 2"), JD WAVE("power", "code 1")},
};

static const Context *findings(const char *source) {
    Context *context = test_context();
    check_table(context, compile_one(source));
    return context;
}

static void each_rule_trips_and_nearly_trips(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        if (!has_finding(findings(cases[i].trips), cases[i].rule)) {
            fail_msg("no %s in: %s", cases[i].rule, cases[i].trips);
        }
        if (has_finding(findings(cases[i].misses), cases[i].rule)) {
            fail_msg("%s in: %s", cases[i].rule, cases[i].misses);
        }
    }
}

/* The manual's example: with gates at 10 V, 15 V and -15 V become 8 V and -8 V, and 5 V stays. */
static void the_rails_are_the_clamped_ones(void **state) {
    (void)state;
    const char *source = HX "vgh = 10 V; vsph = 15 V; vsn = -15 V; vspl = 5 V; vspl0 = 8 V";
    const Table *table = compile_one(source);
    const Rails rails = table->chip->rails(table);
    static const int32_t wanted_mv[POWER_MODES][LEVEL_COUNT] = {{0, 8000, -8000, 8000},
                                                                {0, 8000, -8000, 5000}};
    for (size_t mode = 0; mode < POWER_MODES; mode++) {
        for (size_t level = 0; level < LEVEL_COUNT; level++) {
            assert_int_equal(rails.source[mode][level].mv, wanted_mv[mode][level]);
        }
    }
    assert_int_equal(rails.vcom_swing[1][LEVEL_LOW].mv, -8000);

    const Context *context = findings(source);
    assert_int_equal(context->warning_count, 3);
    LIST_EACH (Diagnostic *const, finding, &context->diagnostics) {
        assert_contains((*finding)->message, "8 V");
    }
}

static void a_clamp_is_reported_at_its_setting(void **state) {
    (void)state;
    const Context *context = findings(HX "vgh = 15 V\nvsph = 14 V\nvspl = 5 V\n");
    assert_int_equal(context->diagnostics.count, 2);
    assert_int_equal(context->diagnostics.items[0]->place.line, 2);
    assert_int_equal(context->diagnostics.items[1]->place.line, 3);
}

static void a_finding_for_both_chips_counts_once(void **state) {
    (void)state;
    assert_int_equal(findings(HX "vgh = 15 V" TWO_CHIPS)->warning_count, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_rule_trips_and_nearly_trips),
        cmocka_unit_test(the_rails_are_the_clamped_ones),
        cmocka_unit_test(a_clamp_is_reported_at_its_setting),
        cmocka_unit_test(a_finding_for_both_chips_counts_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
