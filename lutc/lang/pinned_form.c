/* `group N { ... }`: phases in given hardware slots, with every field that the bytes can hold. */
#include "lutc/lang/rows.h"

#include <ctype.h>
#include <inttypes.h>

DECLARE_RULE(
    RULE_CAPACITY, .name = "capacity", .severity = SEVERITY_ERROR, .summary = "a band does not fit the chip",
    .what = "A band needs more groups than the chip's LUT has, even after repeats have been found and long "
            "phases split.",
    .why = "The chip runs exactly the frames that were written, or nothing is built.",
    .fix = "Use fewer different phases: give the pulses of a shake one length, so that they repeat, and "
           "change the rate less often. Where rows share their timing, let their edges fall together.");

typedef struct {
    Band *band;
    const RowsBlock *block;
    Group group;
    size_t next_slot;
    bool part_is_used[MAX_PARTS];
    RatesPlayed group_rate;
    RatesPlayed table_rate;
} Reader;

/* The part that a `repeat` holds; its first phase decides which. */
typedef struct {
    uint16_t runs;
    int part;
} Counter;

bool pinned_form_is_used(const RowsBlocks *blocks) {
    LIST_EACH (const RowsBlock, block, blocks) {
        LIST_EACH (const Statement, statement, &block->statement->body) {
            if (statement->kind == STATEMENT_GROUP) {
                return true;
            }
        }
    }
    return false;
}

static void hint_free_form(Context *context, Diagnostic *error) {
    hint(context, error,
         "without `group` the compiler places the phases; `lutc decode --tidy` gives that form");
}

/* A label of one letter names the slot; any other phase takes the next. */
static bool find_slot(Reader *reader, const Statement *phase, Counter *counter, size_t *slot) {
    Context *context = reader->band->context;
    const LutLayout *layout = reader->band->table->layout;
    const size_t slots = layout->part_count * layout->part_phases;
    const bool is_named =
        phase->name != NULL && isalpha((unsigned char)phase->name[0]) && phase->name[1] == '\0';
    const bool opens_part = counter != NULL && counter->part < 0;
    *slot = is_named ? (size_t)(toupper((unsigned char)phase->name[0]) - 'A') : reader->next_slot;
    while (!is_named && opens_part && *slot % layout->part_phases != 0) {
        ++*slot;
    }
    if (*slot >= slots || *slot < reader->next_slot) {
        hint_free_form(context, report(context, RULE_CAPACITY, phase->place,
                                       "a group of the %s has %zu phase%s, A to %c, in that order",
                                       reader->band->table->chip->name, slots, plural(slots),
                                       (char)('A' + slots - 1)));
        return false;
    }
    const size_t part = *slot / layout->part_phases;
    bool shares_wrongly = reader->part_is_used[part];
    if (counter == NULL) {
        shares_wrongly &= reader->group.parts[part].runs != 1;
    } else if (!opens_part) {
        shares_wrongly = (size_t)counter->part != part;
    }
    if (shares_wrongly) {
        hint_free_form(
            context,
            report(context, RULE_CAPACITY, phase->place,
                   "phases %c to %c share one counter, so a `repeat` must contain all of them and no other",
                   layout_phase_letter(layout, part, 0),
                   layout_phase_letter(layout, part, layout->part_phases - 1)));
        return false;
    }
    if (counter != NULL) {
        counter->part = (int)part;
    }
    reader->next_slot = *slot + 1;
    return true;
}

static void note_group_rate(Reader *reader, Rate rate) {
    phase_note_rate(reader->band, &reader->table_rate, rate);
    if (reader->group_rate.has_first && reader->group_rate.first.code != rate.code) {
        hint_free_form(reader->band->context,
                       report(reader->band->context, RULE_CAPACITY, rate.place, "a group has one rate"));
    }
    reader->group_rate = (RatesPlayed){.has_first = true, .first = rate};
}

static bool can_hold_xon(const Reader *reader) {
    const LutLayout *layout = reader->band->table->layout;
    return layout->xon == XON_PER_PART ||
           (layout->xon == XON_PINNED_ONLY && reader->block->rows == layout_rows_with_role(layout, ROW_VCOM));
}

static void read_phase(Reader *reader, const Statement *statement, Playing playing, Counter *counter) {
    Context *context = reader->band->context;
    const Table *table = reader->band->table;
    Phase phase = {0};
    uint64_t frames = 0;
    size_t slot = 0;
    const bool has_length = phase_read_frames(reader->band, statement, playing.rate, 0, &frames);
    if (!phase_read_levels(reader->band, reader->block, statement, phase.levels) ||
        !find_slot(reader, statement, counter, &slot) || !has_length) {
        return;
    }
    const size_t part_index = slot / table->layout->part_phases;
    const uint16_t most = table->layout->max_frames[slot % table->layout->part_phases];
    Part *part = &reader->group.parts[part_index];
    if (frames > most) {
        hint_free_form(context,
                       report(context, RULE_RANGE, statement->value->place,
                              "this phase has room for at most %u frames, not %" PRIu64, most, frames));
    } else if (playing.xon && !can_hold_xon(reader)) {
        report(context, RULE_UNSUPPORTED, statement->place,
               table->layout->xon == XON_BY_SETTING ? "the %s takes XON from the setting `xon_groups`"
                                                    : "the %s has no XON for these rows",
               table->chip->name);
    } else if (reader->part_is_used[part_index] && part->xon != playing.xon) {
        hint_free_form(context, report(context, RULE_CAPACITY, statement->place,
                                       "this phase shares its XON with the one before"));
    }
    note_group_rate(reader, playing.rate);
    phase.frames = (uint16_t)frames;
    part->phases[slot % table->layout->part_phases] = phase;
    part->runs = counter != NULL ? counter->runs : 1;
    part->xon = playing.xon;
    reader->part_is_used[part_index] = true;
}

static uint16_t read_runs(Reader *reader, const Expression *count, uint16_t most) {
    int64_t runs = 1;
    if (count != NULL) {
        scope_integer(&reader->band->scope, "repeat", count, UNIT_COUNT,
                      reader->band->table->layout->runs_can_be_zero && most > 1 ? 0 : 1, most, &runs);
    }
    return (uint16_t)runs;
}

static void report_misplaced(Reader *reader, const Statement *statement) {
    Context *context = reader->band->context;
    hint_free_form(context, report(context, RULE_SYNTAX, statement->place,
                                   "in a waveform with groups, `%s` cannot stand here",
                                   statement_info(statement->kind)->keyword));
}

static Playing read_body(Reader *reader, const Block *body, Playing playing, Counter *counter) {
    LIST_EACH (const Statement, statement, body) {
        if (statement->is_broken) {
            continue;
        }
        if (statement->kind == STATEMENT_PHASE) {
            read_phase(reader, statement, playing, counter);
        } else if (statement->kind == STATEMENT_REPEAT && counter == NULL) {
            const size_t part_phases = reader->band->table->layout->part_phases;
            read_body(
                reader, &statement->body, playing,
                &(Counter){read_runs(reader, statement->count, reader->band->table->layout->max_part_runs),
                           -1});
            reader->next_slot = (reader->next_slot + part_phases - 1) / part_phases * part_phases;
        } else if (statement->kind == STATEMENT_SET || statement->kind == STATEMENT_LET) {
            phase_read_setting(reader->band, statement, &playing);
        } else {
            report_misplaced(reader, statement);
        }
    }
    return playing;
}

static void store_group(const Reader *reader, size_t index) {
    Table *table = reader->band->table;
    for (size_t track = 0; track < layout_track_count(table->layout); track++) {
        const RowSet rows = layout_track_rows(table->layout, track);
        if ((rows & reader->block->rows) == 0) {
            continue;
        }
        Group *group = &table->lut.tracks[track].groups[index];
        *group = reader->group;
        for (size_t slot = 0; slot < (size_t)MAX_PARTS * MAX_PART_PHASES; slot++) {
            uint8_t *levels = group->parts[slot / MAX_PART_PHASES].phases[slot % MAX_PART_PHASES].levels;
            for (size_t row = 0; row < MAX_ROWS; row++) {
                levels[row] = rows >> row & 1 ? levels[row] : LEVEL_GROUND;
            }
        }
    }
}

/* Groups play by number, so they are written in that order. Gives the least number that may follow. */
static int64_t read_group(Reader *reader, const Statement *statement, Playing playing, int64_t least) {
    Band *band = reader->band;
    const LutLayout *layout = band->table->layout;
    int64_t index = 0;
    if (!scope_integer(&band->scope, "group", statement->value, UNIT_COUNT, 0,
                       (int64_t)layout->group_count - 1, &index)) {
        return least;
    }
    if (index < least) {
        report(band->context, RULE_RANGE, statement->value->place,
               "group %" PRId64 " comes after group %" PRId64 "; write each once, in order", index,
               least - 1);
    }
    *reader = (Reader){.band = band, .block = reader->block, .table_rate = reader->table_rate};
    for (size_t part = 0; part < layout->part_count; part++) {
        reader->group.parts[part].runs = layout_idle_part_runs(layout);
    }
    reader->group.runs = read_runs(reader, statement->count, layout->max_group_runs);
    playing = read_body(reader, &statement->body, playing, NULL);
    reader->group.rate_code = (reader->group_rate.has_first ? reader->group_rate.first : playing.rate).code;
    store_group(reader, (size_t)index);
    return index + 1;
}

static void read_block(Reader *reader) {
    Playing playing = {.rate = reader->band->rate};
    int64_t least = 0;
    LIST_EACH (const Statement, statement, &reader->block->statement->body) {
        if (statement->is_broken) {
            continue;
        }
        if (statement->kind == STATEMENT_GROUP) {
            least = read_group(reader, statement, playing, least);
        } else if (statement->kind == STATEMENT_SET || statement->kind == STATEMENT_LET) {
            phase_read_setting(reader->band, statement, &playing);
        } else {
            report_misplaced(reader, statement);
        }
    }
}

static bool chip_has_layout(const Chip *chip, const LutLayout *layout) {
    for (size_t i = 0; i < chip->layout_count; i++) {
        if (chip->layouts[i] == layout) {
            return true;
        }
    }
    return false;
}

void pinned_form_read(Band *band, const RowsBlocks *blocks, uint8_t unused_rate_code) {
    Context *context = band->context;
    Table *table = band->table;
    if (!chip_has_layout(band->written_for, table->layout)) {
        hint_free_form(context, report(context, RULE_UNSUPPORTED, blocks->items[0].statement->place,
                                       "these groups are the %s's, and the %s's differ",
                                       band->written_for->name, table->chip->name));
        return;
    }
    if (blocks->count > 1 && !table->layout->timing_per_row) {
        hint_free_form(context,
                       report(context, RULE_COLUMNS, blocks->items[1].statement->place,
                              "all rows of the %s share their groups, so they go in one `rows` block",
                              table->chip->name));
        return;
    }
    Reader reader = {.band = band};
    lut_clear(&table->lut, table->layout, unused_rate_code);
    LIST_EACH (const RowsBlock, block, blocks) {
        reader.block = block;
        read_block(&reader);
    }
    if (!table->layout->rate_per_group) {
        band->rate = reader.table_rate.has_first ? reader.table_rate.first : band->rate;
        lut_set_rate(&table->lut, table->layout, band->rate.code);
    }
}

void pinned_form_read_strays(Band *band, const Block *block) {
    Table *table = band->table;
    LIST_EACH (const Statement, statement, block) {
        int64_t offset = 0;
        int64_t bits = 0;
        if (statement->kind != STATEMENT_STRAY || statement->is_broken ||
            !scope_integer(&band->scope, "the byte's offset", statement->count, UNIT_COUNT, 0,
                           (int64_t)table->layout->lut_bytes - 1, &offset) ||
            !scope_integer(&band->scope, "a byte", statement->value, UNIT_COUNT, 0, UINT8_MAX, &bits)) {
            continue;
        }
        /* The bytes are read back, so that whatever the bits change is what gets checked. */
        Context trial = {.arena = band->context->arena};
        Bytes bytes;
        table->lut.stray_bits[offset] ^= (uint8_t)bits;
        if (table_encode(&trial, table, false, &bytes)) {
            const size_t tail_bytes = table->tail_bytes;
            const Registers registers = table->registers;
            table_decode(trial.arena, table, bytes);
            table->tail_bytes = tail_bytes;
            table->registers = registers;
            table_keep_bytes(table, bytes.data);
        }
    }
}
