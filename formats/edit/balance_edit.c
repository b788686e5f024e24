/* edit_balance of edits.h. Compensation pulses move the ink, so `balance` goes before the first phase of each
   block. Pinned groups cannot take it, and are first written again as plain phases. */
#include "formats/edit/edits.h"

#include "formats/edit/length_comments.h"
#include "lutc/lang/language.h"
#include "lutc/lang/print.h"

#include <string.h>

static bool has_balance(const Block *block) {
    LIST_EACH (const Statement, statement, block) {
        if (statement->kind == STATEMENT_BALANCE || has_balance(&statement->body)) {
            return true;
        }
    }
    return false;
}

static bool has_source_column(const Statement *rows, const Table *table) {
    for (size_t row = 0; row < table->layout->row_count; row++) {
        if (table->layout->rows[row].role == ROW_SOURCE && rows_column_of(rows, table, row) >= 0) {
            return true;
        }
    }
    return false;
}

/* The spaces before a statement that starts its line; NULL if something else stands there. */
static const char *indentation_of(const SourceMap *map, const Statement *statement) {
    const size_t start = map->line_starts.items[statement->place.line - 1];
    const size_t length = source_map_offset(map, statement->place) - start;
    return strspn(map->source->text + start, " \t") >= length
               ? arena_copy(map->arena, map->source->text + start, length)
               : NULL;
}

static void add_balance(const SourceMap *map, const Statement *rows, SourceEdit *edit) {
    LIST_EACH (const Statement, first, &rows->body) {
        if (first->kind == STATEMENT_SET) {
            continue;
        }
        const size_t offset = source_map_offset(map, first->place);
        const char *indentation = indentation_of(map, first);
        *LIST_PUSH(map->arena, &edit->replacements) = (Replacement){
            {offset, offset},
            indentation != NULL ? arena_printf(map->arena, "balance\n%s", indentation) : "balance; "};
        return;
    }
}

/* The same table in the edited source. NULL, with the reason in the edit, if that has an error. */
static const Table *compile_edited(const SourceMap *map, const Table *table, SourceEdit *edit) {
    Context trial = {.arena = map->arena};
    Project project = {0};
    const char *title = table_title(map->arena, table);
    language_compile(&trial, source_edited(map, edit), &(CompileOptions){0}, &project);
    LIST_EACH (Diagnostic *const, finding, &trial.diagnostics) {
        if ((*finding)->severity == SEVERITY_ERROR) {
            *edit = (SourceEdit){
                .message = arena_printf(map->arena, "`balance` cannot be added: %s", (*finding)->message)};
            return NULL;
        }
    }
    LIST_EACH (Table *const, other, &project.tables) {
        if (strcmp(table_title(map->arena, *other), title) == 0) {
            return *other;
        }
    }
    return NULL;
}

static SourceEdit balance_plain_rows(const SourceMap *map, const Table *table) {
    const StatementPointers blocks = source_map_rows(map, table);
    SourceEdit edit = {0};
    LIST_EACH (const Statement *const, rows, &blocks) {
        if (!has_balance(&(*rows)->body) && has_source_column(*rows, table)) {
            add_balance(map, *rows, &edit);
        }
    }
    const Table *result = compile_edited(map, table, &edit);
    if (result != NULL && balance_measure(map->arena, result).verdict != VERDICT_BALANCED) {
        return (SourceEdit){
            .message = "`balance` is not enough here; the finding says which frames to add or remove"};
    }
    edit.message = result != NULL ? "added `balance`, which works out the compensation pulses for each band"
                                  : edit.message;
    return edit;
}

/* Every line but the first gets the indentation. */
static const char *indented(Arena *arena, const char *lines, const char *indentation) {
    Text text = {.arena = arena};
    for (; *lines != '\0' && strcmp(lines, "\n") != 0; lines++) {
        text_add_byte(&text, (uint8_t)*lines);
        text_add(&text, lines[0] == '\n' && lines[1] != '\n' ? indentation : "");
    }
    return text_string(&text);
}

static bool is_only_table_of(const SourceMap *map, const Table *table, const Statement *rows) {
    Context trial = {.arena = map->arena};
    Project project = {0};
    size_t count = 0;
    language_compile(&trial, map->source, &(CompileOptions){0}, &project);
    LIST_EACH (Table *const, other, &project.tables) {
        const StatementPointers blocks = source_map_rows(map, *other);
        count += blocks.count > 0 && blocks.items[0] == rows ? 1 : 0;
    }
    return count == 1 && table->has_lut;
}

static SourceEdit balance_pinned_rows(const SourceMap *map, const Figures *figures,
                                      const StatementPointers *blocks) {
    static const SourceEdit by_hand = {.message =
                                           "these groups are pinned; add the frames that the finding names"};
    Arena *arena = map->arena;
    const Table *table = figures->table;
    const char *indentation = indentation_of(map, blocks->items[0]);
    if (indentation == NULL || !is_only_table_of(map, table, blocks->items[0])) {
        return by_hand;
    }
    const TextRange range = {source_map_range(map, blocks->items[0]).start,
                             source_map_range(map, blocks->items[blocks->count - 1]).end};
    const char *rows = print_rows(arena, table, PRINT_TIDY, print_usual_rate(table, true));
    SourceEdit edit = {0};
    *LIST_PUSH(arena, &edit.replacements) =
        (Replacement){range, indented(arena, without_length_comments(arena, rows), indentation)};
    const Table *plain = compile_edited(map, table, &edit);
    if (plain == NULL ||
        timing_measure(arena, plain, OWN_UPDATE_CONTROL).waveform_ticks != figures->timing.waveform_ticks) {
        return by_hand;
    }
    const SourceMap plain_map = source_map_of(arena, source_edited(map, &edit));
    const SourceEdit balancing = balance_plain_rows(&plain_map, plain);
    if (balancing.replacements.count == 0) {
        return balancing;
    }
    const Source *result = source_edited(&plain_map, &balancing);
    const size_t after = map->source->length - range.end;
    edit.replacements.items[0].text =
        arena_copy(arena, result->text + range.start, result->length - after - range.start);
    edit.message = "wrote the pinned groups as plain phases, and added `balance`";
    return edit;
}

SourceEdit edit_balance(const SourceMap *map, const Figures *figures) {
    const StatementPointers blocks = source_map_rows(map, figures->table);
    if (blocks.count > 0 && rows_are_pinned(blocks.items[0])) {
        return balance_pinned_rows(map, figures, &blocks);
    }
    return balance_plain_rows(map, figures->table);
}
