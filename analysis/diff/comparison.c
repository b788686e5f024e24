#include "analysis/diff/comparison.h"

#include "analysis/played.h"

#include <inttypes.h>
#include <string.h>

static const char *const side_names[SIDES] = {"the first", "the second"};

/* Generated code has a place for these, so if it lacks one, it does not send it. */
static bool is_voltage_or_end(const Field *field) {
    return field->role != FIELD_PLAIN && field->role != FIELD_RATE;
}

/* A source or a sequence leaves a register at its reset value by not setting it. Bare bytes just cannot say.
 */
static void borrow_settings(Comparison *comparison, size_t side) {
    Table *table = comparison->tables[side];
    const Table *other = comparison->tables[other_side(side)];
    const Chip *chip = table->chip;
    Text borrowed = {.arena = comparison->arena};
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (!field_is_set(field, &table->registers) && field_is_set(field, &other->registers) &&
            !(comparison->origins[side] == ORIGIN_GENERATED && is_voltage_or_end(field))) {
            field_set(field, &table->registers, field_code(field, &other->registers), NO_PLACE);
            if (field->role != FIELD_PLAIN && table_plays_field(table, field)) {
                text_add_item(&borrowed, ", ", field->name);
            }
            if (table_plays_field(table, field)) {
                caveats_add(comparison->arena, &comparison->caveats, CAVEAT_NOT_COMPARED, "%s", field->name);
            }
        }
    }
    if (!table->is_cascade) {
        table->is_cascade = other->is_cascade;
        memcpy(table->unit_registers, other->unit_registers, sizeof table->unit_registers);
    }
    if (table->stated_millihertz == 0) {
        table->stated_millihertz = other->stated_millihertz;
    }
    if (borrowed.length > 0) {
        add_change(comparison, CHANGE_INPUT, false, "not compared, as %s input does not give them: %s",
                   side_names[side], text_string(&borrowed));
    }
}

/* So that the figures before and after are worked out alike. */
static void borrow_reading(Table *table, const Table *other, bool knows_meaning) {
    table->panel = other->panel;
    table->budgets = other->budgets;
    if (!knows_meaning && table->meaning == ROWS_TARGETS) {
        table_set_meaning(table, other->meaning);
    }
    if (table->meaning == other->meaning && table->layout == other->layout) {
        memcpy(table->row_names, other->row_names, sizeof table->row_names);
    }
}

static void fill_in(Comparison *comparison, size_t side, const DiffSide *input) {
    Table *table = comparison->tables[side];
    const Table *other = comparison->tables[other_side(side)];
    const Origin origin = comparison->origins[side];
    if (origin != ORIGIN_SOURCE && origin_has_bands(comparison->origins[other_side(side)])) {
        const bool knows_mode = origin_has_bands(origin) && !input->project->modes_are_assumed;
        borrow_reading(table, other, input->rows_are_stated || knows_mode);
    }
    if (table->chip != other->chip) {
        return;
    }
    const Origin other_origin = comparison->origins[other_side(side)];
    const bool lacks_set_up = origin == ORIGIN_GENERATED && table->sequences[SEQUENCE_INIT] == NULL &&
                              (other_origin != ORIGIN_GENERATED || other->sequences[SEQUENCE_INIT] != NULL);
    if (origin == ORIGIN_TABLES || origin == ORIGIN_IMAGE || lacks_set_up) {
        borrow_settings(comparison, side);
    } else if (origin == ORIGIN_SOURCE &&
               (other_origin == ORIGIN_SEQUENCE || other_origin == ORIGIN_GENERATED)) {
        /* The chip's usual sequence sets registers that the source never names. */
        Context discarded = {.arena = comparison->arena};
        Sequence sequence = {0};
        if (table_sequence(&discarded, table, SEQUENCE_INIT, &sequence)) {
            table_apply_sequence(comparison->arena, table, &sequence);
        }
    }
}

/* Two bands that were picked out to be compared are expected to differ in range. */
static void compare_bands(Comparison *comparison, const Project *first, const Project *second) {
    const bool were_chosen = first->is_partial || second->is_partial;
    const Table *before = comparison->tables[BEFORE];
    const Table *after = comparison->tables[AFTER];
    const char *ranges[SIDES] = {range_format(comparison->arena, before->range),
                                 range_format(comparison->arena, after->range)};
    const bool counts = !were_chosen || strcmp(table_title(comparison->arena, before),
                                               table_title(comparison->arena, after)) == 0;
    if (strcmp(ranges[BEFORE], ranges[AFTER]) != 0) {
        add_change(comparison, CHANGE_BAND, counts, "range: %s -> %s", ranges[BEFORE], ranges[AFTER]);
    }
    if (!first->modes_are_assumed && !second->modes_are_assumed && before->mode != after->mode &&
        before->chip->has_display_modes && after->chip->has_display_modes) {
        add_change(comparison, CHANGE_BAND, true, "display mode: %u -> %u", before->mode, after->mode);
    }
}

static void compare_phases(Comparison *comparison) {
    const Table *before = comparison->tables[BEFORE];
    const Table *after = comparison->tables[AFTER];
    if (before->has_phases != after->has_phases) {
        add_change(comparison, CHANGE_INPUT, true,
                   "only %s input has phases; the other leaves the chip to its OTP waveform",
                   side_names[after->has_phases]);
    } else if (before->has_phases) {
        if (before->has_lut != after->has_lut) {
            add_change(comparison, CHANGE_INPUT, true, "only %s input has a LUT to send",
                       side_names[after->has_lut]);
        }
        find_causes(comparison, compare_play(comparison));
    }
}

/* Where neither input gives a setting, there is nothing to borrow, and nothing was compared either. */
static void note_unknowns(Comparison *comparison) {
    const Table *table = comparison->tables[BEFORE];
    const Chip *chip = table->chip;
    const bool are_bare =
        comparison->origins[BEFORE] == ORIGIN_TABLES && comparison->origins[AFTER] == ORIGIN_TABLES;
    for (const Field *field = chip->fields; are_bare && field < chip->fields + chip->field_count; field++) {
        if (field->role != FIELD_PLAIN && !field_is_set(field, &table->registers) &&
            table_plays_field(table, field)) {
            caveats_add(comparison->arena, &comparison->caveats, CAVEAT_NOT_COMPARED, "%s", field->name);
        }
    }
    if (!table->has_phases && !comparison->tables[AFTER]->has_phases) {
        caveats_add(comparison->arena, &comparison->caveats, CAVEAT_NOT_COMPARED,
                    "the waveform in the panel's OTP");
    }
}

TablePair compare_tables(Arena *arena, const DiffSide sides[SIDES], const Table *before, const Table *after) {
    Comparison comparison = {
        .arena = arena,
        .tables = {arena_copy(arena, before, sizeof *before), arena_copy(arena, after, sizeof *after)},
        .origins = {sides[BEFORE].project->origin, sides[AFTER].project->origin}};
    if (before->chip != after->chip) {
        add_change(&comparison, CHANGE_INPUT, false, "chip: %s -> %s", before->chip->name, after->chip->name);
        caveats_add(arena, &comparison.caveats, CAVEAT_NOT_COMPARED,
                    "settings that the two chips do not share");
    } else if (before->layout != after->layout) {
        add_change(&comparison, CHANGE_INPUT, false, "layout: %s -> %s", before->layout->name,
                   after->layout->name);
    }
    for (size_t side = 0; side < SIDES; side++) {
        fill_in(&comparison, side, &sides[side]);
    }
    if (origin_has_bands(comparison.origins[BEFORE]) && origin_has_bands(comparison.origins[AFTER])) {
        compare_bands(&comparison, sides[BEFORE].project, sides[AFTER].project);
    }
    note_unknowns(&comparison);
    compare_settings(&comparison);
    compare_sequences(&comparison);
    compare_phases(&comparison);

    TablePair pair = {{comparison.tables[BEFORE], comparison.tables[AFTER]},
                      PAIR_IDENTICAL,
                      comparison.changes,
                      comparison.caveats};
    LIST_EACH (const Change, change, &pair.changes) {
        if (change->plays) {
            pair.likeness = PAIR_DIFFERENT;
        } else if (pair.likeness == PAIR_IDENTICAL && change->kind != CHANGE_INPUT &&
                   change->kind != CHANGE_BAND) {
            pair.likeness = PAIR_SAME_PLAY;
        }
    }
    return pair;
}
