/* The busy state: from the pin where it was captured, or else from waits, delays and the clock. */
#include "device/simulator/model.h"

DECLARE_RULE(
    RULE_SENT_WHILE_BUSY, .name = "sent-while-busy", .severity = SEVERITY_WARNING,
    .summary = "a command is sent while the chip is busy",
    .what = "A command is sent while the chip is still busy with a reset, a load or an update.",
    .why =
        "The chip may ignore it, and whether it does depends on timing, so the fault appears only sometimes.",
    .fix = "Wait for BUSY to end first.");

/* How long after a command BUSY may take to show. */
static const double pin_latency_ms = 1;

void update_close(Controller *controller) {
    if (controller->update_is_open && controller->options.on_update != NULL) {
        controller->options.on_update(controller->options.state, &controller->update);
    }
    controller->update_is_open = false;
}

void busy_begin(Controller *controller, double least_ms, Effect *effect) {
    Busy *busy = &controller->busy;
    update_close(controller);
    busy->is_expected = true;
    busy->command = (uint8_t)controller->last_command;
    busy->since = controller->now;
    busy->least_ms = least_ms;
    busy->waited_ms = 0;
    busy->is_reported = false;
    effect->needs_wait = true;
}

void busy_take_pin(Controller *controller, bool is_high, Effect *effect) {
    Busy *busy = &controller->busy;
    const double now_ms = controller->now.time_ms;
    const bool was_busy = busy->pin_is_busy;
    busy->pin_is_busy = is_high != controller->chip->busy_is_low;
    if (busy->pin_is_busy) {
        busy->pin_since_ms = now_ms;
        return;
    }
    const bool is_timed =
        was_busy && busy->pin_was_idle && controller->options.wiring.has_time && now_ms > busy->pin_since_ms;
    busy->pin_was_idle = true;
    busy->is_reported = false;
    if (was_busy && controller->update_is_open) {
        const double start_ms = controller->update.moment.time_ms;
        controller->update.is_measured = is_timed;
        controller->update.measured_ms =
            now_ms - (busy->pin_since_ms > start_ms ? busy->pin_since_ms : start_ms);
        update_close(controller);
    } else if (is_timed) {
        effect->busy_ms = now_ms - busy->pin_since_ms;
    }
    effect->needs_wait = was_busy && !busy->is_expected;
    busy->is_expected &= !was_busy;
}

void busy_take_pause(Controller *controller, const Action *action) {
    Busy *busy = &controller->busy;
    busy->waited_ms += action->amount;
    busy->is_expected &=
        action->kind == ACTION_DELAY && (busy->waited_ms == 0 || busy->waited_ms < busy->least_ms);
}

/* A capture without BUSY shows no waits, so only a gap that is surely too short counts. */
static bool is_busy(Controller *controller) {
    const Wiring wiring = controller->options.wiring;
    Busy *busy = &controller->busy;
    if (!wiring.is_capture) {
        return busy->is_expected;
    }
    busy->waited_ms = controller->now.time_ms - busy->since.time_ms;
    if (!wiring.has_busy) {
        busy->is_expected &= wiring.has_time && busy->waited_ms < busy->least_ms;
        return busy->is_expected;
    }
    if (!busy->pin_is_busy && busy->waited_ms > pin_latency_ms) {
        busy->is_expected = false;
        update_close(controller);
    }
    return busy->pin_is_busy;
}

void busy_check_action(Controller *controller, const Action *action) {
    Busy *busy = &controller->busy;
    Arena *scratch = &controller->scratch;
    const bool is_reset = action->kind == ACTION_RESET;
    /* A reset is how a host gets out of anything but an update. */
    const bool matters =
        is_reset ? busy->is_expected && busy->least_ms > 0 : !controller->model->is_harmless(action->command);
    if (!is_busy(controller) || !matters || busy->is_reported) {
        return;
    }
    busy->is_reported = true;
    Text cause = {.arena = scratch};
    if (busy->is_expected) {
        text_printf(&cause, " with %s from %s", command_title(controller, busy->command),
                    when(controller, busy->since));
    }
    if (controller->options.wiring.has_busy) {
        text_add(&cause, ", as the BUSY pin shows");
    } else if (busy->waited_ms > 0) {
        text_printf(&cause, ": %.1f ms have passed, and it needs at least %.0f ms", busy->waited_ms,
                    busy->least_ms);
    }
    finding(controller, SEVERITY_WARNING, RULE_SENT_WHILE_BUSY, controller->now,
            arena_printf(scratch, "first wait until BUSY is %s%s",
                         controller->chip->busy_is_low ? "high" : "low",
                         controller->options.wiring.is_capture ? "" : " (a `wait` line)"),
            "%s comes while the chip is busy%s",
            is_reset ? "a reset" : command_title(controller, action->command), text_string(&cause));
}
