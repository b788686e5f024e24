/* A phase's length and levels, and the settings that may change between phases. */
#include "lutc/lang/rows.h"

static bool is_ground(const char *name) {
    return same_word(name, "VSS") || same_word(name, "GND");
}

static int find_level(const Chip *chip, RowRole role, const char *name) {
    static const char *const codes[LEVEL_COUNT] = {"code 0", "code 1", "code 2", "code 3"};
    for (int level = 0; level < LEVEL_COUNT; level++) {
        const char *known = chip->level_names[role][level];
        if (same_word(name, codes[level]) || (known != NULL && same_word(name, known))) {
            return level;
        }
    }
    if (role == ROW_POWER) {
        if (same_word(name, "0")) {
            return 0;
        }
        return same_word(name, "1") ? 1 : -1;
    }
    if (is_ground(name)) {
        return LEVEL_GROUND;
    }
    if (role == ROW_SOURCE && (same_word(name, "VSH") || same_word(name, "VSH1"))) {
        return LEVEL_HIGH;
    }
    /* A source rail on the VCOM row is a code that the `vcom-level` rule judges. */
    return role == ROW_VCOM ? find_level(chip, ROW_SOURCE, name) : -1;
}

static bool read_level(Band *band, const Column *column, const Item *item, uint8_t *result) {
    Context *context = band->context;
    const Chip *chip = band->table->chip;
    const int level = find_level(band->written_for, column->role, item->name);
    if (level < 0) {
        StringList known = {0};
        for (size_t i = 0; i < LEVEL_COUNT; i++) {
            if (band->written_for->level_names[column->role][i] != NULL) {
                *LIST_PUSH(context->arena, &known) = band->written_for->level_names[column->role][i];
            }
        }
        hint_choices(context,
                     report(context, RULE_UNKNOWN_NAME, item->place, "`%s` is not a level of column `%s`",
                            item->name, column->item->name),
                     item->name, &known);
        return false;
    }
    if (chip != band->written_for && level != LEVEL_GROUND &&
        (column->rows == 0 || chip->level_names[column->role][level] == NULL)) {
        report(context, RULE_UNSUPPORTED, item->place, "the %s has no %s", chip->name,
               column->rows == 0
                   ? arena_printf(context->arena, "`%s` row to drive %s", column->item->name, item->name)
                   : arena_printf(context->arena, "level like %s", item->name));
        return false;
    }
    *result = (uint8_t)level;
    return true;
}

static void report_level_count(Band *band, const RowsBlock *block, const Statement *phase) {
    Context *context = band->context;
    const size_t given = phase->items.count;
    const size_t wanted = block->columns.count;
    Text names = {.arena = context->arena};
    LIST_EACH (const Column, column, &block->columns) {
        text_add_item(&names, " ", column->item->name);
    }
    Place place = phase->place;
    if (given > wanted) {
        place = phase->items.items[wanted].place;
    } else if (given > 0) {
        place = phase->items.items[given - 1].place;
    }
    hint(context,
         report(context, RULE_COLUMNS, place, "this phase has %zu level%s for %zu column%s", given,
                plural(given), wanted, plural(wanted)),
         "give one level for each of: %s", text_string(&names));
}

bool phase_read_levels(Band *band, const RowsBlock *block, const Statement *phase, uint8_t levels[MAX_ROWS]) {
    if (block->is_broken) {
        return false;
    }
    if (phase->items.count != block->columns.count) {
        report_level_count(band, block, phase);
        return false;
    }
    bool valid = true;
    RowSet filled = 0;
    for (size_t i = 0; i < block->columns.count; i++) {
        const Column *column = &block->columns.items[i];
        uint8_t level = 0;
        valid &= read_level(band, column, &phase->items.items[i], &level);
        for (size_t row = 0; row < MAX_ROWS && valid; row++) {
            if ((column->rows & filled) >> row & 1 && levels[row] != level) {
                report(band->context, RULE_UNSUPPORTED, phase->items.items[i].place,
                       "`%s` shares row %s with another column on the %s, and they differ here",
                       column->item->name, band->table->layout->rows[row].name, band->table->chip->name);
                valid = false;
            }
            levels[row] = column->rows >> row & 1 ? level : levels[row];
        }
        filled |= column->rows;
    }
    return valid;
}

/* The rate as it was asked for, so that the LUT is the same with and without a gate count. */
static bool frames_of_time(Band *band, const Setting *length, Rate rate, Quantity *frames) {
    Context *context = band->context;
    const int64_t ticks = table_frame_ticks(band->table, rate.code);
    Quantity hertz = quantity_of(rate.millihertz, UNIT_MILLIHERTZ);
    if (rate.millihertz == 0 && ticks == 0) {
        if (!band->has_broken_rate) {
            hint(context,
                 report(context, RULE_UNIT, length->place, "a length in time needs a known frame rate"),
                 "give the length in frames, or set `rate` in Hz");
        }
        return false;
    }
    if (rate.millihertz == 0) {
        hertz = quantity_of(frame_millihertz(ticks), UNIT_MILLIHERTZ);
    }
    return quantity_combine(context, length->place, '*', length->value.number, hertz, frames) &&
           quantity_combine(context, length->place, '*', *frames, quantity_of(1, UNIT_FRAMES), frames);
}

bool phase_read_frames(Band *band, const Statement *phase, Rate rate, uint64_t least, uint64_t *frames) {
    Context *context = band->context;
    Setting length;
    if (!scope_read(&band->scope, "a phase", phase->value, &length) ||
        !scope_needs_number(&band->scope, &length)) {
        return false;
    }
    Quantity exact = length.value.number;
    const bool is_number = length.value.kind == VALUE_NUMBER;
    const bool is_time = is_number && quantity_has_unit(exact, UNIT_NS);
    if (!is_time && !(is_number && quantity_has_unit(exact, UNIT_FRAMES))) {
        Diagnostic *error =
            report(context, RULE_UNIT, length.place, "a phase's length is frames or a time, not %s",
                   is_number ? quantity_kind(exact) : "this");
        hint(context, error, "write it like `10 frames` or `200 ms`");
        return false;
    }
    if (is_time && !frames_of_time(band, &length, rate, &exact)) {
        return false;
    }
    bool is_whole = false;
    const Wide rounded = quantity_in(exact, UNIT_FRAMES, &is_whole);
    const char *written = is_whole && rounded >= least ? "" : value_format(context->arena, &length.value);
    if (rounded < least || exact.numerator < 0 || (rounded == 0 && !is_whole)) {
        hint(context,
             report(context, RULE_RANGE, length.place, "%s %s", written,
                    exact.numerator < 0 ? "is negative" : "comes to no frames"),
             "a phase lasts at least one frame; lengthen it or leave it out");
        return false;
    }
    if (!is_whole) {
        table_report(context, band->table, RULE_ROUNDING, length.place, "%s%s is rounded to %s", written,
                     is_time
                         ? arena_printf(context->arena, " (%s frames)",
                                        format_ratio(context->arena, exact.numerator, exact.denominator, 2))
                         : "",
                     format_quantity(context->arena, (int64_t)rounded, UNIT_FRAMES));
    }
    *frames = (uint64_t)rounded;
    return true;
}

void phase_read_setting(Band *band, const Statement *statement, Playing *playing) {
    Setting setting;
    if (statement->kind != STATEMENT_SET || !scope_read_statement(&band->scope, statement, &setting)) {
        return;
    }
    if (same_word(setting.name, "rate")) {
        band->rate_is_given = true;
        rate_read(band, &setting, &playing->rate);
    } else if (same_word(setting.name, "xon")) {
        setting_flag(band->context, &setting, &playing->xon);
    } else {
        Diagnostic *error =
            report(band->context, RULE_UNKNOWN_NAME, statement->name_place,
                   "only `rate` and `xon` can be set inside `rows`, not `%s`", statement->name);
        hint(band->context, error,
             "other settings and variables apply to a whole band; move it out of `rows`");
    }
}

void phase_note_rate(Band *band, RatesPlayed *played, Rate rate) {
    if (!played->has_first) {
        *played = (RatesPlayed){.has_first = true, .first = rate};
    } else if (rate.code != played->first.code || rate.millihertz != played->first.millihertz) {
        if (!band->table->layout->rate_per_group && !band->has_broken_rate) {
            hint(band->context,
                 report(band->context, RULE_UNSUPPORTED, rate.place,
                        "the %s runs a whole waveform at one rate, and this is a second",
                        band->table->chip->name),
                 "use one rate, and give the lengths in ms to keep their times");
        }
    }
}
