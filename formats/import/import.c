#include "formats/import/import.h"

#include "formats/import/assess.h"
#include "formats/import/find.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_NAMED = 8, FEWEST_IN_A_TABLE = 16 };

typedef struct {
    const Found *found;
    Assessment assessment;
} Candidate;

typedef LIST(Candidate) CandidateList;

/* Bytes do not say what their rows mean, and a name only hints at it. */
static void set_meaning(Context *context, Table *table, const Found *found, const InputOptions *options) {
    static const char *const partial_words[] = {"part", "delta", NULL};
    const bool has_fixed_colours = table->chip->colours[0] != NULL;
    const bool is_partial = !has_fixed_colours && name_has_word(found->symbol, partial_words);
    if (options->has_meaning) {
        table_set_meaning(table, options->meaning);
    } else if (is_partial && table->meaning != ROWS_TRANSITIONS) {
        table_set_meaning(table, ROWS_TRANSITIONS);
        Diagnostic *note =
            report(context, RULE_ASSUMED, found->place,
                   "assuming from its name that the rows of `%s` are transitions", found->symbol);
        table_assume(context, table, note, "the rows are transitions");
        hint(context, note, "--rows targets or --rows transitions says what they mean");
    }
}

static void import_table(Context *context, const Candidate *candidate, const InputOptions *options,
                         Project *project) {
    const Found *found = candidate->found;
    if (!found_report(context, found)) {
        return;
    }
    Table *table =
        identify_table(context, found->bytes, candidate->assessment.stated_chip, found->symbol, found->place);
    if (table == NULL) {
        return;
    }
    if (found->commands.count > 0) {
        table_apply_sequence(context->arena, table, &found->commands);
        table_keep_bytes(table, found->bytes.data);
    }
    const CaveatList while_reading = findings_caveats(&found->findings);
    caveats_add_all(context->arena, &table->assumptions, &while_reading);
    set_meaning(context, table, found, options);
    if (found->condition != NULL) {
        Diagnostic *note = report(context, RULE_ASSUMED, found->place,
                                  "this reading of `%s` applies where %s", found->symbol, found->condition);
        table_assume(context, table, note, found->condition);
        hint(context, note, "--macro NAME[=VALUE] or --macro '!NAME' settles a condition");
    }
    /* The choice may have been made by part of the symbol. */
    table->waveform = options->selection.waveform != NULL ? options->selection.waveform : table->waveform;
    table->band = options->selection.band;
    *LIST_PUSH(context->arena, &project->tables) = table;
}

static const char *names_of(Arena *arena, const CandidateList *candidates, Standing least,
                            Standing greatest) {
    Text names = {.arena = arena};
    size_t count = 0;
    LIST_EACH (const Candidate, candidate, candidates) {
        const Standing standing = candidate->assessment.standing;
        if (standing >= least && standing <= greatest && count++ < MOST_NAMED) {
            text_add_item(&names, ", ",
                          arena_printf(arena, "`%s` (line %" PRIu32 ")", candidate->found->symbol,
                                       candidate->found->place.line));
        }
    }
    if (count > MOST_NAMED) {
        text_printf(&names, " and %zu more", count - MOST_NAMED);
    }
    return count > 0 ? text_string(&names) : NULL;
}

static void report_left_out(Context *context, const Source *source, const CandidateList *candidates,
                            Standing taken) {
    const char *names = names_of(context->arena, candidates, STANDING_OTHER_CHIP, taken - 1);
    if (names != NULL) {
        Diagnostic *note =
            report(context, RULE_ASSUMED, (Place){.source = source},
                   "left out, as tables of other chips, other data or the work of code: %s", names);
        add_caveat(context, note, CAVEAT_NOT_COMPARED, "%s", names);
        hint(context, note, "`lutc list` shows them, and --symbol takes one all the same");
    }
    LIST_EACH (const Candidate, candidate, candidates) {
        const Found *found = candidate->found;
        if (found->is_built_by_code && taken > STANDING_BUILT && is_table_length(found->length)) {
            found_report_as_warnings(context, found);
        }
    }
}

static void report_none(Context *context, const Source *source, const CandidateList *all,
                        const Selection *selection) {
    Arena *arena = context->arena;
    const bool is_asked_for = selection->waveform != NULL || selection->line != 0;
    Diagnostic *error =
        report(context, RULE_NO_TABLE, (Place){.source = source}, "there is no %s%s%s in this file",
               is_asked_for ? "table" : "waveform table",
               selection->waveform != NULL
                   ? arena_printf(arena, " named `%s`", printable(arena, selection->waveform))
                   : "",
               selection->line != 0 ? arena_printf(arena, " at line %" PRIu32, selection->line) : "");
    const char *names = names_of(arena, all, STANDING_OTHER_CHIP, STANDING_WAVEFORM);
    names = names != NULL ? names : names_of(arena, all, STANDING_OTHER_DATA, STANDING_OTHER_DATA);
    if (names != NULL) {
        hint(context, error, "it contains %s; --symbol or --line takes one", names);
    } else {
        hint(context, error,
             "a driver with no table uses the panel's own from OTP, or keeps it in another file");
    }
}

/* A CSV names a band's table `waveform/band`. A whole symbol outranks a part of another. */
static CandidateList select_candidates(Arena *arena, const CandidateList *all, const Selection *selection) {
    CandidateList exact = {0};
    CandidateList chosen = {0};
    LIST_EACH (const Candidate, candidate, all) {
        const Found *found = candidate->found;
        if (!is_selected(found, selection) ||
            (selection->band != NULL && !is_selected(found, &(Selection){.waveform = selection->band}))) {
            continue;
        }
        *LIST_PUSH(arena, &chosen) = *candidate;
        if (selection->waveform != NULL && strcmp(selection->waveform, found->symbol) == 0) {
            *LIST_PUSH(arena, &exact) = *candidate;
        }
    }
    return exact.count > 0 ? exact : chosen;
}

bool import_tables(Context *context, const Source *source, Bytes raw, const InputOptions *options,
                   Project *project) {
    const Selection *selection = &options->selection;
    const size_t errors_before = context->error_count;
    FoundList tables = {0};
    project->origin = ORIGIN_TABLES;
    project->source = source;
    if (!find_tables(context, source, raw, options, false, &tables)) {
        return false;
    }
    CandidateList all = {0};
    LIST_EACH (Found *const, found, &tables) {
        *LIST_PUSH(context->arena, &all) = (Candidate){*found, assess(*found, options->chip)};
    }
    const CandidateList chosen = select_candidates(context->arena, &all, selection);
    Standing best = STANDING_OTHER_DATA;
    LIST_EACH (const Candidate, candidate, &chosen) {
        best = candidate->assessment.standing > best ? candidate->assessment.standing : best;
    }
    /* What the user points at, or all that there is, is tried whatever it looks like. */
    const bool is_pointed_at =
        selection->waveform != NULL || selection->line != 0 ||
        (chosen.count > 0 &&
         (chosen.items[0].found->is_dump ||
          (chosen.count == 1 && !name_suggests_other_data(chosen.items[0].found->symbol) &&
           chosen.items[0].found->length >= FEWEST_IN_A_TABLE)));
    if (chosen.count == 0 || (best == STANDING_OTHER_DATA && !is_pointed_at)) {
        report_none(context, source, &all, selection);
        return false;
    }
    LIST_EACH (const Candidate, candidate, &chosen) {
        if (project->tables.count == LIMIT_TABLES) {
            report(context, RULE_LIMIT, candidate->found->place,
                   "this file has more than %d tables; choose one with --symbol or --line", LIMIT_TABLES);
            return false;
        }
        /* A damaged block of a dump may be a table, however little of it could be read. */
        if (candidate->assessment.standing == best ||
            (candidate->found->is_dump && candidate->found->length >= FEWEST_IN_A_TABLE)) {
            import_table(context, candidate, options, project);
        }
    }
    if (best > STANDING_OTHER_CHIP) {
        report_left_out(context, source, &chosen, best);
    }
    return context->error_count == errors_before;
}
