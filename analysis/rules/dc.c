/* dc-balance and dc-mixed. */
#include "analysis/rules/checks.h"

#include "analysis/balance.h"

#include <string.h>

DECLARE_RULE(
    RULE_DC_BALANCE, .name = "dc-balance", .severity = SEVERITY_WARNING, .waivable = true,
    .error_in_otp = true, .summary = "the worst loop of updates is past the tolerance",
    .what = "A loop of updates leaves a net impulse past the tolerance. A row's impulse is (source level - "
            "VCOM swing) x time, at the real rail voltages and each group's own rate. A target row is a loop "
            "by itself. Of transitions, black>black and white>white are loops, and so is black>white with "
            "white>black. The figure is the worst loop's impulse for each update in it. Where a rate or "
            "voltage is unknown and the balance cannot be worked out, that is a note, and an error in OTP.",
    .why = "Impulse that adds up over many updates leaves ghosts and then stuck images, and the harm shows "
           "long after the waveform has looked good. No safe limit has been published. The default tolerance "
           "is one frame, the longest in the waveform, at the largest rail in use.",
    .fix = "Add or remove the frames that the finding names, or write `balance` ahead of the drawing phase "
           "and let the compiler do it in each band. For a partial update given as raw LUT bytes, pass "
           "--rows transitions. `dc_tolerance = 2 frames` or `= 500 Vms` changes the tolerance.");

DECLARE_RULE(RULE_DC_MIXED, .name = "dc-mixed", .severity = SEVERITY_NOTE, .waivable = true,
             .summary = "waveforms that are used together drift",
             .what = "Two waveforms pass alone, but a pixel that is changed by one and changed back by the "
                     "other is left with a net impulse.",
             .why = "It adds up only where that happens to the same pixel again and again, as a clock's "
                    "digit may. Nearly every vendor's pair of waveforms does it, so it is a note.",
             .fix = "Usually nothing. If that is common, have the firmware undo a partial change with a "
                    "partial update before the full refresh.");

static void hint_mends(Context *context, Diagnostic *finding, const Table *table, const Balance *balance) {
    Arena *arena = context->arena;
    for (size_t i = 0; i < balance->loop_count; i++) {
        const LoopBalance *loop = &balance->loops[i];
        if (loop->is_past_tolerance && i != balance->worst) {
            const char *fix = balance_fix(arena, table, balance, loop);
            hint(context, finding, "%s has a net impulse of %s per update%s%s", loop->name,
                 impulse_format(arena, &balance->impulses, loop->net, loop->loop.updates),
                 fix != NULL ? ": " : "", fix != NULL ? fix : "");
        }
    }
    if (table->budgets.vcom_mismatch_mv != 0) {
        hint(context, finding, "the figures include the stated VCOM mismatch of %s",
             format_quantity(arena, table->budgets.vcom_mismatch_mv, UNIT_MV));
    }
    if (table->written.count > 0) {
        hint(context, finding,
             "a `balance` statement before the drawing phase works the frames out for every band");
    } else if (table->is_imported && !table->in_otp && table->meaning == ROWS_TARGETS &&
               table->chip->colours[0] == NULL &&
               balance_measure_as(arena, table, ROWS_TRANSITIONS).verdict == VERDICT_BALANCED) {
        hint(context, finding,
             "read as transitions it is balanced: if this is a partial update, pass --rows transitions");
    }
}

static void report_unknown(Context *context, const Table *table, ImpulseState state) {
    /* A table that cannot be shown to be safe must not pass into OTP unremarked. */
    Diagnostic *finding =
        table_report_as(context, table, table->in_otp ? SEVERITY_WARNING : SEVERITY_NOTE, RULE_DC_BALANCE,
                        table->band_place, "the balance of `%s` cannot be checked: %s",
                        table_title(context->arena, table), impulse_obstacle(state));
    add_caveat(context, finding, CAVEAT_NOT_COMPARED, "the DC balance of `%s`",
               table_title(context->arena, table));
    if (state == IMPULSE_UNLIKE_FRAMES) {
        hint(context, finding, "-D rate=50Hz says what a rate code of unknown meaning is used");
    } else if (state == IMPULSE_NO_VOLTAGE) {
        hint(context, finding,
             "give the rail in volts, in the source or with -D, and drive no forbidden level");
    }
}

/* Every loop counts, since one can get worse while another stays the worst. */
static void add_loop_amounts(Context *context, Diagnostic *finding, const Balance *balance) {
    const bool in_frames = balance->impulses.in_frames;
    for (const LoopBalance *loop = balance->loops; loop < balance->loops + balance->loop_count; loop++) {
        if (loop->is_past_tolerance) {
            const Wide net = wide_abs(loop->net);
            add_amount(
                context, finding,
                arena_printf(context->arena, "%s in %s", loop->name, in_frames ? "volt-frames" : "Vms"),
                (in_frames ? (double)net / 1000 : mv_ticks_to_vms(net)) / (double)loop->loop.updates);
        }
    }
}

void check_dc_balance(Context *context, const Table *table) {
    Arena *arena = context->arena;
    const Balance balance = balance_measure(arena, table);
    const Impulses *impulses = &balance.impulses;
    const LoopBalance *worst = &balance.loops[balance.worst];
    if (balance.verdict == VERDICT_UNKNOWN) {
        report_unknown(context, table, worst->state);
    }
    if (balance.verdict != VERDICT_UNBALANCED) {
        return;
    }
    const char *fix = balance_fix(arena, table, &balance, worst);
    Diagnostic *finding = table_report(context, table, RULE_DC_BALANCE, table->band_place,
                                       "`%s` is not balanced: %s has a net impulse of %s per update%s%s",
                                       table_title(arena, table), worst->name,
                                       impulse_format(arena, impulses, worst->net, worst->loop.updates),
                                       fix != NULL ? "; " : "", fix != NULL ? fix : "");
    hint(context, finding, "the tolerance is %s; after 1,000 updates the drift is %s",
         impulse_format(arena, impulses, balance.tolerance, 1),
         impulse_format(arena, impulses, worst->net * DRIFT_UPDATES, worst->loop.updates));
    hint_mends(context, finding, table, &balance);
    add_loop_amounts(context, finding, &balance);
}

/* A pixel that goes one way by a transition of `out`, and returns by a row of `back`. */
typedef struct {
    const Table *out;
    const Table *back;
    unsigned out_code;
    size_t back_row;
    const Impulses *impulses;
    Wide net;
} RoundTrip;

/* Of target rows, the one with the colour's name; where they have no names, the one that the RAM selects. */
static size_t returning_row(const Table *table, unsigned out_code) {
    const bool to_white = out_code == RAM_WHITE_TO_BLACK;
    if (table->meaning == ROWS_TRANSITIONS) {
        return layout_source_row(table->layout, to_white ? RAM_BLACK_TO_WHITE : RAM_WHITE_TO_BLACK);
    }
    for (size_t row = 0; row < table->layout->row_count; row++) {
        if (same_word(table_row_name(table, row), to_white ? "white" : "black")) {
            return row;
        }
    }
    return layout_source_row(table->layout, to_white);
}

static void find_worst_trip(const Project *project, const Balance *balances, size_t out_index,
                            RoundTrip *worst) {
    const Table *out = project->tables.items[out_index];
    const Balance *out_balance = &balances[out_index];
    for (size_t i = 0; i < project->tables.count; i++) {
        const Table *back = project->tables.items[i];
        TemperatureRange shared;
        if (balances[i].verdict != VERDICT_BALANCED ||
            balances[i].impulses.in_frames != out_balance->impulses.in_frames ||
            strcmp(back->waveform, out->waveform) == 0 || !ranges_meet(out->range, back->range, &shared)) {
            continue;
        }
        for (unsigned code = RAM_BLACK_TO_WHITE; code <= RAM_WHITE_TO_BLACK; code++) {
            const size_t back_row = returning_row(back, code);
            const Wide net = out_balance->impulses.net[layout_source_row(out->layout, code)] +
                             balances[i].impulses.net[back_row];
            if (wide_abs(net) > out_balance->tolerance + balances[i].tolerance &&
                wide_abs(net) > wide_abs(worst->net)) {
                *worst = (RoundTrip){out, back, code, back_row, &out_balance->impulses, net};
            }
        }
    }
}

static void report_trip(Context *context, const RoundTrip *trip) {
    Arena *arena = context->arena;
    Diagnostic *note = table_report(
        context, trip->out, RULE_DC_MIXED, trip->out->place,
        "used together, `%s` and `%s` drift: %s by the first and %s by the second has a net impulse of %s "
        "per update",
        table_title(arena, trip->out), table_title(arena, trip->back), transition_names[trip->out_code],
        table_row_name(trip->back, trip->back_row), impulse_format(arena, trip->impulses, trip->net, 2));
    hint(context, note,
         "nearly every vendor's pair does; this matters if a pixel is always changed by one of them and "
         "changed back by the other");
}

/* Target rows that pass alone pass in any order, so only transitions can drift. Each gets one note. */
void check_dc_mixed(Context *context, const Project *project) {
    const size_t count = project->tables.count;
    if (count < 2 || (project->origin != ORIGIN_SOURCE && project->origin != ORIGIN_IMAGE)) {
        return;
    }
    Balance *balances = ARENA_ARRAY(context->arena, Balance, count);
    for (size_t i = 0; i < count; i++) {
        balances[i] = balance_measure(context->arena, project->tables.items[i]);
    }
    for (size_t first = 0, end = 0; first < count; first = end) {
        RoundTrip worst = {0};
        end = first + project_band_count(project, first);
        for (size_t i = first; i < end; i++) {
            if (project->tables.items[i]->meaning == ROWS_TRANSITIONS &&
                balances[i].verdict == VERDICT_BALANCED) {
                find_worst_trip(project, balances, i, &worst);
            }
        }
        if (worst.out != NULL) {
            report_trip(context, &worst);
        }
    }
}
