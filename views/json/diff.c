#include "views/json/diff.h"

#include "views/json/figures.h"

static json_t *changes_json(Arena *arena, const ChangeList *list) {
    json_t *changes = json_array();
    LIST_EACH (const Change, change, list) {
        json_array_append_new(changes,
                              json_pack("{ss sb so}", "kind", change_kind_name(change->kind), "plays",
                                        change->plays, "text", json_text(arena, change->text)));
    }
    return changes;
}

static json_t *pair_json(Arena *arena, const TablePair *pair, int update_control) {
    json_t *sides[SIDES];
    for (size_t side = 0; side < SIDES; side++) {
        sides[side] = json_null();
        if (pair->tables[side] != NULL) {
            const Figures figures = figures_measure(arena, pair->tables[side], update_control, NULL);
            sides[side] = figures_json(arena, &figures);
        }
    }
    return json_pack("{ss so so so so}", "verdict", likeness_key(pair->likeness), "caveats",
                     caveats_json(arena, &pair->caveats), "changes", changes_json(arena, &pair->changes),
                     "before", sides[BEFORE], "after", sides[AFTER]);
}

json_t *diff_json(Arena *arena, const Diff *diff, const CaveatList *caveats, int update_control) {
    json_t *pairs = json_array();
    LIST_EACH (const TablePair, pair, &diff->pairs) {
        json_array_append_new(pairs, pair_json(arena, pair, update_control));
    }
    return json_pack("{sb so so so so}", "differs", diff->plays_differently, "pairs", pairs, "otp_changes",
                     changes_json(arena, &diff->otp_changes), "selection_changes",
                     changes_json(arena, &diff->selection_changes), "caveats", caveats_json(arena, caveats));
}
