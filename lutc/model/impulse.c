#include "lutc/model/impulse.h"

#include "lutc/model/parallel_rows.h"

#include <stdlib.h>

/* What a frame of each rate code weighs, looked up once. */
typedef struct {
    const Table *table;
    bool plays[UINT8_MAX + 1];
    int64_t frame_ticks[UINT8_MAX + 1];
    size_t rate_count;
    bool has_unknown_rate;
    int64_t longest_frame_ticks;
    Wide timeline_ticks;
    Wide scan_ticks;
} Clock;

static void count_time(void *state, const Step *phase, uint64_t total_frames) {
    Clock *clock = state;
    const uint8_t code = phase->drive.rate_code;
    if (!clock->plays[code]) {
        const int64_t known_ticks = table_frame_ticks(clock->table, code);
        const int64_t ticks = known_ticks > 0 ? known_ticks : 1;
        clock->plays[code] = true;
        clock->frame_ticks[code] = ticks;
        clock->rate_count++;
        clock->has_unknown_rate |= known_ticks <= 0;
        clock->longest_frame_ticks = ticks > clock->longest_frame_ticks ? ticks : clock->longest_frame_ticks;
    }
    clock->timeline_ticks += (Wide)total_frames * clock->frame_ticks[code];
}

static void run_clock(Clock *clock, const Timelines *timelines) {
    for (size_t i = 0; i < timelines->count; i++) {
        clock->timeline_ticks = 0;
        steps_visit(&timelines->items[i].steps, count_time, clock);
        clock->scan_ticks =
            clock->timeline_ticks > clock->scan_ticks ? clock->timeline_ticks : clock->scan_ticks;
    }
}

bool timelines_ticks(const Table *table, const Timelines *timelines, Wide *ticks) {
    Clock clock = {.table = table};
    run_clock(&clock, timelines);
    *ticks = clock.has_unknown_rate ? 0 : clock.scan_ticks;
    return !clock.has_unknown_rate;
}

typedef struct {
    const Clock *clock;
    const Rails *rails;
    int power_row;
    size_t row;
    Wide sum;
    ImpulseState state;
    int32_t largest_rail_mv;
} RowSum;

static void add_phase(void *state, const Step *phase, uint64_t total_frames) {
    RowSum *sum = state;
    const uint8_t level = phase->drive.levels[sum->row];
    const uint8_t mode = sum->power_row >= 0 ? phase->drive.levels[sum->power_row] : 0;
    if (level == LEVEL_GROUND) {
        return;
    }
    Voltage voltage = {0};
    if (mode < POWER_MODES) {
        const bool is_vcom = sum->clock->table->layout->rows[sum->row].role == ROW_VCOM;
        voltage = is_vcom ? sum->rails->vcom_swing[mode][level] : sum->rails->source[mode][level];
    }
    if (!voltage.known) {
        sum->state = IMPULSE_NO_VOLTAGE;
        return;
    }
    sum->sum += (Wide)voltage.mv * (Wide)total_frames * sum->clock->frame_ticks[phase->drive.rate_code];
    sum->largest_rail_mv = abs(voltage.mv) > sum->largest_rail_mv ? abs(voltage.mv) : sum->largest_rail_mv;
}

/* Starts from `sum`, so that what is unknown of VCOM is unknown of every row. */
static RowSum sum_row(Arena *arena, const Timelines *timelines, RowSum sum, size_t row) {
    const Table *table = sum.clock->table;
    const RowSet rows = (RowSet)(1U << row | layout_rows_with_role(table->layout, ROW_POWER));
    sum.row = row;
    if (sum.state == IMPULSE_KNOWN &&
        !table_visit_rows_in_parallel(arena, table, timelines, rows, add_phase, &sum)) {
        sum.state = IMPULSE_TOO_LONG;
    }
    return sum;
}

Impulses impulses_measure(Arena *arena, const Table *table, const Timelines *timelines) {
    const LutLayout *layout = table->layout;
    const Rails rails = table->chip->rails(table);
    Clock clock = {.table = table};
    run_clock(&clock, timelines);

    RowSum common = {.clock = &clock, .rails = &rails, .power_row = layout_find_role(layout, ROW_POWER)};
    if (timelines->count == 0) {
        common.state = IMPULSE_NO_PHASES;
    } else if (clock.has_unknown_rate && clock.rate_count > 1) {
        common.state = IMPULSE_UNLIKE_FRAMES;
    }
    const int vcom_row = layout_find_role(layout, ROW_VCOM);
    if (vcom_row >= 0) {
        common = sum_row(arena, timelines, common, (size_t)vcom_row);
    }
    common.sum = -common.sum - table->budgets.vcom_mismatch_mv * clock.scan_ticks;

    Impulses impulses = {.in_frames = clock.has_unknown_rate,
                         .longest_frame_ticks = clock.longest_frame_ticks};
    for (size_t row = 0; row < layout->row_count; row++) {
        if (layout->rows[row].role == ROW_SOURCE) {
            const RowSum sum = sum_row(arena, timelines, common, row);
            impulses.net[row] = sum.state == IMPULSE_KNOWN ? sum.sum : 0;
            impulses.states[row] = sum.state;
            common.largest_rail_mv = sum.largest_rail_mv;
        }
    }
    impulses.largest_rail_mv = common.largest_rail_mv;
    return impulses;
}

const char *impulse_number(Arena *arena, const Impulses *impulses, Wide net, size_t updates) {
    return format_ratio(arena, net, (Wide)updates * (impulses->in_frames ? 1000 : TICKS_PER_SECOND), 1);
}

const char *impulse_unit(const Impulses *impulses) {
    return impulses->in_frames ? "volt-frames" : "Vms";
}

const char *impulse_format(Arena *arena, const Impulses *impulses, Wide net, size_t updates) {
    return arena_printf(arena, "%s %s", impulse_number(arena, impulses, net, updates),
                        impulse_unit(impulses));
}

const char *impulse_obstacle(ImpulseState state) {
    static const char *const obstacles[] = {
        [IMPULSE_KNOWN] = "",
        [IMPULSE_NO_PHASES] = "there are no phases",
        [IMPULSE_UNLIKE_FRAMES] = "it mixes frame rates, and one of them is not known",
        [IMPULSE_NO_VOLTAGE] = "it drives a level whose voltage is not known",
        [IMPULSE_TOO_LONG] =
            "the power row and a source row, each in its own time, change too often to follow",
    };
    return obstacles[state];
}

size_t layout_source_row(const LutLayout *layout, unsigned ram_code) {
    size_t row = 0;
    while (row + 1 < layout->row_count && (layout->rows[row].ram_codes >> ram_code & 1) == 0) {
        row++;
    }
    return row;
}

UpdateLoops update_loops(const LutLayout *layout, RowsMeaning meaning) {
    if (meaning == ROWS_TRANSITIONS) {
        return (UpdateLoops){
            {{{layout_source_row(layout, 0)}, 1},
             {{layout_source_row(layout, RAM_BLACK_TO_WHITE), layout_source_row(layout, RAM_WHITE_TO_BLACK)},
              2},
             {{layout_source_row(layout, RAM_CODES - 1)}, 1}},
            3};
    }
    UpdateLoops loops = {0};
    for (size_t row = 0; row < layout->row_count && loops.count < RAM_CODES; row++) {
        if (layout->rows[row].role == ROW_SOURCE) {
            loops.items[loops.count++] = (UpdateLoop){{row}, 1};
        }
    }
    return loops;
}

ImpulseState loop_net(const Impulses *impulses, UpdateLoop loop, Wide *net) {
    *net = 0;
    for (size_t i = 0; i < loop.updates; i++) {
        if (impulses->states[loop.rows[i]] != IMPULSE_KNOWN) {
            return impulses->states[loop.rows[i]];
        }
        *net += impulses->net[loop.rows[i]];
    }
    return IMPULSE_KNOWN;
}

Stroke loop_opposing_stroke(const Impulses *impulses, UpdateLoop loop, Wide net) {
    Stroke stroke = {.row = loop.rows[0], .level = net > 0 ? LEVEL_LOW : LEVEL_HIGH};
    if (loop.updates == 2) {
        const Wide to_white = wide_abs(impulses->net[loop.rows[0]]);
        const Wide to_black = wide_abs(impulses->net[loop.rows[1]]);
        const bool black_is_weaker = to_black < to_white || (to_black == to_white && net < 0);
        stroke.row = black_is_weaker ? loop.rows[1] : loop.rows[0];
    }
    return stroke;
}

const char *stroke_format(Arena *arena, const Table *table, Stroke stroke) {
    return arena_printf(arena, "%s of %s to %s", format_quantity(arena, (int64_t)stroke.frames, UNIT_FRAMES),
                        table_level_name(table, stroke.row, (uint8_t)stroke.level),
                        table_row_name(table, stroke.row));
}
