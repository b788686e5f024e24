/* lutc diff: what counts as a change, and what it points at. */
#include "analysis/diff/diff.h"
#include "lutc/chips/registry.h"
#include "tests/support/sources.h"

#include <string.h>

#define DRAW "phase 10 frames VSL VSH1\ndraw: phase 10 frames VSH1 VSL"
#define ROWS "rows black white {\n" DRAW "\n}"
#define BANDS(cold, room)                                                                                    \
    IN_WAVEFORM("vcom = -1 V; let n = 10 frames\n" cold "\n" room                                            \
                "\nrows black white { phase n VSL VSH1; phase n VSH1 VSL }")
#define COLD "band cold 0 C .. 10 C { n = 20 frames }"
#define ROOM "band room 10 C .. 50 C"

static const char *diff_files(int status, const char *arguments) {
    const Outcome outcome = run("lutc diff %s", arguments);
    if (outcome.status != status) {
        fail_msg("diff %s exits %d:\n%s%s", arguments, outcome.status, outcome.out, outcome.err);
    }
    return outcome.out;
}

static const char *diff_sources(int status, const char *before, const char *after) {
    write_text("a.wave", before);
    write_text("b.wave", after);
    return diff_files(status, "a.wave b.wave");
}

static const char *diff_sequences(int status, const char *before, const char *after) {
    write_text("a.seq", before);
    write_text("b.seq", after);
    return diff_files(status, "a.seq b.seq --chip hx8717");
}

static void points_at_one_repeat_count(void **state) {
    (void)state;
    const char *out = diff_files(1, "\"$ROOT/samples/mistake/driver.c\" \"$ROOT/samples/mistake/driver.py\"");
    assert_contains(out, "repeat count of group 0");
    assert_contains(out, "byte 66");
    assert_contains(out, "1400 ms -> 1640 ms");
    assert_contains(out, "balanced -> not balanced");
}

static void names_the_phase_the_row_and_the_rail(void **state) {
    (void)state;
    const char *out =
        diff_sources(1, IN_ROWS(DRAW), IN_ROWS("phase 10 frames VSL VSH1\ndraw: phase 20 frames VSH1 VSL"));
    assert_contains(out, "`draw`");
    assert_contains(out, "black: VSH1 from frame 10 is 10 frames longer");
    assert_contains(diff_sources(1, IN_ROWS(DRAW), IN_WAVEFORM("vsl = -12 V\n" ROWS)), "vsl: -15 V -> -12 V");
    assert_contains(diff_sources(1, IN_ROWS(DRAW), IN_WAVEFORM("rate = 100 Hz\n" ROWS)), "100 Hz");
    assert_contains(diff_sources(1, IN_ROWS(DRAW), IN_ROWS("xon = on\n" DRAW)), "XON");
    assert_contains(diff_sources(1, IN_ROWS(DRAW), IN_ROWS(DRAW "\nphase 1 frame VSS VSS")),
                    "1 frame longer");
    assert_contains(diff_sources(1, IN_ROWS(DRAW), IN_WAVEFORM("mode = 2\n" ROWS)), "mode");
    assert_contains(diff_sources(1, IN_ROWS(DRAW), IN_ROWS(DRAW) "otp { ping_pong = on }"), "ping_pong");
}

static void tells_bytes_from_play(void **state) {
    (void)state;
    assert_contains(diff_sources(0, IN_ROWS(DRAW), IN_WAVEFORM("vsh2 = 6 V\n" ROWS)), "drive the same");
    assert_contains(
        diff_sources(0, IN_WAVEFORM("vgh = code 0x00\n" ROWS), IN_WAVEFORM("vgh = code 0x17\n" ROWS)),
        "drive the same");
    assert_lacks(
        diff_sources(0, IN_ROWS(DRAW),
                     IN_ROWS("phase 4 frames VSL VSH1\nphase 6 frames VSL VSH1\nphase 200 ms VSH1 VSL")),
        "differ");
    assert_contains(diff_files(0, "a.wave a.wave --chip ssd1680 --chip ssd1683"), "drive the same");
    assert_contains(diff_files(0, "a.wave b.wave --json"), "\"differs\": false");
}

static void pairs_bands_by_name_then_by_range(void **state) {
    (void)state;
    diff_sources(0, BANDS(COLD, ROOM), BANDS(ROOM, COLD));
    diff_sources(0, BANDS(COLD, ROOM), BANDS(COLD, "band mild 10 C .. 50 C"));
    assert_contains(diff_sources(1, BANDS(COLD, ROOM), BANDS(COLD, "band room 10 C .. 45 C")),
                    "10 C .. 45 C");
    assert_contains(diff_sources(1, BANDS(COLD, ROOM), BANDS(COLD, "")), "w/room: only in the first");
}

static void chooses_a_table_on_each_side(void **state) {
    (void)state;
    write_text("a.wave", BANDS(COLD, ROOM));
    run_ok("lutc build a.wave --band cold -o cold.bin");
    run_finding(1, "ambiguous", "lutc diff a.wave cold.bin --chip ssd1680");
    diff_files(0, "a.wave cold.bin --chip ssd1680 --band cold");
    diff_files(1, "cold.bin a.wave --chip ssd1680 --temp 25");
    assert_contains(diff_files(1, "a.wave a.wave --band cold --band room"), "10 frames shorter");
    run_finding(2, "usage", "lutc diff a.wave a.wave --band cold --band room --band cold");
    run_finding(1, "no-table", "lutc diff a.wave a.wave --band hot");
}

static void a_source_matches_what_is_built_from_it(void **state) {
    (void)state;
    write_text("a.wave", IN_WAVEFORM("vsh1 = 14 V; vsl = -14 V; vcom = -1 V\n" ROWS));
    run_ok("lutc build a.wave -o a.bin && lutc build a.wave -o a.seq && lutc build a.wave --with-voltages -o "
           "a.hex");
    assert_contains(diff_files(0, "a.wave a.bin --chip ssd1680"), "not compared");
    diff_files(0, "a.wave a.seq");
    diff_files(0, "a.hex a.seq --chip ssd1680");
    write_text("b.wave", IN_WAVEFORM("vcom = -1 V\n" ROWS));
    assert_contains(diff_files(1, "a.hex b.wave --chip ssd1680"), "vsh1: 14 V -> 15 V");
}

static void images_are_paired_by_slot(void **state) {
    (void)state;
    write_text("a.wave", BANDS(COLD, ROOM));
    write_text("b.wave", BANDS("band cold 0 C .. 10 C { n = 21 frames }", ROOM));
    run_ok("lutc otp build a.wave -o a.img && lutc otp build b.wave -o b.img");
    diff_files(0, "a.wave a.img");
    const char *out = diff_files(1, "a.img b.img");
    assert_contains(out, "1 frame longer");
    assert_contains(out, ": the same");
}

static void a_guessed_mode_is_no_change(void **state) {
    (void)state;
    run_ok("lutc otp build \"$ROOT/samples/production.wave\" -o built.img && cp built.img read.img");
    diff_files(0, "built.img read.img");
    diff_files(0, "read.img \"$ROOT/samples/production.wave\"");
}

static void compares_command_sequences(void **state) {
    (void)state;
    assert_contains(diff_sequences(1, "82 AD\n04\n", "82 A8\n04\n"), "vcom: -2.25 V -> -2 V");
    assert_contains(diff_sequences(0, "82 AD\n30 03\n04\n", "30 03\n82 AD\n04\n"), "moved");
    assert_contains(diff_sequences(1, "82 AD\n30 03\n04\n", "82 AD\n04\n30 03\n"), "moved");
    assert_contains(diff_sequences(0, "01 07\n", "01 07 00\n"), "2 bytes");
    assert_contains(diff_sequences(1, "04\nwait\n", "04\n"), "wait");
    assert_contains(diff_sequences(1, "4D 78\n", "4D 79\n"), "0x4D");
    assert_contains(diff_sequences(1, "30 01\n04\n30 02\n", "30 03\n04\n30 02\n"), "01 -> 03");
    assert_contains(
        diff_sequences(1, "A2 01\n00 03 29\nA2 02\n00 07 29\n", "A2 01\n00 03 29\nA2 02\n00 03 29\n"),
        "slave source_shift");
    assert_contains(diff_sequences(1, "A2 01\n30 02\nA2 00\n04\n", "A2 01\n30 02\n04\n"), "both chips");
}

enum { LUT_BYTES = 153, USED_GROUPS = 2 };

/* The levels and the rate of every frame, straight from an SSD1680's bytes. */
static const char *play_bytes(const uint8_t *lut) {
    Text frames = {.arena = test_arena()};
    for (size_t group = 0; group < USED_GROUPS; group++) {
        const uint8_t *timing = lut + 60 + 7 * group;
        for (unsigned turn = 0; turn < 2U * (timing[6] + 1U); turn++) {
            const uint8_t *pair = timing + (size_t)3 * (turn % 2);
            for (unsigned step = 0; step < 2U * (pair[2] + 1U); step++) {
                const unsigned shift = 6 - 2 * (2 * (turn % 2) + step % 2);
                for (unsigned frame = 0; frame < pair[step % 2]; frame++) {
                    text_printf(&frames, "%d%d%d,", lut[group] >> shift & 3, lut[48 + group] >> shift & 3,
                                lut[144] >> (group == 0 ? 4 : 0) & 15);
                }
            }
        }
    }
    return text_string(&frames);
}

static void change_a_byte(uint8_t *lut, uint64_t *seed) {
    const uint32_t choice = random_below(seed, 20);
    if (choice < 7 * USED_GROUPS) {
        lut[60 + choice] = (uint8_t)random_below(seed, 3);
    } else if (choice < 19) {
        lut[(choice % 2) * 48 + random_below(seed, USED_GROUPS)] = (uint8_t)(random_below(seed, 256) & 0x55);
    } else {
        lut[144] = (uint8_t)(0x22 + 0x20 * random_below(seed, 2) + 2 * random_below(seed, 2));
    }
}

static void agrees_with_a_frame_by_frame_player(void **state) {
    (void)state;
    const Chip *chip = chip_find("ssd1680");
    uint64_t seed = 11;
    unsigned verdicts[2] = {0};
    for (unsigned trial = 0; trial < 600; trial++) {
        uint8_t lut[LUT_BYTES] = {[144] = 0x22};
        const char *frames[SIDES];
        Arena arena = {0};
        Project projects[SIDES] = {{.origin = ORIGIN_TABLES}, {.origin = ORIGIN_TABLES}};
        for (size_t side = 0; side < SIDES; side++) {
            for (unsigned i = 0; i < (side == BEFORE ? 10 : 3); i++) {
                change_a_byte(lut, &seed);
            }
            Table *table = table_new(&arena, chip, chip->layouts[0], "t", NO_PLACE);
            table_decode(&arena, table, (Bytes){lut, LUT_BYTES});
            *LIST_PUSH(&arena, &projects[side].tables) = table;
            frames[side] = play_bytes(lut);
        }
        const bool differs = strcmp(frames[BEFORE], frames[AFTER]) != 0;
        Diff diff = {0};
        assert_true(diff_projects(&(Context){.arena = &arena},
                                  (DiffSide[]){{&projects[BEFORE], true}, {&projects[AFTER], true}}, &diff));
        assert_int_equal(diff.plays_differently, differs);
        verdicts[differs]++;
        arena_release(&arena);
    }
    assert_true(verdicts[0] > 50 && verdicts[1] > 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_at_one_repeat_count),
        cmocka_unit_test(names_the_phase_the_row_and_the_rail),
        cmocka_unit_test(tells_bytes_from_play),
        cmocka_unit_test(pairs_bands_by_name_then_by_range),
        cmocka_unit_test(chooses_a_table_on_each_side),
        cmocka_unit_test(a_source_matches_what_is_built_from_it),
        cmocka_unit_test(images_are_paired_by_slot),
        cmocka_unit_test(a_guessed_mode_is_no_change),
        cmocka_unit_test(compares_command_sequences),
        cmocka_unit_test(agrees_with_a_frame_by_frame_player),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
