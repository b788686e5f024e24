#include "otp/ultrachip/slot_codec.h"

#include <string.h>

const SlotFormat *slot_format(const Chip *chip, const LutLayout *layout) {
    const UltrachipOtpMap *map = chip->otp->ultrachip;
    return layout->for_red ? &map->three_colour : &map->black_and_white;
}

static unsigned mask_of(const StoredBits *bits) {
    return (1U << bits->width) - 1;
}

static Field as_field(const StoredBits *bits) {
    return (Field){.command = bits->command,
                   .byte = bits->command_byte,
                   .shift = bits->command_shift,
                   .width = bits->width};
}

void stored_settings_read(const Chip *chip, StoredSettings stored, const uint8_t *bytes, Registers *registers,
                          Place place) {
    LIST_EACH (const StoredBits, bits, &stored) {
        const Field field = as_field(bits);
        if (chip_command_has_fields(chip, bits->command)) {
            field_set(&field, registers, bytes[bits->byte] >> bits->shift & mask_of(bits), place);
        }
    }
}

void slot_read(const Chip *chip, const SlotFormat *format, const uint8_t *slot, const LutLayout *segments,
               uint8_t *lut, Registers *registers, Place place) {
    stored_settings_read(chip, format->settings, slot, registers, place);
    for (const LutSegment *row = format->rows; row < format->rows + format->row_count; row++) {
        const LutSegment *segment = layout_segment(segments, row->opcode);
        segment_fill(segment, (Bytes){slot + row->offset, row->length}, lut);
    }
}

Table *slot_decode(Arena *arena, const Chip *chip, const LutLayout *layout, const uint8_t *slot,
                   Place place) {
    uint8_t lut[MAX_LUT_BYTES] = {0};
    Table *table = table_new(arena, chip, layout, "otp", place);
    slot_read(chip, slot_format(chip, layout), slot, layout, lut, &table->registers, place);
    table_decode(arena, table, (Bytes){lut, layout->lut_bytes});
    table_set_meaning(table, layout->rows_are_transitions ? ROWS_TRANSITIONS : ROWS_TARGETS);
    return table;
}

/* Of the stored bits, those that belong to the field. */
static unsigned bits_of_field(const StoredBits *bits, const Field *field) {
    if (field->command != bits->command) {
        return 0;
    }
    Registers ones = {0};
    field_set(field, &ones, UINT32_MAX, NO_PLACE);
    return (unsigned)ones.entries[0].given[bits->command_byte] >> bits->command_shift & mask_of(bits);
}

static bool is_among_settings(const Table *table, const Field *field) {
    LIST_EACH (const StoredBits, bits, &slot_format(table->chip, table->layout)->settings) {
        if (bits_of_field(bits, field) != 0) {
            return true;
        }
    }
    return false;
}

/* A field that no command of its own sends is inside a LUT row. */
bool slot_stores_field(const Table *table, const Field *field) {
    return field->command >= FIRST_UNSENT_REGISTER || is_among_settings(table, field);
}

static void write_settings(Arena *arena, const Table *table, uint8_t *slot, uint8_t *decided) {
    const Chip *chip = table->chip;
    const SlotFormat *format = slot_format(chip, table->layout);
    memset(slot, 0, format->rows[0].offset);
    LIST_EACH (const StoredBits, bits, &format->settings) {
        const Bytes data =
            chip_register_bytes(arena, chip, &table->registers, bits->command, bits->command_byte + 1U);
        unsigned meant = 0;
        for (size_t i = 0; i < chip->field_count; i++) {
            meant |= bits_of_field(bits, &chip->fields[i]);
        }
        const unsigned value = (unsigned)data.data[bits->command_byte] >> bits->command_shift & meant;
        slot[bits->byte] |= (uint8_t)(value << bits->shift);
        decided[bits->byte] |= (uint8_t)(meant << bits->shift);
    }
}

/* A register that is longer than its place in the slot has groups there that this mode never runs. */
static void write_row(const LutLayout *layout, Bytes lut, const LutSegment *row, uint8_t *slot) {
    segment_fill(row, segment_bytes(layout_segment(layout, row->opcode), lut), slot);
}

static void check_field(Context *context, const Table *table, const Field *field, const Registers *stored) {
    const uint32_t code = field_code(field, &table->registers);
    if (field->no_safe_default && !field_is_set(field, &table->registers)) {
        hint(context,
             report(context, RULE_MISSING_SETTING, table->place,
                    "each slot contains `%s`, which belongs to the panel and has no safe default",
                    field->name),
             "set it in the source, or pass -D %s=VALUE", field->name);
    } else if (code != field_code(field, stored)) {
        report(context, RULE_RANGE, table_field_place(table, field),
               "a slot of the %s has too few bits for `%s = %s`, and would give %s", table->chip->name,
               field->name, field_format(context->arena, field, code),
               field_format(context->arena, field, field_code(field, stored)));
    }
}

bool slot_encode(Context *context, const Table *table, uint8_t *slot, uint8_t *decided) {
    const Chip *chip = table->chip;
    const SlotFormat *format = slot_format(chip, table->layout);
    const size_t errors = context->error_count;
    Bytes lut;
    if (!table_encode(context, table, false, &lut)) {
        return false;
    }
    write_settings(context->arena, table, slot, decided);
    for (const LutSegment *row = format->rows; row < format->rows + format->row_count; row++) {
        write_row(table->layout, lut, row, slot);
        memset(decided + row->offset, UINT8_MAX, row->length);
    }
    if (format->copied_row.length > 0) {
        write_row(table->layout, lut, &format->copied_row, slot);
    }
    Registers stored = {0};
    stored_settings_read(chip, format->settings, slot, &stored, NO_PLACE);
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (is_among_settings(table, field)) {
            check_field(context, table, field, &stored);
        }
    }
    return context->error_count == errors;
}
