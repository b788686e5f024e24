#include "views/figures_view.h"

#include <inttypes.h>
#include <string.h>

/* Each group starts a step at the top of its timeline. */
static void label_groups(Arena *arena, const Table *table, size_t track, StepList *steps) {
    Step *step = steps->items;
    for (size_t group = 0; group < table->layout->group_count; group++) {
        if (!lut_group_plays(&table->lut, table->layout, track, group)) {
            continue;
        }
        step->label = arena_printf(arena, "g%zu", group);
        for (uint64_t left = group_frames(&table->lut.tracks[track].groups[group]); left > 0; step++) {
            left -= steps_frames(&(StepList){step, 1, 1});
        }
    }
}

/* A `balance` statement hands its label to each of its strokes, and once is enough. */
static StepList without_stroke_labels(Arena *arena, const StepList *steps, const char *outer_label) {
    StepList copy = {0};
    LIST_EACH (const Step, original, steps) {
        Step step = *original;
        step.body = without_stroke_labels(arena, &original->body, step.label);
        if (outer_label != NULL && step.label != NULL && strcmp(step.label, outer_label) == 0) {
            step.label = NULL;
        }
        *LIST_PUSH(arena, &copy) = step;
    }
    return copy;
}

static Timelines labelled_timelines(Arena *arena, const Table *table) {
    Timelines written = table->written;
    for (size_t i = 0; i < written.count; i++) {
        written.items[i].steps = without_stroke_labels(arena, &written.items[i].steps, NULL);
    }
    if (written.count > 0 || !table->has_lut) {
        return written.count > 0 ? written : table->played;
    }
    Timelines timelines = lut_timelines(arena, &table->lut, table->layout);
    for (size_t track = 0; track < timelines.count; track++) {
        label_groups(arena, table, track, &timelines.items[track].steps);
    }
    return timelines;
}

Subject subject_of(Arena *arena, const Table *table, int update_control) {
    return (Subject){.table = table,
                     .title = printable(arena, table_title(arena, table)),
                     .timing = timing_measure(arena, table, update_control),
                     .balance = balance_measure(arena, table),
                     .rails = table->chip->rails(table),
                     .timelines = labelled_timelines(arena, table)};
}

SubjectList subjects_of(Arena *arena, const Project *project, int update_control) {
    SubjectList subjects = {0};
    LIST_EACH (Table *const, table, &project->tables) {
        *LIST_PUSH(arena, &subjects) = subject_of(arena, *table, update_control);
    }
    return subjects;
}

static bool is_one_column(const Subject *subject, int row, int other) {
    return strcmp(table_row_name(subject->table, (size_t)row),
                  table_row_name(subject->table, (size_t)other)) == 0 &&
           subject->balance.impulses.net[row] == subject->balance.impulses.net[other];
}

static bool lanes_hold(const Lanes *lanes, Lane lane, const Subject *subjects, size_t count) {
    for (const Lane *earlier = lanes->items; earlier < lanes->items + lanes->count; earlier++) {
        bool same = earlier->role == lane.role;
        for (size_t i = 0; i < count && same; i++) {
            same = is_one_column(&subjects[i], lane.rows[i], earlier->rows[i]);
        }
        if (same) {
            return true;
        }
    }
    return false;
}

Lanes subjects_lanes(const Subject *subjects, size_t count) {
    Lanes lanes = {0};
    for (unsigned place = 0; place < RAM_CODES + ROW_ROLES - 1; place++) {
        Lane lane = {place < RAM_CODES ? ROW_SOURCE : (RowRole)(place - RAM_CODES + 1), {NO_ROW, NO_ROW}};
        for (size_t i = 0; i < count; i++) {
            const Layout *layout = subjects[i].table->layout;
            lane.rows[i] = lane.role == ROW_SOURCE ? (int)layout_source_row(layout, place)
                                                   : layout_find_role(layout, lane.role);
        }
        if ((lane.rows[0] != NO_ROW || lane.rows[1] != NO_ROW) &&
            !lanes_hold(&lanes, lane, subjects, count)) {
            lanes.items[lanes.count++] = lane;
        }
    }
    return lanes;
}

Voltage subject_voltage(const Subject *subject, size_t row, uint8_t power_mode, uint8_t level) {
    if (level == LEVEL_GROUND || power_mode >= POWER_MODES) {
        return (Voltage){.known = level == LEVEL_GROUND};
    }
    return subject->table->layout->rows[row].role == ROW_VCOM ? subject->rails.vcom_swing[power_mode][level]
                                                              : subject->rails.source[power_mode][level];
}

const char *subject_level_text(Arena *arena, const Subject *subject, size_t row, uint8_t power_mode,
                               uint8_t level) {
    const Voltage voltage = subject_voltage(subject, row, power_mode, level);
    const char *name = table_level_name(subject->table, row, level);
    return voltage.known ? arena_printf(arena, "%s %s", name, format_quantity(arena, voltage.mv, UNIT_MV))
                         : arena_printf(arena, "%s (voltage not known)", name);
}

bool table_has_range(const Table *table) {
    return table->range.low_sixteenths > LOWEST_SIXTEENTHS ||
           table->range.high_sixteenths < HIGHEST_SIXTEENTHS;
}

const char *subject_setting_text(Arena *arena, const Subject *subject) {
    const Table *table = subject->table;
    Text text = {.arena = arena};
    text_add(&text, table->chip->name);
    if (table->slot >= 0) {
        text_printf(&text, ", slot %d", table->slot);
    }
    if (table->chip->has_display_modes) {
        text_printf(&text, ", mode %u", table->mode);
    }
    if (table_has_range(table)) {
        text_add_item(&text, ", ", range_format(arena, table->range));
    }
    const Field *rail = chip_field_with_role(table->chip, FIELD_HIGH_RAIL);
    if (table->is_imported && table->has_phases && rail != NULL && !field_is_set(rail, &table->registers)) {
        text_add(&text, ", voltages assumed");
    }
    return text_string(&text);
}

typedef struct {
    const Table *table;
    bool seen[UINT8_MAX + 1];
    Text names;
} RateList;

static void note_rate(void *state, const Step *phase, uint64_t total_frames) {
    RateList *rates = state;
    const uint8_t code = phase->drive.rate_code;
    (void)total_frames;
    if (!rates->seen[code]) {
        const int64_t ticks = table_frame_ticks(rates->table, code);
        rates->seen[code] = true;
        text_add_item(&rates->names, " and ",
                      ticks > 0 ? format_rate(rates->names.arena, ticks) : "an unknown rate");
    }
}

const char *subject_time_text(Arena *arena, const Subject *subject) {
    const Timing *timing = &subject->timing;
    if (!subject->table->has_phases) {
        return "settings only, with no phases";
    }
    if (timing->frames == 0) {
        return "no frames play";
    }
    RateList rates = {.table = subject->table, .names = {.arena = arena}};
    for (size_t i = 0; i < subject->timelines.count; i++) {
        steps_visit(&subject->timelines.items[i].steps, note_rate, &rates);
    }
    Text text = {.arena = arena};
    text_printf(&text, "%" PRIu64 " frame%s at %s", timing->frames, plural(timing->frames),
                text_string(&rates.names));
    if (timing->has_time) {
        text_printf(&text, ", %s; BUSY %s", format_ticks(arena, timing->waveform_ticks),
                    timing_busy_format(arena, timing));
    }
    return text_string(&text);
}

const char *subject_balance_text(Arena *arena, const Subject *subject) {
    const Balance *balance = &subject->balance;
    const LoopBalance *worst = &balance->loops[balance->worst];
    if (balance->verdict == VERDICT_UNKNOWN) {
        return arena_printf(arena, "balance unknown: %s", impulse_obstacle(worst->state));
    }
    if (worst->net == 0) {
        return "balanced: every loop nets zero";
    }
    return arena_printf(arena, "%s: %s leaves %s an update, and the tolerance is %s",
                        verdict_name(balance->verdict), printable(arena, worst->name),
                        impulse_format(arena, &balance->impulses, worst->net, worst->loop.updates),
                        impulse_format(arena, &balance->impulses, balance->tolerance, 1));
}

const char *subject_net_text(Arena *arena, const Subject *subject, size_t row) {
    const Impulses *impulses = &subject->balance.impulses;
    return impulses->states[row] == IMPULSE_KNOWN ? impulse_format(arena, impulses, impulses->net[row], 1)
                                                  : "unknown";
}

double subject_impulse_value(const Subject *subject, Wide impulse) {
    return subject->balance.impulses.in_frames ? (double)impulse / 1000 : mv_ticks_to_vms(impulse);
}
