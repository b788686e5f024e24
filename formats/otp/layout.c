#include "formats/otp/layout.h"

#include "lutc/base/encoding.h"
#include "lutc/base/stream.h"
#include "lutc/chips/registry.h"

#include <string.h>

static const char *const item_names[ITEM_KINDS] = {"constant", "register", "table", "crc"};
static const char *const item_attributes[ITEM_KINDS] = {
    "offset! bytes!", "offset! command! length waveform band unit", "offset! waveform band",
    "offset! from! length! width poly init xorout reflect order"};
static const char *const unit_names[] = {"master", "slave", NULL};
static const char *const order_names[] = {"high-first", "low-first", NULL};

bool xml_read_crc(Context *context, const XmlElement *element, CrcParameters *parameters) {
    static const char *const names[] = {"poly", "init", "xorout"};
    uint32_t *const values[] = {&parameters->poly, &parameters->init, &parameters->xorout};
    bool valid = xml_flag(context, element, "reflect", &parameters->reflect);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        int64_t value = *values[i];
        valid &= xml_integer(context, element, names[i], UNIT_COUNT, 0, (INT64_C(1) << parameters->width) - 1,
                             &value);
        *values[i] = (uint32_t)value;
    }
    return valid;
}

void xml_set_crc(Arena *arena, XmlElement *element, CrcParameters parameters) {
    xml_set(arena, element, "poly", "%s", crc_format_value(arena, parameters.width, parameters.poly));
    xml_set(arena, element, "init", "%s", crc_format_value(arena, parameters.width, parameters.init));
    xml_set(arena, element, "xorout", "%s", crc_format_value(arena, parameters.width, parameters.xorout));
    xml_set(arena, element, "reflect", "%s", parameters.reflect ? "true" : "false");
}

bool xml_read_bytes(Context *context, const XmlElement *element, size_t length, Bytes *bytes) {
    const char *text = xml_attribute(element, "bytes");
    if (text == NULL || !hex_bytes_parse(context->arena, text, HEX_PADDED, bytes) || bytes->length == 0) {
        report(context, RULE_SYNTAX, element->place, "<%s> needs `bytes` in hex, such as bytes=\"A5 00\"",
               element->name);
        return false;
    }
    if (length > 0 && bytes->length != length) {
        report(context, RULE_RANGE, element->place, "<%s> contains %zu bytes, not %zu", element->name, length,
               bytes->length);
        return false;
    }
    return true;
}

static bool read_size(Context *context, const XmlElement *element, const char *name, size_t least,
                      size_t greatest, size_t *size) {
    int64_t value = (int64_t)*size;
    const bool valid =
        xml_integer(context, element, name, UNIT_COUNT, (int64_t)least, (int64_t)greatest, &value);
    *size = (size_t)value;
    return valid;
}

static void read_register(Context *context, const Chip *chip, const XmlElement *element, OtpItem *item) {
    const char *name = xml_attribute(element, "command");
    Bytes opcode;
    item->command = chip_command_named(chip, name);
    if (item->command == NULL && hex_bytes_parse(context->arena, name, HEX_PADDED, &opcode) &&
        opcode.length == 1) {
        item->command = chip_command(chip, opcode.data[0]);
    }
    if (item->command == NULL || !chip_command_has_fields(chip, item->command->opcode)) {
        hint(context,
             report(context, RULE_UNKNOWN_NAME, element->place,
                    "`%s` is not a command of the %s that has settings", name, chip->name),
             "`lutc chips %s` lists them; <constant> stores any other bytes", chip->name);
        return;
    }
    const size_t longest =
        item->command->max_bytes < MAX_REGISTER_BYTES ? item->command->max_bytes : MAX_REGISTER_BYTES;
    size_t unit = CASCADE_UNITS;
    item->extent.length = item->command->usual_bytes > 0 && item->command->usual_bytes < longest
                              ? item->command->usual_bytes
                              : longest;
    read_size(context, element, "length", 1, longest, &item->extent.length);
    xml_choice(context, element, "unit", unit_names, &unit);
    item->unit = unit < CASCADE_UNITS ? (int)unit : -1;
}

static void read_crc(Context *context, const XmlElement *element, OtpItem *item) {
    static const char *const widths[] = {"16", "32", NULL};
    size_t width = 0;
    size_t order = 0;
    xml_choice(context, element, "width", widths, &width);
    xml_choice(context, element, "order", order_names, &order);
    item->crc = width == 0 ? CRC16_DEFAULT : CRC32_STANDARD;
    item->extent.length = item->crc.width / 8;
    item->low_byte_first = order == 1;
    xml_read_crc(context, element, &item->crc);
    read_size(context, element, "from", 0, MAX_LAYOUT_BYTES, &item->crc_covers.offset);
    read_size(context, element, "length", 1, MAX_LAYOUT_BYTES, &item->crc_covers.length);
}

static OtpItem read_item(Context *context, const Chip *chip, const XmlElement *element) {
    OtpItem item = {.place = element->place,
                    .unit = -1,
                    .table = {xml_attribute(element, "waveform"), xml_attribute(element, "band")}};
    while (item.kind < ITEM_CRC && !xml_is(element, item_names[item.kind])) {
        item.kind++;
    }
    if (!xml_expect(context, element, item_attributes[item.kind], "")) {
        return item;
    }
    read_size(context, element, "offset", 0, MAX_LAYOUT_BYTES, &item.extent.offset);
    if (item.kind == ITEM_CONSTANT) {
        xml_read_bytes(context, element, 0, &item.constant);
        item.extent.length = item.constant.length;
    } else if (item.kind == ITEM_REGISTER) {
        read_register(context, chip, element, &item);
    } else if (item.kind == ITEM_TABLE) {
        item.extent.length = chip->layouts[0]->lut_bytes;
    } else {
        read_crc(context, element, &item);
    }
    return item;
}

const OtpLayout *otp_layout_from_xml(Context *context, const XmlElement *root) {
    const size_t errors = context->error_count;
    OtpLayout *layout = ARENA_NEW(context->arena, OtpLayout);
    size_t erased = 0;
    if (!xml_expect(context, root, "version! chip! size! erased! made-up", "constant register table crc")) {
        return NULL;
    }
    layout->place = root->place;
    layout->chip = chip_require(context, xml_attribute(root, "chip"), root->place);
    if (layout->chip != NULL && layout->chip->otp != NULL) {
        report(context, RULE_UNSUPPORTED, root->place,
               "the OTP map of the %s is known, so it takes no layout", layout->chip->name);
    }
    if (root->children.count > MAX_LAYOUT_ITEMS) {
        report(context, RULE_LIMIT, root->place, "a layout may have at most %d items", MAX_LAYOUT_ITEMS);
    }
    read_size(context, root, "size", 1, MAX_LAYOUT_BYTES, &layout->size);
    if (read_size(context, root, "erased", 0, UINT8_MAX, &erased) && erased != 0 && erased != UINT8_MAX) {
        report(context, RULE_RANGE, root->place, "erased is 0x00 or 0xFF");
    }
    layout->erased = (uint8_t)erased;
    xml_flag(context, root, "made-up", &layout->is_made_up);
    if (layout->chip == NULL || context->error_count > errors) {
        return NULL;
    }
    LIST_EACH (XmlElement *const, child, &root->children) {
        const OtpItem item = read_item(context, layout->chip, *child);
        *LIST_PUSH(context->arena, &layout->items) = item;
    }
    return context->error_count == errors && otp_layout_finish(context, layout) ? layout : NULL;
}

const OtpLayout *otp_layout_load(Context *context, const char *path) {
    const Source *source = source_read(context, path);
    const XmlElement *root = source != NULL ? xml_read(context, source, "otp-layout", LAYOUT_VERSION) : NULL;
    return root != NULL ? otp_layout_from_xml(context, root) : NULL;
}

static void add_item(Arena *arena, XmlElement *root, const OtpItem *item) {
    XmlElement *element = xml_add(arena, root, item_names[item->kind]);
    xml_set(arena, element, "offset", "0x%04zX", item->extent.offset);
    if (item->kind == ITEM_CONSTANT) {
        xml_set(arena, element, "bytes", "%s", bytes_format(arena, item->constant));
    } else if (item->kind == ITEM_REGISTER) {
        xml_set(arena, element, "command", "%s", item->command->name);
        xml_set(arena, element, "length", "%zu", item->extent.length);
    } else if (item->kind == ITEM_CRC) {
        xml_set(arena, element, "from", "0x%04zX", item->crc_covers.offset);
        xml_set(arena, element, "length", "%zu", item->crc_covers.length);
        xml_set(arena, element, "width", "%u", item->crc.width);
        xml_set_crc(arena, element, item->crc);
        xml_set(arena, element, "order", "%s", order_names[item->low_byte_first]);
    }
    if (item->table.waveform != NULL) {
        xml_set(arena, element, "waveform", "%s", item->table.waveform);
    }
    if (item->table.band != NULL) {
        xml_set(arena, element, "band", "%s", item->table.band);
    }
    if (item->unit >= 0) {
        xml_set(arena, element, "unit", "%s", unit_names[item->unit]);
    }
}

void otp_layout_to_xml(Arena *arena, XmlElement *parent, const OtpLayout *layout) {
    XmlElement *root = xml_add(arena, parent, "otp-layout");
    xml_set(arena, root, "version", "%d", LAYOUT_VERSION);
    xml_set(arena, root, "chip", "%s", layout->chip->name);
    xml_set(arena, root, "size", "%zu", layout->size);
    xml_set(arena, root, "erased", "0x%02X", layout->erased);
    xml_set(arena, root, "made-up", "%s", layout->is_made_up ? "true" : "false");
    LIST_EACH (const OtpItem, item, &layout->items) {
        add_item(arena, root, item);
    }
}
