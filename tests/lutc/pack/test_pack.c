/* The packer on written waveforms whose best packing is known by hand. */
#include "tests/support/sources.h"

#define A "VSH1 VSL\n"
#define B "VSL VSH1\n"
#define C "VSH1 VSH1\n"
#define D "VSL VSL\n"
#define A_B "phase 1 frame " A "phase 2 frames " B
#define C_D "phase 3 frames " C "phase 4 frames " D

static const char *source(const char *chip, const char *blocks) {
    return arena_printf(test_arena(), "chip = %s\nwaveform w {\n%s\n}\n", chip, blocks);
}

static const char *rows(const char *body) {
    return arena_printf(test_arena(), "rows black white {\n%s\n}", body);
}

static const Table *packed(const char *chip, const char *blocks) {
    const Table *table = compile_one(source(chip, blocks));
    assert_int_equal(timelines_frames(&table->played), timelines_frames(&table->written));
    return table;
}

static size_t groups(const char *chip, const char *blocks) {
    const Table *table = packed(chip, blocks);
    return lut_groups_used(&table->lut, table->layout);
}

/* The frames and counters of each group: "([10][4 4]x2)x3". */
static const char *shape(const char *body) {
    const Table *table = packed("ssd1680", rows(body));
    Text text = {.arena = test_arena()};
    for (const Group *group = table->lut.tracks[0].groups; group_frames(group) > 0; group++) {
        text_add(&text, "(");
        for (const Part *part = group->parts; part < group->parts + MAX_PARTS && part_frames(part) > 0;
             part++) {
            text_printf(&text, "[%u", part->phases[0].frames);
            text_add(&text, part->phases[1].frames > 0
                                ? arena_printf(text.arena, " %u]", part->phases[1].frames)
                                : "]");
            text_add(&text, part->runs > 1 ? arena_printf(text.arena, "x%u", part->runs) : "");
        }
        text_add(&text, group->runs > 1 ? arena_printf(text.arena, ")x%u", group->runs) : ")");
    }
    return text_string(&text);
}

static const char *times(unsigned count, const char *part) {
    Text text = {.arena = test_arena()};
    for (unsigned i = 0; i < count; i++) {
        text_add(&text, part);
    }
    return text_string(&text);
}

static const char *distinct_phases(unsigned count) {
    Text text = {.arena = test_arena()};
    for (unsigned i = 0; i < count; i++) {
        text_printf(&text, "phase %u frames %s", 1 + i, i % 2 == 0 ? A : B);
    }
    return rows(text_string(&text));
}

static void packs_as_a_person_would(void **state) {
    (void)state;
    assert_string_equal(
        shape("phase 10 frames " A "repeat 2 {\n" C_D "}\nphase 10 frames " B "phase 1 frame " C),
        "([10][3 4]x2)([10 1])");
    assert_string_equal(shape(A_B C_D "phase 5 frames " A), "([1 2][3 4])([5])");
    assert_string_equal(shape("phase 1 frame " A "repeat 5 {\nphase 2 frames " B "phase 1 frame " A "}"),
                        "([1][2 1]x5)");
    assert_string_equal(shape("repeat 3 {\nrepeat 4 {\n" A_B "}\n" C_D "}"), "([1 2]x4[3 4])x3");
    assert_string_equal(shape("phase 5 frames " A "phase 300 frames " B), "([5][255 45])");
    assert_string_equal(shape("phase 5 frames " A "phase 6 frames " A), "([11])");
}

static void finds_repetition_that_was_not_written(void **state) {
    (void)state;
    assert_string_equal(shape(times(200, A_B)), "([1 2]x200)");
    assert_string_equal(shape(times(50, A_B A_B A_B C_D)), "([1 2]x3[3 4])x50");
}

static void an_edge_falls_inside_a_phase(void **state) {
    (void)state;
    assert_string_equal(shape(C_D "phase 7 frames " B "phase 10 frames " A "phase 2 frames " B C_D
                                  "repeat 8 {\nphase 1 frame " A "phase 2 frames " B C_D "}"),
                        "([3 4][7 9])([1 2][3 4])x9");
}

static void the_longest_first_group_is_not_always_best(void **state) {
    (void)state;
    assert_string_equal(
        shape(C_D "repeat 130 {\n" A_B "}\n" C_D "repeat 6 {\nrepeat 100 {\n" A_B "}\n" C_D "}"),
        "([3 4][1 2]x30)([1 2]x100[3 4])x7");
}

static void counters_make_long_phases(void **state) {
    (void)state;
    assert_string_equal(shape("phase 1000 frames " A), "([250]x4)");
    assert_int_equal(groups("ssd1680", rows("phase 100000 frames " A C_D)), 1);
    /* Primes: two parts add up to the first; the second is past two parts and has no factor for RP. */
    assert_int_equal(groups("ssd1680", rows("phase 100003 frames " A)), 1);
    assert_int_equal(groups("ssd1680", rows("phase 1000003 frames " A)), 2);
    assert_int_equal(groups("ssd1680", rows("phase 802160640 frames " A)), 12);
    assert_int_equal(groups("ssd1608", rows("phase 300 frames " A)), 20);
    assert_int_equal(groups("ssd1683", rows("phase 16386300 frames " A)), 1); /* 4 x 63 x 255 x 255 */
    assert_int_equal(groups("ssd1683", rows("phase 16386301 frames " A)), 2);
}

static void huge_repeats_stay_as_counters(void **state) {
    (void)state;
    assert_int_equal(groups("ssd1680", rows("repeat 256 {\nrepeat 256 {\n" A_B "}\n}")), 1);
    assert_int_equal(groups("ssd1680", rows("repeat 60000 {\n" A_B "}")), 1);
    assert_int_equal(groups("ssd1680", rows("repeat 1009 {\n" A_B "}")), 2);
    assert_int_equal(groups("ssd1680", rows("repeat 1000 {\n" A_B C_D "}")), 4);
    assert_int_equal(groups("ssd1680", rows("repeat 12 {\nrepeat 256 {\nrepeat 512 {\n" A_B "}\n}\n}")), 12);
    assert_int_equal(groups("ssd1675a", rows("repeat 512 {\n" A_B "}")), 1);
    /* 1 1 2 1 frames twice over are (1 1 1) x 2, then (1 2 1). */
    assert_int_equal(groups("jd79665", "rows black { repeat 510 { phase 1 frame VSPH; phase 1 frame VSN\n"
                                       "phase 2 frames VSPH; phase 1 frame VSN } }"),
                     1);
}

static void the_longest_table_packs(void **state) {
    (void)state;
    const Table *table = packed(
        "ssd1680", rows(times(12, "repeat 256 {\nrepeat 256 {\nphase 255 frames " A "phase 255 frames " B
                                  "}\nrepeat 256 {\nphase 255 frames " C "phase 255 frames " D "}\n}\n")));
    assert_int_equal(timelines_frames(&table->played), 802160640);
}

static void blocks_share_timing_without_expanding(void **state) {
    (void)state;
    const char *blocks = "rows black { repeat 60000 { phase 1 frame VSL; phase 1 frame VSH1 } }\n"
                         "rows white { repeat 200 { phase 300 frames VSL; phase 300 frames VSH1 } }";
    assert_int_equal(groups("ssd1680", blocks), 1);
}

static void a_group_has_one_rate_and_a_part_one_xon(void **state) {
    (void)state;
    assert_string_equal(shape("phase 1 frame " A "rate = 100 Hz\nphase 2 frames " A), "([1])([2])");
    assert_string_equal(shape("phase 1 frame " A "xon = on\nphase 2 frames " A), "([1][2])");
}

static uint64_t row_frames(const Table *table, size_t row) {
    return steps_frames(&timelines_of_row(&table->played, row)->steps);
}

static void short_rows_are_padded_where_that_fits(void **state) {
    (void)state;
    const Table *table =
        packed("jd79665", "rows black { phase 30 frames VSPH }\nrows white { phase 7 frames VSN }");
    for (size_t row = 0; row < table->layout->row_count; row++) {
        assert_int_equal(row_frames(table, row), 30);
    }
    /* Six groups of 255 runs leave black, the last row, no room for more. */
    table =
        packed("ssd1683", "rows black { repeat 1530 { phase 1 frame VSH1; phase 1 frame VSL\n"
                          "phase 2 frames VSH1; phase 1 frame VSL } }\nrows white { phase 8000 frames VSL }");
    assert_int_equal(row_frames(table, table->layout->row_count - 1), 7650);
    assert_int_equal(row_frames(table, (size_t)layout_find_role(table->layout, ROW_VCOM)), 8000);
}

static void capacity_gives_the_groups_needed(void **state) {
    (void)state;
    assert_int_equal(groups("ssd1680", distinct_phases(48)), 12);
    const Context *context = compile_findings(
        source("ssd1680", arena_printf(test_arena(), "band cold 0 C .. 9 C\n%s", distinct_phases(81))));
    assert_true(has_finding(context, "capacity"));
    const char *message = context->diagnostics.items[0]->message;
    assert_contains(message, "cold");
    assert_contains(message, " 21 ");
    assert_contains(message, " 12");
}

static void hopeless_waveforms_are_refused(void **state) {
    (void)state;
    const char *const blocks[] = {
        rows("phase 802160641 frames " A),
        rows("repeat 1000000 {\nrepeat 10000 {\n" A_B C_D "phase 5 frames " C "}\n}"),
        "rows black { repeat 999983 { phase 50021 frames VSL; phase 50000 frames VSH1 } }\n"
        "rows white { repeat 999979 { phase 50023 frames VSL; phase 50021 frames VSH1 } }",
    };
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        const Context *context = compile_findings(source("ssd1680", blocks[i]));
        assert_true(has_finding(context, "capacity") || has_finding(context, "limit"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(packs_as_a_person_would),
        cmocka_unit_test(finds_repetition_that_was_not_written),
        cmocka_unit_test(an_edge_falls_inside_a_phase),
        cmocka_unit_test(the_longest_first_group_is_not_always_best),
        cmocka_unit_test(counters_make_long_phases),
        cmocka_unit_test(huge_repeats_stay_as_counters),
        cmocka_unit_test(the_longest_table_packs),
        cmocka_unit_test(blocks_share_timing_without_expanding),
        cmocka_unit_test(a_group_has_one_rate_and_a_part_one_xon),
        cmocka_unit_test(short_rows_are_padded_where_that_fits),
        cmocka_unit_test(capacity_gives_the_groups_needed),
        cmocka_unit_test(hopeless_waveforms_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
