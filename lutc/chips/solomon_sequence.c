/* The usual init, refresh and sleep sequences of a Solomon controller. */
#include "lutc/chips/solomon.h"

static void send(Arena *arena, const Table *table, Sequence *sequence, uint8_t opcode, Bytes data) {
    sequence_send(arena, sequence, opcode, data, chip_command(table->chip, opcode)->summary);
}

static void send_register(Arena *arena, const Table *table, Sequence *sequence, uint8_t opcode) {
    const size_t length = chip_command(table->chip, opcode)->usual_bytes;
    send(arena, table, sequence, opcode,
         chip_register_bytes(arena, table->chip, &table->registers, opcode, length));
}

static bool is_set(const Table *table, uint16_t command) {
    return registers_find(&table->registers, command) != NULL;
}

static bool send_line_timing(Context *context, const Table *table, Sequence *sequence) {
    static const uint8_t opcodes[] = {SOLOMON_DUMMY_LINES, SOLOMON_LINE_TIME};
    for (size_t i = 0; i < COUNT_OF(opcodes); i++) {
        if (is_set(table, opcodes[i])) {
            send_register(context->arena, table, sequence, opcodes[i]);
        } else if (table->stated_millihertz > 0) {
            hint(context,
                 report(context, RULE_MISSING_SETTING, table->place,
                        "this output sets the frame rate, and the %s makes that from the panel's gate count",
                        table->chip->name),
                 "set `gates` or name a `panel` in the source, or pass -D gates=COUNT");
            return false;
        }
    }
    return true;
}

bool solomon_write_waveform(Context *context, const Table *table, Sequence *sequence) {
    static const uint8_t opcodes[] = {SOLOMON_END_OPTION, SOLOMON_GATE_VOLTAGE, SOLOMON_SOURCE_VOLTAGE};
    Arena *arena = context->arena;
    if (table->has_phases) {
        Bytes lut;
        if (!table_encode(context, table, false, &lut)) {
            return false;
        }
        send(arena, table, sequence, SOLOMON_WRITE_LUT, lut);
    }
    /* Even at their reset values: an earlier OTP load would have left its own voltages behind. */
    for (size_t i = 0; i < COUNT_OF(opcodes); i++) {
        if (chip_command_has_fields(table->chip, opcodes[i])) {
            send_register(arena, table, sequence, opcodes[i]);
        }
    }
    if (is_set(table, SOLOMON_VCOM)) {
        send_register(arena, table, sequence, SOLOMON_VCOM);
    }
    return table->chip->rates != NULL || send_line_timing(context, table, sequence);
}

static void send_window(Arena *arena, const Table *table, Sequence *sequence) {
    enum { X_THEN_Y_RISING = 0x03 };
    const uint32_t last_x = field_code(chip_field(table->chip, "width"), &table->registers) - 1;
    const uint32_t last_y = field_code(chip_field(table->chip, "gates"), &table->registers);
    /* An X address of two bytes counts pixels, one of a single byte counts eight at a time. */
    const bool counts_pixels = chip_command(table->chip, SOLOMON_X_COUNTER)->usual_bytes == 2;
    send(arena, table, sequence, SOLOMON_DATA_ENTRY, BYTES(X_THEN_Y_RISING));
    send(arena, table, sequence, SOLOMON_X_WINDOW,
         counts_pixels ? BYTES(0, 0, (uint8_t)last_x, (uint8_t)(last_x >> 8))
                       : BYTES(0, (uint8_t)(last_x / 8)));
    send(arena, table, sequence, SOLOMON_Y_WINDOW, BYTES(0, 0, (uint8_t)last_y, (uint8_t)(last_y >> 8)));
    send(arena, table, sequence, SOLOMON_X_COUNTER, counts_pixels ? BYTES(0, 0) : BYTES(0));
    send(arena, table, sequence, SOLOMON_Y_COUNTER, BYTES(0, 0));
}

static bool write_init(Context *context, const Table *table, Sequence *sequence) {
    static const uint8_t panel_opcodes[] = {SOLOMON_DRIVER_OUTPUT, SOLOMON_SOFT_START, SOLOMON_BORDER,
                                            SOLOMON_SENSOR, SOLOMON_RAM_OPTIONS};
    Arena *arena = context->arena;
    sequence_add(arena, sequence, ACTION_RESET, NULL);
    sequence_add(arena, sequence, ACTION_WAIT, NULL);
    send(arena, table, sequence, SOLOMON_SOFTWARE_RESET, NO_BYTES);
    sequence_add(arena, sequence, ACTION_WAIT, NULL);
    if (chip_command(table->chip, SOLOMON_ANALOG_BLOCK) != NULL) {
        /* The only values that the datasheets give. */
        send(arena, table, sequence, SOLOMON_ANALOG_BLOCK, BYTES(0x54));
        send(arena, table, sequence, SOLOMON_DIGITAL_BLOCK, BYTES(0x3B));
    }
    for (size_t i = 0; i < COUNT_OF(panel_opcodes); i++) {
        if (is_set(table, panel_opcodes[i])) {
            send_register(arena, table, sequence, panel_opcodes[i]);
        }
    }
    if (is_set(table, SOLOMON_PICTURE_WIDTH)) {
        send_window(arena, table, sequence);
    }
    /* Before the waveform, so that none of them can undo it. */
    LIST_EACH (const Action, action, &table->extra_commands) {
        *LIST_PUSH(arena, sequence) = *action;
    }
    if (!is_set(table, SOLOMON_VCOM)) {
        sequence_add(arena, sequence, ACTION_COMMENT, "vcom is not set, so its command is left out");
    }
    return solomon_write_waveform(context, table, sequence);
}

void solomon_write_sleep(Arena *arena, uint8_t sleep_mode, Sequence *sequence) {
    sequence_send(arena, sequence, SOLOMON_DEEP_SLEEP, BYTES(sleep_mode),
                  "deep sleep; do not wait for BUSY, and wake the chip with a hardware reset");
}

bool solomon_write_sequence(Context *context, const Table *table, SequenceKind kind, Sequence *sequence) {
    enum { FIRST_SLEEP_MODE = 0x01, LOAD_FROM_OTP = 0x30 };
    Arena *arena = context->arena;
    if (kind == SEQUENCE_INIT) {
        return write_init(context, table, sequence);
    }
    if (kind == SEQUENCE_SLEEP) {
        solomon_write_sleep(arena, FIRST_SLEEP_MODE, sequence);
        return true;
    }
    /* Settings alone bring no LUT, so the chip must load its own. */
    const uint8_t steps = table->chip->update_control(table) | (table->has_lut ? 0 : LOAD_FROM_OTP);
    sequence_send(arena, sequence, SOLOMON_UPDATE_CONTROL, BYTES(steps),
                  table->has_lut ? "play the LUT that was sent, without loading the OTP's"
                                 : "no LUT was sent, so load the OTP's and play it");
    send(arena, table, sequence, SOLOMON_ACTIVATE, NO_BYTES);
    sequence_add(arena, sequence, ACTION_WAIT, NULL);
    return true;
}
