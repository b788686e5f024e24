/* The figures as text. */
#include "cli/figures.h"

#include "analysis/assumptions.h"

#include <inttypes.h>
#include <string.h>

Figures figures_measure(Arena *arena, const Table *table, int update_control, const InkModel *ink) {
    Figures figures = {.table = table,
                       .timing = timing_measure(arena, table, update_control),
                       .balance = balance_measure(arena, table),
                       .ink = table->has_phases ? ink : NULL};
    figures.caveats = table_caveats(arena, table, &figures.balance);
    if (figures.ink != NULL) {
        figures.prediction = ink_predict(arena, ink, table);
    }
    return figures;
}

const char *figures_time(Arena *arena, const Figures *figures) {
    return figures->timing.has_time ? format_ticks(arena, figures->timing.waveform_ticks) : "unknown";
}

static bool shows_row(const Figures *figures, size_t row) {
    return figures->table->layout->rows[row].role == ROW_SOURCE &&
           !balance_row_is_repeat(figures->table, &figures->balance.impulses, row);
}

static const char *row_impulse(Arena *arena, const Figures *figures, size_t row) {
    const Impulses *impulses = &figures->balance.impulses;
    return impulses->states[row] == IMPULSE_KNOWN ? impulse_number(arena, impulses, impulses->net[row], 1)
                                                  : "?";
}

const char *figures_impulses(Arena *arena, const Figures *figures) {
    Text text = {.arena = arena};
    for (size_t row = 0; row < figures->table->layout->row_count; row++) {
        if (shows_row(figures, row)) {
            text_add_item(&text, ", ",
                          arena_printf(arena, "%s %s", table_row_name(figures->table, row),
                                       row_impulse(arena, figures, row)));
        }
    }
    text_printf(&text, " %s", impulse_unit(&figures->balance.impulses));
    return text_string(&text);
}

void figures_print_line(Text *out, const char *label, const char *value) {
    text_printf(out, "  %-10s %s\n", label, printable(out->arena, value));
}

static const char *groups_used(Arena *arena, const Table *table) {
    return table->has_lut ? arena_printf(arena, "%zu of %zu", lut_groups_used(&table->lut, table->layout),
                                         table->layout->group_count)
                          : "no LUT";
}

static const char *charge(Arena *arena, const Timing *timing) {
    return timing->has_charge ? arena_printf(arena, "%s%s mAs", timing->has_busy ? "" : "over ",
                                             format_ratio(arena, timing->charge_uas, 1000, 1))
                              : "unknown";
}

static const char *busy_parts(Arena *arena, const Timing *timing) {
    const char *parts = timing_parts_format(arena, timing);
    return timing->update_control < 0
               ? parts
               : arena_printf(arena, "%s, with 0x22 = 0x%02X", parts, (unsigned)timing->update_control);
}

/* "at 3 mA; the datasheet gives 20 mAs" */
static const char *charge_basis(Arena *arena, const Panel *panel) {
    Text text = {.arena = arena};
    text_printf(&text, "at %s", format_quantity(arena, panel->current_ua, UNIT_UA));
    if (panel->rated_charge_uas > 0) {
        text_printf(&text, "; the datasheet gives %s",
                    format_quantity(arena, panel->rated_charge_uas, UNIT_UAS));
    } else if (panel->rated_update_ms > 0) {
        text_printf(&text, "; the datasheet's update of %s s would take %s mAs",
                    format_ratio(arena, panel->rated_update_ms, 1000, 3),
                    format_ratio(arena, (Wide)panel->rated_update_ms * panel->current_ua, 1000000, 1));
    }
    return text_string(&text);
}

static const char *verdict_line(Arena *arena, const Balance *balance) {
    const LoopBalance *worst = &balance->loops[balance->worst];
    const Impulses *impulses = &balance->impulses;
    if (balance->verdict == VERDICT_UNKNOWN) {
        return arena_printf(arena, "unknown: %s", impulse_obstacle(worst->state));
    }
    const char *tolerance = impulse_format(arena, impulses, balance->tolerance, 1);
    if (worst->net == 0) {
        return arena_printf(arena, "balanced: every loop nets 0 (tolerance %s)", tolerance);
    }
    return arena_printf(arena, "%s: %s nets %s an update (tolerance %s), %s after 1,000",
                        verdict_name(balance->verdict), worst->name,
                        impulse_format(arena, impulses, worst->net, worst->loop.updates), tolerance,
                        impulse_format(arena, impulses, worst->net * DRIFT_UPDATES, worst->loop.updates));
}

static const char *lightness_line(Arena *arena, const InkPrediction *prediction) {
    if (prediction->obstacle != NULL) {
        return arena_printf(arena, "not predicted: %s", prediction->obstacle);
    }
    Text text = {.arena = arena};
    for (const RowLightness *row = prediction->rows; row < prediction->rows + prediction->count; row++) {
        const char *from_black = arena_printf(arena, "%.2f", row->from_black);
        const char *from_white = arena_printf(arena, "%.2f", row->from_white);
        text_add_item(&text, ", ", arena_printf(arena, "%s %s", row->name, from_black));
        if (strcmp(from_black, from_white) != 0) {
            text_printf(&text, " to %s", from_white);
        }
    }
    return text_string(&text);
}

static void print_lightness(Text *out, const Figures *bands, size_t count) {
    bool has_prediction = false;
    for (const Figures *band = bands; band < bands + count && band->ink != NULL; band++) {
        const char *line = lightness_line(out->arena, &band->prediction);
        figures_print_line(out, band == bands ? "lightness" : "",
                           count > 1 ? arena_printf(out->arena, "%s: %s", band->table->band, line) : line);
        has_prediction |= band->prediction.obstacle == NULL;
    }
    if (has_prediction) {
        figures_print_line(out, "",
                           "0 is black and 1 white; a span runs from a start in black to one in white");
        figures_print_line(out, "", ink_caveat(out->arena, bands->ink));
    }
}

static void print_one_band(Text *out, const Figures *figures) {
    Arena *arena = out->arena;
    const Table *table = figures->table;
    const Timing *timing = &figures->timing;
    if (table->band != NULL) {
        figures_print_line(out, "band",
                           arena_printf(arena, "%s, %s", table->band, range_format(arena, table->range)));
    }
    figures_print_line(out, "frames", arena_printf(arena, "%" PRIu64, timing->frames));
    figures_print_line(out, "groups", groups_used(arena, table));
    figures_print_line(out, "waveform", figures_time(arena, figures));
    figures_print_line(out, "BUSY",
                       timing->has_time ? arena_printf(arena, "%s: %s", timing_busy_format(arena, timing),
                                                       busy_parts(arena, timing))
                                        : "unknown");
    if (timing->has_charge) {
        figures_print_line(
            out, "charge",
            arena_printf(arena, "%s %s", charge(arena, timing), charge_basis(arena, table->panel)));
    }
    figures_print_line(out, "impulse", figures_impulses(arena, figures));
    figures_print_line(out, "balance",
                       arena_printf(arena, "%s%s", verdict_line(arena, &figures->balance),
                                    caveats_suffix(arena, &figures->caveats)));
}

static void print_register_set(Text *out, const Table *table) {
    Arena *arena = out->arena;
    const Chip *chip = table->chip;
    Text settings = {.arena = arena};
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->role != FIELD_PLAIN && field_is_set(field, &table->registers)) {
            text_add_item(&settings, ", ",
                          arena_printf(arena, "%s %s", field->name,
                                       field_format(arena, field, field_code(field, &table->registers))));
        }
    }
    if (table->band != NULL) {
        figures_print_line(out, "band",
                           arena_printf(arena, "%s, %s", table->band, range_format(arena, table->range)));
    }
    figures_print_line(out, "drive",
                       settings.length > 0 ? text_string(&settings) : "no voltage or rate is set");
    figures_print_line(out, "waveform",
                       "none here, so the chip plays the one in its OTP; only the registers are checked");
}

enum { TEXT_COLUMNS = 2, MOST_COLUMNS = 8 + MAX_ROWS };

typedef struct {
    const char *cells[MOST_COLUMNS];
    size_t count;
} Line;

static void add_cell(Line *heading, Line *line, const char *title, const char *cell) {
    heading->cells[line->count] = title;
    line->cells[line->count++] = cell;
    heading->count = line->count;
}

static void fill_line(Arena *arena, const Figures *band, RowSet shown_rows, Line *heading, Line *line) {
    const Table *table = band->table;
    add_cell(heading, line, "band", printable(arena, table->band));
    add_cell(heading, line, "range", range_format(arena, table->range));
    add_cell(heading, line, "frames", arena_printf(arena, "%" PRIu64, band->timing.frames));
    add_cell(heading, line, "groups", groups_used(arena, table));
    add_cell(heading, line, "waveform", figures_time(arena, band));
    add_cell(heading, line, "BUSY", timing_busy_format(arena, &band->timing));
    if (table->panel != NULL && table->panel->current_ua > 0) {
        add_cell(heading, line, "charge", charge(arena, &band->timing));
    }
    for (size_t row = 0; row < table->layout->row_count; row++) {
        if (shown_rows >> row & 1) {
            add_cell(heading, line, printable(arena, table_row_name(table, row)),
                     row_impulse(arena, band, row));
        }
    }
    add_cell(heading, line, "balance",
             arena_printf(arena, "%s%s", verdict_name(band->balance.verdict),
                          caveats_suffix(arena, &band->caveats)));
}

static size_t cell_width(const char *cell) {
    return utf8_count(cell, strlen(cell));
}

/* Words keep to the left and figures to the right. */
static void print_columns(Text *out, const Line *lines, size_t count) {
    size_t widths[MOST_COLUMNS] = {0};
    for (const Line *line = lines; line < lines + count; line++) {
        for (size_t i = 0; i < line->count; i++) {
            widths[i] = cell_width(line->cells[i]) > widths[i] ? cell_width(line->cells[i]) : widths[i];
        }
    }
    for (const Line *line = lines; line < lines + count; line++) {
        for (size_t i = 0; i < line->count; i++) {
            const bool is_last = i + 1 == line->count;
            const bool is_figure = i >= TEXT_COLUMNS && !is_last;
            text_add_padded(out, "", 2 + (is_figure ? widths[i] - cell_width(line->cells[i]) : 0));
            text_add_padded(out, line->cells[i], is_figure || is_last ? 0 : widths[i]);
        }
        text_add(out, "\n");
    }
}

static void print_band_table(Text *out, const Figures *bands, size_t count) {
    Arena *arena = out->arena;
    const Figures *worst = bands;
    unsigned shown_rows = 0;
    for (const Figures *band = bands; band < bands + count; band++) {
        for (size_t row = 0; row < band->table->layout->row_count; row++) {
            shown_rows |= (unsigned)shows_row(band, row) << row;
        }
        if (loop_is_worse(&band->balance.loops[band->balance.worst],
                          &worst->balance.loops[worst->balance.worst])) {
            worst = band;
        }
    }
    Line *lines = ARENA_ARRAY(arena, Line, count + 1);
    for (size_t i = 0; i < count; i++) {
        fill_line(arena, &bands[i], (RowSet)shown_rows, &lines[0], &lines[i + 1]);
    }
    print_columns(out, lines, count + 1);
    figures_print_line(out, "rows",
                       arena_printf(arena, "net impulse in %s", impulse_unit(&bands->balance.impulses)));
    figures_print_line(out, "BUSY", busy_parts(arena, &bands->timing));
    if (bands->timing.has_charge) {
        figures_print_line(out, "charge", charge_basis(arena, bands->table->panel));
    }
    if (worst->balance.verdict != VERDICT_BALANCED || worst->balance.loops[worst->balance.worst].net != 0) {
        figures_print_line(
            out, "worst",
            arena_printf(arena, "%s, %s", worst->table->band, verdict_line(arena, &worst->balance)));
    }
}

static void print_heading(Text *out, const Table *table) {
    Text heading = {.arena = out->arena};
    if (table->place.source != NULL) {
        text_printf(&heading, "%s: ", table->place.source->name);
    }
    text_printf(&heading, "%s (%s", table->waveform, table->chip->name);
    if (table->panel != NULL) {
        text_printf(&heading, ", panel %s", table->panel->name);
    }
    if (table->has_phases) {
        text_printf(&heading, ", rows are %s", table->meaning == ROWS_TARGETS ? "targets" : "transitions");
    }
    text_printf(out, "%s)\n", printable(out->arena, text_string(&heading)));
}

/* Bands share a table only if its heading and footnotes are true of them all. */
static bool share_a_table(Arena *arena, const Figures *first, const Figures *second) {
    const Table *table = first->table;
    const bool is_measured = table->panel != NULL && table->panel->has_measured_timing;
    bool same =
        table->has_phases && second->table->has_phases && table->layout == second->table->layout &&
        table->panel == second->table->panel && table->meaning == second->table->meaning &&
        first->balance.impulses.in_frames == second->balance.impulses.in_frames &&
        (is_measured || strcmp(busy_parts(arena, &first->timing), busy_parts(arena, &second->timing)) == 0);
    for (size_t row = 0; same && row < table->layout->row_count; row++) {
        same = strcmp(table_row_name(table, row), table_row_name(second->table, row)) == 0;
    }
    return same;
}

void figures_print(Text *out, const Figures *bands, size_t count) {
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && share_a_table(out->arena, &bands[first], &bands[end])) {
            end++;
        }
        const Table *table = bands[first].table;
        text_add(out, out->length > 0 ? "\n" : "");
        print_heading(out, table);
        if (!table->has_phases) {
            print_register_set(out, table);
        } else if (end - first == 1) {
            print_one_band(out, &bands[first]);
        } else {
            print_band_table(out, &bands[first], end - first);
        }
        print_lightness(out, &bands[first], end - first);
    }
}
