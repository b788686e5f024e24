/* The codecs and retargeting, against a player that reads the bytes as the datasheets describe them. */
#include "analysis/rules/rules.h"
#include "lutc/chips/registry.h"
#include "lutc/lang/language.h"
#include "tests/support/sources.h"

#include <string.h>

enum { VCOM = 4, ROWS = 5, MOST_FRAMES = 4096 };

/* Levels by RAM code, then VCOM's; a row that ends early stays at ground. */
typedef struct {
    uint8_t levels[ROWS][MOST_FRAMES];
    size_t length[ROWS];
} Played;

typedef struct {
    const char *chip;
    const char *layout;
    size_t groups;
    size_t timing_bytes; /* of a group, where the rows share their timing */
} Target;

static const Target targets[] = {
    {"ssd1680", "ssd1680", 12, 7},    {"ssd1681", "ssd1680", 12, 7},     {"ssd1675a", "ssd1675a", 7, 5},
    {"ssd1675b", "ssd1675b", 10, 5},  {"ssd1677", "ssd1677", 10, 5},     {"ssd1608", "ssd1608", 20, 0},
    {"ssd1683", "black_white", 6, 0}, {"ssd1683", "three_colour", 8, 0}, {"ssd1680a", "three_colour", 8, 0},
};

static void play(Played *played, size_t row, unsigned level, unsigned frames) {
    assert_true(played->length[row] + frames <= MOST_FRAMES);
    memset(played->levels[row] + played->length[row], (int)level, frames);
    played->length[row] += frames;
}

/* Levels as the byte of an SSD1680 holds them; runs of the group, of A and B, and of C and D. */
static void play_group(Played *played, size_t row, unsigned levels, const uint8_t frames[4],
                       const unsigned runs[3]) {
    for (unsigned run = 0; run < runs[0]; run++) {
        for (size_t pair = 0; pair < 2; pair++) {
            for (unsigned again = 0; again < runs[1 + pair]; again++) {
                play(played, row, levels >> (6 - 4 * pair) & 3, frames[2 * pair]);
                play(played, row, levels >> (4 - 4 * pair) & 3, frames[2 * pair + 1]);
            }
        }
    }
}

static void play_shared_timing(Played *played, const Target *target, const uint8_t *bytes) {
    for (size_t row = 0; row < ROWS; row++) {
        for (size_t group = 0; group < target->groups; group++) {
            const uint8_t *at = bytes + ROWS * target->groups + group * target->timing_bytes;
            const uint8_t levels = bytes[row * target->groups + group];
            if (target->timing_bytes == 7) {
                play_group(played, row, levels, (uint8_t[]){at[0], at[1], at[3], at[4]},
                           (unsigned[]){at[6] + 1U, at[2] + 1U, at[5] + 1U});
            } else {
                play_group(played, row, levels, at, (unsigned[]){at[4] + 1U, 1, 1});
            }
        }
    }
}

static void play_own_timing(Played *played, const Target *target, const uint8_t *bytes) {
    static const size_t black_white[ROWS] = {168, 126, 84, 42, 0};
    static const size_t three_colour[ROWS] = {168, 112, 56, 56, 0};
    for (size_t row = 0; row < ROWS; row++) {
        for (size_t group = 0; group < target->groups; group++) {
            const uint8_t *at = bytes + (target->groups == 6 ? black_white : three_colour)[row] + 7 * group;
            const unsigned levels =
                (at[1] & 0xC0U) | (at[2] & 0xC0U) >> 2 | (at[3] & 0xC0U) >> 4 | (at[4] & 0xC0U) >> 6;
            play_group(played, row, levels, (uint8_t[]){at[1] & 63, at[2] & 63, at[3] & 63, at[4] & 63},
                       (unsigned[]){at[0], at[5], at[6]});
        }
    }
}

static const Played *play_bytes(const Target *target, const uint8_t *bytes) {
    Played *played = ARENA_NEW(test_arena(), Played);
    if (target->timing_bytes > 0) {
        play_shared_timing(played, target, bytes);
    } else if (target->groups < 20) {
        play_own_timing(played, target, bytes);
    } else {
        for (size_t phase = 0; phase < 20; phase++) {
            for (size_t row = 0; row < VCOM; row++) {
                play(played, row, bytes[phase] >> 2 * row & 3U,
                     (unsigned)bytes[20 + phase / 2] >> 4 * (phase % 2) & 15U);
            }
        }
    }
    return played;
}

static size_t frames_of(const Played *played) {
    size_t frames = 0;
    for (size_t row = 0; row < ROWS; row++) {
        frames = played->length[row] > frames ? played->length[row] : frames;
    }
    return frames;
}

static void assert_plays(const Table *table, const Played *wanted) {
    const Target *target = targets;
    while (!same_word(target->layout, table->layout->name)) {
        target++;
        assert_true(target < targets + COUNT_OF(targets));
    }
    const Played *played = play_bytes(target, encode_ok(table, false).data);
    assert_int_equal(frames_of(played), frames_of(wanted));
    assert_memory_equal(played->levels, wanted->levels, sizeof wanted->levels);
}

/* Rows 2 and 3 are mostly alike and VSH2 and VCOM are rare, so that most waveforms suit every chip. */
static const char *random_source(uint64_t *seed, Played *wanted) {
    static const char *const names[] = {"VSS", "VSH1", "VSL", "VSH2"};
    const bool is_rich = random_below(seed, 4) == 0;
    Text text = {.arena = test_arena()};
    text_add(&text, "chip = ssd1680\nwaveform w {\nrows lut0 lut1 lut2 lut3 vcom {\n");
    for (uint32_t block = 1 + random_below(seed, 3); block > 0; block--) {
        const size_t start = wanted->length[0];
        const uint32_t runs = 1 + random_below(seed, 3);
        text_printf(&text, "repeat %u {\n", runs);
        for (uint32_t phase = 1 + random_below(seed, 3); phase > 0; phase--) {
            const uint32_t frames = 1 + random_below(seed, is_rich ? 90 : 18);
            uint32_t level = 0;
            text_printf(&text, "phase %u frames", frames);
            for (size_t row = 0; row < ROWS; row++) {
                level = is_rich       ? random_below(seed, row == VCOM ? 3 : 4)
                        : row == VCOM ? 0
                        : row == 3    ? level
                                      : random_below(seed, 3);
                text_printf(&text, " %s", names[level]);
                play(wanted, row, level, frames);
            }
            text_add(&text, "\n");
        }
        text_add(&text, "}\n");
        for (size_t at = start, end = start + (runs - 1) * (wanted->length[0] - start); at < end; at++) {
            for (size_t row = 0; row < ROWS; row++) {
                play(wanted, row, wanted->levels[row][at], 1);
            }
        }
    }
    text_add(&text, "}\n}\n");
    return text_string(&text);
}

/* NULL if the chip cannot play it, which must then be for a reason that the user is told. */
static Table *build_for(const char *chip, const char *layout, const char *source) {
    Context context = {.arena = test_arena()};
    CompileOptions options = {.chip = chip_find(chip)};
    Project project = {0};
    if (layout != NULL) {
        *LIST_PUSH(test_arena(), &options.defines) = arena_printf(test_arena(), "layout=%s", layout);
    }
    if (language_compile(&context, test_source(source), &options, &project)) {
        return project.tables.items[0];
    }
    assert_true(has_finding(&context, "capacity") || has_finding(&context, "columns") ||
                has_finding(&context, "unsupported") || has_finding(&context, "range"));
    return NULL;
}

static const char *decoded(const Table *like, Bytes bytes, PrintStyle style) {
    Project project = {.origin = ORIGIN_TABLES};
    Table *table = table_new(test_arena(), like->chip, like->layout, "t", NO_PLACE);
    Text text = {.arena = test_arena()};
    table->is_imported = true;
    table_decode(test_arena(), table, bytes);
    *LIST_PUSH(test_arena(), &project.tables) = table;
    waive_as_found(test_arena(), &project, "random");
    assert_true(language_print(test_context(), &project, style, &text));
    return text_string(&text);
}

static void waveforms_move_between_chips_and_play_the_same(void **state) {
    (void)state;
    uint64_t seed = 1608;
    size_t moves[COUNT_OF(targets)] = {0};
    for (size_t round = 0; round < 270; round++) {
        Played *wanted = ARENA_NEW(test_arena(), Played);
        const Target *first = &targets[random_below(&seed, COUNT_OF(targets))];
        const Target *second = &targets[round % COUNT_OF(targets)];
        const Table *built = build_for(first->chip, first->layout, random_source(&seed, wanted));
        if (built == NULL) {
            continue;
        }
        assert_plays(built, wanted);
        const Table *ported =
            build_for(second->chip, second->layout, decoded(built, encode_ok(built, false), PRINT_TIDY));
        if (ported != NULL) {
            assert_plays(ported, wanted);
            moves[round % COUNT_OF(targets)]++;
        }
    }
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        assert_true(moves[i] >= 10);
    }
}

static void any_bytes_decode_to_source_that_builds_them(void **state) {
    (void)state;
    uint64_t seed = 1680;
    for (size_t round = 0; round < 30 * COUNT_OF(targets); round++) {
        const Target *target = &targets[round % COUNT_OF(targets)];
        const Table *like = build_for(target->chip, target->layout, IN_ROWS("phase 1 frame VSL VSL"));
        const bool with_tail = random_below(&seed, 2) == 0;
        const uint32_t sparseness = 1 + random_below(&seed, 4);
        const size_t length = like->layout->lut_bytes + (with_tail ? like->layout->tail_bytes : 0);
        uint8_t *bytes = ARENA_ARRAY(test_arena(), uint8_t, length);
        for (size_t i = 0; i < length; i++) {
            bytes[i] = random_below(&seed, sparseness) == 0 ? (uint8_t)random_below(&seed, 256) : 0;
        }
        const Bytes rebuilt =
            encode_ok(compile_one(decoded(like, (Bytes){bytes, length}, PRINT_EXACT)), with_tail);
        assert_int_equal(rebuilt.length, length);
        assert_memory_equal(rebuilt.data, bytes, length);
    }
}

static const Group *decoded_group(const char *chip_name, size_t offset, uint8_t byte, size_t group) {
    const Chip *chip = chip_find(chip_name);
    Table *table = table_new(test_arena(), chip, chip->layouts[0], "t", NO_PLACE);
    uint8_t bytes[MAX_LUT_BYTES] = {0};
    bytes[offset] = byte;
    table_decode(test_arena(), table, (Bytes){bytes, table->layout->lut_bytes});
    return &table->lut.tracks[0].groups[group];
}

static void rates_and_xon_are_where_the_datasheets_put_them(void **state) {
    (void)state;
    assert_int_equal(decoded_group("ssd1680", 145, 0x34, 2)->rate_code, 3);
    assert_int_equal(decoded_group("ssd1680", 145, 0x34, 3)->rate_code, 4);
    assert_int_equal(decoded_group("ssd1677", 104, 0x8F, 9)->rate_code, 15);
    assert_int_equal(decoded_group("ssd1683", 224, 0x0A, 5)->rate_code, 10);
    assert_true(decoded_group("ssd1680", 151, 0x20, 5)->parts[0].xon);
    assert_false(decoded_group("ssd1680", 151, 0x20, 5)->parts[1].xon);
    assert_true(decoded_group("ssd1683", 226, 0x08, 5)->parts[1].xon);
    assert_false(decoded_group("ssd1683", 226, 0x08, 5)->parts[0].xon);
}

static void a_chip_that_lacks_something_says_so(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"ssd1608", IN_ROWS("phase 1 frame VSH2 VSL")},
        {"ssd1608", IN_ROWS("phase 301 frames VSH1 VSL")},
        {"ssd1608", IN_WAVEFORM("vsl = -12 V\n" SOME_ROWS)},
        {"ssd1675a", IN_ROWS("phase 1 frame VSH1 VSL\nrate = 100 Hz\nphase 1 frame VSL VSH1")},
        {"ssd1677", IN_ROWS("xon = on\nphase 1 frame VSH1 VSL")},
        {"ssd1683", IN_WAVEFORM("rate = 150 Hz\n" SOME_ROWS)},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("lacks.wave", cases[i][1]);
        assert_int_equal(run("lutc build lacks.wave").status, 0);
        assert_int_equal(run("lutc build lacks.wave --chip %s", cases[i][0]).status, 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(waveforms_move_between_chips_and_play_the_same),
        cmocka_unit_test(any_bytes_decode_to_source_that_builds_them),
        cmocka_unit_test(rates_and_xon_are_where_the_datasheets_put_them),
        cmocka_unit_test(a_chip_that_lacks_something_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
