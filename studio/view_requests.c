/* The requests that follow each keystroke, and those that change the text from the picture. */
#include "studio/handlers.h"

#include "analysis/band_choice.h"
#include "analysis/diff/diff.h"
#include "lutc/base/limits.h"
#include "lutc/chips/registry.h"
#include "views/json/picture.h"
#include "views/text/diff.h"

#include <string.h>

/* What is laid over the picture. */
typedef struct {
    const Table *table; /* or NULL */
    const char *account;
} Overlay;

static const char *diff_account(Arena *arena, const DiffSide sides[SIDES]) {
    Context comparing = {.arena = arena};
    Diff diff = {0};
    Text text = {.arena = arena};
    if (diff_projects(&comparing, sides, &diff)) {
        diff_print(&text, &diff, &diff.caveats, OWN_UPDATE_CONTROL);
    }
    LIST_EACH (Diagnostic *const, finding, &comparing.diagnostics) {
        diagnostic_render(&text, *finding, false);
    }
    return text_string(&text);
}

static Overlay overlay_saved(const Request *request, const Chosen *chosen) {
    Arena *arena = request->context->arena;
    Context discarded = {.arena = arena};
    Project saved;
    if (!input_load(&discarded, INPUT_AT(request->studio->document.path), &(InputOptions){0}, &saved)) {
        return (Overlay){.account = "The saved file is not there, or has errors."};
    }
    const int index = band_at(&saved, chosen->waveform, chosen->sixteenths);
    const DiffSide sides[SIDES] = {{.project = &saved}, {.project = &chosen->checked.project}};
    return (Overlay){index != NO_TABLE ? saved.tables.items[index] : NULL, diff_account(arena, sides)};
}

static Project with_only(Arena *arena, const Project *project, const Table *table) {
    Project one = {.origin = project->origin, .source = project->source, .is_partial = true};
    *LIST_PUSH(arena, &one.tables) = arena_copy(arena, table, sizeof *table);
    return one;
}

static Overlay overlay_reference(const Request *request, const Chosen *chosen, const Reference *reference) {
    Arena *arena = request->context->arena;
    const uint64_t index = (uint64_t)request_integer(request, "compare_table");
    if (index >= reference->project.tables.count) {
        return (Overlay){.account = "That table is no longer loaded. Choose the file again."};
    }
    const Project before = with_only(arena, &reference->project, reference->project.tables.items[index]);
    const Project after = with_only(arena, &chosen->checked.project, chosen->figures->table);
    const DiffSide sides[SIDES] = {{&before, reference->rows_are_stated}, {.project = &after}};
    return (Overlay){before.tables.items[0], diff_account(arena, sides)};
}

static Overlay find_overlay(const Request *request, const Chosen *chosen) {
    const Studio *studio = request->studio;
    const char *kind = request_text(request, "compare");
    const uint64_t index = (uint64_t)request_integer(request, "compare_reference");
    if (strcmp(kind, "saved") == 0) {
        return overlay_saved(request, chosen);
    }
    if (strcmp(kind, "reference") == 0) {
        return overlay_reference(request, chosen,
                                 index < studio->references.count ? &studio->references.items[index]
                                                                  : &studio->upload);
    }
    return (Overlay){0};
}

static json_t *table_members(const Request *request, const Chosen *chosen, const SourceMap *map) {
    Arena *arena = request->context->arena;
    const Overlay overlay = find_overlay(request, chosen);
    Figures other;
    const bool has_other = overlay.table != NULL && overlay.table->has_phases;
    if (has_other) {
        other = figures_measure(arena, overlay.table, OWN_UPDATE_CONTROL, NULL);
    }
    return json_pack("{so so so}", "picture", picture_json(map, chosen->figures, has_other ? &other : NULL),
                     "cursor", cursor_json(map, chosen->figures, request_place(request, "cursor")), "account",
                     json_text(arena, overlay.account));
}

static json_t *waveforms_json(Arena *arena, const Project *project) {
    json_t *names = json_array();
    for (size_t first = 0; first < project->tables.count; first += project_band_count(project, first)) {
        json_array_append_new(names, json_text(arena, project->tables.items[first]->waveform));
    }
    return names;
}

/* Shows a table of that waveform, and of that band unless it is NULL. The temperature changes only if it
 * must. */
static void move_into(Chosen *chosen, const char *waveform, const char *band) {
    const Table *found = NULL;
    LIST_EACH (Table *const, entry, &chosen->checked.project.tables) {
        const Table *table = *entry;
        const bool fits = strcmp(table->waveform, waveform) == 0 &&
                          (band == NULL || (table->band != NULL && strcmp(table->band, band) == 0));
        if (fits && (found == NULL || range_holds(table->range, chosen->sixteenths))) {
            found = table;
        }
    }
    if (found != NULL) {
        chosen_move(chosen, found->waveform,
                    range_holds(found->range, chosen->sixteenths) ? chosen->sixteenths
                                                                  : range_middle(found->range));
    }
}

static void follow_cursor(const SourceMap *map, uint32_t line, Chosen *chosen) {
    const Statement *statement = source_map_around(map, &map->file, line);
    if (statement != NULL && statement->kind == STATEMENT_WAVEFORM) {
        if (strcmp(statement->name, chosen->waveform) != 0) {
            move_into(chosen, statement->name, NULL);
        }
        statement = source_map_around(map, &statement->body, line);
    }
    if (statement != NULL && statement->kind == STATEMENT_BAND) {
        move_into(chosen, chosen->waveform, statement->name);
    }
}

static json_t *waveform_members(const Request *request, Chosen chosen) {
    Arena *arena = request->context->arena;
    const Project *project = &chosen.checked.project;
    const SourceMap map = source_map_of(arena, project->source);
    const char *follow = request_text(request, "follow");
    if (strcmp(follow, "cursor") == 0) {
        follow_cursor(&map, request_place(request, "cursor").line, &chosen);
    } else if (strcmp(follow, "band") == 0) {
        move_into(&chosen, chosen.waveform, NULL);
    }
    json_t *members = chosen.figures != NULL ? table_members(request, &chosen, &map) : json_object();
    json_object_update_new(members,
                           json_pack("{so so so so}", "waveform", json_text(arena, chosen.waveform),
                                     "celsius", number_json(true, chosen.sixteenths, 16), "waveforms",
                                     waveforms_json(arena, project), "ruler",
                                     band_ruler_json(arena, project, chosen.waveform, chosen.sixteenths)));
    return members;
}

json_t *handle_view(const Request *request) {
    const Chosen chosen = request_choose(request);
    const Project *project = &chosen.checked.project;
    json_t *answer =
        chosen.waveform != NULL ? waveform_members(request, chosen) : json_pack("{sn}", "waveform");
    const Chip *known = chip_find(request_text(request, "chip"));
    const Chip *usual = known != NULL ? known : chip_at(0);
    const Chip *chip = project->tables.count > 0 ? project->tables.items[0]->chip : usual;
    if (chip != known) {
        json_object_set_new(answer, "vocabulary", vocabulary_json(request->context->arena, chip));
    }
    return answer;
}

/* The table that a `dc-balance` finding at that line is about; failing that, any that is not balanced. */
static const Figures *find_unbalanced(const Chosen *chosen, uint32_t line) {
    const Figures *found = NULL;
    LIST_EACH (const Figures, figures, &chosen->checked.figures) {
        const Table *table = figures->table;
        if (figures->balance.verdict != VERDICT_UNBALANCED) {
            continue;
        }
        if (table->band_place.line == line || table->place.line == line) {
            return figures;
        }
        found = found == NULL || figures == chosen->figures ? figures : found;
    }
    return found;
}

static SourceEdit make_edit(const Request *request, const Chosen *chosen, const SourceMap *map) {
    const char *change = request_text(request, "change");
    const Place place = request_place(request, "place");
    const uint64_t value = (uint64_t)request_integer(request, "value");
    const uint64_t row = (uint64_t)request_integer(request, "row");
    if (strcmp(change, "balance") == 0) {
        const Figures *unbalanced = find_unbalanced(chosen, place.line);
        return unbalanced != NULL ? edit_balance(map, unbalanced)
                                  : (SourceEdit){.message = "no table is out of balance"};
    }
    if (chosen->figures != NULL && strcmp(change, "length") == 0 && value >= 1 && value <= LIMIT_FRAMES) {
        return edit_length(map, chosen->figures, place, value);
    }
    if (chosen->figures != NULL && strcmp(change, "level") == 0 && value < LEVEL_COUNT &&
        row < chosen->figures->table->layout->row_count) {
        return edit_level(map, chosen->figures, place, (size_t)row, (uint8_t)value);
    }
    return (SourceEdit){.message = "that change is not possible"};
}

json_t *handle_edit(const Request *request) {
    const Chosen chosen = request_choose(request);
    if (chosen.waveform == NULL) {
        return edit_json(&(SourceMap){.arena = request->context->arena},
                         &(SourceEdit){.message = "fix the errors in the text first"});
    }
    const SourceMap map = source_map_of(request->context->arena, chosen.checked.project.source);
    const SourceEdit edit = make_edit(request, &chosen, &map);
    return edit_json(&map, &edit);
}
