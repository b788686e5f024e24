/* Telling a table's chip, and the faults of length and alignment. */
#include "analysis/identify.h"
#include "lutc/chips/registry.h"
#include "tests/support/sources.h"

#include <string.h>

static Bytes table_for(const char *settings, bool with_tail) {
    return encode_ok(
        compile_one(arena_printf(
            test_arena(),
            "%s\nvcom = -1 V\nwaveform w { rows black white {\n"
            "phase 9 frames VSL VSS; phase 7 frames VSS VSL; phase 5 frames VSL VSL; phase 3 frames VSS VSL\n"
            "phase 8 frames VSL VSS; phase 6 frames VSS VSL; phase 4 frames VSL VSL\n} }",
            settings)),
        with_tail);
}

/* With `removed` bytes taken out at `offset`, and `zeros` put in their place. */
static Bytes spliced(Bytes bytes, size_t offset, size_t removed, size_t zeros) {
    const size_t length = bytes.length - removed + zeros;
    uint8_t *data = ARENA_ARRAY(test_arena(), uint8_t, length);
    memcpy(data, bytes.data, offset);
    memcpy(data + offset + zeros, bytes.data + offset + removed, bytes.length - offset - removed);
    return (Bytes){data, length};
}

/* Every finding as text. */
static const char *findings(Bytes bytes, const char *chip) {
    Context context = {.arena = test_arena()};
    Text text = {.arena = test_arena()};
    const Table *table =
        identify_table(&context, bytes, chip != NULL ? chip_find(chip) : NULL, "t", NO_PLACE);
    assert_int_equal(table == NULL, context.error_count > 0);
    LIST_EACH (Diagnostic *const, entry, &context.diagnostics) {
        diagnostic_render(&text, *entry, false);
    }
    return text_string(&text);
}

static void each_layout_is_told_from_the_bytes(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"chip = ssd1680", "ssd1680", "ssd1680"},
        {"chip = ssd1681", "ssd1680", "ssd1680"},
        {"chip = ssd1608", "ssd1608", "ssd1608"},
        {"chip = ssd1675a; gates = 250", "ssd1675a", "ssd1675a"},
        {"chip = ssd1675b; gates = 250", "ssd1675b", "ssd1675b"},
        {"chip = ssd1677", "ssd1677", "ssd1677"},
        {"chip = ssd1683", "ssd1683", "black_white"},
        {"chip = ssd1680a", "ssd1683", "three_colour"},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const Bytes bytes = table_for(cases[i / 2][0], i % 2);
        const Identity identity = identify_bytes(bytes);
        assert_string_equal(identity.chip->name, cases[i / 2][1]);
        assert_string_equal(identity.layout->name, cases[i / 2][2]);
        assert_int_equal(identity.confidence, CONFIDENCE_LIKELY);
        assert_lacks(findings(bytes, NULL), "[table-");
    }
}

static void a_guess_is_stated_and_a_named_chip_is_not(void **state) {
    (void)state;
    assert_contains(findings(table_for("chip = ssd1680", true), NULL), "[assumed]");
    assert_string_equal(findings(table_for("chip = ssd1680", true), "ssd1681"), "");
}

static void noise_and_zeros_are_no_waveforms(void **state) {
    (void)state;
    static const size_t lengths[] = {30, 70, 105, 153, 159, 227, 535};
    uint64_t seed = 6;
    uint8_t bytes[MAX_LUT_BYTES] = {0};
    assert_int_equal(identify_bytes((Bytes){bytes, 153}).confidence, CONFIDENCE_NONE);
    for (size_t round = 0; round < 10 * COUNT_OF(lengths); round++) {
        for (size_t i = 0; i < sizeof bytes; i++) {
            bytes[i] = (uint8_t)random_below(&seed, 256);
        }
        assert_int_equal(identify_bytes((Bytes){bytes, lengths[round % COUNT_OF(lengths)]}).confidence,
                         CONFIDENCE_NONE);
    }
}

static void a_wrong_length_names_the_likely_owner(void **state) {
    (void)state;
    const char *text = findings(table_for("chip = ssd1675a", false), "ssd1680");
    assert_contains(text, "[table-length]");
    assert_contains(text, "ssd1675a");
    assert_contains(findings((Bytes){table_for("chip = ssd1680", false).data, 42}, NULL), "UltraChip");
    for (size_t length = 0; length < 153; length++) {
        assert_contains(findings((Bytes){table_for("chip = ssd1680", false).data, length}, "ssd1680"),
                        "[table-length]");
    }
}

static void only_the_short_tails_that_drivers_send_are_taken(void **state) {
    (void)state;
    assert_lacks(findings((Bytes){table_for("chip = ssd1677", true).data, 110}, NULL), "[table-");
    assert_lacks(findings((Bytes){table_for("chip = ssd1683", true).data, 228}, NULL), "[table-");
    assert_contains(findings((Bytes){table_for("chip = ssd1677", true).data, 109}, NULL), "[table-length]");
    assert_contains(findings(spliced(table_for("chip = ssd1680", false), 153, 0, 1), "ssd1680"),
                    "[table-length]");
}

static void zeros_in_the_middle_are_found_even_at_another_chips_length(void **state) {
    (void)state;
    const Bytes padded = spliced(table_for("chip = ssd1680", false), 140, 0, 80);
    assert_int_equal(identify_bytes(padded).padding_bytes, 80);
    assert_contains(findings(padded, NULL), "[table-length]");
    assert_contains(findings(padded, "ssd1680"), "80 zeros");
    assert_contains(findings(padded, "ssd1683"), "[table-misaligned]");
}

static void a_miscount_of_the_right_length_is_misaligned(void **state) {
    (void)state;
    const Bytes lut = table_for("chip = ssd1680", false);
    const Bytes whole = table_for("chip = ssd1680", true);
    assert_contains(findings(spliced(lut, 140, 0, 6), "ssd1680"), "[table-misaligned]");
    assert_contains(findings(spliced(whole, 130, 6, 0), "ssd1680"), "[table-misaligned]");
    assert_contains(findings(spliced(spliced(lut, 130, 1, 0), 152, 0, 1), "ssd1680"), "[table-misaligned]");
    assert_contains(findings(spliced(spliced(lut, 130, 0, 3), 50, 3, 0), "ssd1680"), "[table-misaligned]");
    assert_lacks(findings(spliced(lut, 144, 6, 6), "ssd1680"), "[table-misaligned]");
}

static void an_il3895_table_is_refused_by_name(void **state) {
    (void)state;
    const char *lut =
        "66 99 44 88 00 00 00 00 00 00 00 00 00 00 00 00 0C 0C 14 05 00 00 00 00 00 00 00 00 00";
    for (size_t i = 0; i < 3; i++) {
        const Bytes bytes =
            parse_hex(arena_printf(test_arena(), "%s%s%s", i == 2 ? "32 " : "", lut, i == 1 ? " 00" : ""));
        assert_string_equal(identify_bytes(bytes).unsupported, "il3895");
        assert_contains(findings(bytes, NULL), "[unsupported]");
        assert_contains(findings(bytes, "ssd1608"), "il3895");
    }
    const Bytes twenty_phases = parse_hex(
        "66 99 66 99 66 99 66 99 66 99 00 00 00 00 00 00 66 99 66 99 11 11 11 11 11 11 11 11 11 11");
    assert_int_equal(identify_table(test_context(), twenty_phases, NULL, "t", NO_PLACE)->meaning,
                     ROWS_TRANSITIONS);
    assert_string_equal(identify_bytes(twenty_phases).chip->name, "ssd1608");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_layout_is_told_from_the_bytes),
        cmocka_unit_test(a_guess_is_stated_and_a_named_chip_is_not),
        cmocka_unit_test(noise_and_zeros_are_no_waveforms),
        cmocka_unit_test(a_wrong_length_names_the_likely_owner),
        cmocka_unit_test(only_the_short_tails_that_drivers_send_are_taken),
        cmocka_unit_test(zeros_in_the_middle_are_found_even_at_another_chips_length),
        cmocka_unit_test(a_miscount_of_the_right_length_is_misaligned),
        cmocka_unit_test(an_il3895_table_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
