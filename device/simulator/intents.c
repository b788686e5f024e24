/* lut-reloaded and setting-overwritten. A loss is reported only if it still stands when an update starts, and
   a value that an update has used may be replaced freely. */
#include "device/simulator/model.h"

DECLARE_RULE(
    RULE_LUT_RELOADED, .name = "lut-reloaded", .severity = SEVERITY_WARNING,
    .summary = "an update loads the OTP waveform over the LUT that was sent",
    .what = "An update's 0x22 value has bit 4 set, which loads the OTP waveform over the LUT that was sent.",
    .why = "The panel updates, so all looks well, but your table never plays.",
    .fix = "Use a value without bit 4: 0xC7, or 0xCF in display mode 2.");

DECLARE_RULE(
    RULE_SETTING_OVERWRITTEN, .name = "setting-overwritten", .severity = SEVERITY_WARNING,
    .summary = "a setting is undone before any update uses it",
    .what = "A setting is undone, by a reset, an OTP load or a second write, before any update has used it.",
    .why = "The update runs with other values than the code suggests.",
    .fix = "Send the setting after whatever undoes it, or remove it.");

bool is_waveform_field(const Field *field) {
    return field->role != FIELD_PLAIN && field->command < FIRST_UNSENT_REGISTER;
}

static void lose(const Controller *controller, Intent *intent, Undoing undoing) {
    if (intent->held.exists) {
        intent->lost = intent->held;
        intent->lost.undoing = undoing;
        intent->lost.undone = controller->now;
    }
    intent->held.exists = false;
}

/* After a reset or a load, sending a value again is the mend, whatever the value. */
static void hold(const Controller *controller, Intent *intent, uint32_t code, bool is_different) {
    intent->lost.exists &= intent->lost.undoing == UNDONE_BY_WRITE;
    if (is_different && (intent->held.unit == controller->unit || controller->unit == ALL_UNITS)) {
        lose(controller, intent, UNDONE_BY_WRITE);
    }
    intent->held =
        (Unused){.exists = true, .code = code, .unit = controller->unit, .moment = controller->now};
}

void intents_send_fields(Controller *controller, const Action *action) {
    const Chip *chip = controller->chip;
    for (size_t i = 0; i < chip->field_count; i++) {
        const Field *field = &chip->fields[i];
        if (field->command == action->command && is_waveform_field(field) &&
            field_end_byte(field) <= action->data.length) {
            Registers sent;
            sent.count = 0;
            registers_write(&sent, action->command, 0, action->data, NO_PLACE);
            Intent *intent = &controller->field_intents[i];
            const uint32_t code = field_code(field, &sent);
            const bool restores = intent->lost.exists && intent->lost.code == code;
            hold(controller, intent, code, code != intent->held.code && !restores);
            intent->lost.exists &= !restores;
        }
    }
}

void intents_send_lut(Controller *controller, bool is_different) {
    hold(controller, &controller->lut_intent, 0, is_different);
    for (size_t i = 0; i < controller->chip->field_count; i++) {
        controller->field_intents[i].held.lut_followed = true;
        controller->field_intents[i].lost.lut_followed = true;
    }
}

void intents_undo(Controller *controller, Undoing undoing) {
    const Chip *chip = controller->chip;
    lose(controller, &controller->lut_intent, undoing);
    for (size_t i = 0; i < chip->field_count; i++) {
        const Field *field = &chip->fields[i];
        Intent *intent = &controller->field_intents[i];
        if (intent->held.exists &&
            (undoing == UNDONE_BY_RESET || layout_tail_has(chip->layouts[0], field->command)) &&
            (controller->tail_is_unseen ||
             field_code(field, &controller->settings->registers) != intent->held.code)) {
            lose(controller, intent, undoing);
        }
    }
}

void intents_use(Controller *controller) {
    for (size_t i = 0; i < controller->chip->field_count; i++) {
        controller->field_intents[i] = (Intent){0};
    }
}

static const char *describe_undoing(Undoing undoing) {
    static const char *const words[] = {
        [UNDONE_BY_WRITE] = "this later write replaces",
        [UNDONE_BY_RESET] = "this reset clears",
        [UNDONE_BY_OTP] = "this load from OTP replaces",
    };
    return words[undoing];
}

static const char *mend_for(Undoing undoing) {
    static const char *const mends[] = {
        [UNDONE_BY_WRITE] = "remove the write that is not wanted, or send yours last",
        [UNDONE_BY_RESET] = "send it after the last reset",
        [UNDONE_BY_OTP] =
            "send it after the load, and update with bit 4 of 0x22 clear: 0xC7, or 0xCF in mode 2",
    };
    return mends[undoing];
}

static bool same_moment(Moment first, Moment second) {
    return first.place.line == second.place.line && first.time_ms == second.time_ms;
}

/* Takes the settings that were lost with `first`, and lists them. */
static const char *gather_lost(Controller *controller, Unused first, bool takes_all_of_kind) {
    Text list = {.arena = &controller->scratch};
    for (size_t i = 0; i < controller->chip->field_count; i++) {
        const Field *field = &controller->chip->fields[i];
        Unused *lost = &controller->field_intents[i].lost;
        if (lost->exists && lost->undoing == first.undoing &&
            (takes_all_of_kind || same_moment(lost->undone, first.undone))) {
            lost->exists = false;
            text_add_item(&list, ", ",
                          arena_printf(list.arena, "%s = %s (%s)", field->name,
                                       field_format(list.arena, field, lost->code),
                                       when(controller, lost->moment)));
        }
    }
    return text_string(&list);
}

static void report_lost_lut(Controller *controller, bool lut_is_missing) {
    const Unused lost = controller->lut_intent.lost;
    const char *settings = gather_lost(controller, lost, true);
    if (!lut_is_missing) {
        finding(controller, SEVERITY_WARNING,
                lost.undoing == UNDONE_BY_OTP ? RULE_LUT_RELOADED : RULE_SETTING_OVERWRITTEN, lost.undone,
                mend_for(lost.undoing), "%s the LUT sent at %s before it has played%s%s",
                describe_undoing(lost.undoing), when(controller, lost.moment),
                *settings != '\0' ? ", and also " : "", settings);
    }
}

/* Drivers often set defaults and then a LUT with its own values, so that is only a note. */
void intents_settle(Controller *controller, bool lut_is_missing) {
    if (controller->lut_intent.lost.exists) {
        report_lost_lut(controller, lut_is_missing);
    }
    for (size_t i = 0; i < controller->chip->field_count; i++) {
        const Unused lost = controller->field_intents[i].lost;
        if (lost.exists) {
            const bool is_default = lost.undoing == UNDONE_BY_WRITE && lost.lut_followed;
            finding(controller, is_default ? SEVERITY_NOTE : SEVERITY_WARNING, RULE_SETTING_OVERWRITTEN,
                    lost.undone, mend_for(lost.undoing), "%s %s before any update has used it",
                    describe_undoing(lost.undoing), gather_lost(controller, lost, false));
        }
    }
    intents_use(controller);
    controller->lut_intent = (Intent){0};
}

/* A reset at the end harms nothing. */
void intents_finish(Controller *controller) {
    controller->lut_intent.lost.exists &= controller->lut_intent.lost.undoing != UNDONE_BY_RESET;
    gather_lost(controller, (Unused){.undoing = UNDONE_BY_RESET}, true);
    intents_settle(controller, false);
}
