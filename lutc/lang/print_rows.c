/* Timelines as plain phases and repeats. */
#include "lutc/lang/print.h"

#include <inttypes.h>

static size_t slack_of(const StepList *steps) {
    size_t slack = 0;
    LIST_EACH (const Step, step, steps) {
        const size_t needed = step->is_repeat ? PRINT_INDENT + slack_of(&step->body) : 0;
        slack = needed > slack ? needed : slack;
    }
    return slack;
}

static void print_steps(Text *out, const Columns *columns, const StepList *steps, Drive playing,
                        size_t slack) {
    Arena *arena = out->arena;
    LIST_EACH (const Step, step, steps) {
        if (step->is_repeat && step->body.count > 0) {
            Text body = {.arena = arena};
            print_steps(&body, columns, &step->body, playing, slack - PRINT_INDENT);
            text_add(out,
                     step->label != NULL ? arena_printf(arena, "%s: ", print_name(arena, step->label)) : "");
            print_block(out, arena_printf(arena, "repeat %" PRIu64, step->count), text_string(&body));
        } else if (!step->is_repeat) {
            if (step->drive.rate_code != playing.rate_code) {
                text_add(out, print_setting(arena, "rate",
                                            print_rate(arena, columns->table, step->drive.rate_code), NULL));
            }
            if (step->drive.xon != playing.xon) {
                text_add(out, print_setting(arena, "xon", step->drive.xon ? "on" : "off", NULL));
            }
            playing = step->drive;
            print_phase(out, columns, step->label, slack, step->count, playing.levels,
                        table_frame_ticks(columns->table, playing.rate_code));
        }
    }
}

static void note_driven_rows(void *state, const Step *phase, uint64_t total_frames) {
    (void)total_frames;
    for (size_t row = 0; row < MAX_ROWS; row++) {
        *(RowSet *)state |= (RowSet)(phase->drive.levels[row] != LEVEL_GROUND ? 1U << row : 0);
    }
}

/* Rows of one timing share a block, and a VCOM or power row that only rests is left out. */
static Timelines tidied(Arena *arena, const Table *table) {
    const RowSet sources = layout_rows_with_role(table->layout, ROW_SOURCE);
    const Timelines joined = timelines_joined(arena, &table->played);
    uint64_t source_frames = 0;
    for (const Timeline *next = joined.items; next < joined.items + joined.count; next++) {
        const uint64_t frames = (next->rows & sources) != 0 ? steps_frames(&next->steps) : 0;
        source_frames = frames > source_frames ? frames : source_frames;
    }
    Timelines result = {0};
    for (const Timeline *next = joined.items; next < joined.items + joined.count; next++) {
        RowSet needed = sources;
        steps_visit(&next->steps, note_driven_rows, &needed);
        const RowSet rows = steps_frames(&next->steps) > source_frames ? next->rows : next->rows & needed;
        if (rows != 0) {
            result.items[result.count++] =
                (Timeline){rows, steps_simplified(arena, &next->steps, rows), next->place};
        }
    }
    return result;
}

static const char *print_timelines(Arena *arena, const Table *table, const Timelines *timelines,
                                   uint8_t rate_code) {
    Text out = {.arena = arena};
    for (const Timeline *timeline = timelines->items; timeline < timelines->items + timelines->count;
         timeline++) {
        const Columns columns = print_columns(arena, table, timeline->rows, timelines);
        const size_t slack = slack_of(&timeline->steps);
        Text body = {.arena = arena};
        if (columns.count > 1) {
            print_column_guide(&body, &columns, slack);
        }
        print_steps(&body, &columns, &timeline->steps, (Drive){.rate_code = rate_code}, slack);
        print_block(&out, print_rows_head(arena, &columns), text_string(&body));
    }
    return text_string(&out);
}

static void note_xon(void *state, const Step *phase, uint64_t total_frames) {
    (void)total_frames;
    *(bool *)state |= phase->drive.xon;
}

/* Only groups can state a table that plays nothing, or an XON whose timing is not known. */
static bool has_free_form(const Table *table) {
    bool needs_groups = timelines_frames(&table->played) == 0;
    for (size_t i = 0; i < table->played.count && table->layout->xon == XON_PINNED_ONLY; i++) {
        steps_visit(&table->played.items[i].steps, note_xon, &needs_groups);
    }
    return !needs_groups;
}

const char *print_rows(Arena *arena, const Table *table, PrintStyle style, uint8_t rate_code) {
    if (style == PRINT_TIDY && has_free_form(table)) {
        const Timelines timelines = tidied(arena, table);
        return print_timelines(arena, table, &timelines, rate_code);
    }
    Text out = {.arena = arena};
    bool has_strays = false;
    for (size_t i = 0; i < table->layout->lut_bytes; i++) {
        has_strays |= table->lut.stray_bits[i] != 0;
    }
    if (!table->has_lut) {
        return print_timelines(arena, table, &table->played, rate_code);
    }
    if (style == PRINT_WRITTEN && timelines_frames(&table->written) > 0 && !has_strays) {
        return print_timelines(arena, table, &table->written, rate_code);
    }
    text_add(&out, print_groups(arena, table, rate_code));
    text_add(&out, has_strays ? "# Bits that belong to no field above, kept as they were found.\n" : "");
    for (size_t i = 0; i < table->layout->lut_bytes; i++) {
        if (table->lut.stray_bits[i] != 0) {
            text_printf(&out, "stray byte %zu = 0x%02X\n", i, table->lut.stray_bits[i]);
        }
    }
    return text_string(&out);
}
