/* Each rule about waveforms and bands: what trips it, at what severity, and a near miss. */
#include "analysis/rules/rules.h"
#include "tests/support/sources.h"

#include <string.h>

enum { QUIET = -1, NOTE = SEVERITY_NOTE, WARNING = SEVERITY_WARNING, ERROR = SEVERITY_ERROR };

#define GOOD_ROWS "rows black white { phase 9 frames VSL VSH1; phase 9 frames VSH1 VSL }\n"
#define TRANSITIONS "rows black>black black>white white>black white>white "
#define PARTIAL(frames) "waveform partial { " TRANSITIONS "{ phase " frames " frames VSS VSL VSH1 VSS } }\n"
#define WITH(settings) IN_WAVEFORM(settings "\n" GOOD_ROWS)
#define WAVEFORM(name, bands) "waveform " name " {\n" bands "\n" GOOD_ROWS "}\n"
#define ON_PANEL(bands) "panel = mde0213b1s\n" WAVEFORM("w", bands)

typedef struct {
    const char *rule;
    int severity;
    const char *source;
} Case;

/* The gravest finding of a rule. */
static int severity_of(const Project *project, const char *rule) {
    Context *context = test_context();
    check_project(context, project);
    int gravest = QUIET;
    LIST_EACH (Diagnostic *const, finding, &context->diagnostics) {
        if (strcmp(rule_info((*finding)->rule)->name, rule) == 0 && (int)(*finding)->severity > gravest) {
            gravest = (int)(*finding)->severity;
        }
    }
    return gravest;
}

static Project as_image(const char *source) {
    const Project project = compile_ok(source);
    for (size_t i = 0; i < project.tables.count; i++) {
        Table *table = project.tables.items[i];
        table->in_otp = true;
        table->slot = table->slot >= 0 ? table->slot : (int)i;
    }
    return project;
}

static void run_cases(const Case *cases, size_t count, Project (*compile)(const char *)) {
    for (const Case *entry = cases; entry < cases + count; entry++) {
        const Project project = compile(entry->source);
        const int severity = severity_of(&project, entry->rule);
        if (severity != entry->severity) {
            fail_msg("%s has severity %d, not %d, in:\n%s", entry->rule, severity, entry->severity,
                     entry->source);
        }
    }
}

static void balance_and_budgets(void **state) {
    (void)state;
    static const Case cases[] = {
        {"dc-balance", WARNING, IN_ROWS("phase 8 frames VSL VSH1\nphase 10 frames VSH1 VSL")},
        {"dc-balance", QUIET, IN_ROWS("phase 9 frames VSL VSH1\nphase 10 frames VSH1 VSL")},
        {"dc-balance", NOTE,
         IN_WAVEFORM("allow dc-balance \"one shot\"\nrows black white { phase 9 frames VSH1 VSL }")},
        {"dc-balance", WARNING, WITH("vcom_mismatch = 0.9 V")},
        {"dc-balance", QUIET, WITH("vcom_mismatch = 0.8 V")},
        {"dc-balance", NOTE, WITH("vsl = code 0x00")},
        {"dc-mixed", NOTE, WITH("") PARTIAL("3")},
        {"dc-mixed", QUIET, WITH("") PARTIAL("2")},
        {"dc-mixed", QUIET, WITH("") WAVEFORM("other", "")},
        /* 360 ms of waveform and 273 ms of overheads, at 3 mA */
        {"time-budget", WARNING, WITH("time_budget = 632 ms")},
        {"time-budget", QUIET, WITH("time_budget = 633 ms")},
        {"time-budget", WARNING, ON_PANEL("charge_budget = 1.89 mAs")},
        {"time-budget", QUIET, ON_PANEL("charge_budget = 1.9 mAs")},
        {"time-budget", WARNING, WITH("charge_budget = 100 mAs")},
    };
    run_cases(cases, COUNT_OF(cases), compile_ok);
}

static void codes(void **state) {
    (void)state;
    static const Case cases[] = {
        {"voltage-code", WARNING, WITH("vsh1 = code 0x4C")},
        {"voltage-code", QUIET, WITH("vsh1 = code 0x4B")},
        {"voltage-code", WARNING, WITH("vsl = code 0x33")},
        {"voltage-code", WARNING, WITH("end = code 0x06")},
        {"voltage-code", NOTE, WITH("end = code 0x02")},
        {"voltage-code", NOTE, WITH("vsh2 = code 0x00")},
        {"voltage-code", NOTE, WITH("vcom = code 0x36")},
        {"voltage-code", WARNING, WITH("vcom = code 0x7C")},
        {"voltage-order", ERROR, WITH("vsh1 = 10 V; vsh2 = 10.2 V")},
        {"voltage-order", QUIET, WITH("vsh1 = 10 V; vsh2 = 10 V")},
        {"rate-code", WARNING, WITH("rate = 200 Hz")},
        {"rate-code", QUIET, WITH("rate = 175 Hz")},
        {"unconfirmed", NOTE, WITH("rate = 175 Hz")},
        {"unconfirmed", QUIET, WITH("rate = 50 Hz")},
    };
    run_cases(cases, COUNT_OF(cases), compile_ok);
}

static void row_drives(void **state) {
    (void)state;
    static const Case cases[] = {
        {"idle-row", WARNING, IN_ROWS("phase 1 frame VSH1 VSS")},
        {"idle-row", WARNING, IN_WAVEFORM("rows black white vcom { phase 1 frame VSH1 VSL VSL }")},
        {"idle-row", QUIET,
         IN_WAVEFORM("rows black white vcom { phase 1 frame VSH1 VSS VSH1; phase 1 frame VSH1 VSS DC }")},
        {"idle-row", WARNING, IN_WAVEFORM("rows black>white { phase 1 frame VSL }")},
        {"idle-row", QUIET, "chip = ssd1680\n" PARTIAL("9")},
        {"idle-row", QUIET, IN_WAVEFORM("rows lut0 lut1 { phase 1 frame VSH1 VSS }")},
        {"same-rows", WARNING, IN_ROWS("phase 5 frames VSL VSL\nphase 5 frames VSH1 VSH1")},
        {"same-rows", QUIET, IN_ROWS("phase 5 frames VSL VSL\nphase 1 frame VSH1 VSS")},
        {"same-rows", QUIET, WITH("")},
        {"same-rows", WARNING,
         IN_WAVEFORM("rows black { repeat 2 { phase 2 frames VSL; phase 1 frame VSH1 } }\n"
                     "rows white { phase 2 frames VSL; phase 1 frame VSH1; phase 2 frames VSL; phase 1 frame "
                     "VSH1 }")},
        {"same-rows", QUIET, IN_WAVEFORM(TRANSITIONS "{ phase 1 frame VSH1 VSL VSH1 VSL }")},
        {"same-rows", WARNING, IN_WAVEFORM(TRANSITIONS "{ phase 1 frame VSS VSL VSL VSS }")},
        {"last-pulse", WARNING,
         IN_ROWS("phase 9 frames VSH1 VSL\nphase 1 frame VSL VSS\nphase 3 frames VSS VSS")},
        {"last-pulse", QUIET,
         IN_ROWS("phase 9 frames VSL VSH1\nphase 1 frame VSH1 VSL\nphase 3 frames VSS VSS")},
        {"last-pulse", WARNING, IN_WAVEFORM(GOOD_ROWS "rows vcom { phase 18 frames DC; phase 1 frame VSL }")},
        {"last-pulse", WARNING, IN_WAVEFORM(TRANSITIONS "{ phase 9 frames VSS VSH1 VSL VSS }")},
        {"last-pulse", QUIET, IN_WAVEFORM("rows lut0 lut1 { phase 1 frame VSL VSH1 }")},
        {"last-pulse", QUIET, IN_WAVEFORM("rows dark=lut0 light=lut1 { phase 1 frame VSL VSH1 }")},
    };
    run_cases(cases, COUNT_OF(cases), compile_ok);
}

static void bands_in_a_source(void **state) {
    (void)state;
    static const Case cases[] = {
        {"band-gap", WARNING, WITH("band a 0 C .. 10 C; band b 10.0625 C .. 50 C")},
        {"band-gap", QUIET, WITH("band a 0 C .. 10 C; band b 10 C .. 50 C")},
        {"band-gap", QUIET, WITH("band a 0 C .. 10 C") WAVEFORM("v", "band b 10 C .. 50 C")},
        {"band-gap", WARNING, WITH("band a 0 C .. 10 C; band b 11 C .. 50 C") WAVEFORM("v", "")},
        {"band-gap", WARNING, ON_PANEL("band a 0 C .. 49 C")},
        {"band-gap", NOTE, ON_PANEL("band a 0 C .. 52 C")},
        {"band-gap", NOTE, ON_PANEL("band a -2 C .. 52 C")},
        {"band-gap", NOTE, ON_PANEL("band a -3 C .. 51 C")},
        {"band-gap", QUIET, ON_PANEL("band a -2.0625 C .. 52 C; band fast 95 C .. 105 C")},
        {"band-gap", QUIET, ON_PANEL("band fast 95 C .. 105 C") WAVEFORM("v", "")},
        {"band-gap", WARNING, ON_PANEL("band a 0 C .. 30 C") PARTIAL("9")},
        {"band-overlap", WARNING, WITH("band a 0 C .. 10.0625 C; band b 10 C .. 50 C")},
        {"band-overlap", QUIET, WITH("band a 0 C .. 10 C; band b 10 C .. 50 C")},
        {"band-overlap", WARNING, WITH("band a 0 C .. 50 C") WAVEFORM("v", "band b 0 C .. 50 C")},
        {"band-overlap", NOTE,
         WITH("allow band-overlap \"by name\"\nband a 0 C .. 50 C") WAVEFORM("v", "band b 0 C .. 50 C")},
        {"band-overlap", QUIET, WITH("") WAVEFORM("v", "")},
        {"band-unreachable", WARNING, WITH("band a 5 C .. 15 C; band b 0 C .. 10 C; band c 10 C .. 20 C")},
        {"band-unreachable", QUIET, WITH("band b 0 C .. 10 C; band c 10 C .. 20 C; band a 5 C .. 15 C")},
        {"band-unreachable", QUIET, WITH("band a 0 C .. 50 C") WAVEFORM("v", "band b 0 C .. 50 C")},
    };
    run_cases(cases, COUNT_OF(cases), compile_ok);
}

static void otp_is_stricter(void **state) {
    (void)state;
    static const Case cases[] = {
        {"dc-balance", ERROR, IN_ROWS("phase 2 frames VSH1 VSL")},
        {"dc-balance", ERROR, WITH("vsl = code 0x00")},
        {"band-gap", ERROR, WITH("band a 0 C .. 10 C; band b 11 C .. 50 C")},
        {"band-gap", NOTE, ON_PANEL("band a 0 C .. 50 C")},
        {"band-unreachable", ERROR, WITH("") WAVEFORM("v", "")},
        {"band-unreachable", QUIET, WITH("") PARTIAL("9")},
        {"band-unreachable", ERROR,
         WITH("band wide 0 C .. 50 C { slot = 9 }; band narrow 10 C .. 20 C { slot = 2 }")},
        {"band-unreachable", QUIET,
         WITH("band wide 0 C .. 50 C { slot = 2 }; band narrow 10 C .. 20 C { slot = 9 }")},
        /* This chip plays slot 0 when no range matches. */
        {"band-overlap", QUIET,
         "chip = ssd1608\n" WAVEFORM("w", "") WAVEFORM("v", "band a 0 C .. 9 C; band b 20 C .. 30 C")},
        {"band-gap", QUIET,
         "chip = ssd1608\n" WAVEFORM("w", "") WAVEFORM("v", "band a 0 C .. 9 C; band b 20 C .. 30 C")},
    };
    run_cases(cases, COUNT_OF(cases), as_image);
}

/* A good table with one byte changed, as an import would give it. */
static Project patched(const char *chip_name, size_t offset, uint8_t value) {
    const Table *good = compile_one(arena_printf(test_arena(), "chip = %s\n" WAVEFORM("w", ""), chip_name));
    const Bytes bytes = encode_ok(good, false);
    uint8_t *copy = arena_copy(test_arena(), bytes.data, bytes.length);
    copy[offset] = value;
    Project project = {.origin = ORIGIN_TABLES};
    Table *table = table_new(test_arena(), good->chip, good->layout, "patched", NO_PLACE);
    table_decode(test_arena(), table, (Bytes){copy, bytes.length});
    *LIST_PUSH(test_arena(), &project.tables) = table;
    return project;
}

static void imported_bytes(void **state) {
    (void)state;
    static const struct {
        const char *rule;
        const char *chip;
        size_t offset;
        int severity;
        uint8_t value;
    } cases[] = {
        {"vcom-level", "ssd1680", 48, ERROR, 0xFF},   {"vcom-level", "ssd1680", 59, QUIET, 0xFF},
        {"dead-field", "ssd1680", 59, NOTE, 0xFF},    {"dead-field", "ssd1680", 143, NOTE, 0x01},
        {"dead-field", "ssd1680", 152, NOTE, 0x01},   {"dead-field", "ssd1680", 66, QUIET, 0x01},
        {"rate-code", "ssd1680", 144, WARNING, 0x02}, {"rate-code", "ssd1680", 149, NOTE, 0x20},
        {"level-code", "ssd1608", 0, ERROR, 0xFF},    {"level-code", "ssd1608", 19, QUIET, 0xFF},
        {"last-pulse", "ssd1680", 0, QUIET, 0xAA},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Project project = patched(cases[i].chip, cases[i].offset, cases[i].value);
        if (severity_of(&project, cases[i].rule) != cases[i].severity) {
            fail_msg("%s with byte %zu changed", cases[i].rule, cases[i].offset);
        }
    }
}

static void unrelated_tables_have_no_bands(void **state) {
    (void)state;
    Project project = compile_ok(WITH("band a 0 C .. 10 C; band b 11 C .. 50 C"));
    project.is_partial = true;
    assert_int_equal(severity_of(&project, "band-gap"), QUIET);
    project.is_partial = false;
    project.origin = ORIGIN_TABLES;
    assert_int_equal(severity_of(&project, "band-gap"), QUIET);
}

static void waives_only_what_is_an_error(void **state) {
    (void)state;
    Project project =
        as_image(WITH("band a 5 C .. 9 C; band b 0 C .. 10 C; band c 20 C .. 30 C { vsl = -9 V }"));
    waive_as_found(test_arena(), &project, "found so");
    Context *context = test_context();
    check_project(context, &project);
    assert_int_equal(context->error_count, 0);
    assert_int_equal(severity_of(&project, "band-overlap"), WARNING);
    assert_non_null(table_waiver(project.tables.items[0], RULE_BAND_UNREACHABLE));
    assert_int_equal(project.tables.items[1]->waivers.count, 0);
    assert_non_null(table_waiver(project.tables.items[2], RULE_DC_BALANCE));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(balance_and_budgets),
        cmocka_unit_test(codes),
        cmocka_unit_test(row_drives),
        cmocka_unit_test(bands_in_a_source),
        cmocka_unit_test(otp_is_stricter),
        cmocka_unit_test(imported_bytes),
        cmocka_unit_test(unrelated_tables_have_no_bands),
        cmocka_unit_test(waives_only_what_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
