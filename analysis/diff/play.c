/* What each row, the frame rate and XON do frame by frame, however the tables group it. */
#include "analysis/diff/comparison.h"

#include "lutc/model/impulse.h"
#include "lutc/model/parallel_rows.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_KEPT = 4000, MOST_SHOWN = 5 };

typedef enum { ASPECT_LEVEL, ASPECT_RATE, ASPECT_XON } Aspect;

/* Frames in a row with one value: a level, XON, or a frame's ticks (minus its code where they are unknown).
 */
typedef struct {
    int64_t value;
    uint64_t frames;
} Stretch;

typedef LIST(Stretch) StretchList;

/* One aspect of one table through time. */
typedef struct {
    const Table *table;
    Aspect aspect;
    size_t row;
    Timelines timelines; /* with everything else taken out */
    Player *player;
    Run ahead;
    uint64_t runs_left;
} AspectTrace;

static int64_t value_of(const AspectTrace *trace, Drive drive) {
    if (trace->aspect != ASPECT_RATE) {
        return trace->aspect == ASPECT_XON ? drive.xon : drive.levels[trace->row];
    }
    const int64_t ticks = table_frame_ticks(trace->table, drive.rate_code);
    return ticks > 0 ? ticks : -(int64_t)drive.rate_code;
}

static StepList keep_aspect(Arena *arena, const StepList *steps, const AspectTrace *trace) {
    StepList kept = {0};
    LIST_EACH (const Step, step, steps) {
        Step copy = {.is_repeat = step->is_repeat,
                     .count = step->count,
                     .body = keep_aspect(arena, &step->body, trace)};
        copy.drive.levels[trace->row] =
            trace->aspect == ASPECT_LEVEL ? step->drive.levels[trace->row] : LEVEL_GROUND;
        copy.drive.rate_code = trace->aspect == ASPECT_RATE ? step->drive.rate_code : 0;
        copy.drive.xon = trace->aspect == ASPECT_XON && step->drive.xon;
        *LIST_PUSH(arena, &kept) = copy;
    }
    return kept;
}

/* A row that the layout lacks is -1, and rests throughout. */
static AspectTrace start_strand(Arena *arena, const Table *table, Aspect aspect, int row) {
    AspectTrace trace = {.table = table,
                         .aspect = aspect,
                         .row = row < 0 ? 0 : (size_t)row,
                         .runs_left = table_run_limit(table)};
    for (size_t i = 0; i < table->played.count && row >= 0; i++) {
        const Timeline *line = &table->played.items[i];
        if (aspect != ASPECT_LEVEL || (line->rows >> row & 1) != 0) {
            const StepList kept = keep_aspect(arena, &line->steps, &trace);
            trace.timelines.items[trace.timelines.count++] =
                (Timeline){.rows = line->rows, .steps = steps_simplified(arena, &kept, line->rows)};
        }
    }
    trace.player = player_start(arena, &trace.timelines, UINT8_MAX);
    player_next(trace.player, &trace.ahead);
    return trace;
}

/* No frames at the end. A closing rest is left out, as a row rests once it has ended. */
static Stretch next_stretch(AspectTrace *trace) {
    Stretch stretch = {value_of(trace, trace->ahead.drive), 0};
    while (trace->ahead.frames > 0 && trace->runs_left > 0 &&
           value_of(trace, trace->ahead.drive) == stretch.value) {
        stretch.frames += trace->ahead.frames;
        trace->runs_left--;
        player_next(trace->player, &trace->ahead);
    }
    const bool is_closing_rest =
        trace->ahead.frames == 0 && stretch.value == 0 && trace->aspect != ASPECT_RATE;
    return stretch.frames == 0 || is_closing_rest ? (Stretch){0} : stretch;
}

static bool same_steps(const AspectTrace traces[SIDES], const StepList *before, const StepList *after) {
    bool same = before->count == after->count;
    for (size_t i = 0; same && i < before->count; i++) {
        const Step *steps[SIDES] = {&before->items[i], &after->items[i]};
        same = steps[BEFORE]->is_repeat == steps[AFTER]->is_repeat &&
               steps[BEFORE]->count == steps[AFTER]->count &&
               (steps[AFTER]->is_repeat ? same_steps(traces, &steps[BEFORE]->body, &steps[AFTER]->body)
                                        : value_of(&traces[BEFORE], steps[BEFORE]->drive) ==
                                              value_of(&traces[AFTER], steps[AFTER]->drive));
    }
    return same;
}

static bool same_structure(const AspectTrace traces[SIDES]) {
    bool same = traces[BEFORE].timelines.count == traces[AFTER].timelines.count;
    for (size_t i = 0; same && i < traces[BEFORE].timelines.count; i++) {
        same = same_steps(traces, &traces[BEFORE].timelines.items[i].steps,
                          &traces[AFTER].timelines.items[i].steps);
    }
    return same;
}

static bool same_stretch(Stretch first, Stretch second) {
    return first.value == second.value && first.frames == second.frames;
}

static const char *value_name(Arena *arena, const AspectTrace *trace, int64_t value) {
    if (trace->aspect == ASPECT_LEVEL) {
        return table_level_name(trace->table, trace->row, (uint8_t)value);
    }
    if (trace->aspect == ASPECT_XON) {
        return value != 0 ? "on" : "off";
    }
    return value > 0 ? format_rate(arena, value) : arena_printf(arena, "code %" PRId64, -value);
}

/* "10 VSL, 4 VSH1 ..." */
static const char *list_stretches(Arena *arena, const AspectTrace *trace, const StretchList *stretches) {
    Text text = {.arena = arena};
    for (size_t i = 0; i < stretches->count && i < MOST_SHOWN; i++) {
        text_add_item(&text, ", ",
                      arena_printf(arena, "%" PRIu64 " x %s", stretches->items[i].frames,
                                   value_name(arena, trace, stretches->items[i].value)));
    }
    text_add(&text, stretches->count > MOST_SHOWN ? ", ..." : "");
    return text_string(&text);
}

/* Where both sides play the same values in the same order; otherwise NULL. */
static const char *list_length_changes(Arena *arena, const AspectTrace *trace, const StretchList lists[SIDES],
                                       uint64_t frame) {
    Text text = {.arena = arena};
    size_t changes = 0;
    if (lists[BEFORE].count != lists[AFTER].count) {
        return NULL;
    }
    for (size_t i = 0; i < lists[AFTER].count; frame += lists[AFTER].items[i++].frames) {
        const Stretch before = lists[BEFORE].items[i];
        const Stretch after = lists[AFTER].items[i];
        if (before.value != after.value) {
            return NULL;
        }
        if (before.frames != after.frames && changes++ < 2) {
            text_add_item(&text, "; ",
                          arena_printf(arena, "%s from frame %" PRIu64 " is %s",
                                       value_name(arena, trace, after.value), frame,
                                       length_change(arena, before.frames, after.frames)));
        }
    }
    if (changes > 2) {
        text_printf(&text, "; %s%zu more", lists[AFTER].count == MOST_KEPT ? "at least " : "", changes - 2);
    }
    return text_string(&text);
}

/* `first` holds the first stretches that differ, which start at `frame`. */
static const char *describe_difference(Arena *arena, AspectTrace traces[SIDES], const Stretch first[SIDES],
                                       uint64_t frame) {
    StretchList lists[SIDES] = {{0}, {0}};
    for (size_t side = 0; side < SIDES; side++) {
        for (Stretch next = first[side]; next.frames > 0 && lists[side].count < MOST_KEPT;
             next = next_stretch(&traces[side])) {
            *LIST_PUSH(arena, &lists[side]) = next;
        }
    }
    StretchList *before = &lists[BEFORE];
    StretchList *after = &lists[AFTER];
    while (before->count > 0 && after->count > 0 && before->count < MOST_KEPT && after->count < MOST_KEPT &&
           same_stretch(before->items[before->count - 1], after->items[after->count - 1])) {
        before->count--;
        after->count--;
    }
    const char *lengths = list_length_changes(arena, &traces[AFTER], lists, frame);
    if (lengths != NULL) {
        return lengths;
    }
    const char *old_play = list_stretches(arena, &traces[BEFORE], before);
    const char *new_play = list_stretches(arena, &traces[AFTER], after);
    if (before->count == 0 || after->count == 0) {
        return arena_printf(arena, "at frame %" PRIu64 ", %s %s%s", frame,
                            after->count > 0 ? "gains" : "loses", old_play, new_play);
    }
    return arena_printf(arena, "from frame %" PRIu64 ", %s -> %s", frame, old_play, new_play);
}

/* NULL where they play the same. */
static const char *compare_strands(Arena *scratch, AspectTrace traces[SIDES]) {
    if (same_structure(traces)) {
        return NULL;
    }
    for (uint64_t frame = 0;;) {
        const Stretch next[SIDES] = {next_stretch(&traces[BEFORE]), next_stretch(&traces[AFTER])};
        if (traces[BEFORE].runs_left == 0 || traces[AFTER].runs_left == 0) {
            return arena_printf(scratch,
                                "the same up to frame %" PRIu64 ", and too long to compare beyond it", frame);
        }
        const bool have_ended = traces[BEFORE].ahead.frames == 0 && traces[AFTER].ahead.frames == 0;
        /* How long the last rate lasts follows from the length, which is compared by itself. */
        if (have_ended && (traces[AFTER].aspect == ASPECT_RATE ? next[BEFORE].value == next[AFTER].value
                                                               : same_stretch(next[BEFORE], next[AFTER]))) {
            return NULL;
        }
        if (!same_stretch(next[BEFORE], next[AFTER])) {
            return describe_difference(scratch, traces, next, frame);
        }
        frame += next[AFTER].frames;
    }
}

static const char *compare_aspect(const Comparison *comparison, Aspect aspect, int before_row,
                                  int after_row) {
    Arena scratch = {.on_exhausted = comparison->arena->on_exhausted};
    AspectTrace traces[SIDES] = {start_strand(&scratch, comparison->tables[BEFORE], aspect, before_row),
                                 start_strand(&scratch, comparison->tables[AFTER], aspect, after_row)};
    const char *difference = compare_strands(&scratch, traces);
    difference = difference != NULL ? arena_printf(comparison->arena, "%s", difference) : NULL;
    arena_release(&scratch);
    return difference;
}

/* Source rows are paired by the RAM code that selects them; after those come VCOM and the power row. */
enum { ROW_KEYS = RAM_CODES + 2 };

static int row_of_key(const LutLayout *layout, unsigned key) {
    if (key < RAM_CODES) {
        return (int)layout_source_row(layout, key);
    }
    return layout_find_role(layout, key == RAM_CODES ? ROW_VCOM : ROW_POWER);
}

static void compare_rows(Comparison *comparison) {
    const char *differences[ROW_KEYS];
    const char *names[ROW_KEYS];
    for (unsigned key = 0; key < ROW_KEYS; key++) {
        const int rows[SIDES] = {row_of_key(comparison->tables[BEFORE]->layout, key),
                                 row_of_key(comparison->tables[AFTER]->layout, key)};
        const size_t side = rows[AFTER] >= 0 ? AFTER : BEFORE;
        differences[key] = compare_aspect(comparison, ASPECT_LEVEL, rows[BEFORE], rows[AFTER]);
        names[key] = rows[side] >= 0 ? table_row_name(comparison->tables[side], (size_t)rows[side]) : "";
    }
    for (unsigned key = 0; key < ROW_KEYS; key++) {
        if (differences[key] == NULL) {
            continue;
        }
        Text together = {.arena = comparison->arena};
        text_add(&together, names[key]);
        for (unsigned later = key + 1; later < ROW_KEYS; later++) {
            if (differences[later] != NULL && strcmp(differences[later], differences[key]) == 0) {
                differences[later] = NULL;
                if (strcmp(names[later], names[key]) != 0) {
                    text_add_item(&together, ", ", names[later]);
                }
            }
        }
        add_change(comparison, CHANGE_ROW, true, "%s: %s", text_string(&together), differences[key]);
    }
}

static void compare_scan(Comparison *comparison) {
    const Table *before = comparison->tables[BEFORE];
    const Table *after = comparison->tables[AFTER];
    Wide ticks = 0;
    const bool knows_rates =
        timelines_ticks(before, &before->played, &ticks) && timelines_ticks(after, &after->played, &ticks);
    if (knows_rates || before->chip == after->chip) {
        const char *rate = compare_aspect(comparison, ASPECT_RATE, 0, 0);
        if (rate != NULL) {
            add_change(comparison, CHANGE_SCAN, true, "frame rate: %s", rate);
        }
    } else {
        add_change(comparison, CHANGE_INPUT, false, "the frame rates are not compared, as one is not known");
    }
    const char *xon = compare_aspect(comparison, ASPECT_XON, 0, 0);
    if (xon != NULL) {
        add_change(comparison, CHANGE_SCAN, true, "XON: %s", xon);
    }
    const uint64_t frames[SIDES] = {timelines_frames(&before->played), timelines_frames(&after->played)};
    if (frames[BEFORE] != frames[AFTER]) {
        add_change(comparison, CHANGE_SCAN, true, "the waveform is %s",
                   length_change(comparison->arena, frames[BEFORE], frames[AFTER]));
    }
}

bool compare_play(Comparison *comparison) {
    const size_t first = comparison->changes.count;
    compare_rows(comparison);
    compare_scan(comparison);
    bool differs = false;
    for (size_t i = first; i < comparison->changes.count; i++) {
        differs |= comparison->changes.items[i].plays;
    }
    return differs;
}
