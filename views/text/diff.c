#include "views/text/diff.h"

#include "views/text/figures.h"

#include <string.h>

static const char *const likenesses[] = {
    [PAIR_IDENTICAL] = "the same",
    [PAIR_SAME_PLAY] = "different bytes that drive the same",
    [PAIR_DIFFERENT] = "drives differently",
    [PAIR_REMOVED] = "only in the first input",
    [PAIR_ADDED] = "only in the second input",
};

static void print_figure(Text *out, const char *label, const char *before, const char *after) {
    if (strcmp(before, after) == 0) {
        figures_print_line(out, label, arena_printf(out->arena, "%s, as before", after));
    } else {
        figures_print_line(out, label, arena_printf(out->arena, "%s -> %s", before, after));
    }
}

static void print_changes(Text *out, const ChangeList *changes) {
    for (ChangeKind kind = 0; kind < CHANGE_KINDS; kind++) {
        LIST_EACH (const Change, change, changes) {
            if (change->kind == kind) {
                figures_print_line(out, change->plays ? change_kind_name(kind) : "remark", change->text);
            }
        }
    }
}

static void print_pair(Text *out, const TablePair *pair, int update_control) {
    Arena *arena = out->arena;
    const char *first = table_title(arena, pair->tables[pair->likeness == PAIR_ADDED ? AFTER : BEFORE]);
    const char *second = table_title(arena, pair->tables[pair->likeness == PAIR_REMOVED ? BEFORE : AFTER]);
    const char *title = strcmp(first, second) == 0 ? first : arena_printf(arena, "%s -> %s", first, second);
    text_printf(out, "%s: %s%s\n", printable(arena, title), likenesses[pair->likeness],
                pair->likeness != PAIR_DIFFERENT ? caveats_suffix(arena, &pair->caveats) : "");
    print_changes(out, &pair->changes);
    if (pair->likeness == PAIR_DIFFERENT && pair->tables[BEFORE]->has_phases &&
        pair->tables[AFTER]->has_phases) {
        const Figures before = figures_measure(arena, pair->tables[BEFORE], update_control, NULL);
        const Figures after = figures_measure(arena, pair->tables[AFTER], update_control, NULL);
        print_figure(out, "waveform", figures_time(arena, &before), figures_time(arena, &after));
        print_figure(out, "BUSY", timing_busy_format(arena, &before.timing),
                     timing_busy_format(arena, &after.timing));
        print_figure(out, "impulse", figures_impulses(arena, &before), figures_impulses(arena, &after));
        print_figure(out, "balance", verdict_name(before.balance.verdict),
                     verdict_name(after.balance.verdict));
    }
}

void diff_print(Text *out, const Diff *diff, const CaveatList *caveats, int update_control) {
    LIST_EACH (const TablePair, pair, &diff->pairs) {
        print_pair(out, pair, update_control);
    }
    text_add(out, diff->otp_changes.count > 0 ? "OTP, beside the waveforms:\n" : "");
    print_changes(out, &diff->otp_changes);
    text_add(out, diff->selection_changes.count > 0 ? "The choice by temperature:\n" : "");
    print_changes(out, &diff->selection_changes);
    text_printf(out, "%s%s\n", diff->plays_differently ? "different" : "the same",
                caveats_suffix(out->arena, caveats));
}
