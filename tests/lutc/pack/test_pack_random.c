/* Seeded properties of the packer. PACK_ROUNDS=100 runs a hundred times as many cases. */
#include "lutc/chips/registry.h"
#include "lutc/pack/pack.h"
#include "tests/support/repack.h"
#include "tests/support/support.h"

#include <stdlib.h>

enum { MOST_PHASES = 2000, MOST_SMALL_FRAMES = 96 };

static uint64_t cases(uint64_t usual) {
    const char *rounds = getenv("PACK_ROUNDS");
    return usual * (rounds != NULL ? strtoull(rounds, NULL, 10) : 1);
}

/* The habits of one random table. Narrow ones give equal neighbours and chance repetitions. */
typedef struct {
    uint64_t seed;
    uint32_t drives;
    uint32_t lengths;
    uint32_t runs;
    uint32_t changes; /* one in so many groups and parts has another rate or XON */
    bool counts_from_top;
} Style;

static Style random_style(uint64_t seed, uint32_t most_runs) {
    static const uint32_t drives[] = {1, 2, 2, 2, 3, 3, 4, 16};
    static const uint32_t lengths[] = {1, 2, 3, 5, 20, 255};
    static const uint32_t runs[] = {2, 3, 5, 10, 40, 256};
    Style style = {.seed = seed};
    style.drives = drives[random_below(&style.seed, COUNT_OF(drives))];
    style.lengths = lengths[random_below(&style.seed, COUNT_OF(lengths))];
    style.runs = runs[random_below(&style.seed, COUNT_OF(runs))];
    style.runs = most_runs != 0 ? most_runs : style.runs;
    style.changes = random_below(&style.seed, 3) == 0 ? 4 : UINT32_MAX;
    style.counts_from_top = random_below(&style.seed, 4) == 0;
    return style;
}

static uint32_t up_to(Style *style, uint32_t wanted, uint32_t most) {
    return 1 + random_below(&style->seed, wanted < most ? wanted : most);
}

static uint16_t random_runs(Style *style, uint16_t most) {
    return (uint16_t)(random_below(&style->seed, 3) == 0 ? 1 : up_to(style, style->runs, most));
}

static Group random_group(Style *style, const LutLayout *layout) {
    Group group = {.runs = random_runs(style, layout->max_group_runs),
                   .rate_code = layout->rate_per_group && random_below(&style->seed, style->changes) == 0};
    for (Part *part = group.parts; part < group.parts + layout->part_count; part++) {
        part->runs = random_runs(style, layout->max_part_runs);
        part->xon = layout->xon == XON_PER_PART && random_below(&style->seed, style->changes) == 0;
        for (size_t i = 0; i < layout->part_phases; i++) {
            const uint32_t length = up_to(style, style->lengths, layout->max_frames[i]);
            const uint32_t frames = style->counts_from_top ? layout->max_frames[i] + 1 - length : length;
            const uint32_t drive = random_below(&style->seed, style->drives);
            part->phases[i].frames = random_below(&style->seed, 5) == 0 ? 0 : (uint16_t)frames;
            part->phases[i].levels[0] = drive % 4;
            part->phases[i].levels[1] = layout->timing_per_row ? 0 : (uint8_t)(drive / 4);
        }
    }
    return group;
}

static uint64_t played_phases(const Group *group) {
    uint64_t phases = 0;
    for (const Part *part = group->parts; part < group->parts + MAX_PARTS; part++) {
        for (size_t i = 0; i < MAX_PART_PHASES; i++) {
            phases += part->phases[i].frames > 0 ? part->runs : 0;
        }
    }
    return phases * group->runs;
}

/* Fills the first track. */
static Table *random_table(Arena *arena, const LutLayout *layout, Style style, uint64_t most_phases) {
    Table *table = table_new(arena, chip_find("ssd1680"), layout, "random", NO_PLACE);
    lut_clear(&table->lut, layout, 0);
    const size_t groups = up_to(&style, 2 * MAX_GROUPS, (uint32_t)layout->group_count);
    for (size_t count = 0, tries = 0; count < groups && tries < 100; tries++) {
        const Group group = random_group(&style, layout);
        if (played_phases(&group) <= most_phases) {
            most_phases -= played_phases(&group);
            table->lut.tracks[0].groups[count++] = group;
        }
    }
    table->has_lut = true;
    table->played = lut_timelines(arena, &table->lut, layout);
    return table;
}

static Timelines flattened(Arena *arena, const Timelines *timelines) {
    Timelines flat = {{{.rows = timelines->items[0].rows}}, 1};
    Player *player = player_start(arena, timelines, flat.items[0].rows);
    for (Run run; player_next(player, &run);) {
        *LIST_PUSH(arena, &flat.items[0].steps) = (Step){.count = run.frames, .drive = run.drive};
    }
    return flat;
}

static void assert_within_limits(const LutLayout *layout, const Group *group) {
    assert_in_range(group->runs, 0, layout->max_group_runs);
    for (size_t i = 0; i < MAX_PARTS; i++) {
        assert_in_range(group->parts[i].runs, 0, i < layout->part_count ? layout->max_part_runs : 0);
        for (size_t phase = 0; phase < MAX_PART_PHASES; phase++) {
            assert_in_range(group->parts[i].phases[phase].frames, 0, layout->max_frames[phase]);
        }
    }
    /* The JD79665 miscounts a group that runs without frames, or that opens with empty phases. */
    if (group_frames(group) > 0 || (layout->runs_can_be_zero && group->runs > 0)) {
        assert_true(group->parts[0].phases[0].frames > 0);
    }
}

/* Packs table->written and compares the first `runs` runs, and the length, with it. */
static size_t checked_groups(Arena *arena, Table *table, uint64_t runs, uint64_t seed) {
    Context context = {.arena = arena};
    if (!pack_table(&context, table, 0)) {
        fail_msg("seed %llu: %s", (unsigned long long)seed, context.diagnostics.items[0]->message);
    }
    for (size_t group = 0; group < table->layout->group_count; group++) {
        assert_within_limits(table->layout, &table->lut.tracks[0].groups[group]);
    }
    const Timelines packed = lut_timelines(arena, &table->lut, table->layout);
    assert_int_equal(timelines_frames(&packed), timelines_frames(&table->written));
    Player *wanted = player_start(arena, &table->written, packed.items[0].rows);
    Player *given = player_start(arena, &packed, packed.items[0].rows);
    for (Run one, other; runs > 0 && player_next(wanted, &one); runs--) {
        assert_true(player_next(given, &other) && one.frames == other.frames &&
                    drive_equal(one.drive, other.drive));
    }
    return lut_groups_used(&table->lut, table->layout);
}

static void assert_no_more_groups(Arena *arena, Table *table, uint64_t seed) {
    const size_t before = lut_groups_used(&table->lut, table->layout);
    const size_t after = checked_groups(arena, table, 20000, seed);
    if (after > before) {
        fail_msg("seed %llu took %zu groups and had %zu", (unsigned long long)seed, after, before);
    }
}

static const LutLayout *any_layout(uint64_t seed) {
    const Chip *chip = chip_at(seed % chip_count());
    return chip->layouts[seed / chip_count() % chip->layout_count];
}

static void ssd1680_bytes_repack(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= cases(300); seed++) {
        Arena arena = {0};
        Context context = {.arena = &arena};
        const Table *table =
            random_table(&arena, chip_find("ssd1680")->layouts[0], random_style(seed, 0), MOST_PHASES);
        Bytes bytes = {0};
        assert_true(table_encode(&context, table, false, &bytes));
        assert_repacks(bytes.data, arena_printf(&arena, "seed %llu", (unsigned long long)seed));
        arena_release(&arena);
    }
}

static void every_layout_repacks(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= cases(600); seed++) {
        Arena arena = {0};
        Table *table = random_table(&arena, any_layout(seed), random_style(seed, 0), MOST_PHASES);
        table->written = flattened(&arena, &table->played);
        assert_no_more_groups(&arena, table, seed);
        arena_release(&arena);
    }
}

static void huge_repeats_repack(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= cases(60); seed++) {
        Arena arena = {0};
        const LutLayout *layout = seed % 2 == 0 ? chip_find("ssd1680")->layouts[0] : any_layout(seed / 2);
        Table *table = random_table(&arena, layout, random_style(seed, 256), UINT64_MAX);
        table->written = table->played;
        assert_no_more_groups(&arena, table, seed);
        arena_release(&arena);
    }
}

static void ground_row(StepList *steps, size_t row) {
    LIST_EACH (Step, step, steps) {
        step->drive.levels[row] = LEVEL_GROUND;
        ground_row(&step->body, row);
    }
}

static void a_block_for_each_row_repacks(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= cases(60); seed++) {
        Arena arena = {0};
        Style style = random_style(seed, seed % 2 == 0 ? 256 : 0);
        style.drives = seed % 3 == 0 ? 6 : 16;
        Table *table = random_table(&arena, chip_find("ssd1680")->layouts[0], style, UINT64_MAX);
        table->written.count = 2;
        for (size_t row = 0; row < 2; row++) {
            table->written.items[row] = lut_timelines(&arena, &table->lut, table->layout).items[0];
            table->written.items[row].rows = (RowSet)(1 << row);
            ground_row(&table->written.items[row].steps, 1 - row);
        }
        assert_no_more_groups(&arena, table, seed);
        arena_release(&arena);
    }
}

/* An exhaustive packer, frame by frame, for layouts small enough to allow one. */
typedef struct {
    const LutLayout *layout;
    Drive frames[MOST_SMALL_FRAMES];
    size_t count;
    bool is_part[MOST_SMALL_FRAMES + 1][MOST_SMALL_FRAMES + 1];
} Exhaustive;

static bool repeats(const Exhaustive *all, size_t start, size_t end, size_t runs) {
    const size_t period = (end - start) / runs;
    bool same = (end - start) % runs == 0;
    for (size_t i = start + period; same && i < end; i++) {
        same = drive_equal(all->frames[i], all->frames[i - period]);
    }
    return same;
}

static bool fits_phases(const Exhaustive *all, size_t start, size_t end) {
    size_t at = start;
    for (size_t phase = 0; phase < all->layout->part_phases && at < end; phase++) {
        const size_t from = at;
        while (at < end && at - from < all->layout->max_frames[phase] &&
               drive_equal(all->frames[at], all->frames[from]) &&
               all->frames[at].xon == all->frames[start].xon &&
               all->frames[at].rate_code == all->frames[start].rate_code) {
            at++;
        }
    }
    return at == end;
}

static bool is_group(const Exhaustive *all, size_t start, size_t end) {
    for (size_t runs = 1; runs <= all->layout->max_group_runs; runs++) {
        const size_t stop = start + (end - start) / runs;
        for (size_t middle = start + 1; middle <= stop && repeats(all, start, end, runs); middle++) {
            if (all->is_part[start][middle] &&
                (middle == stop || (all->is_part[middle][stop] &&
                                    all->frames[start].rate_code == all->frames[middle].rate_code))) {
                return true;
            }
        }
    }
    return false;
}

static size_t fewest_groups(Exhaustive *all) {
    size_t fewest[MOST_SMALL_FRAMES + 1] = {0};
    for (size_t end = 1; end <= all->count; end++) {
        fewest[end] = end;
        for (size_t start = end; start-- > 0;) {
            for (size_t runs = 1; runs <= all->layout->max_part_runs; runs++) {
                all->is_part[start][end] |=
                    repeats(all, start, end, runs) && fits_phases(all, start, start + (end - start) / runs);
            }
            if (fewest[start] + 1 < fewest[end] && is_group(all, start, end)) {
                fewest[end] = fewest[start] + 1;
            }
        }
    }
    return fewest[all->count];
}

static void matches_an_exhaustive_search(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= cases(500); seed++) {
        Arena arena = {0};
        Style style = random_style(seed, 0);
        LutLayout layout = *chip_find("ssd1680")->layouts[0];
        layout.group_count = MAX_GROUPS;
        layout.part_phases = 1 + up_to(&style, 2, 2);
        layout.max_frames[0] = layout.max_frames[1] = (uint16_t)(1 + up_to(&style, 4, 4));
        layout.max_frames[2] = layout.part_phases == 3 ? layout.max_frames[0] / 2 : 0;
        layout.max_part_runs = (uint16_t)up_to(&style, 8, 8);
        layout.max_group_runs = (uint16_t)(1 + up_to(&style, 5, 5));
        style.runs = style.runs < 5 ? style.runs : 8;
        Table *table = random_table(&arena, &layout, style, MOST_SMALL_FRAMES);

        Exhaustive *all = ARENA_NEW(&arena, Exhaustive);
        all->layout = &layout;
        table->written = (Timelines){{{.rows = table->played.items[0].rows}}, 1};
        Player *player = player_start(&arena, &table->played, table->played.items[0].rows);
        for (Run run; player_next(player, &run) && all->count + run.frames <= MOST_SMALL_FRAMES;) {
            *LIST_PUSH(&arena, &table->written.items[0].steps) =
                (Step){.count = run.frames, .drive = run.drive};
            for (; run.frames > 0; run.frames--) {
                all->frames[all->count++] = run.drive;
            }
        }
        const size_t groups = checked_groups(&arena, table, UINT64_MAX, seed);
        if (groups != fewest_groups(all)) {
            fail_msg("seed %llu took %zu groups for %zu", (unsigned long long)seed, groups,
                     fewest_groups(all));
        }
        arena_release(&arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ssd1680_bytes_repack),         cmocka_unit_test(every_layout_repacks),
        cmocka_unit_test(huge_repeats_repack),          cmocka_unit_test(a_block_for_each_row_repacks),
        cmocka_unit_test(matches_an_exhaustive_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
