/* Finds a LUT or a setting that is sent and then lost before any update uses it:

       32 ...    the LUT is `waiting`
       22 F7
       20        bit 4 loads the OTP, so the LUT is `lost`; the update starts, and the loss is reported

   The LUT and each waveform setting have one WatchedValue. Sending makes a value wait. A reset, a load from
   OTP or a different write makes the waiting value lost. Sending it again forgives the loss, so a loss is
   reported only when an update starts, or at the end. An update also clears what waits: a used value may be
   replaced. */
#include "device/simulator/model.h"

DECLARE_RULE(
    RULE_LUT_RELOADED, .name = "lut-reloaded", .severity = SEVERITY_WARNING,
    .summary = "an update loads the OTP waveform over the LUT that was sent",
    .what = "An update loads the OTP waveform over the LUT that was sent. On a Solomon chip, its 0x22 value "
            "has bit 4 set; on the others, PSR selects the OTP.",
    .why = "The panel updates, so all looks well, but your table never runs.",
    .fix = "On a Solomon chip, use a value without bit 4: 0xC7, or 0xCF in display mode 2. On the others, "
           "set `lut_source = register`, and send the LUT again after each update from the OTP.");

DECLARE_RULE(
    RULE_SETTING_OVERWRITTEN, .name = "setting-overwritten", .severity = SEVERITY_WARNING,
    .summary = "a setting is undone before any update uses it",
    .what = "A setting is undone, by a reset, an OTP load or a second write, before any update has used it.",
    .why = "The update runs with other values than the code suggests.",
    .fix = "Send the setting after the command that undoes it, or remove it.");

bool is_waveform_field(const Field *field) {
    return field->role != FIELD_PLAIN && field->command < FIRST_UNSENT_REGISTER;
}

static void lose(const Controller *controller, WatchedValue *watched, LossCause cause) {
    if (watched->waiting.exists) {
        watched->lost = watched->waiting;
        watched->lost.cause = cause;
        watched->lost.lost_at = controller->now;
    }
    watched->waiting.exists = false;
}

/* After a reset or a load, sending a value again is the fix, whatever the value. */
static void take_new_value(const Controller *controller, WatchedValue *watched, uint32_t code,
                           bool is_different) {
    if (watched->lost.cause != LOST_TO_WRITE) {
        watched->lost.exists = false;
    }
    if (is_different && (watched->waiting.unit == controller->unit || controller->unit == ALL_UNITS)) {
        lose(controller, watched, LOST_TO_WRITE);
    }
    watched->waiting =
        (SentValue){.exists = true, .code = code, .unit = controller->unit, .moment = controller->now};
}

void watch_sent_fields(Controller *controller, const Action *action) {
    const Chip *chip = controller->chip;
    for (size_t i = 0; i < chip->field_count; i++) {
        const Field *field = &chip->fields[i];
        if (field->command == action->command && is_waveform_field(field) &&
            field_end_byte(field) <= action->data.length) {
            Registers sent;
            sent.count = 0;
            registers_write(&sent, action->command, 0, action->data, NO_PLACE);
            WatchedValue *watched = &controller->watched_fields[i];
            const uint32_t code = field_code(field, &sent);
            const bool restores = watched->lost.exists && watched->lost.code == code;
            take_new_value(controller, watched, code, code != watched->waiting.code && !restores);
            if (restores) {
                watched->lost.exists = false;
            }
        }
    }
}

void watch_sent_lut(Controller *controller, bool is_different) {
    take_new_value(controller, &controller->watched_lut, 0, is_different);
    for (size_t i = 0; i < controller->chip->field_count; i++) {
        controller->watched_fields[i].waiting.lut_followed = true;
        controller->watched_fields[i].lost.lut_followed = true;
    }
}

static bool may_have_changed(const Controller *controller, const Field *field, uint32_t sent_code) {
    return controller->tail_is_unseen || field_code(field, &controller->settings->registers) != sent_code;
}

void watch_loss(Controller *controller, LossCause cause) {
    const Chip *chip = controller->chip;
    lose(controller, &controller->watched_lut, cause);
    for (size_t i = 0; i < chip->field_count; i++) {
        const Field *field = &chip->fields[i];
        WatchedValue *watched = &controller->watched_fields[i];
        const bool is_affected = cause == LOST_TO_RESET || layout_tail_has(chip->layouts[0], field->command);
        if (watched->waiting.exists && is_affected &&
            may_have_changed(controller, field, watched->waiting.code)) {
            lose(controller, watched, cause);
        }
    }
}

void watch_forget_fields(Controller *controller) {
    for (size_t i = 0; i < controller->chip->field_count; i++) {
        controller->watched_fields[i] = (WatchedValue){0};
    }
}

static const char *describe_loss(LossCause cause) {
    static const char *const words[] = {
        [LOST_TO_WRITE] = "this later write replaces",
        [LOST_TO_RESET] = "this reset clears",
        [LOST_TO_OTP] = "this load from OTP replaces",
    };
    return words[cause];
}

static const char *fix_for(LossCause cause) {
    static const char *const fixes[] = {
        [LOST_TO_WRITE] = "remove the write that is not wanted, or send yours last",
        [LOST_TO_RESET] = "send it after the last reset",
        [LOST_TO_OTP] =
            "send it after the load, and update with bit 4 of 0x22 clear: 0xC7, or 0xCF in mode 2",
    };
    return fixes[cause];
}

static bool same_moment(Moment first, Moment second) {
    return first.place.line == second.place.line && first.time_ms == second.time_ms;
}

/* Takes the settings that were lost with `first`, and lists them. */
static const char *gather_lost(Controller *controller, SentValue first, bool takes_all_of_kind) {
    Text list = {.arena = &controller->scratch};
    for (size_t i = 0; i < controller->chip->field_count; i++) {
        const Field *field = &controller->chip->fields[i];
        SentValue *lost = &controller->watched_fields[i].lost;
        if (lost->exists && lost->cause == first.cause &&
            (takes_all_of_kind || same_moment(lost->lost_at, first.lost_at))) {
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
    const SentValue lost = controller->watched_lut.lost;
    const char *settings = gather_lost(controller, lost, true);
    if (!lut_is_missing) {
        finding(controller, SEVERITY_WARNING,
                lost.cause == LOST_TO_OTP ? RULE_LUT_RELOADED : RULE_SETTING_OVERWRITTEN, lost.lost_at,
                fix_for(lost.cause), "%s the LUT sent at %s before it has run%s%s", describe_loss(lost.cause),
                when(controller, lost.moment), *settings != '\0' ? ", and also " : "", settings);
    }
}

/* Drivers often set defaults and then a LUT with its own values, so that is only a note. */
void watch_report_losses(Controller *controller, bool lut_is_missing) {
    if (controller->watched_lut.lost.exists) {
        report_lost_lut(controller, lut_is_missing);
    }
    for (size_t i = 0; i < controller->chip->field_count; i++) {
        const SentValue lost = controller->watched_fields[i].lost;
        if (lost.exists) {
            const bool is_default = lost.cause == LOST_TO_WRITE && lost.lut_followed;
            finding(controller, is_default ? SEVERITY_NOTE : SEVERITY_WARNING, RULE_SETTING_OVERWRITTEN,
                    lost.lost_at, fix_for(lost.cause), "%s %s before any update has used it",
                    describe_loss(lost.cause), gather_lost(controller, lost, false));
        }
    }
    watch_forget_fields(controller);
    controller->watched_lut = (WatchedValue){0};
}

/* A reset at the end harms nothing. */
void watch_finish(Controller *controller) {
    if (controller->watched_lut.lost.cause == LOST_TO_RESET) {
        controller->watched_lut.lost.exists = false;
    }
    gather_lost(controller, (SentValue){.cause = LOST_TO_RESET}, true);
    watch_report_losses(controller, false);
}
