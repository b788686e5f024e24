/* The usual init, refresh and sleep sequences of the four-colour controllers. */
#include "lutc/chips/four_colour/family.h"

#include <string.h>

enum { BOTH_UNITS = -1, VENDOR_E9_VALUE = 0x01 };

typedef struct {
    Arena *arena;
    const Table *table;
    Sequence *sequence;
    ChipState units[CASCADE_UNITS];
    int routed_to;
} Writer;

static void send(Writer *writer, uint8_t opcode, Bytes data) {
    const CommandInfo *command = chip_command(writer->table->chip, opcode);
    sequence_send(writer->arena, writer->sequence, opcode, data,
                  arena_printf(writer->arena, "%s: %s%s", command->name, command->summary,
                               command->evidence != EVIDENCE_DATASHEET ? " (undocumented)" : ""));
}

static void send_route(Writer *writer, int unit) {
    static const char *const comments[] = {"ROUTE: to both chips (undocumented)",
                                           "ROUTE: to the master (undocumented)",
                                           "ROUTE: to the slave (undocumented)"};
    sequence_send(writer->arena, writer->sequence, OP_ROUTE, BYTES((uint8_t)(unit + 1)), comments[unit + 1]);
    writer->routed_to = unit;
}

static void route(Writer *writer, int unit) {
    if (unit != writer->routed_to) {
        send_route(writer, unit);
    }
}

static void wait_until_idle(Writer *writer) {
    sequence_add(writer->arena, writer->sequence, ACTION_WAIT, NULL);
}

static Bytes register_data(const Writer *writer, const ChipState *state, uint8_t opcode) {
    return chip_command_data(writer->arena, writer->table->chip, &state->registers, opcode);
}

static bool is_hx8717(const Table *table) {
    return table->chip->commands == hx8717_commands;
}

/* Sends a register that some setting touches: once if the chips agree on it, else to each. */
static void send_register(Writer *writer, uint8_t opcode) {
    Bytes data[CASCADE_UNITS] = {{0}};
    for (int unit = 0; unit < CASCADE_UNITS; unit++) {
        if (registers_find(&writer->units[unit].registers, opcode) != NULL) {
            data[unit] = register_data(writer, &writer->units[unit], opcode);
        }
    }
    const bool alike = data[0].length == data[1].length &&
                       (data[0].length == 0 || memcmp(data[0].data, data[1].data, data[0].length) == 0);
    for (int unit = 0; unit < (alike ? 1 : CASCADE_UNITS); unit++) {
        if (data[unit].length > 0) {
            route(writer, alike ? BOTH_UNITS : unit);
            send(writer, opcode, data[unit]);
        }
    }
}

static void set_unless_set(ChipState *state, const char *name, uint32_t code) {
    if (!state_is_set(state, name)) {
        field_set(chip_field(state->table->chip, name), &state->registers, code, NO_PLACE);
    }
}

/* What follows from the table without being said. */
static void add_implied_settings(ChipState *state) {
    const Table *table = state->table;
    set_unless_set(state, "lut_source", table->has_lut);
    if (table->is_cascade) {
        set_unless_set(state, "cascade", 1);
    }
    if (table->has_lut) {
        /* The rails that were analysed must be the ones that play. */
        set_unless_set(state, "vgh", state_code(state, "vgh"));
        if (state_code(state, "dynamic_rate") != 0) {
            registers_write(&state->registers, OP_PLL, 0, BYTES(PLL_DYNAMIC), NO_PLACE);
        }
    }
}

static bool send_waveform(Context *context, Writer *writer) {
    const Table *table = writer->table;
    Bytes lut = {0};
    if (!table->has_lut) {
        return true;
    }
    if (!table_encode(context, table, false, &lut)) {
        return false;
    }
    if (!state_is_set(&writer->units[CASCADE_MASTER], "vcom")) {
        hint(context,
             table_report_as(
                 context, table, SEVERITY_WARNING, RULE_REGISTER_CONFLICT, table->place,
                 "`%s` is uploaded without `vcom`, so it may run with VCOM at its reset value, 0 V",
                 table->waveform),
             "set the panel's own `vcom` in the source, or pass -D vcom=VALUE");
    }
    route(writer, BOTH_UNITS);
    send(writer, OP_LUT, lut);
    return true;
}

static void send_extras(Writer *writer) {
    const Table *table = writer->table;
    route(writer, BOTH_UNITS);
    LIST_EACH (const Action, action, &table->extra_commands) {
        *LIST_PUSH(writer->arena, writer->sequence) = *action;
        if (table->chip->selects_unit != NULL) {
            table->chip->selects_unit(action, &writer->routed_to);
        }
    }
    route(writer, BOTH_UNITS);
    if (is_hx8717(table) && !sequence_sends(&table->extra_commands, OP_VENDOR_E9)) {
        send(writer, OP_VENDOR_E9, BYTES(VENDOR_E9_VALUE));
    }
}

static bool write_init(Context *context, Writer *writer) {
    static const uint8_t settings[] = {OP_PSR,  OP_PWR,  OP_POFS, OP_BTST, OP_PLL,  OP_TSE, OP_CDI,
                                       OP_TCON, OP_TRES, OP_GSST, OP_VDCS, OP_PTLW, OP_PWS, OP_LVSEL};
    const Table *table = writer->table;
    if (!is_hx8717(table)) {
        hint(context,
             report_as(context, SEVERITY_NOTE, RULE_ASSUMED, table->place,
                       "the %s's init sequence follows the HX8717's, and its panel may need more commands",
                       table->chip->name),
             "copy them from the panel's driver with `send`, or decode that driver's sequence and add the "
             "waveform");
    }
    if (table->has_phases && !table->has_lut) {
        sequence_add(writer->arena, writer->sequence, ACTION_COMMENT,
                     "No LUT is sent: the panel will go on using its OTP waveform.");
    }
    sequence_add(writer->arena, writer->sequence, ACTION_RESET, NULL);
    wait_until_idle(writer);
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        send_register(writer, settings[i]);
    }
    if (!send_waveform(context, writer)) {
        return false;
    }
    send_extras(writer);
    send_register(writer, OP_CCSET);
    send_register(writer, OP_TSSET);
    route(writer, BOTH_UNITS);
    send(writer, OP_PON, NO_BYTES);
    wait_until_idle(writer);

    /* The measurement needs the rails up. */
    const size_t count = writer->sequence->count;
    send_register(writer, OP_AMV);
    if (writer->sequence->count > count) {
        wait_until_idle(writer);
        route(writer, BOTH_UNITS);
    }
    return true;
}

bool four_colour_write_sequence(Context *context, const Table *table, SequenceKind kind, Sequence *sequence) {
    Writer writer = {.arena = context->arena, .table = table, .sequence = sequence, .routed_to = BOTH_UNITS};
    for (int unit = 0; unit < CASCADE_UNITS; unit++) {
        writer.units[unit] = chip_state(table, unit);
        add_implied_settings(&writer.units[unit]);
    }
    if (kind == SEQUENCE_INIT) {
        return write_init(context, &writer);
    }
    /* Sending the picture leaves one chip chosen. */
    if (table->is_cascade) {
        send_route(&writer, BOTH_UNITS);
    }
    const uint8_t opcode = kind == SEQUENCE_REFRESH ? OP_DRF : OP_POF;
    send(&writer, opcode, register_data(&writer, &writer.units[CASCADE_MASTER], opcode));
    wait_until_idle(&writer);
    if (kind == SEQUENCE_SLEEP) {
        send(&writer, OP_DSLP, BYTES(SLEEP_CHECK_CODE));
    }
    return true;
}
