/* What every family does alike: registers, the LUT register, resets, sleep and routing. */
#include "device/simulator/model.h"

#include <inttypes.h>
#include <string.h>

bool unit_is_addressed(const Controller *controller, CascadeUnit unit) {
    return controller->unit == ALL_UNITS || controller->unit == (int)unit;
}

void controller_reset(Controller *controller) {
    Table *settings = controller->settings;
    settings->registers.count = 0;
    for (CascadeUnit unit = CASCADE_MASTER; unit < CASCADE_UNITS; unit++) {
        settings->unit_registers[unit].count = 0;
        controller->luts[unit] = (LutRegister){.state = LUT_EMPTY, .moment = controller->now};
    }
    controller->reset_was_seen = true;
    controller->tail_is_unseen = false;
    controller->vcom_is_unseen = false;
    controller->is_asleep = false;
    controller->unit = ALL_UNITS;
    controller->routing.kind = ACTION_COMMENT;
    controller->model->reset(controller);
    watch_loss(controller, LOST_TO_RESET);
}

void controller_sleep(Controller *controller) {
    /* While one chip of a cascade is awake, commands still have somewhere to go. */
    controller->is_asleep = controller->unit == ALL_UNITS;
    controller->asleep_since = controller->now;
    controller->busy.is_reported = false;
}

int32_t sensor_sixteenths(const Controller *controller) {
    enum { ROOM_SIXTEENTHS = 25 * 16 };
    return controller->options.has_sensor_reading ? controller->options.sensor_sixteenths : ROOM_SIXTEENTHS;
}

int sensor_degrees(const Controller *controller) {
    return (sensor_sixteenths(controller) - LOWEST_SIXTEENTHS) / 16 + INT8_MIN;
}

static void reset_by_pin(Controller *controller) {
    update_close(controller);
    controller->busy.is_expected = false;
    controller->busy.is_reported = false;
    controller->in_program_mode = false;
    controller_reset(controller);
}

/* Whether the chip hears a command. Only a hardware reset wakes it, so a capture without that pin had one. */
static bool is_awake(Controller *controller, const Action *action, Effect *effect) {
    const Wiring wiring = controller->options.wiring;
    if (!controller->is_asleep) {
        return true;
    }
    if (controller->model->is_harmless(action->command)) {
        return false;
    }
    if (wiring.is_capture && !wiring.has_reset) {
        reset_by_pin(controller);
        effect->remark = "a hardware reset, which was not captured, is assumed to have woken the chip";
        return true;
    }
    if (!controller->busy.is_reported) {
        finding(controller, SEVERITY_WARNING, RULE_SENT_WHILE_BUSY, controller->now,
                "only a hardware reset wakes it; then send the settings and the LUT again",
                "%s comes while the chip is in deep sleep, since %s",
                command_title(controller, action->command), when(controller, controller->asleep_since));
    }
    controller->busy.is_reported = true;
    effect->remark = "ignored: the chip is asleep";
    return false;
}

static const char *lengths_taken(Arena *arena, const CommandInfo *info) {
    if (info->min_bytes == info->max_bytes) {
        return arena_printf(arena, "%u", info->min_bytes);
    }
    return info->max_bytes == ANY_LENGTH ? arena_printf(arena, "%u or more", info->min_bytes)
                                         : arena_printf(arena, "%u to %u", info->min_bytes, info->max_bytes);
}

static void check_length(Controller *controller, const Event *event, const CommandInfo *info) {
    Arena *scratch = &controller->scratch;
    const LutLayout *layout = controller->chip->layouts[0];
    const uint64_t length = event->data_bytes;
    const bool is_long = length > info->max_bytes && info->max_bytes != ANY_LENGTH;
    if (!is_long && (length >= info->min_bytes || event->may_be_cut)) {
        return;
    }
    if (is_long && layout->takes_short_segments && chip_sends_lut_with(controller->chip, info->opcode) &&
        bytes_are_zero_from(event->action.data, info->max_bytes)) {
        return;
    }
    const bool has_tail = chip_sends_lut_with(controller->chip, info->opcode) && is_long &&
                          length <= layout->lut_bytes + layout->tail_bytes;
    finding(controller, SEVERITY_WARNING, RULE_COMMAND_LENGTH, controller->now,
            has_tail ? "the bytes after the LUT are voltages and the like, which have commands of their own; "
                       "`lutc build -f seq` writes them"
                     : arena_printf(scratch,
                                    "check that the code is for the %s, and that no byte was lost or added",
                                    controller->chip->name),
            "%s has %" PRIu64 " data byte%s, where it takes %s", command_title(controller, info->opcode),
            length, plural(length), lengths_taken(scratch, info));
}

/* A short write leaves the rest of the register as it was, unless the layout takes the rest as zeros. */
static bool write_segment(const LutLayout *registers, const LutSegment *segment, Bytes data,
                          LutRegister *lut) {
    const size_t length = data.length < segment->length ? data.length : segment->length;
    const unsigned bit = 1U << (segment - registers->segments);
    const unsigned all = (1U << registers->segment_count) - 1;
    const bool is_different = memcmp(lut->bytes + segment->offset, data.data, length) != 0;
    if (registers->takes_short_segments) {
        segment_fill(segment, data, lut->bytes);
        lut->is_known = true;
    } else {
        memcpy(lut->bytes + segment->offset, data.data, length);
    }
    lut->sent_segments |= length == segment->length || registers->takes_short_segments ? bit : 0;
    lut->is_known |= lut->sent_segments == all;
    lut->fresh_segments = (lut->fresh_segments | bit) == all ? 0 : lut->fresh_segments | bit;
    lut->state = LUT_SENT;
    return is_different;
}

/* The segments of one upload count as one write, at the moment of the first. */
static void write_lut(Controller *controller, const LutSegment *segment, Bytes data) {
    const LutLayout *registers = chip_lut_registers(controller->chip);
    bool replaces_lut = false;
    for (CascadeUnit unit = CASCADE_MASTER; unit < CASCADE_UNITS && data.length > 0; unit++) {
        LutRegister *lut = &controller->luts[unit];
        if (unit_is_addressed(controller, unit)) {
            const bool starts_upload = lut->fresh_segments == 0;
            lut->moment = starts_upload ? controller->now : lut->moment;
            replaces_lut |= write_segment(registers, segment, data, lut) && starts_upload;
        }
    }
    watch_sent_lut(controller, replaces_lut);
    controller->watched_lut.waiting.moment =
        controller->luts[controller->unit == CASCADE_SLAVE ? CASCADE_SLAVE : CASCADE_MASTER].moment;
}

static void write_registers(Controller *controller, const Action *action) {
    Action routed[] = {controller->routing, *action};
    table_apply_sequence(&controller->scratch, controller->settings, &(Sequence){routed, 2, 2});
    watch_sent_fields(controller, action);
}

static void take_command(Controller *controller, const Event *event, Effect *effect) {
    const Chip *chip = controller->chip;
    const Action *action = &event->action;
    const CommandInfo *info = chip_command(chip, action->command);
    if (!is_awake(controller, action, effect)) {
        return;
    }
    busy_check_action(controller, action);
    controller->last_command = action->command;
    effect->is_answer =
        controller->options.wiring.is_capture && info != NULL && info->read_bytes > 0 && info->max_bytes == 0;
    if (info != NULL && !effect->is_answer) {
        check_length(controller, event, info);
    }
    if (chip->selects_unit != NULL && chip->selects_unit(action, &controller->unit)) {
        controller->routing = *action;
        controller->routing.data.length =
            action->data.length < MAX_REGISTER_BYTES ? action->data.length : MAX_REGISTER_BYTES;
        controller->routing.data.data =
            memcpy(controller->routing_data, action->data.data, controller->routing.data.length);
        controller->settings->is_cascade |= controller->unit != ALL_UNITS;
        if (controller->unit == ALL_UNITS) {
            effect->meaning = "what follows goes to both chips";
        } else if (controller->unit == CASCADE_MASTER) {
            effect->meaning = "what follows goes to the master";
        } else {
            effect->meaning = "what follows goes to the slave";
        }
        return;
    }
    effect->unit = controller->unit;
    const LutSegment *segment = layout_segment(chip_lut_registers(chip), action->command);
    if (segment != NULL) {
        write_lut(controller, segment, action->data);
    } else if (chip_command_has_fields(chip, action->command)) {
        write_registers(controller, action);
    }
    if (info != NULL) {
        controller->model->command(controller, event, effect);
    }
}

static void take_action(Controller *controller, const Event *event, Effect *effect) {
    const Action *action = &event->action;
    switch (action->kind) {
    case ACTION_COMMAND:
        take_command(controller, event, effect);
        break;
    case ACTION_RESET:
        busy_check_action(controller, action);
        reset_by_pin(controller);
        break;
    case ACTION_WAIT:
    case ACTION_DELAY:
        busy_take_pause(controller, action);
        break;
    case ACTION_READ:
        if (controller->model->read != NULL && !controller->is_asleep) {
            effect->answer = controller->model->read(controller, action->amount);
        }
        break;
    case ACTION_COMMENT:
        break;
    }
}

Effect controller_take(Controller *controller, const Event *event) {
    Effect effect = {.unit = ALL_UNITS};
    arena_release(&controller->scratch);
    controller->now = (Moment){event->action.place, event->time_ms};
    if (!controller->options.wiring.has_busy) {
        update_close(controller);
    }
    if (event->kind == EVENT_BUSY_PIN) {
        busy_take_pin(controller, event->is_high, &effect);
    } else if (event->kind == EVENT_ACTION) {
        take_action(controller, event, &effect);
    }
    return effect;
}

void controller_finish(Controller *controller) {
    update_close(controller);
    end_uploads(controller);
    watch_finish(controller);
    findings_finish(controller);
    arena_release(&controller->scratch);
    for (CascadeUnit unit = CASCADE_MASTER; unit < CASCADE_UNITS; unit++) {
        arena_release(&controller->caches[unit].arena);
    }
}

Bytes controller_seen_lut(const Controller *controller, CascadeUnit unit) {
    const LutRegister *lut = &controller->luts[unit];
    const bool is_seen =
        lut->is_known && lut->fresh_segments == 0 && (lut->state == LUT_SENT || lut->was_read);
    return (Bytes){lut->bytes, is_seen ? chip_lut_registers(controller->chip)->lut_bytes : 0};
}

const OtpImage *controller_otp(const Controller *controller) {
    return controller->otp;
}

bool controller_has_seen_reset(const Controller *controller) {
    return controller->reset_was_seen;
}
