/* Phases and repeats as the author writes them, made into timelines for the packer. */
#include "lutc/lang/rows.h"

#include "lutc/lang/balance_fill.h"

#include <inttypes.h>

typedef struct {
    Band *band;
    const RowsBlock *block;
    RatesPlayed rates;
    size_t phases;
    bool is_complete;
} Reader;

static Drive drive_of(Playing playing) {
    return (Drive){.rate_code = playing.rate.code, .xon = playing.xon};
}

static void note_playing(Reader *reader, Playing playing, Place place) {
    const Table *table = reader->band->table;
    phase_note_rate(reader->band, &reader->rates, playing.rate);
    if (playing.xon && table->layout->xon == XON_BY_SETTING) {
        report(reader->band->context, RULE_UNSUPPORTED, place,
               "the %s takes XON from the setting `xon_groups`", table->chip->name);
    } else if (playing.xon && table->layout->xon != XON_PER_PART) {
        report(reader->band->context, RULE_UNSUPPORTED, place,
               table->layout->xon == XON_NONE
                   ? "the %s cannot keep all gates on"
                   : "it is not known which row's timing XON follows on the %s, so only `group` can set it",
               table->chip->name);
    }
}

static void read_phase(Reader *reader, const Statement *statement, Playing playing, StepList *steps) {
    Band *band = reader->band;
    Step step = {.drive = drive_of(playing), .label = statement->name, .place = statement->place};
    if (++reader->phases == LIMIT_PHASES + 1) {
        report(band->context, RULE_LIMIT, statement->place, "more than %d phases in one band", LIMIT_PHASES);
    }
    /* After a length with no unit, what follows may be a misspelt unit and not a level. */
    const bool has_length = phase_read_frames(band, statement, playing.rate, 1, &step.count);
    const bool reads_levels = has_length || statement->items.count <= reader->block->columns.count;
    if (reads_levels && phase_read_levels(band, reader->block, statement, step.drive.levels) && has_length) {
        note_playing(reader, playing, statement->place);
        *LIST_PUSH(band->context->arena, steps) = step;
    } else {
        reader->is_complete = false;
    }
}

static StepList read_steps(Reader *reader, const Block *block, Playing playing);

/* A band may compute a count of 0 to leave the body out; a plain 0 is a slip. */
static void read_repeat(Reader *reader, const Statement *statement, Playing playing, StepList *steps) {
    int64_t runs = 0;
    reader->is_complete &= !statement->is_broken &&
                           scope_integer(&reader->band->scope, "repeat", statement->count, UNIT_COUNT,
                                         statement->count->kind == EXPRESSION_LITERAL, INT64_MAX, &runs);
    const RatesPlayed before = reader->rates;
    const StepList body = read_steps(reader, &statement->body, playing);
    if (runs > 0 && body.count > 0) {
        *LIST_PUSH(reader->band->context->arena, steps) = (Step){.is_repeat = true,
                                                                 .count = (uint64_t)runs,
                                                                 .body = body,
                                                                 .label = statement->name,
                                                                 .place = statement->place};
    } else {
        reader->rates = before;
    }
}

static StepList read_steps(Reader *reader, const Block *block, Playing playing) {
    StepList steps = {0};
    LIST_EACH (const Statement, statement, block) {
        if (statement->kind == STATEMENT_REPEAT) {
            read_repeat(reader, statement, playing, &steps);
        } else if (statement->is_broken) {
            reader->is_complete = false;
        } else if (statement->kind == STATEMENT_PHASE) {
            read_phase(reader, statement, playing, &steps);
        } else if (statement->kind == STATEMENT_BALANCE) {
            note_playing(reader, playing, statement->place);
            *LIST_PUSH(reader->band->context->arena, &steps) =
                (Step){.is_repeat = true,
                       .count = 1,
                       .drive = drive_of(playing),
                       .label = statement->name != NULL ? statement->name : "balance",
                       .place = statement->place};
        } else {
            phase_read_setting(reader->band, statement, &playing);
        }
    }
    return steps;
}

static bool is_within_limit(Band *band) {
    if (timelines_frames(&band->table->written) <= LIMIT_FRAMES) {
        return true;
    }
    report(band->context, RULE_LIMIT, band->table->place, "`%s` runs more than %" PRIu64 " frames",
           table_title(band->context->arena, band->table), LIMIT_FRAMES);
    return false;
}

/* No chip's table has as many runs as are looked at, so the packer refuses whatever goes on. */
static void check_rates_agree(Band *band) {
    enum { MOST_RUNS = 4000000 };
    Player *player = player_start(band->context->arena, &band->table->written, UINT8_MAX);
    Run run;
    Place place;
    for (size_t runs = 0; runs < MOST_RUNS && player_next(player, &run); runs++) {
        if (player_rates_clashed(player, &place)) {
            hint(band->context,
                 report(
                     band->context, RULE_RANGE, place,
                     "this phase runs at another rate than an earlier `rows` block does at the same moment"),
                 "all rows share one frame clock; change the rate at the same frame in every block");
            return;
        }
    }
}

bool free_form_read(Band *band, const RowsBlocks *blocks) {
    Timelines *written = &band->table->written;
    Reader reader = {.band = band, .is_complete = true};
    LIST_EACH (const RowsBlock, block, blocks) {
        reader.block = block;
        reader.is_complete &= !block->is_broken;
        const StepList steps = read_steps(&reader, &block->statement->body, (Playing){.rate = band->rate});
        if (!block->is_broken && block->rows != 0) {
            written->items[written->count++] = (Timeline){block->rows, steps, block->statement->place};
        } else if (reader.is_complete && steps_frames(&steps) > 0) {
            report(band->context, RULE_UNSUPPORTED, block->statement->place,
                   "the %s has none of the rows of this block", band->table->chip->name);
        }
    }
    if (reader.rates.has_first && !band->table->layout->rate_per_group) {
        band->rate = reader.rates.first;
    }
    if (reader.is_complete && reader.phases == 0 && !band->has_syntax_errors) {
        report(band->context, RULE_COLUMNS, blocks->items[0].statement->place, "these rows have no phase");
        return false;
    }
    return reader.is_complete && is_within_limit(band);
}

static void fill_balances(Band *band, RowSet rows, StepList *steps, uint64_t runs) {
    LIST_EACH (Step, step, steps) {
        uint64_t inner_runs = 0;
        if (!step->is_repeat) {
            continue;
        }
        if (step->body.count == 0) {
            if (is_within_limit(band)) {
                balance_fill(band->context, band->table, rows, step, runs);
            }
        } else if (__builtin_mul_overflow(runs, step->count, &inner_runs) || inner_runs > LIMIT_FRAMES) {
            report(band->context, RULE_LIMIT, step->place, "this runs more than %" PRIu64 " times",
                   LIMIT_FRAMES);
        } else {
            fill_balances(band, rows, &step->body, inner_runs);
        }
    }
}

static void note_rate_code(void *state, const Step *phase, uint64_t total_frames) {
    (void)total_frames;
    *(uint64_t *)state |= UINT64_C(1) << (phase->drive.rate_code & 63);
}

void free_form_finish(Band *band) {
    Timelines *written = &band->table->written;
    uint64_t rate_codes = 0;
    for (size_t i = 0; i < written->count; i++) {
        fill_balances(band, written->items[i].rows, &written->items[i].steps, 1);
        steps_visit(&written->items[i].steps, note_rate_code, &rate_codes);
    }
    if (is_within_limit(band) && written->count > 1 && __builtin_popcountll(rate_codes) > 1) {
        check_rates_agree(band);
    }
}
