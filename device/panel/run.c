#include "device/panel/run.h"

#include "analysis/rules/rules.h"
#include "device/panel/session.h"
#include "device/simulator/controller.h"

typedef struct {
    Context findings;
    Sequence sequence; /* as it will be sent */
    uint32_t timeout_ms;
    RunResult *result;
} Rehearsal;

static void add_impulse(Arena *arena, const Table *table, ImpulseSum *sum) {
    int codes[PIXEL_CLASSES];
    for (int i = 0; i < PIXEL_CLASSES; i++) {
        codes[i] = i < RAM_CODES ? i : NO_PIXELS;
    }
    if (table->meaning == ROWS_TRANSITIONS && sum->updates % 2 == 1) {
        codes[RAM_BLACK_TO_WHITE] = RAM_WHITE_TO_BLACK;
        codes[RAM_WHITE_TO_BLACK] = RAM_BLACK_TO_WHITE;
    }
    impulse_sum_add(arena, sum, table, codes);
}

static void check_update(void *state, const Update *update) {
    Rehearsal *rehearsal = state;
    for (const Play *play = update->plays; play < update->plays + update->play_count; play++) {
        if (play->figures.table->has_lut) {
            check_table(&rehearsal->findings, play->figures.table);
        } else if (play->source == LUT_SOURCE_REGISTER) {
            report_as(&rehearsal->findings, SEVERITY_WARNING, RULE_DC_BALANCE, update->moment.place,
                      "the balance of this update cannot be checked: only a part of its LUT is sent");
        }
    }
    add_impulse(rehearsal->findings.arena, update->plays[0].figures.table, &rehearsal->result->sum);
}

static void note_update(Rehearsal *rehearsal, const Action *cause, const Figures *figures) {
    Arena *arena = rehearsal->findings.arena;
    const Timing timing = timing_measure(arena, figures->table, figures->timing.update_control);
    const uint32_t timeout_ms = update_timeout_ms(&timing);
    *LIST_PUSH(arena, &rehearsal->result->updates) = (RunUpdate){.cause = cause, .estimate = timing};
    rehearsal->timeout_ms = timeout_ms > rehearsal->timeout_ms ? timeout_ms : rehearsal->timeout_ms;
}

/* The family check leaves the chip freshly reset. Gives whether the sequence ends while the chip may be busy.
 */
static bool rehearse(Rehearsal *rehearsal, const Chip *chip) {
    Controller *controller =
        controller_start(&rehearsal->findings,
                         &(ControllerOptions){.chip = chip, .on_update = check_update, .state = rehearsal});
    const Event reset = event_of_action(&(Action){.kind = ACTION_RESET});
    bool is_busy = false;
    controller_take(controller, &reset);
    LIST_EACH (const Action, action, &rehearsal->sequence) {
        const Event event = event_of_action(action);
        const Effect effect = controller_take(controller, &event);
        if (effect.play != NULL) {
            note_update(rehearsal, action, &effect.play->figures);
        }
        is_busy = action->kind == ACTION_COMMAND
                      ? effect.needs_wait
                      : is_busy && action->kind != ACTION_WAIT && action->kind != ACTION_RESET;
    }
    controller_finish(controller);
    return is_busy;
}

static bool run_job(Session *session, void *state) {
    const Rehearsal *rehearsal = state;
    return wire_send(&session->wire, &rehearsal->sequence, rehearsal->timeout_ms,
                     &rehearsal->result->replies);
}

bool panel_run(Context *context, const Bench *bench, const Chip *chip, const Sequence *sequence,
               RunResult *result) {
    Rehearsal rehearsal = {
        .findings = {.arena = context->arena}, .timeout_ms = SETUP_TIMEOUT_MS, .result = result};
    *result = (RunResult){0};
    if (!guard_allows(context, chip, FAMILY_BIT(chip->family), sequence)) {
        return false;
    }
    LIST_EACH (const Action, action, sequence) {
        *LIST_PUSH(context->arena, &rehearsal.sequence) = *action;
    }
    /* The last place is kept for a wait, so that the reset at the end cuts no update short. */
    sequence_add(context->arena, &rehearsal.sequence, ACTION_COMMENT, NULL);
    if (rehearse(&rehearsal, chip)) {
        rehearsal.sequence.items[sequence->count].kind = ACTION_WAIT;
    }
    if (!protection_admits(context, bench, &rehearsal.findings) ||
        !session_run(context, bench, chip, run_job, &rehearsal)) {
        return false;
    }
    LIST_EACH (RunUpdate, update, &result->updates) {
        LIST_EACH (const Wait, wait, &result->replies.waits) {
            update->busy = wait->cause == update->cause ? wait->pulse : update->busy;
        }
    }
    return true;
}
