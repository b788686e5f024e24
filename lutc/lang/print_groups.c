/* A LUT in the pinned form, with every field that differs from an unused group's. */
#include "lutc/lang/print.h"

#include <string.h>

static bool is_blank_phase(const Phase *phase) {
    static const uint8_t ground[MAX_ROWS] = {0};
    return phase->frames == 0 && memcmp(phase->levels, ground, sizeof ground) == 0;
}

static bool is_blank_part(const LutLayout *layout, const Part *part) {
    for (size_t phase = 0; phase < layout->part_phases; phase++) {
        if (!is_blank_phase(&part->phases[phase])) {
            return false;
        }
    }
    return !part->xon && part->runs == layout_idle_part_runs(layout);
}

static bool is_blank_group(const LutLayout *layout, const Group *group) {
    for (size_t part = 0; part < layout->part_count; part++) {
        if (!is_blank_part(layout, &group->parts[part])) {
            return false;
        }
    }
    return group->runs == !layout->runs_can_be_zero;
}

uint8_t print_usual_rate(const Table *table, bool of_playing_groups) {
    size_t counts[UINT8_MAX + 1] = {0};
    const Group *groups = table->lut.tracks[0].groups;
    uint8_t usual = of_playing_groups ? groups[0].rate_code : print_usual_rate(table, true);
    for (size_t i = 0; i < table->layout->group_count; i++) {
        const uint8_t code = groups[i].rate_code;
        counts[code] +=
            of_playing_groups ? group_frames(&groups[i]) > 0 : is_blank_group(table->layout, &groups[i]);
        usual = counts[code] > counts[usual] ? code : usual;
    }
    return usual;
}

static void print_part(Text *out, const Columns *columns, const Group *group, size_t index, size_t slack,
                       bool *xon) {
    const LutLayout *layout = columns->table->layout;
    const Part *part = &group->parts[index];
    const bool has_counter = part->runs != 1;
    Text body = {.arena = out->arena};
    if (part->xon != *xon) {
        text_add(out, print_setting(out->arena, "xon", part->xon ? "on" : "off", NULL));
        *xon = part->xon;
    }
    for (size_t i = 0; i < layout->part_phases; i++) {
        const Phase *phase = &part->phases[i];
        /* A part with no phase to show still needs one to carry its counter or XON. */
        if (!is_blank_phase(phase) || (body.length == 0 && i + 1 == layout->part_phases)) {
            const char label[] = {layout_phase_letter(layout, index, i), '\0'};
            print_phase(&body, columns, label, slack - (has_counter ? PRINT_INDENT : 0), phase->frames,
                        phase->levels, table_frame_ticks(columns->table, group->rate_code));
        }
    }
    if (has_counter) {
        print_block(out, arena_printf(out->arena, "repeat %u", part->runs), text_string(&body));
    } else {
        text_add(out, text_string(&body));
    }
}

static void print_group(Text *out, const Columns *columns, const Group *group, size_t index, size_t slack,
                        uint8_t rate_code) {
    Arena *arena = out->arena;
    const Table *table = columns->table;
    Text body = {.arena = arena};
    bool xon = false;
    if (group->rate_code != rate_code) {
        text_add(&body, print_setting(arena, "rate", print_rate(arena, table, group->rate_code), NULL));
    }
    for (size_t part = 0; part < table->layout->part_count; part++) {
        if (!is_blank_part(table->layout, &group->parts[part])) {
            print_part(&body, columns, group, part, slack, &xon);
        }
    }
    text_printf(out, "group %zu%s {", index,
                group->runs != 1 ? arena_printf(arena, " repeat %u", group->runs) : "");
    if (is_blank_group(table->layout, group) && table->layout->rate_per_group) {
        text_printf(out, " rate = %s }  # never runs\n", print_rate(arena, table, group->rate_code));
        return;
    }
    if (group_frames(group) == 0) {
        text_add(out, "  # never runs");
    } else if (table->layout->part_count * table->layout->part_phases > 1) {
        text_printf(out, "  # %s", format_quantity(arena, (int64_t)group_frames(group), UNIT_FRAMES));
    }
    text_add(out, "\n");
    print_indented(out, text_string(&body));
    text_add(out, "}\n");
}

/* Lays `other` on `track` if the two have one timing. XON keeps a track to itself. */
static bool join_track(const LutLayout *layout, Track *track, const Track *other) {
    Track joined = *track;
    for (size_t i = 0; i < layout->group_count * layout->part_count; i++) {
        const Group *other_group = &other->groups[i / layout->part_count];
        const Part *other_part = &other_group->parts[i % layout->part_count];
        Group *group = &joined.groups[i / layout->part_count];
        Part *part = &group->parts[i % layout->part_count];
        if (group->runs != other_group->runs || part->runs != other_part->runs || part->xon ||
            other_part->xon) {
            return false;
        }
        for (size_t phase = 0; phase < layout->part_phases; phase++) {
            if (part->phases[phase].frames != other_part->phases[phase].frames) {
                return false;
            }
            for (size_t row = 0; row < MAX_ROWS; row++) {
                part->phases[phase].levels[row] |= other_part->phases[phase].levels[row];
            }
        }
    }
    *track = joined;
    return true;
}

/* Every phase of a track, played or not, so that columns are judged by all the bytes. */
static Timeline all_phases(Arena *arena, const LutLayout *layout, const Track *track, RowSet rows,
                           RowSet *driven, bool *has_counters) {
    Timeline timeline = {.rows = rows};
    for (size_t i = 0; i < layout->group_count * layout->part_count; i++) {
        const Part *part = &track->groups[i / layout->part_count].parts[i % layout->part_count];
        *has_counters |= part->runs != 1 && !is_blank_part(layout, part);
        for (size_t phase = 0; phase < layout->part_phases; phase++) {
            Step *step = LIST_PUSH(arena, &timeline.steps);
            memcpy(step->drive.levels, part->phases[phase].levels, MAX_ROWS);
            for (size_t row = 0; row < MAX_ROWS; row++) {
                *driven |= (RowSet)(step->drive.levels[row] != LEVEL_GROUND ? 1U << row : 0);
            }
        }
    }
    return timeline;
}

const char *print_groups(Arena *arena, const Table *table, uint8_t rate_code) {
    const LutLayout *layout = table->layout;
    const uint8_t unused_rate = print_usual_rate(table, false);
    Track *tracks = ARENA_ARRAY(arena, Track, MAX_ROWS);
    Timelines blocks = {0};
    for (size_t track = 0; track < layout_track_count(layout); track++) {
        size_t i = 0;
        for (; i < blocks.count && !join_track(layout, &tracks[i], &table->lut.tracks[track]); i++) {
        }
        if (i == blocks.count) {
            tracks[blocks.count++] = table->lut.tracks[track];
        }
        blocks.items[i].rows |= layout_track_rows(layout, track);
    }
    /* With its own timing, even a resting row has bytes to state. */
    RowSet needed = layout->timing_per_row ? UINT8_MAX : layout_rows_with_role(layout, ROW_SOURCE);
    bool has_counters = false;
    for (size_t i = 0; i < blocks.count; i++) {
        blocks.items[i] = all_phases(arena, layout, &tracks[i], blocks.items[i].rows, &needed, &has_counters);
    }
    const size_t slack = has_counters ? PRINT_INDENT : 0;
    Text out = {.arena = arena};
    for (size_t i = 0; i < blocks.count; i++) {
        Columns columns = print_columns(arena, table, blocks.items[i].rows & needed, &blocks);
        columns.label_width = strlen("A: ");
        Text body = {.arena = arena};
        if (columns.count > 1) {
            print_column_guide(&body, &columns, PRINT_INDENT + slack);
        }
        for (size_t index = 0; index < layout->group_count; index++) {
            const Group *group = &tracks[i].groups[index];
            /* A table that plays nothing needs one group to be pinned at all. */
            if (!is_blank_group(layout, group) || group->rate_code != unused_rate ||
                (index == 0 && timelines_frames(&table->played) == 0)) {
                print_group(&body, &columns, group, index, slack, rate_code);
            }
        }
        print_block(&out, print_rows_head(arena, &columns), text_string(&body));
    }
    return text_string(&out);
}
