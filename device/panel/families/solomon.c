/* The probe and the pictures of the Solomon controllers. */
#include "device/panel/families/families.h"

#include "lutc/chips/solomon/opcodes.h"

#include <inttypes.h>

/* Written to the temperature register and read back. It differs from itself shifted or mirrored, and is
   harmless as a command, which it becomes if DC is stuck low. */
enum { ECHO_BYTE = 0x35 };

static void send_and_wait(Arena *arena, Sequence *sequence, uint8_t command) {
    sequence_send(arena, sequence, command, NO_BYTES, NULL);
    sequence_add(arena, sequence, ACTION_WAIT, NULL);
}

static void read_temperature_register(Arena *arena, const Chip *chip, Sequence *sequence) {
    sequence_send(arena, sequence, SOLOMON_READ_TEMPERATURE, NO_BYTES, NULL);
    sequence_add(arena, sequence, ACTION_READ, NULL)->amount =
        chip_command(chip, SOLOMON_READ_TEMPERATURE)->read_bytes;
}

static bool has_own_sensor(const Chip *chip) {
    return chip_command(chip, SOLOMON_SENSOR) != NULL;
}

static void write_probe(Arena *arena, const Chip *chip, bool can_read, Sequence *sequence) {
    const unsigned sensing = has_own_sensor(chip) ? STEP_READ_SENSOR | STEP_LOAD_OTP : 0;
    send_and_wait(arena, sequence, SOLOMON_SOFTWARE_RESET);
    if (has_own_sensor(chip)) {
        sequence_send(arena, sequence, SOLOMON_SENSOR, BYTES(SOLOMON_SENSOR_INTERNAL),
                      "read the temperature");
    }
    sequence_send(arena, sequence, SOLOMON_UPDATE_CONTROL,
                  BYTES((uint8_t)(STEP_CLOCK_ON | sensing | STEP_CLOCK_OFF)), NULL);
    send_and_wait(arena, sequence, SOLOMON_ACTIVATE);
    if (can_read) {
        const uint8_t echo[] = {ECHO_BYTE, 0};
        read_temperature_register(arena, chip, sequence);
        sequence_send(arena, sequence, SOLOMON_WRITE_TEMPERATURE,
                      (Bytes){echo, chip_command(chip, SOLOMON_WRITE_TEMPERATURE)->usual_bytes},
                      "write a register and read it back");
        read_temperature_register(arena, chip, sequence);
    }
}

static Family read_probe(const Replies *replies, Identity *identity) {
    const Bytes sensed = replies->answers.items[0].bytes;
    const uint8_t echo = replies->answers.items[1].bytes.data[0];
    if (echo == 0x00 || echo == 0xFF) {
        identity->read_fault = echo == 0 ? "every bit reads 0" : "every bit reads 1";
    } else if (echo != ECHO_BYTE) {
        identity->read_fault = "a register does not read back as it was written";
    }
    if (identity->read_fault != NULL) {
        return FAMILY_COUNT;
    }
    identity->reads_work = true;
    identity->has_temperature = has_own_sensor(identity->chip);
    identity->sixteenths =
        sixteenths_of_degrees(sensed.data[0]) + (sensed.length > 1 ? sensed.data[1] >> 4 : 0);
    return FAMILY_SOLOMON;
}

static bool picture_size(Context *context, const Table *table, PictureSize *size) {
    const Field *width = chip_field(table->chip, "width");
    const Field *gates = chip_field(table->chip, "gates");
    *size = (PictureSize){field_code(width, &table->registers), field_code(gates, &table->registers) + 1};
    if (!field_is_set(width, &table->registers) || !field_is_set(gates, &table->registers)) {
        hint(context,
             report(context, RULE_ASSUMED, table->place,
                    "the panel is taken to have %" PRIu32 " x %" PRIu32 " pixels", size->width, size->height),
             "set `resolution` or name a `panel` in the source, or pass -D \"resolution=122 x 250\"");
    }
    return true;
}

/* An X address of two bytes counts pixels, one of a single byte counts eight at a time. */
static void write_frame(Arena *arena, const Table *table, Frame frame, Sequence *sequence) {
    static const uint8_t planes[] = {SOLOMON_WRITE_RAM, SOLOMON_WRITE_RED_RAM};
    const bool counts_pixels = chip_command(table->chip, SOLOMON_X_COUNTER)->usual_bytes == 2;
    const uint32_t last_x = (frame.size.width - 1) | 7;
    const uint32_t last_y = frame.size.height - 1;
    sequence_send(arena, sequence, SOLOMON_DATA_ENTRY, BYTES(SOLOMON_X_THEN_Y_RISING), "the picture");
    sequence_send(arena, sequence, SOLOMON_X_WINDOW,
                  counts_pixels ? BYTES(0, 0, (uint8_t)last_x, (uint8_t)(last_x >> 8))
                                : BYTES(0, (uint8_t)(last_x / 8)),
                  NULL);
    sequence_send(arena, sequence, SOLOMON_Y_WINDOW, BYTES(0, 0, (uint8_t)last_y, (uint8_t)(last_y >> 8)),
                  NULL);
    for (unsigned bit = 0; bit < COUNT_OF(planes) && chip_command(table->chip, planes[bit]) != NULL; bit++) {
        sequence_send(arena, sequence, SOLOMON_X_COUNTER, counts_pixels ? BYTES(0, 0) : BYTES(0), NULL);
        sequence_send(arena, sequence, SOLOMON_Y_COUNTER, BYTES(0, 0), NULL);
        sequence_send(arena, sequence, planes[bit], frame_plane(arena, frame, bit, false), NULL);
    }
}

const PanelFamily solomon_panel = {
    .select = SELECT_THROUGHOUT,
    .write_probe = write_probe,
    .read_probe = read_probe,
    .busy_opcode = SOLOMON_SOFTWARE_RESET,
    .probe_makes_busy = true,
    .inert_opcode = SOLOMON_BORDER,
    .picture_size = picture_size,
    .write_frame = write_frame,
};
