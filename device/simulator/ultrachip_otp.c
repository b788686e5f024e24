/* No command gives an address, so that an image starts at address 0 is inferred. VPP is not on the wires that
   lutc sees: every burn is taken to have it. */
#include "device/simulator/ultrachip_otp.h"

#include "lutc/chips/ultrachip/family.h"
#include "otp/family.h"
#include "otp/ultrachip/map.h"
#include "otp/ultrachip/slot_codec.h"

#include <inttypes.h>
#include <string.h>

static bool knows_banks(const Controller *controller) {
    return controller->otp != NULL && controller->chip->otp != NULL;
}

void ultrachip_otp_reset(Controller *controller, UltrachipOtp *state) {
    const Chip *chip = controller->chip;
    state->loaded_bytes = 0;
    if (!knows_banks(controller)) {
        return;
    }
    const Bank bank = bank_in_use(chip->otp, controller->otp->bytes);
    const Bytes defaults = bank_defaults(&bank);
    if (defaults.length > 0) {
        stored_settings_read(chip, chip->otp->ultrachip->default_settings, defaults.data,
                             &controller->settings->registers, controller->now.place);
    }
}

static void enter_program_mode(Controller *controller, UltrachipOtp *state, Bytes data, Effect *effect) {
    const bool needs_code = chip_command(controller->chip, UC_PGM)->min_bytes > 0;
    if (needs_code && (data.length == 0 || data.data[0] != OTP_CHECK_CODE)) {
        effect->remark = "does nothing: the code must be A5";
        return;
    }
    controller->in_program_mode = true;
    state->loaded_bytes = 0;
    effect->remark = "only a hardware reset leaves program mode";
}

static size_t loaded_length(const Controller *controller, const UltrachipOtp *state) {
    const size_t size = otp_size(controller->chip);
    return state->loaded_bytes < size ? (size_t)state->loaded_bytes : size;
}

static void load_image(Controller *controller, UltrachipOtp *state, const Event *event, Effect *effect) {
    const Bytes data = event->action.data;
    state->loaded_bytes = event->data_bytes;
    memset(state->loaded, ERASED_BYTE, sizeof state->loaded);
    if (data.length > 0) {
        memcpy(state->loaded, data.data,
               data.length < sizeof state->loaded ? data.length : sizeof state->loaded);
    }
    effect->is_pixel_data = true;
    effect->meaning =
        arena_printf(&controller->scratch, "%" PRIu64 " bytes for the OTP", state->loaded_bytes);
}

/* Why the burn would spoil a part, or NULL. */
static const char *find_burn_fault(Controller *controller, const UltrachipOtp *state) {
    const OtpMap *map = otp_outline(controller->chip);
    if (state->loaded_bytes == 0) {
        return "no image was sent in program mode";
    }
    if (state->loaded_bytes > map->image_bytes) {
        return arena_printf(&controller->scratch,
                            "%" PRIu64 " bytes were sent, and the OTP of the %s has %zu", state->loaded_bytes,
                            controller->chip->name, map->image_bytes);
    }
    if (!bytes_are_all((Bytes){state->loaded + map->maker_offset, map->maker_bytes}, ERASED_BYTE)) {
        return arena_printf(&controller->scratch,
                            "addresses 0x%04zX to 0x%04zX are the chip maker's, and must be sent as FF",
                            map->maker_offset, map->maker_offset + map->maker_bytes - 1);
    }
    return NULL;
}

static void burn(Controller *controller, const UltrachipOtp *state, Effect *effect) {
    if (!controller->in_program_mode && controller->reset_was_seen) {
        finding(controller, SEVERITY_WARNING, RULE_NOT_PROGRAMMABLE, controller->now,
                "see `lutc otp sequence` for the order",
                "%s comes outside program mode, so what it burns is not known",
                command_title(controller, UC_APG));
        return;
    }
    const char *fault = find_burn_fault(controller, state);
    const size_t length = loaded_length(controller, state);
    if (fault != NULL && controller->in_program_mode) {
        finding(controller, SEVERITY_WARNING, RULE_NOT_PROGRAMMABLE, controller->now,
                "do not send this sequence; check the chip's name, and see `lutc otp sequence`",
                "this burns the OTP, but %s", fault);
    }
    /* A bit that is burnt to 0 never goes back. */
    for (size_t i = 0; controller->otp != NULL && i < length && i < controller->otp->bytes.length; i++) {
        controller->otp_bytes[i] &= state->loaded[i];
    }
    effect->remark =
        arena_printf(&controller->scratch, "with VPP, burns %zu bytes into the OTP, for good", length);
    busy_begin(controller, 0, effect);
}

bool ultrachip_otp_command(Controller *controller, UltrachipOtp *state, const Event *event, Effect *effect) {
    const uint8_t command = event->action.command;
    if (command == UC_PGM) {
        enter_program_mode(controller, state, event->action.data, effect);
    } else if (command == UC_DTM1 && controller->in_program_mode) {
        load_image(controller, state, event, effect);
    } else if (command == UC_APG) {
        burn(controller, state, effect);
    } else if (command == UC_ROTP) {
        state->read_bytes = 0;
    } else {
        return false;
    }
    return true;
}

/* The CRC of command 0x72 is not fully documented, so the model does not answer it. */
Bytes ultrachip_otp_read(Controller *controller, UltrachipOtp *state, size_t count) {
    const size_t dummy = otp_dummy_bytes(controller->chip);
    const size_t start = state->read_bytes;
    if (controller->last_command != UC_ROTP || controller->otp == NULL) {
        return NO_BYTES;
    }
    state->read_bytes += count;
    if (state->read_bytes > dummy + controller->otp->bytes.length) {
        return NO_BYTES;
    }
    uint8_t *answer = ARENA_ARRAY(&controller->scratch, uint8_t, count);
    for (size_t i = 0; i < count; i++) {
        answer[i] = start + i < dummy ? ERASED_BYTE : controller->otp_bytes[start + i - dummy];
    }
    return (Bytes){answer, count};
}

/* PSR decides. Where the input starts after PSR was sent, the image says which mode it is for. */
static const SlotFormat *choose_format(Controller *controller) {
    const UltrachipOtpMap *map = controller->chip->otp->ultrachip;
    const LutLayout *written_for = controller->otp->settings.slot_layout;
    const bool is_seen = controller->reset_was_seen || ultrachip_is_set(controller->settings, "colour_mode");
    const bool is_three_colour = is_seen ? ultrachip_code(controller->settings, "colour_mode") == 0
                                         : written_for != NULL && written_for->for_red;
    if (written_for != NULL && written_for->for_red != is_three_colour) {
        finding(controller, SEVERITY_WARNING, RULE_REGISTER_CONFLICT, controller->now,
                "set bit 4 of PSR for black and white, and clear it for three colours",
                "PSR selects the other colour mode, so the chip misreads the OTP's %s slots",
                written_for->name);
    }
    return is_three_colour ? &map->three_colour : &map->black_and_white;
}

bool ultrachip_otp_load(Controller *controller, int32_t sixteenths, LutRegister *lut) {
    if (!knows_banks(controller)) {
        return true;
    }
    const Bank bank = bank_in_use(controller->chip->otp, controller->otp->bytes);
    if (!bank.is_in_use) {
        return false;
    }
    const LutLayout *segments = chip_lut_registers(controller->chip);
    const SlotFormat *format = choose_format(controller);
    lut->slot = bank_select(&bank, sixteenths);
    lut->is_known = true;
    lut->sent_segments = 0;
    for (size_t row = 0; row < format->row_count; row++) {
        lut->sent_segments |= 1U << (layout_segment(segments, format->rows[row].opcode) - segments->segments);
    }
    slot_read(controller->chip, format,
              controller->otp_bytes + bank_slot_place(&bank, (size_t)lut->slot).offset, segments, lut->bytes,
              &controller->settings->registers, controller->now.place);
    return true;
}
