#include "analysis/balance.h"

#include "lutc/model/parallel_rows.h"

#include <string.h>

const char *verdict_name(Verdict verdict) {
    static const char *const names[] = {"balanced", "not balanced", "unknown"};
    return names[verdict];
}

bool balance_row_is_repeat(const Table *table, const Impulses *impulses, size_t row) {
    for (size_t earlier = 0; earlier < row; earlier++) {
        if (strcmp(table_row_name(table, earlier), table_row_name(table, row)) == 0 &&
            impulses->net[earlier] == impulses->net[row] &&
            impulses->states[earlier] == impulses->states[row]) {
            return true;
        }
    }
    return false;
}

static const char *loop_name(const Table *table, RowsMeaning meaning, UpdateLoop loop) {
    if (meaning == ROWS_TARGETS) {
        return table_row_name(table, loop.rows[0]);
    }
    return loop.updates == 2 ? "black>white with white>black"
                             : transition_names[__builtin_ctz(table->layout->rows[loop.rows[0]].ram_codes)];
}

Wide balance_usual_tolerance(const Impulses *impulses) {
    return (Wide)impulses->largest_rail_mv * impulses->longest_frame_ticks;
}

/* A tolerance in Vms says nothing of frames whose length is unknown, so those keep the default. */
static Wide find_tolerance(const Budgets *budgets, const Impulses *impulses) {
    const Wide one_frame = balance_usual_tolerance(impulses);
    if (!budgets->has_dc_tolerance || (impulses->in_frames && budgets->dc_tolerance_mvms != 0)) {
        return one_frame;
    }
    return one_frame * budgets->dc_tolerance_frames + (Wide)budgets->dc_tolerance_mvms * TICKS_PER_MS;
}

static Verdict loop_verdict(const LoopBalance *loop) {
    if (loop->state != IMPULSE_KNOWN) {
        return VERDICT_UNKNOWN;
    }
    return loop->is_past_tolerance ? VERDICT_UNBALANCED : VERDICT_BALANCED;
}

bool loop_is_worse(const LoopBalance *loop, const LoopBalance *other) {
    static const int ranks[] = {[VERDICT_BALANCED] = 0, [VERDICT_UNKNOWN] = 1, [VERDICT_UNBALANCED] = 2};
    if (loop_verdict(loop) != loop_verdict(other)) {
        return ranks[loop_verdict(loop)] > ranks[loop_verdict(other)];
    }
    return wide_abs(loop->net) * (Wide)other->loop.updates > wide_abs(other->net) * (Wide)loop->loop.updates;
}

Balance balance_measure_as(Arena *arena, const Table *table, RowsMeaning meaning) {
    Balance balance = {.impulses = impulses_measure(arena, table, &table->played)};
    balance.tolerance = find_tolerance(&table->budgets, &balance.impulses);
    const UpdateLoops loops = update_loops(table->layout, meaning);
    for (const UpdateLoop *loop = loops.items; loop < loops.items + loops.count; loop++) {
        if (meaning == ROWS_TARGETS && balance_row_is_repeat(table, &balance.impulses, loop->rows[0])) {
            continue;
        }
        LoopBalance *entry = &balance.loops[balance.loop_count];
        *entry = (LoopBalance){.name = loop_name(table, meaning, *loop), .loop = *loop};
        entry->state = loop_net(&balance.impulses, *loop, &entry->net);
        entry->is_past_tolerance =
            entry->state == IMPULSE_KNOWN && wide_abs(entry->net) > balance.tolerance * (Wide)loop->updates;
        if (loop_is_worse(entry, &balance.loops[balance.worst])) {
            balance.worst = balance.loop_count;
        }
        balance.loop_count++;
    }
    balance.verdict = loop_verdict(&balance.loops[balance.worst]);
    return balance;
}

Balance balance_measure(Arena *arena, const Table *table) {
    return balance_measure_as(arena, table, table->meaning);
}

/* What one row plays of each level in the longest frames, which are the ones that a fix counts in. */
typedef struct {
    const Table *table;
    size_t row;
    int64_t frame_ticks;
    uint64_t frames[LEVEL_COUNT];
    bool has_other_rates;
} LevelTally;

static void tally_phase(void *state, const Step *phase, uint64_t total_frames) {
    LevelTally *tally = state;
    const int64_t ticks = table_frame_ticks(tally->table, phase->drive.rate_code);
    if (ticks == tally->frame_ticks || ticks == 0) {
        tally->frames[phase->drive.levels[tally->row]] += total_frames;
    } else {
        tally->has_other_rates = true;
    }
}

/* How many of the longest frames of a level weigh as much as `net`; 0 if its voltage is not known. */
static uint64_t frames_worth(Voltage voltage, const Impulses *impulses, Wide net) {
    const Wide one_frame = wide_abs(voltage.mv) * impulses->longest_frame_ticks;
    return voltage.known && one_frame > 0 ? (uint64_t)divide_rounded(wide_abs(net), one_frame) : 0;
}

const char *balance_fix(Arena *arena, const Table *table, const Balance *balance, const LoopBalance *loop) {
    const Impulses *impulses = &balance->impulses;
    const Rails rails = table->chip->rails(table);
    const RowSet power_rows = layout_rows_with_role(table->layout, ROW_POWER);
    const unsigned modes = timelines_levels(&table->played, power_rows);
    const size_t mode = modes == 1U << 1 ? 1 : 0;
    Stroke added = loop_opposing_stroke(impulses, loop->loop, loop->net);
    added.frames = frames_worth(rails.source[mode][added.level], impulses, loop->net);
    if (added.frames == 0) {
        return NULL;
    }
    const size_t stronger = loop->loop.rows[loop->loop.updates == 2 && added.row == loop->loop.rows[0]];
    LevelTally tally = {.table = table, .row = stronger, .frame_ticks = impulses->longest_frame_ticks};
    const Timeline *timeline = timelines_of_row(&table->played, stronger);
    if (timeline != NULL) {
        steps_visit(&timeline->steps, tally_phase, &tally);
    }
    Text fix = {.arena = arena};
    text_printf(&fix, "add %s", stroke_format(arena, table, added));
    const Level excess = added.level == LEVEL_HIGH ? LEVEL_LOW : LEVEL_HIGH;
    const uint64_t removed = frames_worth(rails.source[mode][excess], impulses, loop->net);
    if (removed > 0 && removed <= tally.frames[excess] && __builtin_popcount(modes) <= 1) {
        text_printf(&fix, ", or remove %s of %s from %s",
                    format_quantity(arena, (int64_t)removed, UNIT_FRAMES),
                    table_level_name(table, stronger, (uint8_t)excess), table_row_name(table, stronger));
    }
    if (tally.has_other_rates) {
        text_printf(&fix, " (at %s)", format_rate(arena, impulses->longest_frame_ticks));
    }
    if (__builtin_popcount(modes) > 1) {
        text_add(&fix, " (in power mode 0)");
    }
    return text_string(&fix);
}
