/* The command set of the HX8717 and its relatives: power, the choice of LUT, and two chips on one bus. */
#include "device/simulator/model.h"

#include "lutc/chips/four_colour/family.h"

#include <inttypes.h>

enum { RST_N = 0x01, LUT_EN = 0x80, FORCE_TEMPERATURE = 0x02, PIXELS_PER_BYTE = 4 };

typedef enum { CHOICE_UNSEEN, CHOICE_OTP, CHOICE_REGISTER } LutChoice;

typedef struct {
    LutChoice choice;
    uint64_t frame_bytes; /* 0 until the resolution is seen */
    uint64_t pixel_bytes; /* of the last transfer */
} UnitState;

typedef struct {
    UnitState units[CASCADE_UNITS];
    bool forces_temperature;
    int forced_celsius;
    bool power_is_off;   /* the master powers both chips */
    size_t otp_position; /* of the next byte that ROTP gives; 0 is its dummy byte */
} FourColour;

static void *start(Arena *arena, const ControllerOptions *options) {
    (void)options;
    return ARENA_NEW(arena, FourColour);
}

static void reset(Controller *controller) {
    *(FourColour *)controller->model_state =
        (FourColour){.units = {{.choice = CHOICE_OTP}, {.choice = CHOICE_OTP}}, .power_is_off = true};
}

static void report_bypassed_lut(Controller *controller, const LutRegister *sent) {
    finding(controller, SEVERITY_WARNING, RULE_LUT_RELOADED, controller->now,
            "set LUT_EN, bit 7 of PSR's second byte, to run the LUT register",
            "this update runs the OTP waveform, and not the LUT sent at %s, because LUT_EN is 0",
            when(controller, sent->moment));
}

/* With PSR not seen, a LUT that was sent is taken to be in use; most drivers send none and use the OTP. */
static void refresh(Controller *controller, const FourColour *chip, const char *remark, Effect *effect) {
    const LutRegister otp = {.state = LUT_LOADED,
                             .slot = NO_SLOT,
                             .load_conditions =
                                 chip->forces_temperature
                                     ? arena_printf(&controller->scratch,
                                                    " (LUT_EN = 0), for the forced %d C (inferred)",
                                                    chip->forced_celsius)
                                     : " (LUT_EN = 0)"};
    static const LutRegister likely_otp = {.state = LUT_LOADED,
                                           .slot = NO_SLOT,
                                           .load_conditions =
                                               " (assumed: LUT_EN was set before this input starts)"};
    UpdateRequest request = {.control = OWN_UPDATE_CONTROL, .meaning = ROWS_TARGETS, .remark = remark};
    const LutRegister *bypassed = NULL;
    for (CascadeUnit unit = CASCADE_MASTER; unit < CASCADE_UNITS; unit++) {
        const LutRegister *held = &controller->luts[unit];
        const LutChoice choice = chip->units[unit].choice;
        if (unit_is_addressed(controller, unit)) {
            if (choice == CHOICE_OTP) {
                request.luts[unit] = &otp;
            } else if (choice == CHOICE_UNSEEN && held->state != LUT_SENT) {
                request.luts[unit] = &likely_otp;
            } else {
                request.luts[unit] = held;
            }
            bypassed = choice == CHOICE_OTP && held->state == LUT_SENT ? held : bypassed;
        }
    }
    if (bypassed != NULL && controller->watched_lut.waiting.exists) {
        report_bypassed_lut(controller, bypassed);
    }
    update_start(controller, &request, effect);
}

static void run_auto_sequence(Controller *controller, FourColour *chip, uint8_t code, Effect *effect) {
    if (code != SLEEP_CHECK_CODE && code != AUTO_THEN_SLEEP_CODE) {
        effect->remark = "does nothing: the code must be A5 or A7";
        return;
    }
    effect->meaning = code == SLEEP_CHECK_CODE ? "power on, refresh, power off"
                                               : "power on, refresh, power off, deep sleep";
    refresh(controller, chip,
            chip->units[CASCADE_MASTER].choice == CHOICE_OTP ? "the manual says that AUTO needs LUT_EN = 1"
                                                             : NULL,
            effect);
    chip->power_is_off = true;
    if (code == AUTO_THEN_SLEEP_CODE) {
        controller_sleep(controller);
    }
}

/* Gives whether the unit has a whole frame. */
static bool take_unit_command(UnitState *unit, const Event *event) {
    const Bytes data = event->action.data;
    if (event->action.command == OP_PSR && data.length >= 2) {
        unit->choice = (data.data[1] & LUT_EN) != 0 ? CHOICE_REGISTER : CHOICE_OTP;
    } else if (event->action.command == OP_TRES && data.length >= 4) {
        const unsigned width = (data.data[0] & 3U) << 8 | data.data[1];
        unit->frame_bytes = (uint64_t)(width / PIXELS_PER_BYTE) * ((data.data[2] & 3U) << 8 | data.data[3]);
    } else if (event->action.command == OP_DTM) {
        unit->pixel_bytes = event->data_bytes;
    }
    return unit->frame_bytes > 0 && unit->pixel_bytes >= unit->frame_bytes;
}

static void check_pixel_count(Controller *controller, const UnitState *unit) {
    if (unit->frame_bytes > 0 && unit->pixel_bytes > unit->frame_bytes) {
        finding(controller, SEVERITY_WARNING, RULE_COMMAND_LENGTH, controller->now,
                "a frame is width / 4 x height bytes, at the resolution of one chip",
                "%s has %" PRIu64 " data bytes, where a frame has %" PRIu64,
                command_title(controller, OP_DTM), unit->pixel_bytes, unit->frame_bytes);
    }
}

static void take_command(Controller *controller, const Event *event, Effect *effect) {
    FourColour *chip = controller->model_state;
    const uint8_t command = event->action.command;
    const int first_byte = event->action.data.length > 0 ? event->action.data.data[0] : -1;
    bool has_frame = false;
    for (CascadeUnit unit = CASCADE_MASTER; unit < CASCADE_UNITS; unit++) {
        has_frame |= unit_is_addressed(controller, unit) && take_unit_command(&chip->units[unit], event);
    }
    if (command == OP_DRF || (command == OP_DSP && has_frame)) {
        refresh(controller, chip,
                chip->power_is_off ? "the power is off (no PON), so nothing drives the panel" : NULL, effect);
    } else if (command == OP_AUTO && first_byte >= 0) {
        run_auto_sequence(controller, chip, (uint8_t)first_byte, effect);
    } else if (command == OP_PON || command == OP_POF) {
        chip->power_is_off = command == OP_POF;
        busy_begin(controller, 0, effect);
    } else if (command == OP_APG || (command == OP_AMV && first_byte >= 0 && first_byte % 2 == 1)) {
        watch_forget_fields(controller);
        busy_begin(controller, 0, effect);
    } else if (command == OP_ROTP) {
        chip->otp_position = 0;
    } else if (command == OP_PGM) {
        controller->in_program_mode = true;
    } else if (command == OP_CCSET && first_byte >= 0) {
        chip->forces_temperature = (first_byte & FORCE_TEMPERATURE) != 0;
    } else if (command == OP_TSSET && first_byte >= 0) {
        chip->forced_celsius = first_byte < 0x80 ? first_byte : first_byte - 0x100;
    } else if (command == OP_DTM) {
        effect->is_pixel_data = true;
        check_pixel_count(controller,
                          &chip->units[controller->unit == CASCADE_SLAVE ? CASCADE_SLAVE : CASCADE_MASTER]);
    } else if (command == OP_DSLP && first_byte == SLEEP_CHECK_CODE) {
        controller_sleep(controller);
    } else if (command == OP_DSLP) {
        effect->remark = "does nothing: the code must be A5";
    } else if (command == OP_PSR && first_byte >= 0 && (first_byte & RST_N) == 0) {
        controller_reset(controller);
        effect->remark = "RST_N is 0, so this is a soft reset";
    }
}

static Bytes read_otp(Controller *controller, FourColour *chip, size_t count) {
    const Bytes otp = controller->otp->bytes;
    if (chip->otp_position + count > otp.length + 1) {
        return NO_BYTES;
    }
    uint8_t *answer = ARENA_ARRAY(&controller->scratch, uint8_t, count);
    for (size_t i = 0; i < count; i++, chip->otp_position++) {
        answer[i] = chip->otp_position > 0 ? otp.data[chip->otp_position - 1] : 0;
    }
    return (Bytes){answer, count};
}

static Bytes read_answer(Controller *controller, size_t count) {
    Bytes answer = NO_BYTES;
    if (controller->last_command == OP_ROTP && controller->otp != NULL) {
        answer = read_otp(controller, controller->model_state, count);
    } else if (controller->last_command == OP_TSC) {
        const uint8_t bytes[] = {(uint8_t)sensor_degrees(controller), 0};
        answer = (Bytes){arena_copy(&controller->scratch, bytes, sizeof bytes), sizeof bytes};
    } else if (controller->last_command == OP_REV) {
        answer = controller->chip->revision.whole;
    }
    return count <= answer.length ? (Bytes){answer.data, count} : NO_BYTES;
}

static bool is_harmless(uint8_t command) {
    return command == OP_FLG;
}

const Model four_colour_model = {start, reset, take_command, read_answer, is_harmless};
