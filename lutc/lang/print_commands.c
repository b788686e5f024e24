/* Registers as settings, and commands as `send` statements that take their bytes from the settings. */
#include "lutc/lang/print.h"

#include <inttypes.h>
#include <string.h>

static const char *field_comment(Arena *arena, const Field *field, const Registers *registers) {
    const uint32_t code = field_code(field, registers);
    int64_t value = 0;
    Text comment = {.arena = arena};
    text_add(&comment, field->summary != NULL ? field->summary : "");
    if (field->scale != NULL && !scale_value(field->scale, code, &value) &&
        scale_interpolate(field->scale, code, &value)) {
        text_add_item(&comment, "; ",
                      arena_printf(arena, "between listed steps, about %s",
                                   format_quantity(arena, value, field->scale->unit)));
    }
    if (field->evidence >= EVIDENCE_INFERRED) {
        text_printf(&comment, " (%s)", evidence_name(field->evidence));
    }
    return comment.length > 0 ? text_string(&comment) : NULL;
}

void print_fields(Arena *arena, const Table *table, const Registers *registers, StringList *lines) {
    const Chip *chip = table->chip;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        /* With phases, the waveform states the rate. */
        if (field_is_set(field, registers) &&
            !(table->has_phases && registers == &table->registers && strcmp(field->name, "rate") == 0)) {
            *LIST_PUSH(arena, lines) =
                print_setting(arena, field->name, field_format(arena, field, field_code(field, registers)),
                              field_comment(arena, field, registers));
        }
    }
}

/* The settings that this command needs besides the table's; false if no settings give its bytes. */
static bool find_overrides(const Table *table, int unit, const Action *action, Text *overrides) {
    const Chip *chip = table->chip;
    Arena *arena = overrides->arena;
    if (action->data.length > MAX_REGISTER_BYTES ||
        (action->data.length > 0 && !chip_command_has_fields(chip, action->command))) {
        return false;
    }
    const Registers held = table_unit_registers(table, unit);
    Registers sent = held;
    Registers rebuilt = {0};
    registers_write(&sent, action->command, 0, action->data, NO_PLACE);
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command != action->command) {
            continue;
        }
        const uint32_t code = field_code(field, &sent);
        field_set(field, &rebuilt, code, NO_PLACE);
        if (code != field_code(field, &held) || (field_is_set(field, &sent) && !field_is_set(field, &held))) {
            text_add_item(overrides, "; ",
                          arena_printf(arena, "%s = %s", field->name, field_format(arena, field, code)));
        }
    }
    return same_bytes(action->data,
                      chip_register_bytes(arena, chip, &rebuilt, action->command, action->data.length));
}

static bool sends_own_lut(Arena *arena, const Table *table, const LutSegment *segment, const Action *action) {
    Bytes bytes;
    if (!table->has_lut || !table_encode(&(Context){.arena = arena}, table, false, &bytes)) {
        return false;
    }
    Bytes own = segment_bytes(segment, bytes);
    if (table->layout->takes_short_segments && action->data.length < own.length &&
        bytes_are_zero_from(own, action->data.length)) {
        own.length = action->data.length;
    }
    return same_bytes(own, action->data);
}

static const char *print_send(Arena *arena, const Table *table, int unit, const Action *action) {
    enum { COMMENT_COLUMN = 28 };
    const CommandInfo *command = chip_command(table->chip, action->command);
    const LutSegment *segment = layout_segment(table->layout, action->command);
    const bool is_lut = segment != NULL;
    const size_t command_bytes = command != NULL ? command->usual_bytes : 0;
    Text line = {.arena = arena};
    Text overrides = {.arena = arena};
    text_printf(&line, "send %s",
                command != NULL ? command->name : arena_printf(arena, "0x%02X", action->command));
    if (is_lut ? !sends_own_lut(arena, table, segment, action) && action->data.length > 0
               : !find_overrides(table, unit, action, &overrides)) {
        text_printf(&line, " data %s",
                    value_format(arena, &(Value){.kind = VALUE_BYTES, .bytes = action->data}));
    } else {
        if (action->data.length != (is_lut ? segment->length : command_bytes)) {
            text_printf(&line, " %zu byte%s", action->data.length, plural(action->data.length));
        }
        text_add(&line, overrides.length > 0 ? arena_printf(arena, " { %s }", text_string(&overrides)) : "");
    }
    Text result = {.arena = arena};
    text_add_padded(&result, text_string(&line), COMMENT_COLUMN);
    text_printf(&result, "  # 0x%02X %s%s\n", action->command,
                command != NULL ? command->summary : "is not a known command",
                command != NULL && command->evidence != EVIDENCE_DATASHEET ? " (undocumented)" : "");
    return text_string(&result);
}

static const char *print_actions(Arena *arena, const Table *table, const Sequence *sequence) {
    Text out = {.arena = arena};
    int unit = -1;
    LIST_EACH (const Action, action, sequence) {
        if (action->kind == ACTION_COMMAND) {
            text_add(&out, print_send(arena, table, unit, action));
            if (table->chip->selects_unit != NULL) {
                table->chip->selects_unit(action, &unit);
            }
        } else if (action->kind == ACTION_RESET || action->kind == ACTION_WAIT) {
            text_add(&out, action->kind == ACTION_RESET ? "reset\n" : "wait\n");
        } else if (action->kind == ACTION_DELAY) {
            text_printf(&out, "delay %" PRIu32 " ms\n", action->amount);
        } else if (action->kind == ACTION_READ) {
            text_printf(&out, "read %" PRIu32 "\n", action->amount);
        } else if (action->comment != NULL) {
            text_printf(&out, "# %s\n", printable(arena, action->comment));
        }
    }
    return text_string(&out);
}

static void add_block(Arena *arena, StringList *blocks, const char *head, const char *body) {
    Text block = {.arena = arena};
    print_block(&block, head, body);
    *LIST_PUSH(arena, blocks) = text_string(&block);
}

void print_commands(Arena *arena, const Table *table, StringList *blocks) {
    for (size_t unit = 0; unit < CASCADE_UNITS && table->is_cascade; unit++) {
        StringList lines = {0};
        Text body = {.arena = arena};
        print_fields(arena, table, &table->unit_registers[unit], &lines);
        LIST_EACH (const char *const, line, &lines) {
            text_add(&body, *line);
        }
        add_block(arena, blocks, unit == CASCADE_MASTER ? "master" : "slave", text_string(&body));
    }
    if (table->extra_commands.count > 0) {
        *LIST_PUSH(arena, blocks) = print_actions(arena, table, &table->extra_commands);
    }
    for (size_t kind = 0; kind < SEQUENCE_KINDS; kind++) {
        if (table->sequences[kind] != NULL) {
            add_block(arena, blocks, arena_printf(arena, "sequence %s", sequence_kind_names[kind]),
                      print_actions(arena, table, table->sequences[kind]));
        }
    }
}
