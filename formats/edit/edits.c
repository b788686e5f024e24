/* edit_length and edit_level of edits.h. */
#include "formats/edit/edits.h"

#include <inttypes.h>

static SourceEdit pointing_at(const SourceMap *map, const Statement *statement, const char *message) {
    return (SourceEdit){.look_at = statement != NULL ? source_map_range(map, statement) : (TextRange){0},
                        .message = message};
}

/* For a place that is not that of a `phase` statement. */
static SourceEdit without_phase(const SourceMap *map, const Statement *statement) {
    const bool is_balance = statement != NULL && statement->kind == STATEMENT_BALANCE;
    return pointing_at(map, statement,
                       is_balance
                           ? "`balance` works this pulse out from the other phases, so change one of those"
                           : "this phase can be changed only in the text");
}

static SourceEdit replacing(Arena *arena, TextRange range, const char *text) {
    SourceEdit edit = {0};
    *LIST_PUSH(arena, &edit.replacements) = (Replacement){range, text};
    return edit;
}

static const char *first_name(const Expression *value) {
    if (value == NULL || value->kind == EXPRESSION_NAME) {
        return value != NULL ? value->text : NULL;
    }
    const char *left = first_name(value->left);
    return left != NULL ? left : first_name(value->right);
}

/* The tokens of the phase that start at or after `from`, and before `to` if that is a place. */
static TokenList tokens_between(const SourceMap *map, const Statement *phase, Place from, Place to) {
    const TokenList all = source_map_tokens(map, phase);
    const size_t start = source_map_offset(map, from);
    const size_t end = source_map_offset(map, to);
    TokenList tokens = {0};
    LIST_EACH (const Token, token, &all) {
        if (token->offset >= start && token->offset < end) {
            *LIST_PUSH(map->arena, &tokens) = *token;
        }
    }
    return tokens;
}

static TokenList length_tokens(const SourceMap *map, const Statement *phase) {
    TokenList tokens = tokens_between(map, phase, phase->place,
                                      phase->items.count > 0 ? phase->items.items[0].place : NO_PLACE);
    const size_t before = phase->name != NULL ? 3 : 1; /* `label : phase`, or `phase` */
    return tokens.count > before ? (TokenList){tokens.items + before, tokens.count - before, 0}
                                 : (TokenList){0};
}

static SourceEdit for_computed_length(const SourceMap *map, const Table *table, const Statement *phase) {
    const char *name = first_name(phase->value);
    const Statement *definition = name != NULL ? source_map_definition(map, table, name) : NULL;
    if (definition != NULL && phase->value->kind == EXPRESSION_NAME) {
        return pointing_at(map, definition,
                           arena_printf(map->arena, "this length is `%s`, so change it here", name));
    }
    const TokenList tokens = length_tokens(map, phase);
    SourceEdit edit = pointing_at(map, phase, "this length is an expression, so change it here");
    if (tokens.count > 0) {
        edit.look_at = (TextRange){tokens.items[0].offset, tokens.items[tokens.count - 1].end_offset};
    }
    return edit;
}

typedef struct {
    Place place;
    uint8_t rate_code;
} RateSearch;

static void find_rate(void *state, const Step *phase, uint64_t total_frames) {
    RateSearch *search = state;
    (void)total_frames;
    if (phase->place.line == search->place.line && phase->place.column == search->place.column) {
        search->rate_code = phase->drive.rate_code;
    }
}

/* The compiler turns a time into frames at the rate that was asked for, which line timing only comes near. */
static int64_t frame_ticks_at(const SourceMap *map, const Figures *figures, Place place) {
    const Table *table = figures->table;
    if (table->chip->rates == NULL && table->stated_millihertz > 0) {
        return ticks_per_frame(table->stated_millihertz);
    }
    const Timelines timelines = source_map_timelines(map, figures);
    RateSearch search = {.place = place};
    for (size_t i = 0; i < timelines.count; i++) {
        steps_visit(&timelines.items[i].steps, find_rate, &search);
    }
    return table_frame_ticks(table, search.rate_code);
}

SourceEdit edit_length(const SourceMap *map, const Figures *figures, Place phase, uint64_t frames) {
    Arena *arena = map->arena;
    const Statement *statement = statement_at(&map->file, phase);
    if (statement == NULL || statement->kind != STATEMENT_PHASE) {
        return without_phase(map, statement);
    }
    const TokenList tokens = length_tokens(map, statement);
    Quantity unit;
    if (tokens.count != 2 || tokens.items[0].kind != TOKEN_NUMBER ||
        !quantity_find_unit(tokens.items[1].text, &unit)) {
        return for_computed_length(map, figures->table, statement);
    }
    const TextRange number = {tokens.items[0].offset, tokens.items[0].end_offset};
    if (!quantity_has_unit(unit, UNIT_FRAMES)) {
        const Wide ticks = (Wide)frames * frame_ticks_at(map, figures, phase);
        const unsigned decimals = unit.denominator == 1 ? 5 : 2; /* of seconds; of milliseconds */
        return replacing(
            arena, number,
            format_ratio(arena, ticks * unit.denominator, (Wide)TICKS_PER_SECOND * unit.numerator, decimals));
    }
    SourceEdit edit = replacing(arena, number, arena_printf(arena, "%" PRIu64, frames));
    const char *word = frames == 1 ? "frame" : "frames";
    if (!same_word(tokens.items[1].text, word)) {
        *LIST_PUSH(arena, &edit.replacements) =
            (Replacement){{tokens.items[1].offset, tokens.items[1].end_offset}, word};
    }
    return edit;
}

SourceEdit edit_level(const SourceMap *map, const Figures *figures, Place phase, size_t row, uint8_t level) {
    const Table *table = figures->table;
    const Statement *statement = statement_at(&map->file, phase);
    if (statement == NULL || statement->kind != STATEMENT_PHASE) {
        return without_phase(map, statement);
    }
    const StatementPointers blocks = source_map_rows(map, table);
    LIST_EACH (const Statement *const, rows, &blocks) {
        if (statement_at(&(*rows)->body, phase) == NULL) {
            continue;
        }
        const int column = rows_column_of(*rows, table, row);
        if (column < 0 || (size_t)column >= statement->items.count) {
            const Place start = (*rows)->place;
            return (SourceEdit){.look_at = {source_map_offset(map, start),
                                            source_map_offset(map, (Place){.line = start.line + 1}) - 1},
                                .message =
                                    arena_printf(map->arena, "these rows have no column for %s; add one",
                                                 table_row_name(table, row))};
        }
        const Item *item = &statement->items.items[column];
        const bool is_last = (size_t)column + 1 == statement->items.count;
        const TokenList tokens =
            tokens_between(map, statement, item->place, is_last ? NO_PLACE : item[1].place);
        if (tokens.count > 0) {
            return replacing(map->arena,
                             (TextRange){tokens.items[0].offset, tokens.items[tokens.count - 1].end_offset},
                             table_level_name(table, row, level));
        }
    }
    return without_phase(map, statement);
}

const Source *source_edited(const SourceMap *map, const SourceEdit *edit) {
    Text text = {.arena = map->arena};
    size_t done = 0;
    LIST_EACH (const Replacement, replacement, &edit->replacements) {
        text_add_bytes(&text, map->source->text + done, replacement->range.start - done);
        text_add(&text, replacement->text);
        done = replacement->range.end;
    }
    text_add(&text, map->source->text + done);
    Source *source = ARENA_NEW(map->arena, Source);
    *source = (Source){map->source->name, text_string(&text), text.length};
    return source;
}
