#include "views/text/figures.h"

#include "views/text/columns.h"

#include <inttypes.h>
#include <string.h>

void figures_print_line(Text *out, const char *label, const char *value) {
    text_printf(out, "  %-10s %s\n", label, printable(out->arena, value));
}

static const char *groups_used(Arena *arena, const Table *table) {
    return table->has_lut ? arena_printf(arena, "%zu of %zu", lut_groups_used(&table->lut, table->layout),
                                         table->layout->group_count)
                          : "no LUT";
}

static const char *charge(Arena *arena, const Timing *timing) {
    if (!timing->has_charge) {
        return "unknown";
    }
    return arena_printf(arena, "%s%s mAs", timing->has_busy ? "" : "over ",
                        format_ratio(arena, timing->charge_uas, 1000, 1));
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

/* "vsh1 15 V, vsh2 5 V (reset value), vsl -15 V, vcom not given" */
static const char *voltages(Arena *arena, const Table *table) {
    static const FieldRole roles[] = {FIELD_HIGH_RAIL, FIELD_SECOND_RAIL, FIELD_LOW_RAIL, FIELD_VCOM};
    Text text = {.arena = arena};
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        const Field *field = chip_field_with_role(table->chip, roles[i]);
        if (field == NULL) {
            continue;
        }
        const char *value = field_format(arena, field, field_code(field, &table->registers));
        if (!field_is_set(field, &table->registers)) {
            value = roles[i] == FIELD_VCOM ? "not given" : arena_printf(arena, "%s (reset value)", value);
        }
        text_add_item(&text, ", ", arena_printf(arena, "%s %s", field->name, value));
    }
    return text_string(&text);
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
    if (table->is_imported) {
        figures_print_line(out, "voltages", voltages(arena, table));
    }
    figures_print_line(out, "impulse", figures_impulses(arena, figures));
    figures_print_line(out, "balance",
                       arena_printf(arena, "%s%s", figures_balance_text(arena, figures),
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
                       "none here, so the chip runs the one in its OTP; only the registers are checked");
}

static bool has_charge_column(const Table *table) {
    return table->panel != NULL && table->panel->current_ua > 0;
}

static void add_band_headings(Columns *columns, const Table *table, unsigned listed_rows) {
    columns_add_headings(columns, "band|range|>frames|>groups|>waveform|>BUSY");
    if (has_charge_column(table)) {
        columns_add_heading(columns, "charge", COLUMN_RIGHT);
    }
    for (size_t row = 0; row < table->layout->row_count; row++) {
        if (listed_rows >> row & 1) {
            columns_add_heading(columns, table_row_name(table, row), COLUMN_RIGHT);
        }
    }
    columns_add_heading(columns, "balance", COLUMN_LEFT);
}

static void add_band(Columns *columns, const Figures *band, unsigned listed_rows) {
    Arena *arena = columns->arena;
    const Table *table = band->table;
    COLUMNS_ROW(columns, table->band, range_format(arena, table->range),
                arena_printf(arena, "%" PRIu64, band->timing.frames), groups_used(arena, table),
                figures_time(arena, band), timing_busy_format(arena, &band->timing));
    if (has_charge_column(table)) {
        columns_add(columns, charge(arena, &band->timing));
    }
    for (size_t row = 0; row < table->layout->row_count; row++) {
        if (listed_rows >> row & 1) {
            columns_add(columns, figures_row_impulse(arena, band, row));
        }
    }
    columns_add(columns, arena_printf(arena, "%s%s", verdict_name(band->balance.verdict),
                                      caveats_suffix(arena, &band->caveats)));
}

static void print_band_table(Text *out, const Figures *bands, size_t count) {
    Arena *arena = out->arena;
    const Figures *worst = bands;
    unsigned shown_rows = 0;
    for (const Figures *band = bands; band < bands + count; band++) {
        for (size_t row = 0; row < band->table->layout->row_count; row++) {
            shown_rows |= (unsigned)figures_list_row(band, row) << row;
        }
        if (loop_is_worse(&band->balance.loops[band->balance.worst],
                          &worst->balance.loops[worst->balance.worst])) {
            worst = band;
        }
    }
    Columns columns = {.arena = arena, .indent = 2};
    add_band_headings(&columns, bands->table, shown_rows);
    for (size_t i = 0; i < count; i++) {
        add_band(&columns, &bands[i], shown_rows);
    }
    columns_write(out, &columns);
    figures_print_line(out, "rows",
                       arena_printf(arena, "net impulse in %s", impulse_unit(&bands->balance.impulses)));
    figures_print_line(out, "BUSY", busy_parts(arena, &bands->timing));
    if (bands->timing.has_charge) {
        figures_print_line(out, "charge", charge_basis(arena, bands->table->panel));
    }
    if (worst->balance.verdict != VERDICT_BALANCED || worst->balance.loops[worst->balance.worst].net != 0) {
        figures_print_line(
            out, "worst",
            arena_printf(arena, "%s, %s", worst->table->band, figures_balance_text(arena, worst)));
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
        text_printf(&heading, ", rows are %s", rows_meaning_name(table->meaning));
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

static void print_waveform(Text *out, const Figures *bands, size_t count) {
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

void figures_print(Text *out, const Project *project, const FiguresList *list) {
    for (size_t first = 0, count = 0; first < list->count; first += count) {
        count = project_band_count(project, first);
        print_waveform(out, &list->items[first], count);
    }
}

void findings_print_tally(Text *out, const Context *findings, bool failed, const CaveatList *caveats) {
    size_t counts[SEVERITY_ERROR + 1] = {0};
    LIST_EACH (Diagnostic *const, finding, &findings->diagnostics) {
        counts[(*finding)->severity]++;
    }
    text_printf(out, "%s%s: %zu error%s, %zu warning%s, %zu note%s%s\n", out->length > 0 ? "\n" : "",
                failed ? "failed" : "passed", counts[SEVERITY_ERROR], plural(counts[SEVERITY_ERROR]),
                counts[SEVERITY_WARNING], plural(counts[SEVERITY_WARNING]), counts[SEVERITY_NOTE],
                plural(counts[SEVERITY_NOTE]), caveats_suffix(out->arena, caveats));
}
