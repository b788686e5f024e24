/* Seeded LUTs and sources against a player that is written from the datasheets and shares no code with lutc.
 */
#include "tests/support/sources.h"

#include "lutc/chips/registry.h"
#include "lutc/model/impulse.h"

#include <string.h>

enum { REGISTERS = 5, LONGEST_ROW = 60, MOST_FRAMES = 8000, FIRST_ROW_COMMAND = 0x20, ROUNDS = 40 };

typedef struct {
    const char *name;
    size_t group_bytes;
    size_t groups[2]; /* black and white, three colours */
    int lowest_mv;    /* of VDH at code 0; a code adds 200 mV */
    uint8_t pll;
    int hertz;
} Model;

static const Model models[] = {
    {"uc8151c", 6, {7, 7}, 2400, 0x3A, 100}, {"uc8151d", 6, {6, 10}, 6400, 0x3C, 50},
    {"uc8176", 6, {7, 7}, 2400, 0x39, 200},  {"uc8179", 6, {7, 10}, 2400, 0x0C, 110},
    {"uc8253", 7, {6, 8}, 2400, 0x10, 85},   {"uc8276", 7, {6, 8}, 2400, 0x1A, 150},
};

typedef struct {
    uint8_t levels[MOST_FRAMES]; /* 0 after the end */
    size_t count;
} Frames;

static void add_frames(Frames *frames, unsigned level, unsigned count) {
    assert_true(frames->count + count <= MOST_FRAMES);
    memset(frames->levels + frames->count, (int)level, count);
    frames->count += count;
}

static bool run_short_group(const uint8_t *group, Frames *frames) {
    for (unsigned run = 0; run < group[5]; run++) {
        for (unsigned phase = 0; phase < 4; phase++) {
            add_frames(frames, group[0] >> (6 - 2 * phase) & 3U, group[1 + phase]);
        }
    }
    return group[5] > 0 && group[1] + group[2] + group[3] + group[4] > 0;
}

static bool run_long_group(const uint8_t *group, Frames *frames) {
    for (unsigned run = 0; run < group[0]; run++) {
        for (size_t pair = 0; pair < 2; pair++) {
            for (unsigned again = 0; again < group[5 + pair]; again++) {
                add_frames(frames, group[1 + 2 * pair] >> 6, group[1 + 2 * pair] & 63U);
                add_frames(frames, group[2 + 2 * pair] >> 6, group[2 + 2 * pair] & 63U);
            }
        }
    }
    return group[0] > 0 && ((group[1] | group[2] | group[3] | group[4]) & 63) != 0;
}

static Frames run_row(const Model *model, bool has_red, Bytes sent) {
    uint8_t row[LONGEST_ROW] = {0};
    Frames frames = {0};
    memcpy(row, sent.data, sent.length);
    for (size_t i = 0; i < model->groups[has_red ? 1 : 0]; i++) {
        if (!(model->group_bytes == 6 ? run_short_group : run_long_group)(row + i * model->group_bytes,
                                                                          &frames)) {
            break;
        }
    }
    return frames;
}

/* Zeros are common, so that rows end early and phases and pairs are skipped. VCOM never floats. */
static Bytes random_row(uint64_t *seed, const Model *model, size_t groups, bool is_vcom) {
    uint8_t *row = ARENA_ARRAY(test_arena(), uint8_t, LONGEST_ROW);
    const bool is_long = model->group_bytes == 7;
    for (uint8_t *group = row; group < row + groups * model->group_bytes; group += model->group_bytes) {
        const bool is_empty = random_below(seed, 12) == 0;
        for (unsigned phase = 0; phase < 4; phase++) {
            const unsigned level = random_below(seed, is_vcom ? 3 : 4);
            const unsigned frames = is_empty || random_below(seed, 4) == 0 ? 0 : random_below(seed, 40);
            group[1 + phase] = (uint8_t)(is_long ? level << 6 | frames : frames);
            group[0] |= (uint8_t)(level << (6 - 2 * phase));
        }
        group[is_long ? 0 : 5] = (uint8_t)(random_below(seed, 12) == 0 ? 0 : 1 + random_below(seed, 2));
        for (size_t pair = 0; pair < 2 && is_long; pair++) {
            group[5 + pair] = (uint8_t)random_below(seed, 3);
        }
    }
    return (Bytes){row, (1 + random_below(seed, (uint32_t)groups)) * model->group_bytes};
}

/* The table's row for register 0x20 + index. */
static size_t row_of_register(const Table *table, size_t index) {
    static const unsigned codes[2][REGISTERS] = {{0, 3, 1, 2, 0}, {0, 0, 2, 1, 0}};
    return index == 0 ? (size_t)layout_find_role(table->layout, ROW_VCOM)
                      : layout_source_row(table->layout, codes[table->layout->for_red ? 1 : 0][index]);
}

static void assert_same_frames(const Timelines *timelines, size_t row, const Frames *wanted) {
    Player *player = player_start(test_arena(), timelines, (RowSet)(1U << row));
    Frames frames = {0};
    for (Run run; player_next(player, &run);) {
        add_frames(&frames, run.drive.levels[row], (unsigned)run.frames);
    }
    assert_memory_equal(frames.levels, wanted->levels, MOST_FRAMES);
}

static int64_t millivolt_frames(const Frames *frames, const int mv[4]) {
    int64_t sum = 0;
    for (size_t i = 0; i < frames->count; i++) {
        sum += mv[frames->levels[i]];
    }
    return sum;
}

static void check_random_lut(uint64_t *seed, const Model *model, bool has_red) {
    Arena *arena = test_arena();
    const Chip *chip = chip_find(model->name);
    const uint8_t high = (uint8_t)random_below(seed, 0x2C);
    const uint8_t low = (uint8_t)random_below(seed, 0x2C);
    const uint8_t red = (uint8_t)random_below(seed, 0x2C);
    const int mv[4] = {0, model->lowest_mv + 200 * high, -model->lowest_mv - 200 * low, 2400 + 200 * red};
    static Frames rows[REGISTERS];
    Sequence sequence = {0};
    size_t longest = 0;
    sequence_send(arena, &sequence, 0x01, BYTES(0x03, 0x00, high, low, red), NULL);
    for (size_t i = 0; i < REGISTERS; i++) {
        const Bytes row =
            random_row(seed, model, i == 1 ? 42 / model->group_bytes : model->groups[1], i == 0);
        sequence_send(arena, &sequence, (uint8_t)(FIRST_ROW_COMMAND + i), row, NULL);
        rows[i] = has_red && i == 1 ? (Frames){0} : run_row(model, has_red, row);
        longest = rows[i].count > longest ? rows[i].count : longest;
    }
    sequence_send(arena, &sequence, 0x30, BYTES(model->pll), NULL);
    Table *table = table_new(arena, chip, chip->layouts[has_red ? 1 : 0], "random", NO_PLACE);
    table_apply_sequence(arena, table, &sequence);

    const Impulses impulses = impulses_measure(arena, table, &table->played);
    const int64_t frame_ticks = TICKS_PER_SECOND / model->hertz;
    Wide ticks = 0;
    assert_int_equal(timelines_frames(&table->played), longest);
    assert_true(timelines_ticks(table, &table->played, &ticks) && ticks == (Wide)longest * frame_ticks);
    assert_same_frames(&table->played, row_of_register(table, 0), &rows[0]);
    for (size_t i = has_red ? 2 : 1; i < REGISTERS; i++) {
        const int64_t net = millivolt_frames(&rows[i], mv) - millivolt_frames(&rows[0], mv);
        assert_same_frames(&table->played, row_of_register(table, i), &rows[i]);
        assert_true(impulses.net[row_of_register(table, i)] == (Wide)net * frame_ticks);
    }
}

static void random_luts_give_the_players_frames_time_and_impulse(void **state) {
    (void)state;
    uint64_t seed = 16;
    for (size_t i = 0; i < ROUNDS * COUNT_OF(models); i++) {
        check_random_lut(&seed, &models[i % COUNT_OF(models)], random_below(&seed, 2) == 0);
    }
}

/* Three repeats of up to three phases, some longer than one byte can count; any mode has room for them. */
static Frames write_random_rows(uint64_t *seed, const char *column, unsigned longest, Text *source) {
    static const char *const levels[] = {"GND", "VDH", "VDL", "VDHR"};
    Frames frames = {0};
    text_printf(source, "rows %s {\n", column);
    for (unsigned block = 0; block < 3; block++) {
        const unsigned runs = 1 + random_below(seed, 4);
        const size_t start = frames.count;
        text_printf(source, "repeat %u {\n", runs);
        for (unsigned phase = random_below(seed, 3); phase < 3; phase++) {
            const unsigned level = random_below(seed, strcmp(column, "vcom") == 0 ? 3 : 4);
            const unsigned count = 1 + random_below(seed, phase == 2 ? longest : 40);
            text_printf(source, "phase %u frames %s\n", count, levels[level]);
            add_frames(&frames, level, count);
        }
        for (size_t i = 0, body = frames.count - start; i < (runs - 1) * body; i++) {
            add_frames(&frames, frames.levels[start + i], 1);
        }
        text_add(source, "}\n");
    }
    text_add(source, "}\n");
    return frames;
}

static void check_random_source(uint64_t *seed, const Model *model, bool has_red) {
    static const char *const columns[2][REGISTERS] = {
        {"vcom", "white>white", "black>white", "white>black", "black>black"},
        {"vcom", NULL, "red", "white", "black"}};
    static Frames wanted[REGISTERS];
    Text source = {.arena = test_arena()};
    text_printf(&source, "chip = %s\nvcom = -1 V\nwaveform w {\n", model->name);
    for (size_t i = 0; i < REGISTERS; i++) {
        const char *column = columns[has_red ? 1 : 0][i];
        if (column != NULL) {
            wanted[i] = write_random_rows(seed, column, model->group_bytes == 6 ? 400 : 120, &source);
        }
    }
    text_add(&source, "}\n");
    Sequence init = {0};
    size_t rows_sent = 0;
    assert_true(table_sequence(test_context(), compile_one(text_string(&source)), SEQUENCE_INIT, &init));
    LIST_EACH (const Action, action, &init) {
        const size_t index = (size_t)action->command - FIRST_ROW_COMMAND;
        if (action->kind == ACTION_COMMAND && action->command == 0x00) {
            assert_int_equal(action->data.data[0] & 0x30, has_red ? 0x20 : 0x30);
        } else if (action->kind == ACTION_COMMAND && index < REGISTERS) {
            const Frames frames = run_row(model, has_red, action->data);
            assert_memory_equal(frames.levels, wanted[index].levels, MOST_FRAMES);
            rows_sent++;
        }
    }
    assert_int_equal(rows_sent, has_red ? 4 : 5);
}

static void compiled_sources_run_as_they_were_written(void **state) {
    (void)state;
    uint64_t seed = 61;
    for (size_t i = 0; i < ROUNDS / 2 * COUNT_OF(models); i++) {
        check_random_source(&seed, &models[i % COUNT_OF(models)], random_below(&seed, 2) == 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_luts_give_the_players_frames_time_and_impulse),
        cmocka_unit_test(compiled_sources_run_as_they_were_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
