#include "formats/export/waveform_commands.h"

#include "lutc/chips/solomon/family.h"

static void report_set_up_left_out(Context *context, const Table *table) {
    hint(context,
         report(context, RULE_ASSUMED, table->place,
                "this output contains the waveform, but not the commands that set the panel up"),
         "-f seq writes them all");
}

static bool lut_commands(Context *context, const Table *table, Sequence *commands) {
    Bytes lut;
    if (!table_encode(context, table, false, &lut)) {
        return false;
    }
    report_set_up_left_out(context, table);
    table_send_lut(context->arena, table, lut, commands);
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
    if (registers_find(&table->registers, SOLOMON_VCOM) == NULL) {
        hint(context,
             report(context, RULE_ASSUMED, table->place,
                    "`%s` has no vcom, so the output leaves VCOM as the chip has it", table->waveform),
             "set it in the source, or pass -D vcom=VALUE");
    }
    if (registers_find(&table->registers, SOLOMON_BORDER) != NULL) {
        sequence_send(arena, commands, SOLOMON_BORDER,
                      chip_register_bytes(arena, chip, &table->registers, SOLOMON_BORDER, 1), NULL);
    }
    return true;
}

bool waveform_commands(Context *context, const Table *table, Sequence *commands) {
    /* A family with no entry has its settings only in its whole sequence. */
    static bool (*const of_family[FAMILY_COUNT])(Context *, const Table *,
                                                 Sequence *) = {[FAMILY_SOLOMON] = solomon_commands};
    const Family family = table->chip->family;
    return of_family[family] != NULL ? of_family[family](context, table, commands)
                                     : lut_commands(context, table, commands);
}

Bytes waveform_command_data(const Sequence *commands, uint8_t opcode) {
    LIST_EACH (const Action, action, commands) {
        if (action->kind == ACTION_COMMAND && action->command == opcode) {
            return action->data;
        }
    }
    return NO_BYTES;
}
