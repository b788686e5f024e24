/* The usual init, refresh and sleep sequences of a Solomon controller. */
#include "lutc/chips/solomon/family.h"
#include "lutc/model/parallel_rows.h"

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

static void send_if_set(Arena *arena, const Table *table, Sequence *sequence, uint8_t opcode) {
    if (is_set(table, opcode)) {
        send_register(arena, table, sequence, opcode);
    }
}

/* On some chips the reset code of VGH has no listed voltage. The chip may keep it, but lutc never sends it.
 */
static void send_gate_voltage(Arena *arena, const Table *table, Sequence *sequence) {
    const Field *vgh = chip_field_with_role(table->chip, FIELD_GATE_RAIL);
    if (is_set(table, SOLOMON_GATE_VOLTAGE) || scale_lists(vgh->scale, vgh->reset_code)) {
        send_register(arena, table, sequence, SOLOMON_GATE_VOLTAGE);
    } else {
        sequence_add(arena, sequence, ACTION_COMMENT,
                     "vgh is not set and its reset code has no listed voltage, so its command is left out");
    }
}

bool solomon_needs_vcom_control(const Table *table) {
    const unsigned levels = timelines_levels(&table->played, layout_rows_with_role(table->layout, ROW_VCOM));
    return (levels & ~(1U << LEVEL_GROUND)) != 0 && chip_command(table->chip, SOLOMON_VCOM_CONTROL) != NULL;
}

static bool has_extra_command(const Table *table, uint8_t opcode) {
    LIST_EACH (const Action, action, &table->extra_commands) {
        if (action->kind == ACTION_COMMAND && action->command == opcode) {
            return true;
        }
    }
    return false;
}

bool solomon_write_waveform(Context *context, const Table *table, Sequence *sequence) {
    Arena *arena = context->arena;
    Bytes lut;
    if (!table_encode(context, table, false, &lut)) {
        return false;
    }
    send(arena, table, sequence, SOLOMON_WRITE_LUT, lut);
    /* Even at their reset values: an earlier OTP load would have left its own voltages behind. */
    if (chip_command_has_fields(table->chip, SOLOMON_END_OPTION)) {
        send_register(arena, table, sequence, SOLOMON_END_OPTION);
    }
    send_gate_voltage(arena, table, sequence);
    send_register(arena, table, sequence, SOLOMON_SOURCE_VOLTAGE);
    send_if_set(arena, table, sequence, SOLOMON_VCOM);
    if (solomon_needs_vcom_control(table) && !has_extra_command(table, SOLOMON_VCOM_CONTROL)) {
        send(arena, table, sequence, SOLOMON_VCOM_CONTROL, BYTES(SOLOMON_VCOM_CONTROL_VALUES));
    }
    return table->chip->rates != NULL || send_line_timing(context, table, sequence);
}

static const uint8_t waveform_opcodes[] = {SOLOMON_END_OPTION, SOLOMON_GATE_VOLTAGE, SOLOMON_SOURCE_VOLTAGE,
                                           SOLOMON_VCOM,       SOLOMON_DUMMY_LINES,  SOLOMON_LINE_TIME};

/* For a source with no LUT. The OTP brings the rest, and chooses its waveform by a sensor: after a reset that
   is the external one, which most panels do not have. */
static bool write_otp_settings(Context *context, const Table *table, Sequence *sequence) {
    Arena *arena = context->arena;
    if (chip_command(table->chip, SOLOMON_SENSOR) != NULL && !is_set(table, SOLOMON_SENSOR) &&
        !has_extra_command(table, SOLOMON_SENSOR)) {
        sequence_send(arena, sequence, SOLOMON_SENSOR, BYTES(SOLOMON_SENSOR_INTERNAL),
                      "the internal temperature sensor; `sensor = external` chooses the other");
    }
    for (size_t i = 0; i < COUNT_OF(waveform_opcodes); i++) {
        if (waveform_opcodes[i] != SOLOMON_DUMMY_LINES && waveform_opcodes[i] != SOLOMON_LINE_TIME) {
            send_if_set(arena, table, sequence, waveform_opcodes[i]);
        }
    }
    if (table->chip->rates != NULL) {
        return true;
    }
    if (!is_set(table, SOLOMON_LINE_TIME) && !layout_tail_has(table->layout, SOLOMON_LINE_TIME)) {
        sequence_add(arena, sequence, ACTION_COMMENT,
                     "the line timing is left out, and the OTP does not have it: set `gates` and `rate`");
    }
    return send_line_timing(context, table, sequence);
}

static void send_window(Arena *arena, const Table *table, Sequence *sequence) {
    const uint32_t last_x = field_code(chip_field(table->chip, "width"), &table->registers) - 1;
    const uint32_t last_y = field_code(chip_field(table->chip, "gates"), &table->registers);
    /* An X address of two bytes counts pixels, one of a single byte counts eight at a time. */
    const bool counts_pixels = chip_command(table->chip, SOLOMON_X_COUNTER)->usual_bytes == 2;
    send(arena, table, sequence, SOLOMON_DATA_ENTRY, BYTES(SOLOMON_X_THEN_Y_RISING));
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
        send(arena, table, sequence, SOLOMON_ANALOG_BLOCK, BYTES(SOLOMON_ANALOG_BLOCK_VALUE));
        send(arena, table, sequence, SOLOMON_DIGITAL_BLOCK, BYTES(SOLOMON_DIGITAL_BLOCK_VALUE));
    }
    for (size_t i = 0; i < COUNT_OF(panel_opcodes); i++) {
        send_if_set(arena, table, sequence, panel_opcodes[i]);
    }
    if (is_set(table, SOLOMON_PICTURE_WIDTH)) {
        send_window(arena, table, sequence);
    }
    /* Before the waveform, so that none of them can undo it. */
    LIST_EACH (const Action, action, &table->extra_commands) {
        *LIST_PUSH(arena, sequence) = *action;
    }
    if (!table->has_phases) {
        return write_otp_settings(context, table, sequence);
    }
    if (!is_set(table, SOLOMON_VCOM)) {
        sequence_add(arena, sequence, ACTION_COMMENT, "vcom is not set, so its command is left out");
    }
    return solomon_write_waveform(context, table, sequence);
}

static void activate(Arena *arena, const Table *table, Sequence *sequence, unsigned steps,
                     const char *purpose) {
    sequence_send(arena, sequence, SOLOMON_UPDATE_CONTROL, BYTES((uint8_t)steps), purpose);
    send(arena, table, sequence, SOLOMON_ACTIVATE, NO_BYTES);
    sequence_add(arena, sequence, ACTION_WAIT, NULL);
}

/* A load from OTP replaces the voltages, so those that the source sets are sent again after it. */
static void write_otp_refresh(Arena *arena, const Table *table, Sequence *sequence) {
    const unsigned run = table->mode == 2 ? SOLOMON_RUN_MODE_2 : SOLOMON_RUN_MODE_1;
    const unsigned load = STEP_READ_SENSOR | STEP_LOAD_OTP;
    Sequence overrides = {0};
    for (size_t i = 0; i < COUNT_OF(waveform_opcodes); i++) {
        if (layout_tail_has(table->layout, waveform_opcodes[i])) {
            send_if_set(arena, table, &overrides, waveform_opcodes[i]);
        }
    }
    if (overrides.count == 0) {
        activate(arena, table, sequence, run | load, "no LUT was sent, so load the OTP waveform and run it");
        return;
    }
    activate(arena, table, sequence, STEP_CLOCK_ON | load | (run & STEP_MODE_2) | STEP_CLOCK_OFF,
             "no LUT was sent, so load the OTP waveform");
    LIST_EACH (const Action, action, &overrides) {
        *LIST_PUSH(arena, sequence) = *action;
    }
    activate(arena, table, sequence, run, "run it with the settings above");
}

bool solomon_write_sequence(Context *context, const Table *table, SequenceKind kind, Sequence *sequence) {
    Arena *arena = context->arena;
    if (kind == SEQUENCE_INIT) {
        return write_init(context, table, sequence);
    }
    if (kind == SEQUENCE_SLEEP) {
        sequence_send(arena, sequence, SOLOMON_DEEP_SLEEP, BYTES(table->chip->sleep_bits),
                      "deep sleep; do not wait for BUSY, and wake the chip with a hardware reset");
    } else if (table->has_lut) {
        activate(arena, table, sequence, table->chip->update_control(table),
                 "run the LUT that was sent, without loading the OTP waveform");
    } else {
        write_otp_refresh(arena, table, sequence);
    }
    return true;
}
