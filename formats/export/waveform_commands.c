#include "formats/export/waveform_commands.h"

#include "lutc/chips/four_colour/opcodes.h"
#include "lutc/chips/solomon/family.h"
#include "lutc/chips/ultrachip/family.h"

static void report_set_up_left_out(Context *context, const Table *table) {
    hint(context,
         report(context, RULE_ASSUMED, table->place,
                "this output contains the waveform, but not the commands that set the panel up"),
         "-f seq writes them all");
}

/* PSR chooses between the LUT register and the OTP; the other two are for a cascade. */
static bool belongs_to_four_colour_waveform(const Chip *chip, uint8_t opcode) {
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command == opcode && field->role != FIELD_PLAIN) {
            return true;
        }
    }
    return opcode == OP_LUT || opcode == OP_PSR || opcode == OP_CCSET || opcode == OP_ROUTE;
}

static bool four_colour_commands(Context *context, const Table *table, Sequence *commands) {
    Bytes lut;
    Sequence init = {0};
    if ((table->has_phases && !table_encode(context, table, false, &lut)) ||
        !table_sequence(context, table, SEQUENCE_INIT, &init)) {
        return false;
    }
    report_set_up_left_out(context, table);
    LIST_EACH (const Action, action, &init) {
        if (action->kind == ACTION_COMMAND && belongs_to_four_colour_waveform(table->chip, action->command)) {
            *LIST_PUSH(context->arena, commands) = *action;
        }
    }
    return true;
}

static void note_missing_vcom(Context *context, const Table *table) {
    if (!field_is_set(chip_field_with_role(table->chip, FIELD_VCOM), &table->registers)) {
        hint(context,
             report(context, RULE_ASSUMED, table->place,
                    "`%s` has no vcom, so the output leaves VCOM as the chip has it", table->waveform),
             "set it in the source, or pass -D vcom=VALUE");
    }
}

static bool ultrachip_commands(Context *context, const Table *table, Sequence *commands) {
    if (!ultrachip_write_waveform(context, table, commands)) {
        return false;
    }
    report_set_up_left_out(context, table);
    note_missing_vcom(context, table);
    /* The border's LUT is no part of the table. */
    LIST_EACH (const Action, action, &table->extra_commands) {
        if (action->kind == ACTION_COMMAND && action->command == UC_LUTBD) {
            *LIST_PUSH(context->arena, commands) = *action;
        }
    }
    return true;
}

static bool solomon_commands(Context *context, const Table *table, Sequence *commands) {
    Arena *arena = context->arena;
    const Chip *chip = table->chip;
    Sequence written = {0};
    if (!solomon_write_waveform(context, table, &written)) {
        return false;
    }
    if (table->extra_commands.count > 0) {
        report_set_up_left_out(context, table);
    }
    LIST_EACH (const Action, action, &written) {
        if (action->kind == ACTION_COMMAND) {
            *LIST_PUSH(arena, commands) = *action;
        }
    }
    note_missing_vcom(context, table);
    if (registers_find(&table->registers, SOLOMON_BORDER) != NULL) {
        sequence_send(arena, commands, SOLOMON_BORDER,
                      chip_register_bytes(arena, chip, &table->registers, SOLOMON_BORDER, 1), NULL);
    }
    return true;
}

bool waveform_commands(Context *context, const Table *table, Sequence *commands) {
    static bool (*const of_family[FAMILY_COUNT])(Context *, const Table *, Sequence *) = {
        [FAMILY_SOLOMON] = solomon_commands,
        [FAMILY_FOUR_COLOUR] = four_colour_commands,
        [FAMILY_ULTRACHIP] = ultrachip_commands,
    };
    const Family family = table->chip->family;
    if (of_family[family] == NULL) {
        hint(context,
             report(context, RULE_UNSUPPORTED, table->place,
                    "lutc does not know which commands belong with a LUT of the %s", table->chip->name),
             "-f seq works for every chip");
        return false;
    }
    return of_family[family](context, table, commands);
}

Bytes waveform_command_data(const Sequence *commands, uint8_t opcode) {
    LIST_EACH (const Action, action, commands) {
        if (action->kind == ACTION_COMMAND && action->command == opcode) {
            return action->data;
        }
    }
    return NO_BYTES;
}
