/* Which table of one input stands for which of the other. */
#include "analysis/assumptions.h"
#include "analysis/diff/comparison.h"

#include <string.h>

typedef bool Matcher(Arena *arena, const Table *before, const Table *after);

static bool same_slot(Arena *arena, const Table *before, const Table *after) {
    (void)arena;
    return before->slot >= 0 && before->slot == after->slot;
}

static bool same_title(Arena *arena, const Table *before, const Table *after) {
    (void)arena;
    return strcmp(before->waveform, after->waveform) == 0 &&
           (before->band == NULL) == (after->band == NULL) &&
           (before->band == NULL || strcmp(before->band, after->band) == 0);
}

static bool same_range(Arena *arena, const Table *before, const Table *after) {
    (void)arena;
    return before->range.low_sixteenths == after->range.low_sixteenths &&
           before->range.high_sixteenths == after->range.high_sixteenths;
}

static bool same_range_and_mode(Arena *arena, const Table *before, const Table *after) {
    return same_range(arena, before, after) && before->mode == after->mode;
}

static bool same_band_of_waveform(Arena *arena, const Table *before, const Table *after) {
    return strcmp(before->waveform, after->waveform) == 0 && same_range_and_mode(arena, before, after);
}

static bool same_band_and_bytes(Arena *arena, const Table *before, const Table *after) {
    return same_range(arena, before, after) && same_lut_bytes(arena, before, after);
}

typedef struct {
    const TableList *tables[SIDES];
    const Table **partners; /* of each table before */
    bool *is_taken;         /* of each table after */
    size_t matched;
    Arena scratch;
} Matching;

static void match_by(Matching *matching, Matcher *matches) {
    const TableList *before = matching->tables[BEFORE];
    const TableList *after = matching->tables[AFTER];
    for (size_t i = 0; i < before->count; i++) {
        for (size_t j = 0; j < after->count && matching->partners[i] == NULL; j++) {
            if (!matching->is_taken[j] && matches(&matching->scratch, before->items[i], after->items[j])) {
                matching->partners[i] = after->items[j];
                matching->is_taken[j] = true;
                matching->matched++;
            }
        }
        arena_release(&matching->scratch);
    }
}

/* Gives false where a lone table without bands has no namesake, so that the user has to choose. */
static bool match_tables(Matching *matching, Origin before, Origin after, bool modes_are_assumed) {
    const size_t counts[SIDES] = {matching->tables[BEFORE]->count, matching->tables[AFTER]->count};
    if (counts[BEFORE] == 1 && counts[AFTER] == 1) {
        matching->partners[0] = matching->tables[AFTER]->items[0];
        matching->is_taken[0] = true;
        return true;
    }
    if (before == ORIGIN_IMAGE && after == ORIGIN_IMAGE) {
        match_by(matching, same_slot);
        return true;
    }
    match_by(matching, same_title);
    if ((counts[BEFORE] == 1 && !origin_has_bands(before)) ||
        (counts[AFTER] == 1 && !origin_has_bands(after))) {
        return matching->matched > 0;
    }
    match_by(matching, same_band_of_waveform);
    match_by(matching,
             origin_has_bands(before) && origin_has_bands(after) ? same_band_and_bytes : same_lut_bytes);
    match_by(matching, same_range_and_mode);
    if (modes_are_assumed) {
        match_by(matching, same_range);
    }
    return true;
}

static void note_what_is_left_out(Arena *arena, const Project *before, const Project *after,
                                  CaveatList *caveats) {
    const bool both_have_bands = origin_has_bands(before->origin) && origin_has_bands(after->origin);
    if (before->is_partial || after->is_partial) {
        caveats_add(arena, caveats, CAVEAT_NOT_COMPARED, "the tables that were not chosen");
    }
    if (!both_have_bands && (origin_has_bands(before->origin) || origin_has_bands(after->origin))) {
        caveats_add(arena, caveats, CAVEAT_NOT_COMPARED, "temperature ranges, display modes");
    } else if (before->modes_are_assumed || after->modes_are_assumed) {
        caveats_add(arena, caveats, CAVEAT_NOT_COMPARED,
                    "display modes and the `otp` block, as a manifest is missing");
    }
    if (both_have_bands && !modes_are_comparable(before, after)) {
        caveats_add(arena, caveats, CAVEAT_NOT_COMPARED, "which OTP slot each temperature selects");
    }
    if (before->origin == ORIGIN_TABLES || after->origin == ORIGIN_TABLES) {
        caveats_add(arena, caveats, CAVEAT_NOT_COMPARED, "the code that sends the tables");
    }
}

/* Adds what lies outside the tables, and the verdict. */
static void conclude(Arena *arena, const DiffSide sides[SIDES], const Table *const *partners, Diff *diff) {
    const Project *before = sides[BEFORE].project;
    const Project *after = sides[AFTER].project;
    const bool both_have_bands = origin_has_bands(before->origin) && origin_has_bands(after->origin);
    /* Two bands that were picked out to be compared are expected to differ in range. */
    const bool are_picked =
        (before->is_partial || after->is_partial) && before->tables.count == 1 && after->tables.count == 1;
    if (both_have_bands && !before->modes_are_assumed && !after->modes_are_assumed &&
        before->origin != ORIGIN_GENERATED && after->origin != ORIGIN_GENERATED) {
        diff->otp_changes = compare_otp_blocks(arena, before, after);
    }
    if (both_have_bands && !are_picked) {
        diff->selection_changes = compare_selections(arena, sides, partners);
    }
    note_what_is_left_out(arena, before, after, &diff->caveats);
    diff->plays_differently = diff->selection_changes.count > 0;
    bool all_identical = true;
    LIST_EACH (const TablePair, pair, &diff->pairs) {
        caveats_add_all(arena, &diff->caveats, &pair->caveats);
        all_identical &= pair->likeness == PAIR_IDENTICAL;
        diff->plays_differently |= pair->likeness != PAIR_IDENTICAL && pair->likeness != PAIR_SAME_PLAY;
    }
    LIST_EACH (const Change, change, &diff->otp_changes) {
        diff->plays_differently |= change->plays;
    }
    if (all_identical && before->image.length > 0 && after->image.length > 0 && !before->is_partial &&
        !after->is_partial && !same_bytes(before->image, after->image)) {
        *LIST_PUSH(arena, &diff->otp_changes) =
            (Change){CHANGE_INPUT, false, "the images differ in bytes that belong to no filled slot"};
    }
}

bool diff_projects(Context *context, const DiffSide sides[SIDES], Diff *diff) {
    Arena *arena = context->arena;
    const Project *before = sides[BEFORE].project;
    const Project *after = sides[AFTER].project;
    Matching matching = {.tables = {&before->tables, &after->tables},
                         .partners = ARENA_ARRAY(arena, const Table *, before->tables.count),
                         .is_taken = ARENA_ARRAY(arena, bool, after->tables.count),
                         .scratch = {.on_exhausted = arena->on_exhausted}};
    if (!match_tables(&matching, before->origin, after->origin,
                      before->modes_are_assumed || after->modes_are_assumed)) {
        project_only_table(context, before->tables.count > 1 ? before : after);
        return false;
    }
    for (size_t i = 0; i < before->tables.count; i++) {
        Table *table = before->tables.items[i];
        const TablePair pair = matching.partners[i] != NULL
                                   ? compare_tables(arena, sides, table, matching.partners[i])
                                   : (TablePair){.tables = {table, NULL}, .likeness = PAIR_REMOVED};
        *LIST_PUSH(arena, &diff->pairs) = pair;
    }
    for (size_t i = 0; i < after->tables.count; i++) {
        if (!matching.is_taken[i]) {
            *LIST_PUSH(arena, &diff->pairs) =
                (TablePair){.tables = {NULL, after->tables.items[i]}, .likeness = PAIR_ADDED};
        }
    }
    conclude(arena, sides, matching.partners, diff);
    return true;
}

const char *likeness_key(Likeness likeness) {
    static const char *const keys[] = {[PAIR_IDENTICAL] = "identical",
                                       [PAIR_SAME_PLAY] = "same-play",
                                       [PAIR_DIFFERENT] = "different",
                                       [PAIR_REMOVED] = "removed",
                                       [PAIR_ADDED] = "added"};
    return keys[likeness];
}

const char *change_kind_name(ChangeKind kind) {
    static const char *const names[CHANGE_KINDS] = {
        [CHANGE_INPUT] = "input",     [CHANGE_BAND] = "band",   [CHANGE_SETTING] = "setting",
        [CHANGE_COMMAND] = "command", [CHANGE_CAUSE] = "cause", [CHANGE_ROW] = "row",
        [CHANGE_SCAN] = "scan"};
    return names[kind];
}

/* Only the figures of a changed pair rest on assumptions, and the other side may have settled some. */
void diff_report_assumptions(Context *context, const DiffSide sides[SIDES], const Diff *diff) {
    for (size_t side = 0; side < SIDES; side++) {
        Project compared = {.origin = sides[side].project->origin, .source = sides[side].project->source};
        LIST_EACH (const TablePair, pair, &diff->pairs) {
            if (pair->likeness == PAIR_DIFFERENT) {
                *LIST_PUSH(context->arena, &compared.tables) = pair->tables[side];
            }
        }
        report_assumptions(context, &compared,
                           sides[side].rows_are_stated ||
                               origin_has_bands(sides[other_side(side)].project->origin));
    }
}
