/* The usual init, refresh and sleep sequences of the UltraChip controllers. */
#include "lutc/chips/ultrachip/family.h"

enum { BORDER_FLOATS = 3 };

typedef struct {
    Context *context;
    const Table *table;
    Sequence *sequence;
    Registers registers; /* the table's, and what follows from it without being said */
} Writer;

static void send(Writer *writer, uint8_t opcode, Bytes data) {
    Arena *arena = writer->context->arena;
    const CommandInfo *command = chip_command(writer->table->chip, opcode);
    sequence_send(arena, writer->sequence, opcode, data,
                  arena_printf(arena, "%s: %s", command->name, command->summary));
}

static void send_and_wait(Writer *writer, uint8_t opcode) {
    send(writer, opcode, NO_BYTES);
    sequence_add(writer->context->arena, writer->sequence, ACTION_WAIT, NULL);
}

/* Sends each register that some setting touches. */
static void send_registers(Writer *writer, Bytes opcodes) {
    const Chip *chip = writer->table->chip;
    for (size_t i = 0; i < opcodes.length; i++) {
        const uint8_t opcode = opcodes.data[i];
        if (registers_find(&writer->registers, opcode) != NULL) {
            send(writer, opcode, chip_command_data(writer->context->arena, chip, &writer->registers, opcode));
        }
    }
}

static void set(Writer *writer, const char *name, uint32_t code) {
    field_set(chip_field(writer->table->chip, name), &writer->registers, code, NO_PLACE);
}

static void set_unless_set(Writer *writer, const char *name, uint32_t code) {
    if (!ultrachip_is_set(writer->table, name)) {
        set(writer, name, code);
    }
}

/* A panel's OTP can replace the reset values, so all that the analysis has taken from them is sent. */
static Writer start_writing(Context *context, const Table *table, Sequence *sequence) {
    static const char *const analysed[] = {"vgh", "rate", "white_bit"};
    Writer writer = {context, table, sequence, table->registers};
    set_unless_set(&writer, "lut_source", table->has_lut);
    set_unless_set(&writer, "colour_mode", !table->layout->for_red);
    for (size_t i = 0; i < COUNT_OF(analysed) && table->has_lut; i++) {
        set(&writer, analysed[i], ultrachip_code(table, analysed[i]));
    }
    /* After a reset, the UC8179's border runs LUTBD, which is no part of the table. */
    if (table->has_lut && chip_field(table->chip, "border_floats") != NULL &&
        !ultrachip_is_set(table, "border_select") && !sequence_sends(&table->extra_commands, UC_LUTBD)) {
        set_unless_set(&writer, "border_floats", 1);
    }
    return writer;
}

static bool send_rows(Writer *writer) {
    const Table *table = writer->table;
    Bytes lut = {0};
    if (!table_encode(writer->context, table, false, &lut)) {
        return false;
    }
    for (size_t i = 0; i < table->layout->segment_count; i++) {
        const LutSegment *segment = &table->layout->segments[i];
        send(writer, segment->opcode, segment_bytes(segment, lut));
    }
    return true;
}

bool ultrachip_write_waveform(Context *context, const Table *table, Sequence *sequence) {
    Writer writer = start_writing(context, table, sequence);
    send_registers(&writer, BYTES(UC_PWR, UC_PSR, UC_PLL, UC_VDCS, UC_CDI, UC_LUTOPT, UC_KWOPT, UC_EVS));
    return send_rows(&writer);
}

static void check_vcom_is_set(Context *context, const Table *table) {
    if (!ultrachip_is_set(table, "vcom")) {
        hint(context,
             table_report_as(
                 context, table, SEVERITY_WARNING, RULE_REGISTER_CONFLICT, table->place,
                 "`%s` is uploaded without `vcom`, so it may run with VCOM at its reset value, -0.1 V",
                 table->waveform),
             "set the panel's own `vcom` in the source, or pass -D vcom=VALUE");
    }
}

/* The rails and the booster are set before power on, as in the vendors' drivers. */
static bool write_init(Writer *writer) {
    Arena *arena = writer->context->arena;
    const Table *table = writer->table;
    enum { AFTER_RESET_MS = 10 }; /* the UC8176 needs this long before PON, the others 1 ms */
    sequence_add(arena, writer->sequence, ACTION_RESET, NULL);
    sequence_add(arena, writer->sequence, ACTION_DELAY, NULL)->amount = AFTER_RESET_MS;
    sequence_add(arena, writer->sequence, ACTION_WAIT, NULL);
    send_registers(writer, BYTES(UC_PWR, UC_BTST, UC_TSBDRY, UC_TSE));
    send_and_wait(writer, UC_PON);
    send_registers(writer, BYTES(UC_PSR, UC_PFS, UC_PLL, UC_TRES, UC_GSST, UC_DUSPI, UC_VDCS, UC_CDI, UC_TCON,
                                 UC_PWS, UC_LVSEL, UC_LUTOPT, UC_KWOPT, UC_EVS, UC_CCSET, UC_TSSET));
    if (table->has_lut) {
        check_vcom_is_set(writer->context, table);
        if (!send_rows(writer)) {
            return false;
        }
    }
    LIST_EACH (const Action, action, &table->extra_commands) {
        *LIST_PUSH(arena, writer->sequence) = *action;
    }
    return true;
}

static void write_sleep(Writer *writer) {
    if (chip_field(writer->table->chip, "border_floats") != NULL) {
        set(writer, "border_floats", 1);
    } else {
        set(writer, "border_select", BORDER_FLOATS);
        set(writer, "white_bit", 1);
        set(writer, "alternate_planes", 1);
    }
    send_registers(writer, BYTES(UC_CDI));
    send_and_wait(writer, UC_POF);
    send(writer, UC_DSLP, BYTES(UC_CHECK_CODE));
}

bool ultrachip_write_sequence(Context *context, const Table *table, SequenceKind kind, Sequence *sequence) {
    Writer writer = start_writing(context, table, sequence);
    if (kind == SEQUENCE_INIT) {
        return write_init(&writer);
    }
    if (kind == SEQUENCE_REFRESH) {
        send_and_wait(&writer, UC_DRF);
    } else {
        write_sleep(&writer);
    }
    return true;
}
