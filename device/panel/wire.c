#include "device/panel/wire.h"

#include "device/panel/family.h"

#include <inttypes.h>

DECLARE_RULE(RULE_BUSY_TIMEOUT, .name = "busy-timeout", .severity = SEVERITY_ERROR,
             .summary = "a connected chip stays busy for too long",
             .what = "BUSY did not end within the time that the command should take, with a wide margin.",
             .why = "The chip may be driving the panel without end, so lutc resets it. A booster that cannot "
                    "reach its voltages is a usual cause.",
             .fix =
                 "Check the supply, the panel's cable, the RESE resistor and the BUSY wire. For a waveform "
                 "that really is this slow, give --timeout.");

DECLARE_RULE(
    RULE_INTERRUPTED, .name = "interrupted", .severity = SEVERITY_ERROR,
    .summary = "a job on a connected panel was stopped",
    .what = "Ctrl-C or another signal stopped a job, and lutc reset the chip to switch the high voltages "
            "off.",
    .why = "An update that is cut short is not balanced.",
    .fix = "Run a full update before you store the panel.");

/* How long a link may keep the program from noticing Ctrl-C. */
enum { SLICE_MS = 100 };

typedef struct {
    const Wire *wire;
    Link *link;
    uint32_t timeout_ms;
    const Action *cause;
    Replies *replies;
} Sender;

static bool may_go_on(const Wire *wire) {
    if (wire->is_unstoppable || wire->bench->should_stop == NULL || !wire->bench->should_stop()) {
        return true;
    }
    report(wire->context, RULE_INTERRUPTED, NO_PLACE, "stopped before the end");
    return false;
}

static void report_timeout(const Sender *sender, const Action *wait) {
    Context *context = sender->wire->context;
    const bool follows_command = sender->cause != NULL && sender->cause->kind == ACTION_COMMAND;
    hint(context,
         report(context, RULE_BUSY_TIMEOUT, wait->place, "BUSY is still %s %" PRIu32 " ms after %s",
                sender->wire->chip->busy_is_low ? "low" : "high", sender->timeout_ms,
                follows_command ? arena_printf(context->arena, "command 0x%02X", sender->cause->command)
                                : "the reset"),
         "check the supply, the panel's cable, the RESE resistor and the BUSY wire; --timeout waits longer");
}

static bool wait_until_idle(const Sender *sender, const Action *action) {
    Context *context = sender->wire->context;
    BusyPulse pulse = {0};
    for (uint32_t left_ms = sender->timeout_ms; left_ms > 0;) {
        const uint32_t slice_ms = left_ms < SLICE_MS ? left_ms : SLICE_MS;
        if (!may_go_on(sender->wire) ||
            !sender->link->operations->wait(context, sender->link, slice_ms, &pulse)) {
            return false;
        }
        if (!pulse.is_busy) {
            *LIST_PUSH(context->arena, &sender->replies->waits) = (Wait){sender->cause, pulse};
            return true;
        }
        left_ms -= slice_ms;
    }
    report_timeout(sender, action);
    return false;
}

static bool delay(const Sender *sender, uint32_t ms) {
    for (uint32_t left_ms = ms; left_ms > 0;) {
        const uint32_t slice_ms = left_ms < SLICE_MS ? left_ms : SLICE_MS;
        if (!may_go_on(sender->wire) ||
            !sender->link->operations->delay(sender->wire->context, sender->link, slice_ms)) {
            return false;
        }
        left_ms -= slice_ms;
    }
    return true;
}

static bool read_answer(const Sender *sender, size_t count, bool keeps_selected) {
    Context *context = sender->wire->context;
    Link *link = sender->link;
    uint8_t *answer = ARENA_ARRAY(context->arena, uint8_t, count);
    const ReadSelect select =
        link->select != SELECT_BY_FAMILY ? link->select : panel_family(sender->wire->chip->family)->select;
    if (!link->operations->read(context, link, answer, count, select, keeps_selected)) {
        return false;
    }
    *LIST_PUSH(context->arena, &sender->replies->answers) =
        (Answer){sender->cause != NULL ? sender->cause->command : 0, {answer, count}};
    return true;
}

static bool send_action(Sender *sender, const Action *action, bool read_follows) {
    Context *context = sender->wire->context;
    Link *link = sender->link;
    switch (action->kind) {
    case ACTION_COMMAND:
        sender->cause = action;
        return link->operations->write(context, link, action->command, action->data, read_follows);
    case ACTION_RESET:
        sender->cause = action;
        return link->operations->reset(context, link);
    case ACTION_WAIT:
        return wait_until_idle(sender, action);
    case ACTION_DELAY:
        return delay(sender, action->amount);
    case ACTION_READ:
        return read_answer(sender, action->amount, read_follows);
    case ACTION_COMMENT:
        break;
    }
    return true;
}

static bool link_can_send(const Wire *wire, const Sequence *sequence) {
    const Link *link = wire->bench->link;
    LIST_EACH (const Action, action, sequence) {
        if (action->kind == ACTION_READ && link->read_obstacle != NULL) {
            report(wire->context, RULE_UNSUPPORTED, action->place, "%s cannot read: %s", link->name,
                   link->read_obstacle);
            return false;
        }
    }
    return true;
}

static void record(const Bench *bench, const Action *action) {
    Arena *arena = bench->record->arena;
    Action *copy = LIST_PUSH(arena, &bench->record->actions);
    *copy = (Action){.kind = action->kind, .command = action->command, .amount = action->amount};
    copy->data = (Bytes){arena_copy(arena, action->data.data, action->data.length), action->data.length};
    copy->comment = action->comment != NULL ? arena_printf(arena, "%s", action->comment) : NULL;
}

bool wire_send(const Wire *wire, const Sequence *sequence, uint32_t timeout_ms, Replies *replies) {
    const Bench *bench = wire->bench;
    Replies unwanted = {0};
    Sender sender = {.wire = wire,
                     .link = bench->link,
                     .timeout_ms = bench->timeout_ms > 0 ? bench->timeout_ms : timeout_ms,
                     .replies = replies != NULL ? replies : &unwanted};
    if (!guard_allows(wire->context, wire->chip, wire->possible, sequence) ||
        !link_can_send(wire, sequence)) {
        return false;
    }
    for (size_t i = 0; i < sequence->count; i++) {
        const Action *action = &sequence->items[i];
        if (!may_go_on(wire)) {
            return false;
        }
        if (bench->record != NULL) {
            bench->record->chip = wire->chip;
            record(bench, action);
        }
        if (!send_action(&sender, action, i + 1 < sequence->count && action[1].kind == ACTION_READ)) {
            return false;
        }
    }
    return true;
}
