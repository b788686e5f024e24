#include "views/figure_words.h"

#include <inttypes.h>
#include <string.h>

static bool is_one_column(const Figures *figures, int row, int other) {
    return strcmp(table_row_name(figures->table, (size_t)row),
                  table_row_name(figures->table, (size_t)other)) == 0 &&
           figures->balance.impulses.net[row] == figures->balance.impulses.net[other];
}

static bool lanes_hold(const Lanes *lanes, Lane lane, const Figures *shown, size_t count) {
    for (const Lane *earlier = lanes->items; earlier < lanes->items + lanes->count; earlier++) {
        bool same = earlier->role == lane.role;
        for (size_t i = 0; i < count && same; i++) {
            same = is_one_column(&shown[i], lane.rows[i], earlier->rows[i]);
        }
        if (same) {
            return true;
        }
    }
    return false;
}

Lanes figures_lanes(const Figures *shown, size_t count) {
    Lanes lanes = {0};
    for (unsigned place = 0; place < RAM_CODES + ROW_ROLES - 1; place++) {
        Lane lane = {place < RAM_CODES ? ROW_SOURCE : (RowRole)(place - RAM_CODES + 1), {NO_ROW, NO_ROW}};
        for (size_t i = 0; i < count; i++) {
            const LutLayout *layout = shown[i].table->layout;
            lane.rows[i] = lane.role == ROW_SOURCE ? (int)layout_source_row(layout, place)
                                                   : layout_find_role(layout, lane.role);
        }
        if ((lane.rows[0] != NO_ROW || lane.rows[1] != NO_ROW) && !lanes_hold(&lanes, lane, shown, count)) {
            lanes.items[lanes.count++] = lane;
        }
    }
    return lanes;
}

Voltage figures_voltage(const Figures *figures, size_t row, uint8_t power_mode, uint8_t level) {
    if (level == LEVEL_GROUND || power_mode >= POWER_MODES) {
        return (Voltage){.known = level == LEVEL_GROUND};
    }
    return figures->table->layout->rows[row].role == ROW_VCOM ? figures->rails.vcom_swing[power_mode][level]
                                                              : figures->rails.source[power_mode][level];
}

const char *figures_level_text(Arena *arena, const Figures *figures, size_t row, uint8_t power_mode,
                               uint8_t level) {
    const Voltage voltage = figures_voltage(figures, row, power_mode, level);
    const char *name = table_level_name(figures->table, row, level);
    return voltage.known ? arena_printf(arena, "%s %s", name, format_quantity(arena, voltage.mv, UNIT_MV))
                         : arena_printf(arena, "%s (voltage not known)", name);
}

bool table_has_range(const Table *table) {
    return table->range.low_sixteenths > LOWEST_SIXTEENTHS ||
           table->range.high_sixteenths < HIGHEST_SIXTEENTHS;
}

const char *figures_setting_text(Arena *arena, const Figures *figures) {
    const Table *table = figures->table;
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

const char *figures_time_text(Arena *arena, const Figures *figures) {
    const Timing *timing = &figures->timing;
    if (!figures->table->has_phases) {
        return "settings only, with no phases";
    }
    if (timing->frames == 0) {
        return "it has no frames";
    }
    RateList rates = {.table = figures->table, .names = {.arena = arena}};
    for (size_t i = 0; i < figures->timelines.count; i++) {
        steps_visit(&figures->timelines.items[i].steps, note_rate, &rates);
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

const char *hardware_row_name(Arena *arena, const LutLayout *layout, size_t row) {
    return layout->segment_count == layout->row_count
               ? arena_printf(arena, "0x%02X", layout->segments[row].opcode)
               : layout->rows[row].name;
}

const char *figures_balance_text(Arena *arena, const Figures *figures) {
    const Balance *balance = &figures->balance;
    const LoopBalance *worst = &balance->loops[balance->worst];
    if (balance->verdict == VERDICT_UNKNOWN) {
        return arena_printf(arena, "balance unknown: %s", impulse_obstacle(worst->state));
    }
    const char *tolerance = impulse_format(arena, &balance->impulses, balance->tolerance, 1);
    if (worst->net == 0) {
        return arena_printf(arena, "balanced: every loop has a net impulse of 0 (tolerance %s)", tolerance);
    }
    return arena_printf(arena, "%s: %s has a net impulse of %s per update (tolerance %s)",
                        verdict_name(balance->verdict), printable(arena, worst->name),
                        impulse_format(arena, &balance->impulses, worst->net, worst->loop.updates),
                        tolerance);
}

const char *figures_net_text(Arena *arena, const Figures *figures, size_t row) {
    const Impulses *impulses = &figures->balance.impulses;
    return impulses->states[row] == IMPULSE_KNOWN ? impulse_format(arena, impulses, impulses->net[row], 1)
                                                  : "unknown";
}

double figures_impulse_value(const Figures *figures, Wide impulse) {
    return figures->balance.impulses.in_frames ? (double)impulse / 1000 : mv_ticks_to_vms(impulse);
}

const char *figures_time(Arena *arena, const Figures *figures) {
    return figures->timing.has_time ? format_ticks(arena, figures->timing.waveform_ticks) : "unknown";
}

bool figures_list_row(const Figures *figures, size_t row) {
    return figures->table->layout->rows[row].role == ROW_SOURCE &&
           !balance_row_is_repeat(figures->table, &figures->balance.impulses, row);
}

const char *figures_row_impulse(Arena *arena, const Figures *figures, size_t row) {
    const Impulses *impulses = &figures->balance.impulses;
    return impulses->states[row] == IMPULSE_KNOWN ? impulse_number(arena, impulses, impulses->net[row], 1)
                                                  : "?";
}

const char *figures_impulses(Arena *arena, const Figures *figures) {
    Text text = {.arena = arena};
    for (size_t row = 0; row < figures->table->layout->row_count; row++) {
        if (figures_list_row(figures, row)) {
            text_add_item(&text, ", ",
                          arena_printf(arena, "%s %s", table_row_name(figures->table, row),
                                       figures_row_impulse(arena, figures, row)));
        }
    }
    text_printf(&text, " %s", impulse_unit(&figures->balance.impulses));
    return text_string(&text);
}
