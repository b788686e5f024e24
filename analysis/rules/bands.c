/* band-gap, band-overlap and band-unreachable, by trying every temperature code. */
#include "analysis/rules/checks.h"

#include <string.h>

DECLARE_RULE(RULE_BAND_GAP, .name = "band-gap", .severity = SEVERITY_WARNING, .waivable = true,
             .error_in_otp = true, .summary = "a working temperature has no waveform",
             .what = "A temperature of the working range has no waveform, in a display mode that has some. "
                     "The range is the panel's, or else the span of that mode's bands. A band covers LOW < T "
                     "<= HIGH, in sixteenths of a degree. The panel's lowest temperature itself, and the "
                     "sensor's 2 C of error at either end, get a note.",
             .why = "With no match in OTP the display is not updated at all. Bands of 0 C .. 10 C and 11 C "
                    ".. 50 C leave out everything from 10.0625 C to 11 C.",
             .fix = "Start each band where the one before ends, and let the outer ones reach past the "
                    "working range. Name a `panel` so that only its range counts.");

DECLARE_RULE(
    RULE_BAND_OVERLAP, .name = "band-overlap", .severity = SEVERITY_WARNING, .waivable = true,
    .summary = "two bands of one mode meet",
    .what = "Two bands of one display mode cover the same temperature. Outside OTP, a waveform without bands "
            "is taken to be picked by name and is not counted.",
    .why = "The chip takes the last match, so the earlier band is not run there, although it says so.",
    .fix = "Let one band end where the next begins. Give a second waveform of the mode a range of its own, "
           "such as one about 100 C, or waive the rule if firmware picks them by name.");

DECLARE_RULE(RULE_BAND_UNREACHABLE, .name = "band-unreachable", .severity = SEVERITY_WARNING,
             .waivable = true, .error_in_otp = true,
             .summary = "no temperature selects a band or a filled slot",
             .what = "No temperature selects a band or a filled OTP slot: later ones cover all of its range, "
                     "or the range is empty. In an UltraChip OTP, earlier boundaries cover it.",
             .why = "The waveform will never run, and another runs where it was meant to.",
             .fix = "The last match wins, so put a narrow band after the wide one, or correct its range.");

enum { TEMPERATURE_CODES = HIGHEST_SIXTEENTHS - LOWEST_SIXTEENTHS + 1, SENSOR_ERROR_SIXTEENTHS = 2 * 16 };

/* The tables that one search by temperature looks through, in its order: the last match wins. */
typedef struct {
    TableList tables;
    const char *name; /* "mode 1" */
} Search;

typedef struct {
    bool codes[TEMPERATURE_CODES];
} Coverage;

bool ranges_meet(TemperatureRange first, TemperatureRange second, TemperatureRange *shared) {
    shared->low_sixteenths =
        first.low_sixteenths > second.low_sixteenths ? first.low_sixteenths : second.low_sixteenths;
    shared->high_sixteenths =
        first.high_sixteenths < second.high_sixteenths ? first.high_sixteenths : second.high_sixteenths;
    return shared->low_sixteenths < shared->high_sixteenths;
}

static void mark(Coverage *coverage, TemperatureRange range, bool is_covered) {
    if (ranges_meet(range, EVERY_TEMPERATURE, &range)) {
        memset(&coverage->codes[range.low_sixteenths + 1 - LOWEST_SIXTEENTHS], is_covered,
               (size_t)(range.high_sixteenths - range.low_sixteenths));
    }
}

/* The first stretch of `range` that is not covered. */
static bool find_gap(const Coverage *coverage, TemperatureRange range, TemperatureRange *gap) {
    if (!ranges_meet(range, EVERY_TEMPERATURE, &range)) {
        return false;
    }
    int32_t code = range.low_sixteenths;
    while (code < range.high_sixteenths && coverage->codes[code + 1 - LOWEST_SIXTEENTHS]) {
        code++;
    }
    gap->low_sixteenths = code;
    while (code < range.high_sixteenths && !coverage->codes[code + 1 - LOWEST_SIXTEENTHS]) {
        code++;
    }
    gap->high_sixteenths = code;
    return gap->low_sixteenths < gap->high_sixteenths;
}

/* The slot that some chips play when no range matches. */
static bool is_fallback(const Table *table) {
    return table->in_otp && table->slot == 0 && table->chip->otp != NULL &&
           table->chip->otp->first_slot_is_default;
}

/* Outside OTP, firmware picks a waveform without bands by its name, so it hides nothing. */
static bool is_chosen_by_temperature(const Table *table) {
    return table->in_otp ? !is_fallback(table) : table->band != NULL;
}

static const char *describe(Arena *arena, const Table *table) {
    const char *slot = table->in_otp && table->slot >= 0 ? arena_printf(arena, "slot %d, ", table->slot) : "";
    return arena_printf(arena, "`%s` (%s%s)", table_title(arena, table), slot,
                        range_format(arena, table->range));
}

static void report_overlap(Context *context, const Table *loser, const Table *winner,
                           TemperatureRange shared) {
    Arena *arena = context->arena;
    Diagnostic *finding = table_report(
        context, table_waiver(loser, RULE_BAND_OVERLAP) != NULL ? loser : winner, RULE_BAND_OVERLAP,
        winner->band_place, "%s and %s both cover %s; `%s` wins, being the later", describe(arena, loser),
        describe(arena, winner), range_format(arena, shared), table_title(arena, winner));
    if (winner->in_otp || strcmp(loser->waveform, winner->waveform) == 0) {
        hint(context, finding, "let one band end where the next begins: LOW .. HIGH leaves LOW itself out");
    } else {
        hint(context, finding,
             "if firmware picks these waveforms by name, say so with `allow "
             "band-overlap \"...\"`");
    }
}

static void check_shadows(Context *context, const Search *search, size_t index) {
    enum { MOST_REPORTED = 8 };
    const Table *table = search->tables.items[index];
    size_t overlaps = 0;
    Coverage hidden = {0};
    TemperatureRange range;
    for (size_t later = index + 1; later < search->tables.count; later++) {
        const Table *winner = search->tables.items[later];
        if (is_chosen_by_temperature(winner) && ranges_meet(table->range, winner->range, &range)) {
            if (overlaps++ < MOST_REPORTED) {
                report_overlap(context, table, winner, range);
            }
            if (table->in_otp || strcmp(table->waveform, winner->waveform) == 0) {
                mark(&hidden, range, true);
            }
        }
    }
    if (!find_gap(&hidden, table->range, &range)) {
        const bool is_empty = table->range.low_sixteenths >= table->range.high_sixteenths;
        hint(context,
             table_report(context, table, RULE_BAND_UNREACHABLE, table->band_place,
                          "no temperature selects %s: %s", describe(context->arena, table),
                          is_empty ? "its range is empty" : "later bands cover all of its range"),
             is_empty ? "give it a range whose low end is below its high end, or remove it"
                      : "the last match wins: put it after the wider band, or remove it");
    }
}

/* From the lowest to the highest end of the tables that have a range; of one waveform, if it is named. */
static TemperatureRange find_span(const Search *search, const char *waveform) {
    TemperatureRange span = {HIGHEST_SIXTEENTHS, LOWEST_SIXTEENTHS};
    LIST_EACH (Table *const, table, &search->tables) {
        const TemperatureRange range = (*table)->range;
        if (range.low_sixteenths < range.high_sixteenths &&
            (waveform == NULL || strcmp(waveform, (*table)->waveform) == 0)) {
            span.low_sixteenths =
                range.low_sixteenths < span.low_sixteenths ? range.low_sixteenths : span.low_sixteenths;
            span.high_sixteenths =
                range.high_sixteenths > span.high_sixteenths ? range.high_sixteenths : span.high_sixteenths;
        }
    }
    return span;
}

/* A waveform that firmware picks by name does not fill a hole between another's bands. */
static void find_coverage(const Search *search, Coverage *coverage) {
    *coverage = (Coverage){0};
    LIST_EACH (Table *const, table, &search->tables) {
        mark(coverage, (*table)->range, true);
    }
    LIST_EACH (Table *const, table, &search->tables) {
        if (is_chosen_by_temperature(*table)) {
            mark(coverage, find_span(search, (*table)->waveform), false);
        }
    }
    LIST_EACH (Table *const, table, &search->tables) {
        if (is_chosen_by_temperature(*table) || is_fallback(*table)) {
            mark(coverage, (*table)->range, true);
        }
    }
}

/* The table to report a gap on: one that waives it, or else the one that borders it, from above if any does.
 */
static const Table *find_neighbour(const Search *search, TemperatureRange gap) {
    const Table *found = search->tables.items[0];
    int best = -1;
    LIST_EACH (Table *const, table, &search->tables) {
        const TemperatureRange range = (*table)->range;
        const int score = 4 * (table_waiver(*table, RULE_BAND_GAP) != NULL) +
                          2 * (range.low_sixteenths == gap.high_sixteenths) +
                          (range.high_sixteenths == gap.low_sixteenths);
        if (score > best) {
            best = score;
            found = *table;
        }
    }
    return found;
}

static void report_gap(Context *context, const Search *search, TemperatureRange gap, const Panel *panel) {
    Arena *arena = context->arena;
    const Table *table = find_neighbour(search, gap);
    Diagnostic *finding =
        table_report(context, table, RULE_BAND_GAP, table->band_place, "%s has no waveform above %s up to %s",
                     search->name, format_quantity(arena, gap.low_sixteenths, UNIT_SIXTEENTHS),
                     format_quantity(arena, gap.high_sixteenths, UNIT_SIXTEENTHS));
    hint(context, finding, "widen a band, or add one for %s; a band covers LOW < T <= HIGH",
         range_format(arena, gap));
    if (panel != NULL) {
        hint(context, finding, "%s works over %s", panel->name, range_format(arena, panel->range));
    } else {
        hint(context, finding, "with a `panel` named, only its working range has to be covered");
    }
}

static void check_margins(Context *context, const Search *search, const Coverage *coverage,
                          const Panel *panel) {
    Arena *arena = context->arena;
    const int32_t low = panel->range.low_sixteenths;
    const int32_t high = panel->range.high_sixteenths;
    TemperatureRange gap;
    if (find_gap(coverage, (TemperatureRange){low - SENSOR_ERROR_SIXTEENTHS - 1, low}, &gap)) {
        const Table *table = find_neighbour(search, gap);
        table_report_as(
            context, table, SEVERITY_NOTE, RULE_BAND_GAP, table->band_place,
            gap.high_sixteenths == low
                ? "%s has no waveform at the panel's lowest temperature, %s, and the sensor may read 2 C "
                  "under it"
                : "%s has no waveform if the sensor reads 2 C under the panel's lowest temperature, %s",
            search->name, format_quantity(arena, low, UNIT_SIXTEENTHS));
    }
    if (find_gap(coverage, (TemperatureRange){high, high + SENSOR_ERROR_SIXTEENTHS}, &gap)) {
        const Table *table = find_neighbour(search, gap);
        table_report_as(context, table, SEVERITY_NOTE, RULE_BAND_GAP, table->band_place,
                        "%s has no waveform if the sensor reads 2 C over the panel's highest temperature, %s",
                        search->name, format_quantity(arena, high, UNIT_SIXTEENTHS));
    }
}

static void check_gaps(Context *context, const Search *search) {
    const Panel *panel = search->tables.items[0]->panel;
    panel = panel != NULL && panel->has_range ? panel : NULL;
    Coverage coverage;
    find_coverage(search, &coverage);
    TemperatureRange gap;
    for (TemperatureRange rest = panel != NULL ? panel->range : find_span(search, NULL);
         find_gap(&coverage, rest, &gap); rest.low_sixteenths = gap.high_sixteenths) {
        report_gap(context, search, gap, panel);
    }
    if (panel != NULL) {
        check_margins(context, search, &coverage, panel);
    }
}

static const char *search_name(Arena *arena, const Table *table) {
    if (table->chip->otp != NULL && table->chip->otp->selects_by_layout) {
        return arena_printf(arena, "layout %s", table->layout->name);
    }
    return table->chip->has_display_modes ? arena_printf(arena, "mode %u", table->mode) : "the chip";
}

static void add_in_order(Arena *arena, TableList *tables, Table *table) {
    size_t at = tables->count;
    (void)LIST_PUSH(arena, tables);
    for (; at > 0 && table->slot >= 0 && tables->items[at - 1]->slot > table->slot && table->in_otp; at--) {
        tables->items[at] = tables->items[at - 1];
    }
    tables->items[at] = table;
}

void check_bands(Context *context, const Project *project) {
    if (!origin_has_bands(project->origin)) {
        return;
    }
    LIST(Search) searches = {0};
    LIST_EACH (Table *const, table, &project->tables) {
        const char *name = search_name(context->arena, *table);
        size_t index = 0;
        while (index < searches.count && strcmp(searches.items[index].name, name) != 0) {
            index++;
        }
        if (index == searches.count) {
            LIST_PUSH(context->arena, &searches)->name = name;
        }
        add_in_order(context->arena, &searches.items[index].tables, *table);
    }
    LIST_EACH (const Search, search, &searches) {
        if (!project->is_partial) {
            check_gaps(context, search);
        }
        for (size_t i = 0; i < search->tables.count; i++) {
            if (is_chosen_by_temperature(search->tables.items[i])) {
                check_shadows(context, search, i);
            }
        }
    }
}
