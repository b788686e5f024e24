/* The written phase, or the field of the LUT, behind a difference. */
#include "analysis/diff/comparison.h"

#include "analysis/played.h"

#include <inttypes.h>
#include <string.h>

/* Past this many, the tables were laid out anew and the rows tell the story better. */
enum { MOST_CAUSES = 8 };

static const char *times(Arena *arena, uint64_t runs) {
    return runs == 1 ? "once" : arena_printf(arena, "%" PRIu64 " times", runs);
}

static const char *rate_name(Arena *arena, const Table *table, uint8_t code) {
    const int64_t ticks = table_frame_ticks(table, code);
    return ticks > 0 ? format_rate(arena, ticks) : arena_printf(arena, "rate code %u", code);
}

static const char *level_change(Arena *arena, const Table *table, size_t row, uint8_t before, uint8_t after) {
    return arena_printf(arena, "drives %s with %s instead of %s", table_row_name(table, row),
                        table_level_name(table, row, after), table_level_name(table, row, before));
}

static void compare_written_phase(const Comparison *comparison, const Step *before, const Step *after,
                                  StringList *causes) {
    Arena *arena = comparison->arena;
    const Table *table = comparison->tables[AFTER];
    const char *name =
        after->label != NULL
            ? arena_printf(arena, "phase `%s` at line %" PRIu32, after->label, after->place.line)
            : arena_printf(arena, "the phase at line %" PRIu32, after->place.line);
    if (before->count != after->count) {
        *LIST_PUSH(arena, causes) =
            arena_printf(arena, "%s is %s", name, length_change(arena, before->count, after->count));
    }
    for (size_t row = 0; row < table->layout->row_count; row++) {
        if (before->drive.levels[row] != after->drive.levels[row]) {
            *LIST_PUSH(arena, causes) = arena_printf(
                arena, "%s %s", name,
                level_change(arena, table, row, before->drive.levels[row], after->drive.levels[row]));
        }
    }
}

/* False where the two are not written in the same shape. */
static bool compare_written(const Comparison *comparison, const StepList *before, const StepList *after,
                            StringList *causes) {
    Arena *arena = comparison->arena;
    bool same_shape = before->count == after->count;
    for (size_t i = 0; same_shape && i < after->count; i++) {
        same_shape = before->items[i].is_repeat == after->items[i].is_repeat;
    }
    for (size_t i = 0; same_shape && i < after->count && causes->count <= MOST_CAUSES; i++) {
        const Step *old = &before->items[i];
        const Step *step = &after->items[i];
        if (!step->is_repeat) {
            compare_written_phase(comparison, old, step, causes);
            continue;
        }
        if (old->count != step->count) {
            *LIST_PUSH(arena, causes) =
                arena_printf(arena, "the repeat at line %" PRIu32 " runs %s instead of %s", step->place.line,
                             times(arena, step->count), times(arena, old->count));
        }
        if (!compare_written(comparison, &old->body, &step->body, causes)) {
            *LIST_PUSH(arena, causes) =
                arena_printf(arena, "the statement at line %" PRIu32 " has other phases", step->place.line);
        }
    }
    return same_shape;
}

static bool find_written_causes(Comparison *comparison) {
    const Timelines *before = &comparison->tables[BEFORE]->written;
    const Timelines *after = &comparison->tables[AFTER]->written;
    StringList causes = {0};
    bool same_shape = before->count > 0 && before->count == after->count;
    for (size_t i = 0; same_shape && i < after->count; i++) {
        same_shape = compare_written(comparison, &before->items[i].steps, &after->items[i].steps, &causes);
    }
    for (size_t i = 0; same_shape && causes.count <= MOST_CAUSES && i < causes.count; i++) {
        add_change(comparison, CHANGE_CAUSE, true, "%s", causes.items[i]);
    }
    /* Where the compiler laid out both LUTs, their fields mean nothing to the author. */
    return before->count > 0 && after->count > 0;
}

typedef struct {
    const char *text;
    size_t offset; /* of the field in a Lut */
    size_t size;
} FieldChange;

typedef struct {
    const Comparison *comparison;
    LIST(FieldChange) changes[2]; /* those that never play, and those that do */
} FieldSearch;

static void note_field(FieldSearch *search, const void *after_field, size_t size, bool plays,
                       const char *text) {
    const size_t offset =
        (size_t)((const uint8_t *)after_field - (const uint8_t *)&search->comparison->tables[AFTER]->lut);
    *LIST_PUSH(search->comparison->arena, &search->changes[plays]) = (FieldChange){text, offset, size};
}

static void search_part(FieldSearch *search, const char *group, size_t index, const Part *const parts[SIDES],
                        const bool group_plays[SIDES]) {
    Arena *arena = search->comparison->arena;
    const Table *table = search->comparison->tables[AFTER];
    const LutLayout *layout = table->layout;
    const Part *before = parts[BEFORE];
    const Part *after = parts[AFTER];
    const bool plays[SIDES] = {group_plays[BEFORE] && part_frames(before) > 0,
                               group_plays[AFTER] && part_frames(after) > 0};
    for (size_t i = 0; i < layout->part_phases; i++) {
        const Phase *old = &before->phases[i];
        const Phase *phase = &after->phases[i];
        const char letter = layout_phase_letter(layout, index, i);
        if (old->frames != phase->frames) {
            note_field(search, &phase->frames, sizeof phase->frames, plays[BEFORE] || plays[AFTER],
                       arena_printf(arena, "%s phase %c is %s", group, letter,
                                    length_change(arena, old->frames, phase->frames)));
        }
        for (size_t row = 0; row < layout->row_count; row++) {
            if (old->levels[row] != phase->levels[row]) {
                note_field(
                    search, &phase->levels[row], 1, plays[AFTER] && phase->frames > 0,
                    arena_printf(arena, "%s phase %c %s", group, letter,
                                 level_change(arena, table, row, old->levels[row], phase->levels[row])));
            }
        }
    }
    const char *name = arena_printf(arena, "%s phases %c-%c", group, layout_phase_letter(layout, index, 0),
                                    layout_phase_letter(layout, index, layout->part_phases - 1));
    if (before->runs != after->runs) {
        note_field(search, &after->runs, sizeof after->runs, plays[BEFORE] || plays[AFTER],
                   arena_printf(arena, "the repeat count of %s: they run %s instead of %s", name,
                                times(arena, after->runs), times(arena, before->runs)));
    }
    if (before->xon != after->xon) {
        note_field(search, &after->xon, sizeof after->xon, plays[AFTER] || layout->xon == XON_PINNED_ONLY,
                   arena_printf(arena, "XON is %s in %s", after->xon ? "set" : "cleared", name));
    }
}

static void search_group(FieldSearch *search, size_t track, size_t index) {
    Arena *arena = search->comparison->arena;
    Table *const *tables = search->comparison->tables;
    const LutLayout *layout = tables[AFTER]->layout;
    const Group *before = &tables[BEFORE]->lut.tracks[track].groups[index];
    const Group *after = &tables[AFTER]->lut.tracks[track].groups[index];
    const bool plays[SIDES] = {lut_group_plays(&tables[BEFORE]->lut, layout, track, index),
                               lut_group_plays(&tables[AFTER]->lut, layout, track, index)};
    const char *name = table_group_name(arena, tables[AFTER], track, index);
    for (size_t part = 0; part < layout->part_count; part++) {
        search_part(search, name, part, (const Part *const[]){&before->parts[part], &after->parts[part]},
                    plays);
    }
    if (before->runs != after->runs) {
        note_field(search, &after->runs, sizeof after->runs, plays[BEFORE] || plays[AFTER],
                   arena_printf(arena, "the repeat count of %s: it runs %s instead of %s", name,
                                times(arena, after->runs), times(arena, before->runs)));
    }
    if (before->rate_code != after->rate_code && (layout->rate_per_group || track + index == 0)) {
        note_field(search, &after->rate_code, 1, plays[AFTER] || !layout->rate_per_group,
                   arena_printf(arena, "%s runs at %s instead of %s",
                                layout->rate_per_group ? name : "the table",
                                rate_name(arena, tables[AFTER], after->rate_code),
                                rate_name(arena, tables[BEFORE], before->rate_code)));
    }
}

static Bytes lut_bytes(Arena *arena, const Table *table) {
    Context discarded = {.arena = arena};
    Bytes bytes = {0};
    table_encode(&discarded, table, false, &bytes);
    return bytes;
}

/* " (byte 73: 0x00 -> 0x02)": found by making just this change and seeing which byte moves. */
static const char *locate_field(const Comparison *comparison, const FieldChange *change) {
    Arena *arena = comparison->arena;
    Table changed = *comparison->tables[BEFORE];
    memcpy((uint8_t *)&changed.lut + change->offset,
           (const uint8_t *)&comparison->tables[AFTER]->lut + change->offset, change->size);
    const Bytes before = lut_bytes(arena, comparison->tables[BEFORE]);
    const Bytes after = lut_bytes(arena, comparison->tables[AFTER]);
    const Bytes moved = lut_bytes(arena, &changed);
    for (size_t i = 0; i < before.length; i++) {
        if (before.data[i] != moved.data[i]) {
            return arena_printf(arena, " (byte %zu: 0x%02X -> 0x%02X)", i, before.data[i], after.data[i]);
        }
    }
    return "";
}

static void report_fields(Comparison *comparison, const FieldSearch *search, bool play_differs) {
    const size_t dead_count = search->changes[false].count;
    const size_t live_count = search->changes[true].count;
    if (live_count > MOST_CAUSES || (live_count > 0 && !play_differs)) {
        add_change(comparison, CHANGE_CAUSE, false,
                   play_differs ? "%zu fields of the LUT differ"
                                : "the same frames are grouped differently (%zu fields)",
                   live_count + dead_count);
        return;
    }
    LIST_EACH (const FieldChange, change, &search->changes[true]) {
        add_change(comparison, CHANGE_CAUSE, true, "%s%s", change->text, locate_field(comparison, change));
    }
    for (size_t i = 0; i < dead_count && dead_count <= MOST_CAUSES / 2; i++) {
        const FieldChange *change = &search->changes[false].items[i];
        add_change(comparison, CHANGE_CAUSE, false, "never run: %s%s", change->text,
                   locate_field(comparison, change));
    }
    if (dead_count > MOST_CAUSES / 2) {
        add_change(comparison, CHANGE_CAUSE, false, "%zu fields that never run differ", dead_count);
    }
    if (memcmp(comparison->tables[BEFORE]->lut.stray_bits, comparison->tables[AFTER]->lut.stray_bits,
               MAX_LUT_BYTES) != 0) {
        add_change(comparison, CHANGE_CAUSE, false, "the LUTs differ in bits that have no known meaning");
    }
}

void find_causes(Comparison *comparison, bool play_differs) {
    const Table *before = comparison->tables[BEFORE];
    const Table *after = comparison->tables[AFTER];
    const bool is_comparable = before->layout == after->layout;
    if ((is_comparable && play_differs && find_written_causes(comparison)) || !before->has_lut ||
        !after->has_lut || same_lut_bytes(comparison->arena, before, after)) {
        return;
    }
    if (!is_comparable) {
        add_change(comparison, CHANGE_CAUSE, false, "the LUTs are in different formats");
        return;
    }
    FieldSearch search = {.comparison = comparison};
    for (size_t track = 0; track < layout_track_count(after->layout); track++) {
        for (size_t group = 0; group < after->layout->group_count; group++) {
            search_group(&search, track, group);
        }
    }
    report_fields(comparison, &search, play_differs);
}
