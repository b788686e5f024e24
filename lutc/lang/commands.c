/* `send` and `sequence`: commands that the source spells out. */
#include "lutc/lang/band.h"

#include <stdlib.h>

enum { NS_PER_MS = 1000000, LARGEST_AMOUNT = 999999 };

typedef struct {
    Band *band;
    Sequence *sequence;
    int unit; /* of a cascade that the commands go to; -1 for both */
} Writer;

static bool find_command(Band *band, const Statement *statement, CommandInfo *command) {
    const Chip *chip = band->table->chip;
    const CommandInfo *known = chip_command_named(chip, statement->name);
    char *end = NULL;
    const unsigned long opcode = strtoul(statement->name, &end, 16);
    if (known == NULL && *end == '\0' && opcode <= UINT8_MAX && end - statement->name > 2 &&
        (statement->name[1] | 0x20) == 'x') {
        known = chip_command(chip, (uint8_t)opcode);
        *command = known != NULL ? *known : (CommandInfo){.name = statement->name, .opcode = (uint8_t)opcode};
        return true;
    }
    if (known != NULL) {
        *command = *known;
        return true;
    }
    StringList names = {0};
    for (size_t i = 0; i < chip->command_count; i++) {
        *LIST_PUSH(band->context->arena, &names) = chip->commands[i].name;
    }
    Diagnostic *error = report(band->context, RULE_UNKNOWN_NAME, statement->name_place,
                               "the %s has no command `%s`", chip->name, statement->name);
    hint_choices(band->context, error, statement->name, &names);
    hint(band->context, error, "any command can be given by its code, like `send 0xE9 data 0x01`");
    return false;
}

static bool read_data(Band *band, const Statement *statement, Bytes *data) {
    Setting setting;
    int64_t byte = 0;
    if (statement->count != NULL || statement->body.count > 0) {
        report(band->context, RULE_SYNTAX, statement->place,
               "`data` gives all the bytes, so no length or settings go with it");
        return false;
    }
    if (!scope_read(&band->scope, "a data byte", statement->value, &setting)) {
        return false;
    }
    *data = setting.value.bytes;
    if (setting.value.kind != VALUE_BYTES) {
        if (!scope_needs_number(&band->scope, &setting) ||
            !setting_integer(band->context, &setting, UNIT_COUNT, 0, UINT8_MAX, &byte)) {
            return false;
        }
        *data = (Bytes){arena_copy(band->context->arena, &(uint8_t){(uint8_t)byte}, 1), 1};
    }
    return true;
}

static bool data_from_settings(Writer *writer, const Statement *statement, const CommandInfo *command,
                               Bytes *data) {
    Band *band = writer->band;
    const Table *table = band->table;
    const Chip *chip = table->chip;
    const LutSegment *segment = layout_segment(table->layout, command->opcode);
    const bool is_lut = segment != NULL;
    const int64_t lut_bytes = is_lut ? segment->length : 0;
    const int64_t shortest = is_lut && table->layout->takes_short_segments ? 1 : lut_bytes;
    const int64_t longest = is_lut ? lut_bytes + (int64_t)table->tail_bytes : MAX_REGISTER_BYTES;
    int64_t length = is_lut ? lut_bytes : command->usual_bytes;
    if (statement->count != NULL && !scope_integer(&band->scope, "the length", statement->count, UNIT_COUNT,
                                                   shortest, longest, &length)) {
        return false;
    }
    Registers registers = table_unit_registers(table, writer->unit);
    settings_apply_block(band, &statement->body, command, &registers);
    if (is_lut) {
        const bool encoded = table_encode(band->context, table, length > lut_bytes, data);
        *data = encoded ? (Bytes){data->data + segment->offset, (size_t)length} : NO_BYTES;
        return encoded;
    }
    if (length > 0 && !chip_command_has_fields(chip, command->opcode)) {
        hint(band->context,
             report(band->context, RULE_MISSING_SETTING, statement->place,
                    "no setting gives the data of `%s`", statement->name),
             "add it, like `send %s data 0x01`", statement->name);
        return false;
    }
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command == command->opcode && field->byte < length && field->no_safe_default &&
            !field_is_set(field, &registers)) {
            report(band->context, RULE_MISSING_SETTING, statement->place,
                   "`%s` sends `%s`, which has no safe default; set it", statement->name, field->name);
            return false;
        }
    }
    *data = chip_register_bytes(band->context->arena, chip, &registers, command->opcode, (size_t)length);
    return true;
}

static void add_send(Writer *writer, const Statement *statement) {
    Band *band = writer->band;
    const Chip *chip = band->table->chip;
    CommandInfo command;
    Bytes data = {0};
    if (band->written_for != chip) {
        hint(band->context,
             report(band->context, RULE_UNSUPPORTED, statement->place,
                    "commands written for the %s cannot be moved to the %s", band->written_for->name,
                    chip->name),
             "remove `send` and `sequence`, and lutc writes the %s's usual sequence", chip->name);
        return;
    }
    if (!find_command(band, statement, &command) ||
        !(statement->value != NULL ? read_data(band, statement, &data)
                                   : data_from_settings(writer, statement, &command, &data))) {
        return;
    }
    Action *action =
        sequence_send(band->context->arena, writer->sequence, command.opcode, data, command.summary);
    action->place = statement->place;
    if (chip->selects_unit != NULL) {
        chip->selects_unit(action, &writer->unit);
    }
}

static void add_action(Writer *writer, const Statement *statement) {
    Band *band = writer->band;
    int64_t amount = 0;
    ActionKind kind = statement->kind == STATEMENT_RESET ? ACTION_RESET : ACTION_WAIT;
    if (statement->kind == STATEMENT_DELAY) {
        kind = ACTION_DELAY;
        scope_integer(&band->scope, "delay", statement->value, UNIT_NS, 0,
                      (int64_t)LARGEST_AMOUNT * NS_PER_MS, &amount);
        amount = (amount + NS_PER_MS - 1) / NS_PER_MS;
    } else if (statement->kind == STATEMENT_READ) {
        kind = ACTION_READ;
        scope_integer(&band->scope, "read", statement->count, UNIT_COUNT, 0, LARGEST_AMOUNT, &amount);
    }
    Action *action = sequence_add(band->context->arena, writer->sequence, kind, NULL);
    action->amount = (uint32_t)amount;
    action->place = statement->place;
}

static void read_sequence(Band *band, const Statement *statement) {
    const Setting name = {"a sequence's name",
                          {.kind = VALUE_WORD, .text = statement->name, .place = statement->name_place},
                          statement->place};
    size_t kind = 0;
    if (!setting_choice(band->context, &name, sequence_kind_names, &kind)) {
        return;
    }
    Writer writer = {band, ARENA_NEW(band->context->arena, Sequence), -1};
    LIST_EACH (const Statement, inner, &statement->body) {
        if (!inner->is_broken) {
            (inner->kind == STATEMENT_SEND ? add_send : add_action)(&writer, inner);
        }
    }
    band->table->sequences[kind] = writer.sequence;
}

static bool is_sent(const Table *table, uint16_t command, size_t byte) {
    for (size_t kind = 0; kind < SEQUENCE_KINDS; kind++) {
        const Sequence *sequence = table->sequences[kind];
        for (size_t i = 0; sequence != NULL && i < sequence->count; i++) {
            const Action *action = &sequence->items[i];
            if (action->kind == ACTION_COMMAND && action->command == command && action->data.length > byte) {
                return true;
            }
        }
    }
    return false;
}

/* Where rows have commands of their own, one is easily left out, or outgrows the length that it is sent with.
 */
static void report_unsent_rows(Band *band) {
    const Table *table = band->table;
    const LutLayout *layout = table->layout;
    Bytes lut = {0};
    if (!table->has_lut || !layout->takes_short_segments ||
        !table_encode(band->context, table, false, &lut)) {
        return;
    }
    for (const LutSegment *segment = layout->segments; segment < layout->segments + layout->segment_count;
         segment++) {
        size_t used = segment->length;
        while (used > 0 && lut.data[segment->offset + used - 1] == 0) {
            used--;
        }
        if (used > 0 && !is_sent(table, segment->opcode, used - 1)) {
            const char *name = chip_command(table->chip, segment->opcode)->name;
            hint(band->context,
                 table_report(band->context, table, RULE_REGISTER_CONFLICT, table->place,
                              "`%s` needs %zu bytes of %s, but `sequence init` does not send that many",
                              table->waveform, used, name),
                 "put `send %s`, with no length, into the sequence", name);
        }
    }
}

/* A setting added to a decoded sequence would otherwise be checked but never reach the chip. */
static void report_unsent(Band *band) {
    const Table *table = band->table;
    const Chip *chip = table->chip;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        const Binding *binding = scope_find(&band->scope, field->name);
        const CommandInfo *command =
            field->command < FIRST_UNSENT_REGISTER ? chip_command(chip, (uint8_t)field->command) : NULL;
        /* A decoded waveform always states its rate, even the one that a reset gives. */
        const bool is_reset_rate = field->role == FIELD_RATE && table->layout->rate_code_bits == 0 &&
                                   chip->rates != NULL &&
                                   field_code(field, &table->registers) == field->reset_code;
        if (binding != NULL && command != NULL && !is_reset_rate &&
            !is_sent(table, field->command, field->byte)) {
            hint(band->context,
                 table_report(band->context, table, RULE_REGISTER_CONFLICT, binding->statement->place,
                              "`%s` is set, but `sequence init` never sends it", field->name),
                 "add `send %s` to the sequence", command->name);
        }
    }
    if (table->extra_commands.count > 0) {
        hint(band->context,
             report(band->context, RULE_SYNTAX, table->extra_commands.items[0].place,
                    "`sequence init` gives every command, so this `send` has no place"),
             "move it into the sequence");
    }
}

/* Defaults and implied bits hold only for commands that are sent. */
static void forget_unsent_defaults(Band *band) {
    Table *table = band->table;
    const Field *fields = table->chip->fields;
    for (const Field *field = fields; field < fields + table->chip->field_count; field++) {
        bool is_needed = is_sent(table, field->command, 0);
        for (const Field *other = fields; other < fields + table->chip->field_count && !is_needed; other++) {
            is_needed = other->command == field->command && scope_find(&band->scope, other->name) != NULL;
        }
        if (!is_needed) {
            registers_forget(&table->registers, field->command);
        }
    }
}

void commands_apply(Band *band) {
    Table *table = band->table;
    Writer extra = {band, &table->extra_commands, -1};
    for (size_t i = 0; i < band->block_count; i++) {
        LIST_EACH (const Statement, statement, band->blocks[i]) {
            if (statement->kind == STATEMENT_SEND && !statement->is_broken) {
                add_send(&extra, statement);
            } else if (statement->kind == STATEMENT_SEQUENCE && !statement->is_broken) {
                read_sequence(band, statement);
            }
        }
    }
    const Sequence *init = table->sequences[SEQUENCE_INIT];
    const size_t tail_bytes = table->tail_bytes;
    if (init != NULL && band->written_for == table->chip) {
        report_unsent(band);
        report_unsent_rows(band);
        forget_unsent_defaults(band);
    }
    /* Raw data can change rails too, and the checks must see what the chip gets. */
    table_apply_sequence(band->context->arena, table, init != NULL ? init : &table->extra_commands);
    table->tail_bytes = tail_bytes;
}
