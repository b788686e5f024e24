#include "views/json/picture.h"

#include "analysis/phase_bytes.h"
#include "lutc/chips/registry.h"
#include "lutc/lang/language.h"
#include "lutc/lang/otp_names.h"
#include "lutc/model/parallel_rows.h"
#include "views/chip_words.h"
#include "views/figure_words.h"
#include "views/plot/running_impulse.h"

static json_t *place_json(Place place) {
    return place.line > 0 ? json_pack("{si si}", "line", (int)place.line, "column", (int)place.column)
                          : json_null();
}

static double span_length(const TimeAxis *axis, const Table *table, const PhaseSpan *span) {
    const Step *step = span->step;
    return step->is_repeat ? (double)(step->count - 1) * time_axis_steps(axis, table, &step->body)
                           : (double)span->frames * time_axis_frame(axis, table, step->drive.rate_code);
}

static json_t *levels_json(const Table *table, const Drive *drive) {
    json_t *levels = json_array();
    for (size_t row = 0; row < table->layout->row_count; row++) {
        json_array_append_new(levels, json_integer(drive->levels[row]));
    }
    return levels;
}

static json_t *spans_json(Arena *arena, const TimeAxis *axis, const Table *table, const Timeline *timeline) {
    const PhaseSpans spans = spans_of(arena, &timeline->steps);
    json_t *list = json_array();
    double start = 0;
    LIST_EACH (const PhaseSpan, span, &spans) {
        const Step *step = span->step;
        const double length = span_length(axis, table, span);
        const int64_t ticks = step->is_repeat ? 0 : table_frame_ticks(table, step->drive.rate_code);
        json_array_append_new(
            list, json_pack("{sf sf sI so so so sI ss?}", "start", start, "length", length, "frames",
                            (json_int_t)span->frames, "label", json_text(arena, span->label), "place",
                            place_json(step->place), "levels",
                            step->is_repeat ? json_null() : levels_json(table, &step->drive), "runs",
                            (json_int_t)(step->is_repeat ? step->count - 1 : 1), "time",
                            ticks > 0 ? format_ticks(arena, (Wide)ticks * span->frames) : NULL));
        start += length;
    }
    return list;
}

/* A table that changes its power mode has two voltages for a level, so it gets only the names. */
static json_t *level_choices_json(Arena *arena, const Figures *figures, size_t row) {
    const Table *table = figures->table;
    const RowRole role = table->layout->rows[row].role;
    const unsigned modes = timelines_levels(&table->played, layout_rows_with_role(table->layout, ROW_POWER));
    json_t *choices = json_array();
    for (uint8_t level = 0; level < (uint8_t)LEVEL_COUNT; level++) {
        const char *name = table_level_name(table, row, level);
        const bool has_one_voltage = role != ROW_POWER && __builtin_popcount(modes) <= 1;
        const uint8_t mode = modes == 1U << 1 ? 1 : 0;
        const Voltage voltage = has_one_voltage ? figures_voltage(figures, row, mode, level) : (Voltage){0};
        json_array_append_new(
            choices,
            json_pack("{so ss ss sb}", "volts", number_json(voltage.known, voltage.mv, 1000), "name", name,
                      "text", has_one_voltage ? figures_level_text(arena, figures, row, mode, level) : name,
                      "allowed", table->chip->level_names[role][level] != NULL));
    }
    return choices;
}

static json_t *impulse_json(Arena *arena, const TimeAxis *axis, const Figures *figures, size_t row) {
    json_t *points = json_array();
    if (figures->table->layout->rows[row].role == ROW_SOURCE) {
        const RunningImpulse running = running_impulse(arena, figures, row, axis);
        LIST_EACH (const ImpulseSample, sample, &running.samples) {
            json_array_append_new(points, json_pack("[ff]", sample->time, sample->impulse));
        }
    }
    return points;
}

static json_t *row_json(Arena *arena, const TimeAxis *axis, const Figures *figures,
                        const Timelines *timelines, int row) {
    if (row == NO_ROW) {
        return json_null();
    }
    const size_t index = (size_t)row;
    const Timeline *timeline = timelines_of_row(timelines, index);
    const bool is_source = figures->table->layout->rows[index].role == ROW_SOURCE;
    return json_pack(
        "{si so so ss? so so}", "row", row, "name", json_text(arena, table_row_name(figures->table, index)),
        "timeline", timeline != NULL ? json_integer(timeline - timelines->items) : json_null(), "net",
        is_source ? figures_net_text(arena, figures, index) : NULL, "levels",
        level_choices_json(arena, figures, index), "impulse", impulse_json(arena, axis, figures, index));
}

static json_t *side_json(Arena *arena, const TimeAxis *axis, const Figures *figures,
                         const Timelines *timelines) {
    static const char *const verdicts[] = {
        [VERDICT_BALANCED] = "balanced", [VERDICT_UNBALANCED] = "unbalanced", [VERDICT_UNKNOWN] = "unknown"};
    const Table *table = figures->table;
    json_t *spans = json_array();
    for (size_t i = 0; i < timelines->count; i++) {
        json_array_append_new(spans, spans_json(arena, axis, table, &timelines->items[i]));
    }
    const char *groups =
        table->has_lut ? arena_printf(arena, "%zu of %zu groups", lut_groups_used(&table->lut, table->layout),
                                      table->layout->group_count)
                       : "no LUT";
    return json_pack("{ss ss ss so ss ss so}", "title", figures->title, "setting",
                     figures_setting_text(arena, figures), "verdict", verdicts[figures->balance.verdict],
                     "balance",
                     json_text(arena, arena_printf(arena, "%s%s", figures_balance_text(arena, figures),
                                                   caveats_suffix(arena, &figures->caveats))),
                     "time", figures_time_text(arena, figures), "groups", groups, "timelines", spans);
}

static json_t *bytes_json(Arena *arena, const Table *table) {
    Context discarded = {.arena = arena};
    json_t *list = json_array();
    Bytes bytes = {0};
    if (table->has_lut && table_encode(&discarded, table, false, &bytes)) {
        for (size_t i = 0; i < bytes.length; i++) {
            const char *meaning =
                table->layout->describe_byte != NULL ? table->layout->describe_byte(arena, i) : "";
            json_array_append_new(list,
                                  json_pack("[ss]", arena_printf(arena, "%02X", bytes.data[i]), meaning));
        }
    }
    return list;
}

json_t *picture_json(const SourceMap *map, const Figures *figures, const Figures *other) {
    Arena *arena = map->arena;
    const Figures shown[MAX_OVERLAID] = {*figures, other != NULL ? *other : *figures};
    const size_t count = other != NULL ? MAX_OVERLAID : 1;
    const TimeAxis axis = time_axis_for(shown, count);
    const Timelines timelines = source_map_timelines(map, figures);
    const Lanes lanes = figures_lanes(shown, count);
    json_t *lane_list = json_array();
    for (const Lane *lane = lanes.items; lane < lanes.items + lanes.count && figures->table->has_phases;
         lane++) {
        json_array_append_new(lane_list,
                              json_pack("{so so}", "own",
                                        row_json(arena, &axis, figures, &timelines, lane->rows[0]), "other",
                                        row_json(arena, &axis, &shown[1], &shown[1].timelines,
                                                 other != NULL ? lane->rows[1] : NO_ROW)));
    }
    return json_pack("{ss sf ss so so so so}", "unit", axis.unit, "length", axis.span.high, "impulse_unit",
                     axis.unit_ticks > 0 ? "Vms" : "volt-frames", "own",
                     side_json(arena, &axis, figures, &timelines), "other",
                     other != NULL ? side_json(arena, &axis, other, &other->timelines) : json_null(), "lanes",
                     lane_list, "bytes", bytes_json(arena, figures->table));
}

json_t *band_ruler_json(Arena *arena, const Project *project, const char *waveform, int32_t sixteenths) {
    const BandStretches stretches = band_stretches(arena, project, waveform);
    json_t *list = json_array();
    LIST_EACH (const BandStretch, stretch, &stretches) {
        const Table *table = stretch->table != NO_TABLE ? project->tables.items[stretch->table] : NULL;
        const char *band = table != NULL && table->band != NULL ? table->band : "every temperature";
        json_array_append_new(list, json_pack("{so sb so so so ss}", "middle",
                                              number_json(true, range_middle(stretch->range), 16),
                                              "is_chosen", range_holds(stretch->range, sixteenths), "low",
                                              number_json(true, stretch->range.low_sixteenths, 16), "high",
                                              number_json(true, stretch->range.high_sixteenths, 16), "band",
                                              json_text(arena, table != NULL ? band : NULL), "range",
                                              range_format(arena, stretch->range)));
    }
    return list;
}

typedef struct {
    Place cursor;
    Place nearest;
} CursorSearch;

static void find_at_cursor(void *state, const Step *phase, uint64_t total_frames) {
    CursorSearch *search = state;
    const Place place = phase->place;
    (void)total_frames;
    const bool is_nearer = place.column <= search->cursor.column && place.column > search->nearest.column;
    if (place.line == search->cursor.line && (search->nearest.line == 0 || is_nearer)) {
        search->nearest = place;
    }
}

json_t *cursor_json(const SourceMap *map, const Figures *figures, Place cursor) {
    const Timelines timelines = source_map_timelines(map, figures);
    CursorSearch search = {.cursor = cursor};
    for (size_t i = 0; i < timelines.count; i++) {
        steps_visit(&timelines.items[i].steps, find_at_cursor, &search);
    }
    if (search.nearest.line == 0) {
        return json_null();
    }
    const Offsets offsets = phase_bytes(map->arena, figures->table, &timelines, search.nearest);
    json_t *bytes = json_array();
    LIST_EACH (const size_t, offset, &offsets) {
        json_array_append_new(bytes, json_integer((json_int_t)*offset));
    }
    return json_pack("{so so}", "place", place_json(search.nearest), "bytes", bytes);
}

static json_t *range_json(const SourceMap *map, TextRange range) {
    return json_pack("{so so}", "from", place_json(place_at(map->source, range.start)), "to",
                     place_json(place_at(map->source, range.end)));
}

json_t *edit_json(const SourceMap *map, const SourceEdit *edit) {
    json_t *replacements = json_array();
    LIST_EACH (const Replacement, replacement, &edit->replacements) {
        json_array_append_new(replacements, json_pack("{so so}", "range", range_json(map, replacement->range),
                                                      "text", json_text(map->arena, replacement->text)));
    }
    return json_pack("{so so so}", "replacements", replacements, "look_at",
                     edit->look_at.end > edit->look_at.start ? range_json(map, edit->look_at) : json_null(),
                     "message", json_text(map->arena, edit->message));
}

static json_t *word_json(const char *word, const char *help, json_t *values) {
    return json_pack("{ss ss so}", "word", word, "help", help, "values",
                     values != NULL ? values : json_array());
}

static json_t *choices_json(const Scale *scale) {
    json_t *words = json_array();
    for (size_t i = 0; scale != NULL && i < scale->choice_count; i++) {
        json_array_append_new(words, json_string(scale->choices[i].word));
    }
    return words;
}

static json_t *general_values_json(const char *setting) {
    json_t *words = json_array();
    for (size_t i = 0; same_word(setting, "chip") && i < chip_count(); i++) {
        json_array_append_new(words, json_string(chip_at(i)->name));
    }
    for (size_t i = 0; same_word(setting, "panel") && i < panel_count(); i++) {
        json_array_append_new(words, json_string(panel_at(i)->name));
    }
    return words;
}

static json_t *settings_json(Arena *arena, const Chip *chip) {
    json_t *settings = json_array();
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        const char *help =
            arena_printf(arena, "%s: %s", field->summary, describe_values(arena, field->scale, field->width));
        json_array_append_new(settings, word_json(field->name, help, choices_json(field->scale)));
    }
    for (const char *const *name = language_setting_names; *name != NULL; name++) {
        if (chip_field(chip, *name) == NULL) {
            json_array_append_new(settings, word_json(*name, "on every chip", general_values_json(*name)));
        }
    }
    for (size_t i = 0; i < OTP_NAME_COUNT; i++) {
        if (chip_field(chip, otp_names[i]) == NULL) {
            json_array_append_new(settings, word_json(otp_names[i], "in the otp block", NULL));
        }
    }
    return settings;
}

json_t *vocabulary_json(Arena *arena, const Chip *chip) {
    static const char *const rows[ROW_ROLES] = {"for source rows", "for the VCOM row", "for the power row"};
    json_t *keywords = json_array();
    json_t *levels = json_array();
    for (StatementKind kind = STATEMENT_LET; kind < STATEMENT_KINDS; kind++) {
        json_array_append_new(keywords,
                              word_json(statement_info(kind)->keyword, statement_info(kind)->form, NULL));
    }
    for (size_t role = 0; role < ROW_ROLES; role++) {
        for (size_t level = 0; level < LEVEL_COUNT; level++) {
            if (chip->level_names[role][level] != NULL) {
                json_array_append_new(levels, word_json(chip->level_names[role][level], rows[role], NULL));
            }
        }
    }
    return json_pack("{ss so so so}", "chip", chip->name, "keywords", keywords, "settings",
                     settings_json(arena, chip), "levels", levels);
}
