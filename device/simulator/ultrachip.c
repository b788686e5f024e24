/* The command set of the UltraChip controllers: power, the choice of LUT, the temperature, and the reads. */
#include "device/simulator/model.h"

#include "device/simulator/ultrachip_otp.h"
#include "lutc/chips/ultrachip/family.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { SIXTEENTHS_PER_DEGREE = 16, PIXELS_PER_BYTE = 8, PLANES = 2 };
enum { DATA_COMPLETE_BIT = 0x80, SUPPLY_IS_GOOD = 0x01, ERASED_BYTE = 0xFF, LONGEST_ANSWER = 8 };

typedef enum { POWER_UNSEEN, POWER_OFF, POWER_ON } Power;

typedef struct {
    Power power;
    bool is_in_window;
    bool has_loaded_otp; /* into the LUT registers, since the reset */
    bool has_noted_unsent_rows;
    uint64_t plane_bytes[PLANES]; /* sent since the last refresh */
    char load_conditions[96];
    uint8_t answer[LONGEST_ANSWER];
    UltrachipOtp otp;
} UltraChip;

static void *start(Arena *arena, const ControllerOptions *options) {
    (void)options;
    return ARENA_NEW(arena, UltraChip);
}

static void reset(Controller *controller) {
    UltraChip *chip = controller->model_state;
    *chip = (UltraChip){.power = POWER_OFF};
    ultrachip_otp_reset(controller, &chip->otp);
}

static int64_t setting_value(const Controller *controller, const char *name) {
    int64_t value = 0;
    field_value(chip_field(controller->chip, name), &controller->settings->registers, &value);
    return value;
}

/* In whole degrees, rounded down, with the offset of TSE. */
static int sensor_celsius(const Controller *controller) {
    const int64_t celsius = sensor_degrees(controller) + setting_value(controller, "temperature_offset");
    if (celsius < INT8_MIN) {
        return INT8_MIN;
    }
    return celsius > INT8_MAX ? INT8_MAX : (int)celsius;
}

/* 0 until the resolution is seen. */
static uint64_t frame_bytes(const Controller *controller) {
    const Table *settings = controller->settings;
    return (uint64_t)(ultrachip_code(settings, "width") / PIXELS_PER_BYTE) *
           ultrachip_code(settings, "height");
}

static bool has_both_planes(const Controller *controller, const UltraChip *chip) {
    const uint64_t whole = frame_bytes(controller);
    return whole > 0 && chip->plane_bytes[0] >= whole && chip->plane_bytes[1] >= whole;
}

/* With PSR not seen, a LUT that was sent is taken to be in use; most drivers send none and use the OTP. */
static bool runs_otp(const Controller *controller) {
    if (ultrachip_is_set(controller->settings, "lut_source") || controller->reset_was_seen) {
        return ultrachip_code(controller->settings, "lut_source") == 0;
    }
    return controller->luts[CASCADE_MASTER].state != LUT_SENT;
}

/* An OTP refresh copies its slot over the LUT registers. */
static void load_waveform(Controller *controller, UltraChip *chip) {
    const ControllerOptions *options = &controller->options;
    const bool is_forced = ultrachip_code(controller->settings, "force_temperature") != 0;
    const int celsius =
        is_forced ? (int)setting_value(controller, "forced_temperature") : sensor_celsius(controller);
    const char *temperature = "the sensor's temperature";
    if (is_forced) {
        temperature = arena_printf(&controller->scratch, "the forced %d C", celsius);
    } else if (options->has_sensor_reading || controller->otp != NULL) {
        temperature =
            arena_printf(&controller->scratch, "%d C (%s)", celsius,
                         options->has_sensor_reading ? "from the sensor" : "assumed for the sensor");
    }
    const bool is_seen = controller->reset_was_seen || ultrachip_is_set(controller->settings, "lut_source");
    snprintf(chip->load_conditions, sizeof chip->load_conditions, " for %s%s", temperature,
             is_seen ? "" : " (assumed: PSR was sent before this input starts)");
    if (controller->watched_lut.waiting.exists) {
        finding(controller, SEVERITY_WARNING, RULE_LUT_RELOADED, controller->now,
                "set REG, bit 5 of PSR, to run the LUT registers",
                "this update runs the OTP waveform, and not the LUT sent at %s, because REG is 0",
                when(controller, controller->luts[CASCADE_MASTER].moment));
    }
    chip->has_loaded_otp = true;
    controller->luts[CASCADE_MASTER] = (LutRegister){.state = LUT_LOADED,
                                                     .moment = controller->now,
                                                     .slot = NO_SLOT,
                                                     .load_conditions = chip->load_conditions};
    if (!ultrachip_otp_load(controller, celsius * SIXTEENTHS_PER_DEGREE, &controller->luts[CASCADE_MASTER])) {
        snprintf(chip->load_conditions, sizeof chip->load_conditions,
                 "any temperature: no bank has its check code");
        controller->luts[CASCADE_MASTER].state = LUT_EMPTY;
    }
}

/* Rows that were not sent have their reset value, which only the UC8151c's datasheet gives. */
static void check_unsent_rows(Controller *controller, UltraChip *chip, const LutRegister *lut) {
    const LutLayout *registers = chip_lut_registers(controller->chip);
    const LutLayout *in_use = ultrachip_layout_in_use(controller->settings);
    Text unsent = {.arena = &controller->scratch};
    for (size_t i = 0; i < registers->segment_count; i++) {
        const uint8_t opcode = registers->segments[i].opcode;
        const bool is_used = in_use != NULL ? layout_segment(in_use, opcode) != NULL : opcode != UC_LUTWW;
        if (is_used && (lut->sent_segments >> i & 1) == 0) {
            text_add_item(&unsent, ", ", command_title(controller, opcode));
        }
    }
    if (unsent.length > 0 && chip->has_loaded_otp) {
        finding(controller, SEVERITY_WARNING, RULE_LUT_RELOADED, controller->now,
                "send every LUT row again after each update from the OTP",
                "the OTP waveform of an earlier update is still in %s; the figures take that as empty",
                text_string(&unsent));
    } else if (unsent.length > 0 && !chip->has_noted_unsent_rows) {
        finding(controller, SEVERITY_NOTE, RULE_ASSUMED, controller->now, NULL,
                "the LUT rows that were not sent are empty: %s", text_string(&unsent));
        chip->has_noted_unsent_rows = true;
    }
}

static void refresh(Controller *controller, UltraChip *chip, const char *remark, Effect *effect) {
    const LutRegister *lut = &controller->luts[CASCADE_MASTER];
    const Registers sent = controller->settings->registers;
    if (runs_otp(controller)) {
        load_waveform(controller, chip);
    } else if (lut->state == LUT_LOADED) {
        finding(controller, SEVERITY_WARNING, RULE_LUT_RELOADED, controller->now,
                "send the LUT rows again after each update from the OTP",
                "this update runs the LUT registers, but the update at %s copied the OTP waveform over them",
                when(controller, lut->moment));
    } else if (lut->state == LUT_SENT) {
        check_unsent_rows(controller, chip, lut);
    }
    memset(chip->plane_bytes, 0, sizeof chip->plane_bytes);
    update_start(
        controller,
        &(UpdateRequest){
            .control = OWN_UPDATE_CONTROL, .meaning = ROWS_TRANSITIONS, .luts = {lut}, .remark = remark},
        effect);
    /* Whether a slot's rate and voltages stay in the registers is not known; they are taken not to. */
    controller->settings->registers = sent;
}

static void run_auto_sequence(Controller *controller, UltraChip *chip, int code, Effect *effect) {
    if (code != UC_CHECK_CODE && code != UC_AUTO_THEN_SLEEP) {
        effect->remark = "does nothing: the code must be A5 or A7";
        return;
    }
    effect->meaning =
        code == UC_CHECK_CODE ? "power on, refresh, power off" : "power on, refresh, power off, deep sleep";
    refresh(controller, chip, "BUSY also lasts through power on and power off, which are not in the estimate",
            effect);
    chip->power = POWER_OFF;
    if (code == UC_AUTO_THEN_SLEEP) {
        controller_sleep(controller);
    }
}

static void take_plane(Controller *controller, UltraChip *chip, const Event *event, Effect *effect) {
    const uint8_t command = event->action.command;
    const uint64_t whole = frame_bytes(controller);
    effect->is_pixel_data = true;
    chip->plane_bytes[command == UC_DTM1 ? 0 : 1] = event->data_bytes;
    if (whole > 0 && event->data_bytes > whole) {
        finding(controller, SEVERITY_WARNING, RULE_COMMAND_LENGTH, controller->now,
                "a plane is width / 8 x height bytes",
                "%s has %" PRIu64 " data bytes, where a plane has %" PRIu64,
                command_title(controller, command), event->data_bytes, whole);
    }
}

/* What the chip does with the rest of a row is not known, so the bytes that are sent must end the row. */
static void check_short_row(Controller *controller, const Event *event) {
    const LutLayout *in_use = ultrachip_layout_in_use(controller->settings);
    const LutLayout *layout = in_use != NULL ? in_use : controller->chip->layouts[0];
    const Action *action = &event->action;
    const size_t needed = layout->group_count * ultrachip_group_bytes(layout);
    if (action->data.length > 0 && action->data.length < needed && !event->may_be_cut &&
        layout_segment(layout, action->command) != NULL && ultrachip_row_end(layout, action->data) == 0) {
        finding(controller, SEVERITY_WARNING, RULE_COMMAND_LENGTH, controller->now,
                "send the whole row, with zeros after its last group",
                "%s has %zu of its %zu bytes and no group that ends the row; the rest is taken as zeros",
                command_title(controller, action->command), action->data.length, needed);
    }
}

static void take_panel_setting(Controller *controller, int first_byte, Effect *effect) {
    if (first_byte >= 0 && (first_byte & UC_PSR_RUNS) == 0) {
        controller_reset(controller);
        effect->remark = "RST_N is 0, so this is a soft reset";
    }
}

static void take_power_command(Controller *controller, UltraChip *chip, uint8_t command, Effect *effect) {
    /* Drivers lower the rails and VCOM on purpose before they switch the power off. */
    if (command == UC_POF) {
        watch_forget_fields(controller);
    }
    chip->power = command == UC_POF ? POWER_OFF : POWER_ON;
    busy_begin(controller, 0, effect);
}

static void take_command(Controller *controller, const Event *event, Effect *effect) {
    UltraChip *chip = controller->model_state;
    const uint8_t command = event->action.command;
    const int first_byte = event->action.data.length > 0 ? event->action.data.data[0] : -1;
    if (ultrachip_otp_command(controller, &chip->otp, event, effect)) {
        return;
    }
    if (command == UC_DRF || (command == UC_DSP && has_both_planes(controller, chip))) {
        chip->answer[0] = DATA_COMPLETE_BIT;
        refresh(controller, chip,
                chip->power == POWER_OFF ? "the power is off (no PON), so nothing drives the panel" : NULL,
                effect);
    } else if (command == UC_DSP) {
        chip->answer[0] = 0;
    } else if (command == UC_AUTO) {
        run_auto_sequence(controller, chip, first_byte, effect);
    } else if (command == UC_PON || command == UC_POF) {
        take_power_command(controller, chip, command, effect);
    } else if (command == UC_PMES || command == UC_TSC || command == UC_LPD || command == UC_AMV) {
        busy_begin(controller, 0, effect);
    } else if (command == UC_DTM1 || command == UC_DTM2) {
        take_plane(controller, chip, event, effect);
    } else if (command >= UC_LUTC && command <= UC_LUTBB) {
        check_short_row(controller, event);
    } else if (command == UC_PTIN || command == UC_PTOUT) {
        chip->is_in_window = command == UC_PTIN;
    } else if (command == UC_PSR) {
        take_panel_setting(controller, first_byte, effect);
    } else if (command == UC_DSLP && first_byte == UC_CHECK_CODE) {
        controller_sleep(controller);
    } else if (command == UC_DSLP) {
        effect->remark = "does nothing: the code must be A5";
    }
}

static uint8_t status_flags(const Controller *controller, const UltraChip *chip) {
    unsigned flags = controller->busy.is_expected ? 0 : UC_FLAG_IDLE;
    flags |= chip->power == POWER_ON ? UC_FLAG_POWER_ON : UC_FLAG_POWER_OFF;
    flags |= has_both_planes(controller, chip) ? UC_FLAG_DATA_COMPLETE : 0;
    flags |= chip->is_in_window ? UC_FLAG_PARTIAL : 0;
    return (uint8_t)flags;
}

/* The version bytes come from the OTP, and are those of a blank part where that is not known. */
static void answer_revision(const Controller *controller, UltraChip *chip) {
    const Revision revision = controller->chip->revision;
    memset(chip->answer, ERASED_BYTE, sizeof chip->answer);
    if (revision.code != 0) {
        chip->answer[revision.byte] = revision.code;
    }
}

static Bytes read_answer(Controller *controller, size_t count) {
    UltraChip *chip = controller->model_state;
    switch (controller->last_command) {
    case UC_REV:
        answer_revision(controller, chip);
        break;
    case UC_FLG:
        chip->answer[0] = status_flags(controller, chip);
        break;
    case UC_TSC:
        chip->answer[0] = (uint8_t)sensor_celsius(controller);
        chip->answer[1] = 0;
        break;
    case UC_LPD:
        chip->answer[0] = SUPPLY_IS_GOOD;
        break;
    case UC_DSP:
        break;
    default:
        return ultrachip_otp_read(controller, &chip->otp, count);
    }
    const size_t length = chip_command(controller->chip, (uint8_t)controller->last_command)->read_bytes;
    return count <= length ? (Bytes){chip->answer, count} : NO_BYTES;
}

static bool is_harmless(uint8_t command) {
    return command == UC_REV || command == UC_FLG || command == UC_VV;
}

const Model ultrachip_model = {start, reset, take_command, read_answer, is_harmless};
