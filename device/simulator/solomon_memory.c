/* RAM, and the OTP as it is programmed and read back through RAM. The datasheet does not give the mapping:
   that the image is one stream in plane 0x24, from the address counters on, is inferred. */
#include "device/simulator/solomon.h"

#include <string.h>

enum {
    WRITE_BLACK_WHITE = 0x24,
    WRITE_RED = 0x26,
    READ_RAM = 0x27,
    READ_DISPLAY_OPTION = 0x2D,
    READ_USER_ID = 0x2E,
    PROGRAM_WAVEFORMS = 0x30,
    LOAD_WAVEFORMS = 0x31,
    READ_LUT = 0x33,
    PROGRAM_OPTIONS = 0x36,
    WRITE_DISPLAY_OPTION = 0x37,
    WRITE_USER_ID = 0x38,
    READ_RAM_OPTION = 0x41,
    FILL_RED = 0x46,
    FILL_BLACK_WHITE = 0x47,
};

static void burn(uint8_t *cells, const uint8_t *bits, size_t length) {
    for (size_t i = 0; i < length; i++) {
        cells[i] |= bits[i];
    }
}

static const char *program_waveforms(Controller *controller, Ram *ram, size_t length) {
    uint8_t *image = ARENA_ARRAY(&controller->scratch, uint8_t, length);
    if (!ram_read(ram, 0, image, length)) {
        return "burns RAM into the OTP, including bytes that this input has not written";
    }
    if (controller->options.otp != NULL) {
        burn(controller->options.otp->image, image, length);
    }
    return arena_printf(&controller->scratch, "burns %zu bytes of RAM into the OTP, for good", length);
}

static const char *use_otp(Controller *controller, Solomon *chip, uint8_t command) {
    OtpCells *otp = controller->options.otp;
    const size_t length = controller->chip->otp != NULL ? controller->chip->otp->image_bytes : 0;
    if (chip->clock == SWITCH_OFF) {
        return "does nothing: it needs the clock on (0x22 80, then 0x20)";
    }
    if (command == PROGRAM_OPTIONS && otp != NULL) {
        burn(otp->display_option, chip->display_option, OTP_OPTION_BYTES);
        burn(otp->user_id, chip->user_id, OTP_OPTION_BYTES);
    }
    if (command == PROGRAM_OPTIONS || length == 0) {
        return NULL;
    }
    const RamAxis x = chip->ram.x;
    const RamAxis y = chip->ram.y;
    const char *remark = NULL;
    if (command == PROGRAM_WAVEFORMS) {
        remark = program_waveforms(controller, &chip->ram, length);
    } else {
        ram_write(&chip->ram, 0, otp != NULL ? otp->image : NULL, length);
    }
    chip->ram.x = x;
    chip->ram.y = y;
    return remark;
}

static void write_option(uint8_t option[OTP_OPTION_BYTES], Bytes data) {
    for (size_t i = 0; i < data.length && i < OTP_OPTION_BYTES; i++) {
        option[i] = data.data[i];
    }
}

/* Firmware reads the LUT register to get at a factory waveform. */
static void take_lut_answer(Controller *controller, Bytes answer, Effect *effect) {
    LutRegister *lut = &controller->luts[UNIT_MASTER];
    const size_t lut_bytes = controller->chip->layouts[0]->lut_bytes;
    if (effect->is_answer && answer.length >= lut_bytes && lut->state != LUT_SENT &&
        lut->state != LUT_EMPTY) {
        memcpy(lut->bytes, answer.data, lut_bytes);
        lut->is_known = lut->was_read = true;
        effect->remark = "the LUT register's contents are now known";
    }
}

void solomon_memory_command(Controller *controller, const Event *event, Effect *effect) {
    Solomon *chip = controller->family;
    const uint8_t command = event->action.command;
    const Bytes data = event->action.data;
    switch (command) {
    case WRITE_BLACK_WHITE:
    case WRITE_RED:
        effect->is_pixel_data = true;
        ram_write(&chip->ram, command == WRITE_RED, data.data, data.length);
        break;
    case FILL_RED:
    case FILL_BLACK_WHITE:
        memset(chip->ram.is_known[command == FILL_RED], 0, sizeof chip->ram.is_known[0]);
        break;
    case READ_RAM_OPTION:
        chip->read_plane = data.length > 0 && (data.data[0] & 1) != 0;
        break;
    case READ_RAM:
        chip->dummy_is_due = true;
        break;
    case READ_LUT:
        take_lut_answer(controller, data, effect);
        break;
    case WRITE_DISPLAY_OPTION:
    case WRITE_USER_ID:
        write_option(command == WRITE_USER_ID ? chip->user_id : chip->display_option, data);
        break;
    case PROGRAM_WAVEFORMS:
    case LOAD_WAVEFORMS:
    case PROGRAM_OPTIONS:
        effect->remark = use_otp(controller, chip, command);
        break;
    default:
        effect->meaning = ram_address(&controller->scratch, &chip->ram, &event->action);
    }
}

static Bytes read_ram(Controller *controller, Solomon *chip, size_t count) {
    const size_t dummy = chip->dummy_is_due && count > 0;
    if (count > sizeof chip->ram.bytes[0]) {
        return NO_BYTES;
    }
    uint8_t *answer = ARENA_ARRAY(&controller->scratch, uint8_t, count);
    chip->dummy_is_due &= count == 0;
    return ram_read(&chip->ram, chip->read_plane, answer + dummy, count - dummy) ? (Bytes){answer, count}
                                                                                 : NO_BYTES;
}

/* The VCOM register comes after the option's first byte. */
static Bytes read_display_option(Controller *controller, const OtpCells *otp) {
    const Field *vcom = chip_field_with_role(controller->chip, FIELD_VCOM);
    Text answer = {.arena = &controller->scratch};
    text_add_byte(&answer, otp->display_option[0]);
    text_add_byte(&answer, vcom != NULL ? (uint8_t)field_code(vcom, &controller->settings->registers) : 0);
    text_add_bytes(&answer, otp->display_option + 1, OTP_OPTION_BYTES - 1);
    return text_bytes(&answer);
}

Bytes solomon_memory_read(Controller *controller, size_t count) {
    const OtpCells *otp = controller->options.otp;
    const LutRegister *lut = &controller->luts[UNIT_MASTER];
    Bytes answer = NO_BYTES;
    if (controller->last_command == READ_RAM) {
        answer = read_ram(controller, controller->family, count);
    } else if (controller->last_command == READ_LUT && lut->is_known) {
        answer = (Bytes){lut->bytes, controller->chip->layouts[0]->lut_bytes};
    } else if (controller->last_command == READ_DISPLAY_OPTION && otp != NULL) {
        answer = read_display_option(controller, otp);
    } else if (controller->last_command == READ_USER_ID && otp != NULL) {
        answer = (Bytes){otp->user_id, OTP_OPTION_BYTES};
    }
    return count <= answer.length ? (Bytes){answer.data, count} : NO_BYTES;
}
