#include "lutc/model/chip.h"

const char *family_name(Family family) {
    static const char *const names[FAMILY_COUNT] = {"Solomon", "four-colour", "UltraChip"};
    return names[family];
}

bool chips_may_be_same(const Chip *first, const Chip *second) {
    return first == second || first->general_chip == second || second->general_chip == first;
}

const char *chip_assumption(Arena *arena, const Chip *chip) {
    return chip->doubt != NULL ? arena_printf(arena, "the chip is the %s and %s", chip->name, chip->doubt)
                               : arena_printf(arena, "the chip is the %s", chip->name);
}

const Field *chip_field(const Chip *chip, const char *name) {
    return field_find(chip->fields, chip->field_count, name);
}

const Field *chip_field_with_role(const Chip *chip, FieldRole role) {
    for (size_t i = 0; i < chip->field_count; i++) {
        if (chip->fields[i].role == role) {
            return &chip->fields[i];
        }
    }
    return NULL;
}

const CommandInfo *chip_command(const Chip *chip, uint8_t opcode) {
    for (size_t i = 0; i < chip->command_count; i++) {
        if (chip->commands[i].opcode == opcode) {
            return &chip->commands[i];
        }
    }
    return NULL;
}

const CommandInfo *chip_command_named(const Chip *chip, const char *name) {
    for (size_t i = 0; i < chip->command_count; i++) {
        if (same_word(name, chip->commands[i].name)) {
            return &chip->commands[i];
        }
    }
    return NULL;
}

const LutLayout *chip_lut_registers(const Chip *chip) {
    return chip->lut_registers != NULL ? chip->lut_registers : chip->layouts[0];
}

bool chip_sends_lut_with(const Chip *chip, uint8_t opcode) {
    return layout_segment(chip_lut_registers(chip), opcode) != NULL;
}

bool chip_command_has_fields(const Chip *chip, uint16_t command) {
    for (size_t i = 0; i < chip->field_count; i++) {
        if (chip->fields[i].command == command) {
            return true;
        }
    }
    return false;
}

Bytes chip_register_bytes(Arena *arena, const Chip *chip, const Registers *registers, uint16_t command,
                          size_t length) {
    Registers whole;
    whole.count = 1;
    whole.entries[0] = (Register){.command = command};
    const Register *given = registers_find(registers, command);
    if (given != NULL) {
        whole.entries[0] = *given;
    }
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command == command) {
            field_set(field, &whole, field_code(field, registers), NO_PLACE);
        }
    }
    length = length < MAX_REGISTER_BYTES ? length : MAX_REGISTER_BYTES;
    return (Bytes){arena_copy(arena, whole.entries[0].bytes, length), length};
}

Bytes chip_command_data(Arena *arena, const Chip *chip, const Registers *registers, uint8_t opcode) {
    size_t length = chip_command(chip, opcode)->usual_bytes;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command == opcode && field_is_set(field, registers) && field_end_byte(field) > length) {
            length = field_end_byte(field);
        }
    }
    return chip_register_bytes(arena, chip, registers, opcode, length);
}
