#include "formats/edit/source_map.h"

#include "analysis/phase_bytes.h"

#include <string.h>

SourceMap source_map_of(Arena *arena, const Source *source) {
    Context discarded = {.arena = arena};
    SourceMap map = {.arena = arena, .source = source, .file = parse_source(&discarded, source)};
    *LIST_PUSH(arena, &map.line_starts) = 0;
    for (const char *end = source->text; (end = strchr(end, '\n')) != NULL;) {
        *LIST_PUSH(arena, &map.line_starts) = (size_t)(++end - source->text);
    }
    return map;
}

size_t source_map_offset(const SourceMap *map, Place place) {
    if (place.line == 0 || place.line > map->line_starts.count) {
        return map->source->length;
    }
    size_t offset = map->line_starts.items[place.line - 1];
    for (uint32_t column = 1; column < place.column && offset < map->source->length; column++) {
        uint32_t character = 0;
        offset += utf8_decode(map->source->text + offset, map->source->length - offset, &character);
    }
    return offset;
}

static bool is_sign(const Token *token, const char *sign) {
    return token->kind == TOKEN_SIGN && strcmp(token->text, sign) == 0;
}

TokenList source_map_tokens(const SourceMap *map, const Statement *statement) {
    Context discarded = {.arena = map->arena};
    Lexer lexer = {.context = &discarded,
                   .text = map->source->text,
                   .length = map->source->length,
                   .offset = source_map_offset(map, statement->place),
                   .place = statement->place};
    TokenList tokens = {0};
    for (size_t depth = 0;;) {
        const Token token = lexer_next(&lexer);
        const bool ends = depth == 0 && (token.kind == TOKEN_END_OF_STATEMENT || is_sign(&token, "}"));
        if (ends || token.kind == TOKEN_END_OF_FILE) {
            return tokens;
        }
        *LIST_PUSH(map->arena, &tokens) = token;
        if (is_sign(&token, "{")) {
            depth++;
        } else if (is_sign(&token, "}") && --depth == 0) {
            return tokens;
        }
    }
}

TextRange source_map_range(const SourceMap *map, const Statement *statement) {
    const TokenList tokens = source_map_tokens(map, statement);
    const size_t start = source_map_offset(map, statement->place);
    return (TextRange){start, tokens.count > 0 ? tokens.items[tokens.count - 1].end_offset : start};
}

const Statement *statement_at(const Block *block, Place place) {
    LIST_EACH (const Statement, statement, block) {
        if (statement->place.line == place.line && statement->place.column == place.column) {
            return statement;
        }
        const Statement *inner = statement_at(&statement->body, place);
        if (inner != NULL) {
            return inner;
        }
    }
    return NULL;
}

const Statement *source_map_around(const SourceMap *map, const Block *block, uint32_t line) {
    const Statement *last = NULL;
    LIST_EACH (const Statement, statement, block) {
        last = statement->place.line <= line ? statement : last;
    }
    return last != NULL && source_map_range(map, last).end > source_map_offset(map, (Place){.line = line})
               ? last
               : NULL;
}

static const Block *body_named(const Block *block, StatementKind kind, const char *name) {
    static const Block empty = {0};
    LIST_EACH (const Statement, statement, block) {
        if (statement->kind == kind && name != NULL && statement->name != NULL &&
            strcmp(statement->name, name) == 0) {
            return &statement->body;
        }
    }
    return &empty;
}

enum { SCOPES = 4 };

/* From the innermost. A band may stand in its waveform or at the top of the file. */
static void find_scopes(const SourceMap *map, const Table *table, const Block *scopes[SCOPES]) {
    const Block *waveform = body_named(&map->file, STATEMENT_WAVEFORM, table->waveform);
    scopes[0] = body_named(waveform, STATEMENT_BAND, table->band);
    scopes[1] = body_named(&map->file, STATEMENT_BAND, table->band);
    scopes[2] = waveform;
    scopes[3] = &map->file;
}

StatementPointers source_map_rows(const SourceMap *map, const Table *table) {
    const Block *scopes[SCOPES];
    StatementPointers blocks = {0};
    find_scopes(map, table, scopes);
    for (size_t i = 0; i < SCOPES && blocks.count == 0; i++) {
        LIST_EACH (const Statement, statement, scopes[i]) {
            if (statement->kind == STATEMENT_ROWS) {
                *LIST_PUSH(map->arena, &blocks) = statement;
            }
        }
    }
    return blocks;
}

const Statement *source_map_definition(const SourceMap *map, const Table *table, const char *name) {
    const Block *scopes[SCOPES];
    find_scopes(map, table, scopes);
    for (size_t i = 0; i < SCOPES; i++) {
        LIST_EACH (const Statement, statement, scopes[i]) {
            const bool gives_value = statement->kind == STATEMENT_SET || statement->kind == STATEMENT_LET;
            if (gives_value && statement->name != NULL && same_word(statement->name, name)) {
                return statement;
            }
        }
    }
    return NULL;
}

static bool names_row(const char *name, const Table *table, size_t row) {
    const LayoutRow *info = &table->layout->rows[row];
    for (unsigned code = 0; code < RAM_CODES; code++) {
        const char numbered[] = {'l', 'u', 't', (char)('0' + code), '\0'};
        if ((info->ram_codes >> code & 1) != 0 && same_word(name, numbered)) {
            return true;
        }
    }
    return same_word(name, info->name) || same_word(name, table_row_name(table, row));
}

int rows_column_of(const Statement *rows, const Table *table, size_t row) {
    for (size_t i = 0; i < rows->items.count; i++) {
        const Item *column = &rows->items.items[i];
        if (names_row(column->target != NULL ? column->target : column->name, table, row)) {
            return (int)i;
        }
    }
    return -1;
}

bool rows_are_pinned(const Statement *rows) {
    LIST_EACH (const Statement, statement, &rows->body) {
        if (statement->kind == STATEMENT_GROUP) {
            return true;
        }
    }
    return false;
}

/* `3`, or `3 frames`. */
static bool is_literal(const Expression *value, int64_t number) {
    if (value != NULL && value->kind == EXPRESSION_WITH_UNIT) {
        return is_literal(value->left, number);
    }
    return value != NULL && value->kind == EXPRESSION_LITERAL && value->literal.number.numerator == number;
}

static void add_running_phases(Arena *arena, const Block *block, StatementPointers *phases) {
    LIST_EACH (const Statement, statement, block) {
        if (statement->kind == STATEMENT_PHASE && !is_literal(statement->value, 0)) {
            *LIST_PUSH(arena, phases) = statement;
        } else if (statement->kind == STATEMENT_REPEAT && !is_literal(statement->count, 0)) {
            add_running_phases(arena, &statement->body, phases);
        }
    }
}

static const Statement *find_group(const SourceMap *map, const Table *table, size_t track, size_t group) {
    const StatementPointers blocks = source_map_rows(map, table);
    const size_t row = (size_t)__builtin_ctz(layout_track_rows(table->layout, track));
    LIST_EACH (const Statement *const, rows, &blocks) {
        const bool is_of_track = !table->layout->timing_per_row || rows_column_of(*rows, table, row) >= 0;
        LIST_EACH (const Statement, statement, &(*rows)->body) {
            if (is_of_track && statement->kind == STATEMENT_GROUP &&
                is_literal(statement->value, (int64_t)group)) {
                return statement;
            }
        }
    }
    return NULL;
}

/* The phases of a pinned group run in the order written. Where an expression hides which of them have frames,
   the counts differ, and all get the place of the group. */
static void place_group(const SourceMap *map, const Statement *group, const LutPhase *phases, size_t count) {
    StatementPointers written = {0};
    add_running_phases(map->arena, &group->body, &written);
    for (size_t i = 0; i < count; i++) {
        phases[i].step->place = written.count == count ? written.items[i]->place : group->place;
    }
}

Timelines source_map_timelines(const SourceMap *map, const Figures *figures) {
    const Table *table = figures->table;
    if (table->written.count > 0 || !table->has_lut) {
        return figures->timelines;
    }
    Timelines timelines = lut_timelines(map->arena, &table->lut, table->layout);
    for (size_t track = 0; track < timelines.count; track++) {
        const LutPhases phases = lut_phases(map->arena, table, track, &timelines.items[track].steps);
        for (size_t first = 0, end = 0; first < phases.count; first = end) {
            while (end < phases.count && phases.items[end].group == phases.items[first].group) {
                end++;
            }
            const Statement *group = find_group(map, table, track, phases.items[first].group);
            if (group != NULL) {
                place_group(map, group, &phases.items[first], end - first);
            }
        }
    }
    return timelines;
}
