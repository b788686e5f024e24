#include "otp/differences.h"

#include "otp/family.h"

#include <string.h>

typedef struct {
    Arena *arena;
    const OtpImage *image;
    uint8_t *read; /* what has been named is made equal, which leaves the rest to be listed by the byte */
    StringList lines;
} Comparison;

static void PRINTF_LIKE(2, 3) add_line(Comparison *comparison, const char *format, ...) {
    Text line = {.arena = comparison->arena};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&line, format, arguments);
    va_end(arguments);
    *LIST_PUSH(comparison->arena, &comparison->lines) = text_string(&line);
}

const char *otp_byte_name(Arena *arena, const OtpImage *image, size_t offset) {
    const char *name =
        image->chip->otp != NULL ? otp_family(image->chip)->slots->byte_name(arena, image, offset) : NULL;
    if (name != NULL) {
        return name;
    }
    for (size_t i = 0; image->layout != NULL && i < image->layout->items.count; i++) {
        const OtpItem *item = &image->layout->items.items[i];
        if (extent_contains(item->extent, offset)) {
            return arena_printf(arena, "%s, byte %zu", otp_item_name(arena, item),
                                offset - item->extent.offset);
        }
    }
    return arena_printf(arena, "address 0x%04zX", offset);
}

static void compare_bytes(Comparison *comparison, Extent extent) {
    const uint8_t *wanted = comparison->image->bytes.data;
    for (size_t offset = extent.offset; offset < extent.offset + extent.length; offset++) {
        if (wanted[offset] != comparison->read[offset]) {
            add_line(comparison, "%s: 0x%02X, read 0x%02X",
                     otp_byte_name(comparison->arena, comparison->image, offset), wanted[offset],
                     comparison->read[offset]);
        }
    }
}

static void compare_runs(Comparison *comparison, const char *name, unsigned wanted, unsigned read) {
    if (wanted != read) {
        add_line(comparison, "%s: %u run%s, read %u", name, wanted, plural(wanted), read);
    }
}

static void compare_part(Comparison *comparison, const char *name, const Table *table, size_t index,
                         const Part *wanted, const Part *read) {
    const LutLayout *layout = table->layout;
    Text letters = {.arena = comparison->arena};
    for (size_t i = 0; i < layout->part_phases; i++) {
        const Phase *phase = &wanted->phases[i];
        const Phase *other = &read->phases[i];
        const char letter = layout_phase_letter(layout, index, i);
        text_add_byte(&letters, (uint8_t)letter);
        if (phase->frames != other->frames) {
            add_line(comparison, "%s phase %c: %u frame%s, read %u", name, letter, phase->frames,
                     plural(phase->frames), other->frames);
        }
        for (size_t row = 0; row < layout->row_count; row++) {
            if (phase->levels[row] != other->levels[row]) {
                add_line(comparison, "%s phase %c row %s: %s, read %s", name, letter, layout->rows[row].name,
                         table_level_name(table, row, phase->levels[row]),
                         table_level_name(table, row, other->levels[row]));
            }
        }
    }
    name = arena_printf(comparison->arena, "%s phases %s", name, text_string(&letters));
    compare_runs(comparison, name, wanted->runs, read->runs);
    if (wanted->xon != read->xon) {
        add_line(comparison, "%s: xon %s, read %s", name, wanted->xon ? "on" : "off",
                 read->xon ? "on" : "off");
    }
}

static void compare_rates(Comparison *comparison, const char *name, const Group *wanted, const Group *read) {
    const Scale *rates = comparison->image->chip->rates;
    if (rates != NULL && wanted->rate_code != read->rate_code) {
        add_line(comparison, "%s rate: %s, read %s", name,
                 scale_format(comparison->arena, rates, wanted->rate_code),
                 scale_format(comparison->arena, rates, read->rate_code));
    }
}

static void compare_fields(Comparison *comparison, const char *name, const Registers *wanted,
                           const Registers *read) {
    const Chip *chip = comparison->image->chip;
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field_code(field, wanted) != field_code(field, read)) {
            add_line(comparison, "%s %s: %s, read %s", name, field->name,
                     field_format(comparison->arena, field, field_code(field, wanted)),
                     field_format(comparison->arena, field, field_code(field, read)));
        }
    }
}

static Bytes read_at(const Comparison *comparison, Extent extent) {
    return (Bytes){comparison->read + extent.offset, extent.length};
}

static void make_equal(Comparison *comparison, Extent extent) {
    memcpy(comparison->read + extent.offset, comparison->image->bytes.data + extent.offset, extent.length);
}

static void compare_tables(Comparison *comparison, const char *name, const Table *wanted, const Table *read) {
    Arena *arena = comparison->arena;
    const LutLayout *layout = wanted->layout;
    for (size_t track = 0; track < layout_track_count(layout); track++) {
        const char *track_name =
            layout->timing_per_row ? arena_printf(arena, "%s %s", name, layout->rows[track].name) : name;
        for (size_t i = 0; i < layout->group_count; i++) {
            const Group *group = &wanted->lut.tracks[track].groups[i];
            const Group *other = &read->lut.tracks[track].groups[i];
            const char *group_name = arena_printf(arena, "%s group %zu", track_name, i);
            for (size_t part = 0; part < layout->part_count; part++) {
                compare_part(comparison, group_name, wanted, part, &group->parts[part], &other->parts[part]);
            }
            compare_runs(comparison, group_name, group->runs, other->runs);
            if (layout->rate_per_group || (track == 0 && i == 0)) {
                compare_rates(comparison, layout->rate_per_group ? group_name : name, group, other);
            }
        }
    }
    compare_fields(comparison, name, &wanted->registers, &read->registers);
}

static void compare_stray_bits(Comparison *comparison, const Table *wanted, const Table *read,
                               size_t offset) {
    for (size_t i = 0; i < wanted->layout->lut_bytes; i++) {
        if (wanted->lut.stray_bits[i] != read->lut.stray_bits[i]) {
            compare_bytes(comparison, (Extent){offset + i, 1});
        }
    }
}

static bool differs_at(const Comparison *comparison, Extent extent) {
    return !same_bytes(bytes_at(comparison->image->bytes, extent), read_at(comparison, extent));
}

/* The other slot is decoded inside the image, so that a difference elsewhere cannot change how it is read. */
static void compare_filled_slot(Comparison *comparison, size_t slot, Extent content) {
    Arena *arena = comparison->arena;
    const OtpImage *image = comparison->image;
    uint8_t *bytes = arena_copy(arena, image->bytes.data, image->bytes.length);
    OtpImage changed = *image;
    memcpy(bytes + content.offset, comparison->read + content.offset, content.length);
    changed.bytes.data = bytes;
    const Table *wanted = otp_slot_decode(arena, image, slot);
    const Table *read = otp_slot_decode(arena, &changed, slot);
    compare_tables(comparison, otp_slot_name(arena, image, slot), wanted, read);
    if (otp_family(image->chip)->slots->start_with_lut) {
        compare_stray_bits(comparison, wanted, read, content.offset);
    }
}

static void compare_slot(Comparison *comparison, size_t slot) {
    const OtpImage *image = comparison->image;
    const OtpSlotOperations *slots = otp_family(image->chip)->slots;
    const Extent content = slots->slot_place(image, slot);
    const size_t lines = comparison->lines.count;
    if (differs_at(comparison, content) && otp_slot_is_filled(image, slot)) {
        compare_filled_slot(comparison, slot, content);
    }
    if (comparison->lines.count == lines) {
        compare_bytes(comparison, content);
    }
    make_equal(comparison, content);
    const char *range = slots->range_difference != NULL
                            ? slots->range_difference(comparison->arena, image, slot, comparison->read)
                            : NULL;
    if (range != NULL) {
        add_line(comparison, "%s", range);
    }
}

static void compare_table_item(Comparison *comparison, const char *name, Extent extent) {
    Arena *arena = comparison->arena;
    const Chip *chip = comparison->image->chip;
    Table *wanted = table_new(arena, chip, chip->layouts[0], name, NO_PLACE);
    Table *read = table_new(arena, chip, chip->layouts[0], name, NO_PLACE);
    table_decode(arena, wanted, bytes_at(comparison->image->bytes, extent));
    table_decode(arena, read, read_at(comparison, extent));
    compare_tables(comparison, name, wanted, read);
    compare_stray_bits(comparison, wanted, read, extent.offset);
}

/* Gives whether it named a difference. */
static bool compare_item(Comparison *comparison, const OtpItem *item) {
    const char *name = otp_item_name(comparison->arena, item);
    const size_t lines = comparison->lines.count;
    if (item->kind == ITEM_TABLE) {
        compare_table_item(comparison, arena_printf(comparison->arena, "%s,", name), item->extent);
    } else if (item->kind == ITEM_REGISTER) {
        Registers wanted = {0};
        Registers read = {0};
        registers_write(&wanted, item->command->opcode, 0, bytes_at(comparison->image->bytes, item->extent),
                        NO_PLACE);
        registers_write(&read, item->command->opcode, 0, read_at(comparison, item->extent), NO_PLACE);
        compare_fields(comparison, arena_printf(comparison->arena, "%s,", name), &wanted, &read);
    }
    return comparison->lines.count > lines;
}

StringList otp_differences(Arena *arena, const OtpImage *image, Bytes read) {
    Comparison comparison = {
        .arena = arena, .image = image, .read = arena_copy(arena, read.data, read.length)};
    for (size_t slot = 0; image->chip->otp != NULL && slot < image->chip->otp->slot_count; slot++) {
        compare_slot(&comparison, slot);
    }
    for (size_t i = 0; image->layout != NULL && i < image->layout->items.count; i++) {
        const Extent extent = image->layout->items.items[i].extent;
        if (differs_at(&comparison, extent) && compare_item(&comparison, &image->layout->items.items[i])) {
            make_equal(&comparison, extent);
        }
    }
    compare_bytes(&comparison, (Extent){0, read.length});
    return comparison.lines;
}
