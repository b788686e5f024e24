/* The Solomon command set: the bits of 0x22, the temperature, and loading a waveform from OTP. */
#include "device/simulator/solomon.h"

#include "lutc/chips/solomon.h"

#include <stdio.h>
#include <string.h>

enum {
    WRITE_TEMPERATURE = 0x1A,
    SENSE_VCOM = 0x28,
    PROGRAM_VCOM = 0x2A,
    READ_STATUS = 0x2F,
    NO_OPERATION = 0x7F,
    OLD_NO_OPERATION = 0xFF,
};

enum {
    CLOCK_ON = 0x80,
    ANALOG_ON = 0x40,
    READ_SENSOR = 0x20,
    LOAD_OTP = 0x10,
    MODE_2 = 0x08,
    DISPLAY = 0x04,
    ANALOG_OFF = 0x02,
    CLOCK_OFF = 0x01,
};

enum { RESET_CONTROL = 0xFF, ROOM_SIXTEENTHS = 25 * 16 };

static void reset_ram(Ram *ram, const OtpMap *map) {
    ram_reset(ram, map != NULL ? map->ram_row_bytes : RAM_COLUMNS, map != NULL ? map->ram_rows : RAM_ROWS);
}

static void *start(Arena *arena, const Chip *descriptor) {
    Solomon *chip = ARENA_NEW(arena, Solomon);
    chip->control = -1;
    reset_ram(&chip->ram, descriptor->otp);
    return chip;
}

static void set_temperature(Solomon *chip, int32_t sixteenths, const char *origin) {
    chip->has_temperature = true;
    chip->sixteenths = sixteenths;
    chip->temperature_origin = origin;
    chip->sent_temperature.exists = false;
}

static void reset(Controller *controller) {
    Solomon *chip = controller->family;
    chip->control = RESET_CONTROL;
    chip->clock = chip->analog = SWITCH_OFF;
    chip->update_displaced_lut = false;
    chip->read_plane = 0;
    set_temperature(chip, HIGHEST_SIXTEENTHS, "the register's reset value");
    reset_ram(&chip->ram, controller->chip->otp);
    memset(chip->display_option, 0, sizeof chip->display_option);
    memset(chip->user_id, 0, sizeof chip->user_id);
}

static const char *describe_control(Controller *controller, unsigned control) {
    static const char *const steps[] = {
        "clock on", "analog on", "read the temperature", "load the OTP waveform",
        "mode 2",   "display",   "analog off",           "clock off"};
    Text text = {.arena = &controller->scratch};
    for (unsigned i = 0, bit = CLOCK_ON; bit != 0; i++, bit >>= 1) {
        if ((control & bit) != 0) {
            text_add_item(&text, ", ",
                          bit != MODE_2 || controller->chip->has_display_modes ? steps[i] : "bit 3");
        }
    }
    return text.length > 0 ? text_string(&text) : "no step";
}

static void read_sensor(Controller *controller, Solomon *chip) {
    const ControllerOptions *options = &controller->options;
    if (chip->sent_temperature.exists) {
        finding(controller, SEVERITY_WARNING, RULE_SETTING_OVERWRITTEN, controller->now,
                "clear bit 5 of 0x22 to choose the waveform by the temperature that was sent: 0x91, or 0xD7 "
                "to update too",
                "this reading of the sensor replaces the temperature of %s (%s) before any load has used it",
                format_quantity(&controller->scratch, chip->sixteenths, UNIT_SIXTEENTHS),
                when(controller, chip->sent_temperature.moment));
    }
    set_temperature(chip, options->has_sensor_reading ? options->sensor_sixteenths : ROOM_SIXTEENTHS,
                    options->has_sensor_reading ? "from the sensor" : "assumed for the sensor");
    chip->has_temperature = options->has_sensor_reading || options->otp != NULL;
}

static void forget_register(Registers *registers, uint16_t command) {
    const Register *entry = registers_find(registers, command);
    if (entry != NULL) {
        registers->entries[entry - registers->entries] = registers->entries[registers->count - 1];
        registers->count--;
    }
}

/* `setting` is a slot's bytes, or NULL where they are not known. */
static void take_setting(Controller *controller, const uint8_t *setting) {
    const Layout *layout = controller->chip->layouts[0];
    Registers *registers = &controller->settings->registers;
    LutRegister *lut = &controller->luts[UNIT_MASTER];
    lut->is_known = setting != NULL;
    controller->tail_is_unseen = setting == NULL && layout->tail_bytes > 0;
    if (setting != NULL) {
        memcpy(lut->bytes, setting, layout->lut_bytes);
    }
    for (size_t i = 0; i < layout->tail_bytes; i++) {
        const TailByte tail = layout->tail[i];
        if (setting != NULL) {
            registers_write(registers, tail.command, tail.byte, (Bytes){setting + layout->lut_bytes + i, 1},
                            lut->moment.place);
        } else {
            forget_register(registers, tail.command);
        }
    }
}

static void load_waveform(Controller *controller, Solomon *chip, uint8_t mode) {
    Arena *scratch = &controller->scratch;
    const OtpCells *otp = controller->options.otp;
    const bool can_select = otp != NULL && chip->has_temperature;
    const int slot = can_select ? otp->select(controller->chip, otp, chip->sixteenths, mode) : NO_SLOT;
    const bool finds_none = can_select && slot == NO_SLOT;
    snprintf(chip->load_conditions, sizeof chip->load_conditions, "%s%s%s", finds_none ? "" : ", loaded for ",
             controller->chip->has_display_modes ? arena_printf(scratch, "mode %u at ", mode) : "",
             chip->has_temperature ? arena_printf(scratch, "%s (%s)",
                                                  format_quantity(scratch, chip->sixteenths, UNIT_SIXTEENTHS),
                                                  chip->temperature_origin)
                                   : "an unknown temperature");
    chip->sent_temperature.exists = false;
    controller->luts[UNIT_MASTER] = (LutRegister){.state = finds_none ? LUT_EMPTY : LUT_LOADED,
                                                  .moment = controller->now,
                                                  .slot = slot,
                                                  .load_conditions = chip->load_conditions};
    take_setting(controller,
                 slot != NO_SLOT ? otp->image + (size_t)slot * controller->chip->otp->slot_bytes : NULL);
    intents_undo(controller, UNDONE_BY_OTP);
}

/* A full update from OTP between two of one's own leaves the second without its LUT. */
static void watch_displaced_lut(Controller *controller, Solomon *chip, unsigned control) {
    const LutRegister *lut = &controller->luts[UNIT_MASTER];
    if ((control & LOAD_OTP) != 0) {
        const bool has_played = lut->state == LUT_SENT && !controller->lut_intent.held.exists;
        chip->displaced_lut = has_played ? lut->moment : chip->displaced_lut;
        chip->update_displaced_lut = (control & DISPLAY) != 0 &&
                                     (has_played || (chip->update_displaced_lut && lut->state != LUT_SENT));
    } else if ((control & DISPLAY) != 0 && chip->update_displaced_lut && lut->state == LUT_LOADED) {
        chip->update_displaced_lut = false;
        finding(controller, SEVERITY_WARNING, RULE_LUT_RELOADED, controller->now,
                "send the LUT and its voltages again after each update that has bit 4 of 0x22 set",
                "this update plays the OTP waveform, which the update at %s loaded over the LUT sent at %s",
                when(controller, lut->moment), when(controller, chip->displaced_lut));
    }
}

static void activate(Controller *controller, Solomon *chip, Effect *effect) {
    if (chip->control < 0) {
        effect->remark = "what it does is unknown: 0x22 was set before this input starts";
        busy_begin(controller, 0, effect);
        /* It may have used anything that was sent, or loaded the OTP over it. */
        intents_settle(controller, false);
        return;
    }
    const unsigned control = (unsigned)chip->control;
    const bool has_modes = controller->chip->has_display_modes || controller->chip->layout_count > 1;
    const uint8_t mode = (control & MODE_2) != 0 && has_modes ? 2 : 1;
    effect->meaning = arena_printf(&controller->scratch, "runs 0x22 = 0x%02X", control);
    chip->clock = (control & CLOCK_ON) != 0 ? SWITCH_ON : chip->clock;
    chip->analog = (control & ANALOG_ON) != 0 ? SWITCH_ON : chip->analog;
    watch_displaced_lut(controller, chip, control);
    if ((control & READ_SENSOR) != 0) {
        read_sensor(controller, chip);
    }
    if ((control & LOAD_OTP) != 0) {
        load_waveform(controller, chip, mode);
    }
    if ((control & DISPLAY) != 0) {
        /* A chip without modes always picks the row by the old and the new picture. */
        const UpdateRequest request = {
            chip->control,
            mode == 2 || !has_modes ? ROWS_TRANSITIONS : ROWS_TARGETS,
            {&controller->luts[UNIT_MASTER]},
            chip->analog == SWITCH_OFF
                ? "the analog supply is off (bit 6 of 0x22), so nothing drives the panel"
                : NULL};
        update_start(controller, &request, effect);
    } else {
        busy_begin(controller, 0, effect);
    }
    chip->analog = (control & ANALOG_OFF) != 0 ? SWITCH_OFF : chip->analog;
    chip->clock = (control & CLOCK_OFF) != 0 ? SWITCH_OFF : chip->clock;
}

static void write_temperature(Controller *controller, Solomon *chip, Bytes data, Effect *effect) {
    const int32_t degrees = data.data[0] < 0x80 ? data.data[0] : data.data[0] - 0x100;
    set_temperature(chip, degrees * 16 + (data.length > 1 ? data.data[1] >> 4 : 0), "sent with 0x1A");
    chip->sent_temperature = (Unused){.exists = true, .moment = controller->now};
    effect->meaning = format_quantity(&controller->scratch, chip->sixteenths, UNIT_SIXTEENTHS);
}

static void take_command(Controller *controller, const Event *event, Effect *effect) {
    static const uint8_t raise_busy[] = {0x08, 0x12, 0x14, 0x15, 0x1C, 0x28, 0x2A,
                                         0x30, 0x31, 0x34, 0x36, 0x46, 0x47};
    Solomon *chip = controller->family;
    const uint8_t command = event->action.command;
    const Bytes data = event->action.data;
    if (memchr(raise_busy, command, sizeof raise_busy) != NULL) {
        busy_begin(controller, 0, effect);
    }
    if (command == SOLOMON_SOFTWARE_RESET) {
        controller_reset(controller);
    } else if (command == SOLOMON_ACTIVATE) {
        activate(controller, chip, effect);
    } else if (command == SOLOMON_UPDATE_CONTROL && data.length > 0) {
        chip->control = data.data[0];
        effect->meaning = describe_control(controller, data.data[0]);
    } else if (command == WRITE_TEMPERATURE && data.length > 0) {
        write_temperature(controller, chip, data, effect);
    } else if (command == SOLOMON_DEEP_SLEEP && data.length > 0 && (data.data[0] & 3) != 0) {
        controller_sleep(controller);
    } else if (command == SENSE_VCOM || command == PROGRAM_VCOM) {
        intents_use(controller);
    } else {
        solomon_memory_command(controller, event, effect);
    }
}

static bool is_harmless(uint8_t command) {
    return command == READ_STATUS || command == NO_OPERATION || command == OLD_NO_OPERATION;
}

const Model solomon_model = {start, reset, take_command, solomon_memory_read, is_harmless};
