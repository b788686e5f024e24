#include "otp/layout.h"

#include <string.h>

const char *otp_item_name(Arena *arena, const OtpItem *item) {
    static const char *const kinds[ITEM_KINDS] = {"the constant", "register ", "the table", "the CRC"};
    return arena_printf(arena, "%s%s at 0x%04zX", kinds[item->kind],
                        item->command != NULL ? item->command->name : "", item->extent.offset);
}

static bool extents_meet(Extent first, Extent second) {
    return first.offset < second.offset + second.length && second.offset < first.offset + first.length;
}

static void check_item(Context *context, const OtpLayout *layout, const OtpItem *item) {
    const char *name = otp_item_name(context->arena, item);
    if (item->extent.offset + item->extent.length > layout->size) {
        report(context, RULE_RANGE, item->place, "%s takes %zu bytes and ends past the layout's %zu", name,
               item->extent.length, layout->size);
    }
    if (item->crc_covers.offset + item->crc_covers.length > layout->size) {
        report(context, RULE_RANGE, item->place, "%s covers bytes past the layout's %zu", name, layout->size);
    }
    LIST_EACH (const OtpItem, other, &layout->items) {
        if (other < item && extents_meet(item->extent, other->extent)) {
            report(context, RULE_RANGE, item->place, "%s overlaps %s", name,
                   otp_item_name(context->arena, other));
            return;
        }
        if (other >= item && other->kind == ITEM_CRC && item->kind == ITEM_CRC &&
            extents_meet(item->crc_covers, other->extent)) {
            hint(context,
                 report(context, RULE_RANGE, item->place, "%s covers %s", name,
                        other == item ? "itself" : "a CRC that is listed after it"),
                 "CRCs are computed in the order listed; change `from` and `length`, or the order");
            return;
        }
    }
}

static bool name_allows(const char *wanted, const char *name) {
    return wanted == NULL || (name != NULL && strcmp(wanted, name) == 0);
}

static bool names_allow(TableName wanted, TableName name) {
    return name_allows(wanted.waveform, name.waveform) && name_allows(wanted.band, name.band);
}

static bool comes_from_source(const OtpItem *item) {
    return item->kind == ITEM_REGISTER || item->kind == ITEM_TABLE;
}

/* An item that names less belongs to every slot that it allows, so the fullest names go first. */
static void find_slots(Arena *arena, OtpLayout *layout) {
    for (int names = 2; names >= 0; names--) {
        LIST_EACH (const OtpItem, item, &layout->items) {
            bool is_new = comes_from_source(item) &&
                          (item->table.waveform != NULL) + (item->table.band != NULL) == names;
            LIST_EACH (const TableName, slot, &layout->slots) {
                is_new &= !names_allow(item->table, *slot);
            }
            if (is_new) {
                *LIST_PUSH(arena, &layout->slots) = item->table;
            }
        }
    }
}

bool otp_layout_finish(Context *context, OtpLayout *layout) {
    const size_t errors = context->error_count;
    LIST_EACH (const OtpItem, item, &layout->items) {
        check_item(context, layout, item);
    }
    find_slots(context->arena, layout);
    return context->error_count == errors;
}

static bool register_bytes(Context *context, const OtpItem *item, const Table *table, Bytes *bytes) {
    const Chip *chip = table->chip;
    const uint8_t opcode = item->command->opcode;
    const Registers registers = table_unit_registers(table, item->unit);
    for (size_t unit = 0; item->unit < 0 && unit < CASCADE_UNITS; unit++) {
        if (registers_find(&table->unit_registers[unit], opcode) != NULL) {
            hint(context,
                 report(context, RULE_AMBIGUOUS, item->place, "the two chips of the cascade differ in %s",
                        item->command->name),
                 "add unit=\"master\" or unit=\"slave\"");
            return false;
        }
    }
    for (const Field *field = chip->fields; field < chip->fields + chip->field_count; field++) {
        if (field->command == opcode && field->byte < item->extent.length && field->no_safe_default &&
            !field_is_set(field, &registers)) {
            report(context, RULE_MISSING_SETTING, table->place,
                   "the layout stores `%s`, which has no safe default; set it in the source", field->name);
            return false;
        }
    }
    *bytes = chip_register_bytes(context->arena, chip, &registers, opcode, item->extent.length);
    return true;
}

static bool choose_tables(Context *context, const Project *project, TableName name, Project *chosen) {
    *chosen = *project;
    return project_select(context, chosen, &(Selection){.waveform = name.waveform, .band = name.band});
}

/* Every table that the item allows must give the same bytes. */
static bool source_bytes(Context *context, const OtpItem *item, const Project *project, Bytes *bytes) {
    Project chosen;
    if (!choose_tables(context, project, item->table, &chosen)) {
        return false;
    }
    LIST_EACH (Table *const, table, &chosen.tables) {
        const Bytes earlier = *bytes;
        if (!(item->kind == ITEM_TABLE ? table_encode(context, *table, false, bytes)
                                       : register_bytes(context, item, *table, bytes))) {
            return false;
        }
        if (table > chosen.tables.items && !same_bytes(earlier, *bytes)) {
            hint(context,
                 report(context, RULE_AMBIGUOUS, item->place, "%s differs between `%s` and `%s`",
                        otp_item_name(context->arena, item), table_title(context->arena, table[-1]),
                        table_title(context->arena, *table)),
                 "say which is meant with waveform=\"...\" and band=\"...\"");
            return false;
        }
    }
    return true;
}

static Bytes crc_bytes(Arena *arena, const OtpItem *item, Bytes image) {
    const uint32_t crc = crc_compute(item->crc, bytes_at(image, item->crc_covers));
    const size_t length = item->extent.length;
    uint8_t *bytes = ARENA_ARRAY(arena, uint8_t, length);
    for (size_t i = 0; i < length; i++) {
        bytes[item->low_byte_first ? i : length - 1 - i] = (uint8_t)(crc >> 8 * i);
    }
    return (Bytes){bytes, length};
}

static void keep_slot_tables(Context *context, const OtpLayout *layout, Project *project) {
    TableList kept = {0};
    Project chosen;
    LIST_EACH (const TableName, slot, &layout->slots) {
        if (choose_tables(context, project, *slot, &chosen)) {
            Table *table = arena_copy(context->arena, chosen.tables.items[0], sizeof(Table));
            table->slot = (int)kept.count;
            *LIST_PUSH(context->arena, &kept) = table;
        }
    }
    LIST_EACH (Table *const, table, &project->tables) {
        bool is_placed = !(*table)->has_phases;
        LIST_EACH (const OtpItem, item, &layout->items) {
            is_placed |= item->kind == ITEM_TABLE &&
                         names_allow(item->table, (TableName){(*table)->waveform, (*table)->band});
        }
        if (!is_placed) {
            report_as(context, SEVERITY_WARNING, RULE_ASSUMED, (*table)->band_place,
                      "the layout has no <table> for `%s`, so its phases are not in the image",
                      table_title(context->arena, *table));
        }
    }
    project->tables = kept;
}

bool otp_layout_assemble(Context *context, const OtpLayout *layout, Project *project, Bytes *image) {
    uint8_t *data = ARENA_ARRAY(context->arena, uint8_t, layout->size);
    bool is_whole = true;
    memset(data, layout->erased, layout->size);
    *image = (Bytes){data, layout->size};
    LIST_EACH (const OtpItem, item, &layout->items) {
        Bytes bytes = item->constant;
        if (comes_from_source(item) && !source_bytes(context, item, project, &bytes)) {
            is_whole = false;
        } else if (bytes.length == item->extent.length) {
            memcpy(data + item->extent.offset, bytes.data, bytes.length);
        }
    }
    LIST_EACH (const OtpItem, item, &layout->items) {
        if (item->kind == ITEM_CRC) {
            memcpy(data + item->extent.offset, crc_bytes(context->arena, item, *image).data,
                   item->extent.length);
        }
    }
    if (is_whole) {
        keep_slot_tables(context, layout, project);
    }
    return is_whole;
}

Table *otp_layout_decode(Arena *arena, const OtpLayout *layout, Bytes image, size_t slot, Place place) {
    const TableName name = layout->slots.items[slot];
    Table *table = table_new(arena, layout->chip, layout->chip->layouts[0],
                             name.waveform != NULL ? name.waveform : "image", place);
    Registers stored = {0};
    table->band = name.band;
    LIST_EACH (const OtpItem, item, &layout->items) {
        const Bytes bytes = bytes_at(image, item->extent);
        if (item->kind == ITEM_TABLE && names_allow(item->table, name)) {
            table_decode(arena, table, bytes);
        } else if (item->kind == ITEM_REGISTER && names_allow(item->table, name)) {
            registers_write(item->unit >= 0 ? &table->unit_registers[item->unit] : &stored,
                            item->command->opcode, 0, bytes, place);
            table->is_cascade |= item->unit >= 0;
        }
    }
    registers_merge(&table->registers, &stored);
    return table;
}

void otp_layout_check(Context *context, const OtpLayout *layout, Bytes image, Place place) {
    Arena *arena = context->arena;
    uint8_t *rest = arena_copy(arena, image.data, image.length);
    LIST_EACH (const OtpItem, item, &layout->items) {
        const Bytes found = bytes_at(image, item->extent);
        const Bytes wanted = item->kind == ITEM_CRC ? crc_bytes(arena, item, image) : item->constant;
        if (!comes_from_source(item) && !same_bytes(found, wanted)) {
            report(context, item->kind == ITEM_CRC ? RULE_CRC_MISMATCH : RULE_MANIFEST_MISMATCH, place,
                   "%s is %s, and by the layout it should be %s", otp_item_name(arena, item),
                   bytes_format(arena, found), bytes_format(arena, wanted));
        }
        memset(rest + item->extent.offset, layout->erased, item->extent.length);
    }
    for (size_t offset = 0; offset < image.length; offset++) {
        if (rest[offset] != layout->erased) {
            report(context, RULE_MANIFEST_MISMATCH, place,
                   "the layout leaves 0x%04zX erased, as 0x%02X, but it contains 0x%02X", offset,
                   layout->erased, rest[offset]);
            break;
        }
    }
    if (layout->is_made_up) {
        report(context, RULE_UNCONFIRMED, layout->place,
               "this layout is a made-up example and no real %s's map; never burn its image",
               layout->chip->name);
    }
}
