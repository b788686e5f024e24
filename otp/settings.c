#include "otp/settings.h"

#include "lutc/chips/registry.h"
#include "lutc/lang/language.h"
#include "lutc/lang/otp_names.h"

#include <inttypes.h>
#include <string.h>

#define UNUSED_SLOT_NAME "unused_slot_%zu"

static bool chip_has_setting(const Chip *chip, OtpName name) {
    if (name < OTP_NAME_ERASED || chip->otp == NULL) {
        return name < OTP_NAME_ERASED;
    }
    switch (name) {
    case OTP_NAME_USER_ID:
        return chip_command(chip->general_chip != NULL ? chip->general_chip : chip, SOLOMON_WRITE_USER_ID) !=
               NULL;
    case OTP_NAME_VERSION:
        return chip->otp->version_bytes > 0;
    case OTP_NAME_PING_PONG:
        return map_has_ping_pong(chip->otp);
    case OTP_NAME_VCOM:
        return chip_field_with_role(chip, FIELD_VCOM) != NULL;
    default:
        return true;
    }
}

static bool read_bytes(Context *context, const Setting *setting, size_t length, uint8_t *bytes) {
    int64_t number = 0;
    if (setting->value.kind == VALUE_NUMBER && length == 1) {
        const bool valid = setting_integer(context, setting, UNIT_COUNT, 0, UINT8_MAX, &number);
        bytes[0] = (uint8_t)number;
        return valid;
    }
    if (setting->value.kind != VALUE_BYTES || setting->value.bytes.length != length) {
        report(context, RULE_RANGE, setting->value.place, "%s takes %zu byte%s, each written like 0xCA",
               setting->name, length, plural(length));
        return false;
    }
    memcpy(bytes, setting->value.bytes.data, length);
    return true;
}

static void read_user_id(Context *context, const Setting *setting, OtpSettings *settings) {
    const Value *value = &setting->value;
    settings->has_user_id = true;
    memset(settings->user_id, 0, USER_ID_BYTES);
    if (value->kind != VALUE_STRING && value->kind != VALUE_BYTES) {
        hint(context,
             report(context, RULE_RANGE, value->place,
                    "user_id takes text in quotes, or %d bytes written like 0xCA", USER_ID_BYTES),
             "on the command line, keep the quotes: -D 'user_id=\"0042\"'");
    } else if (value->kind == VALUE_BYTES) {
        read_bytes(context, setting, USER_ID_BYTES, settings->user_id);
    } else if (strlen(value->text) > USER_ID_BYTES) {
        report(context, RULE_RANGE, value->place, "user_id has %d bytes, and this text takes %zu",
               USER_ID_BYTES, strlen(value->text));
    } else {
        memcpy(settings->user_id, value->text, strlen(value->text));
    }
}

void otp_settings_drop_user_id(Context *context, const Chip *chip, Place place, OtpSettings *settings) {
    if (settings->has_user_id && chip_command(chip, SOLOMON_WRITE_USER_ID) == NULL) {
        Diagnostic *warning =
            report_as(context, SEVERITY_WARNING, RULE_UNSUPPORTED, place,
                      "the %s has no user ID (command 0x38), so user_id is left out", chip->name);
        add_caveat(context, warning, CAVEAT_FOUND, "user_id is left out");
        hint(context, warning, "`version` can store %u bytes", chip->otp->version_bytes);
        settings->has_user_id = false;
        memset(settings->user_id, 0, USER_ID_BYTES);
    }
}

static uint32_t read_number(Context *context, const Setting *setting, int64_t least, int64_t greatest) {
    int64_t number = least;
    setting_integer(context, setting, UNIT_COUNT, least, greatest, &number);
    return (uint32_t)number;
}

static void read_version(Context *context, const OtpMap *map, const Setting *setting, uint8_t *options) {
    uint8_t *bytes = options + map_version_place(map).offset;
    if (setting->value.kind == VALUE_BYTES) {
        read_bytes(context, setting, map->version_bytes, bytes);
        return;
    }
    uint32_t version = read_number(context, setting, 0, (INT64_C(1) << 8 * map->version_bytes) - 1);
    for (size_t i = map->version_bytes; i-- > 0; version >>= 8) {
        bytes[i] = (uint8_t)version;
    }
}

static uint8_t read_bit(Context *context, const Setting *setting, uint8_t mask) {
    bool is_on = false;
    setting_flag(context, setting, &is_on);
    return is_on ? mask : 0;
}

static void read_vcom(Context *context, const Chip *chip, const Setting *setting, OtpSettings *settings) {
    const Field *field = chip_field_with_role(chip, FIELD_VCOM);
    uint32_t code = 0;
    settings->has_vcom = scale_read(context, field->scale, field->width, setting, &code);
    settings->vcom_code = (uint8_t)code;
}

static void read_erased(Context *context, const Setting *setting, OtpSettings *settings) {
    settings->erased = (uint8_t)read_number(context, setting, 0, UINT8_MAX);
    if (settings->erased != 0 && settings->erased != UINT8_MAX) {
        report(context, RULE_RANGE, setting->value.place, "erased is 0x00 or 0xFF");
    }
}

static void read_setting(Context *context, const Chip *chip, OtpName name, const Setting *setting,
                         OtpSettings *settings, uint8_t *other_bits) {
    switch (name) {
    case OTP_NAME_CRC_POLY:
        settings->crc16.poly = read_number(context, setting, 0, UINT16_MAX);
        break;
    case OTP_NAME_CRC_INIT:
        settings->crc16.init = read_number(context, setting, 0, UINT16_MAX);
        break;
    case OTP_NAME_CRC_XOROUT:
        settings->crc16.xorout = read_number(context, setting, 0, UINT16_MAX);
        break;
    case OTP_NAME_CRC_REFLECT:
        setting_flag(context, setting, &settings->crc16.reflect);
        break;
    case OTP_NAME_CRC_LENGTH:
        settings->crc_length = read_number(context, setting, 1, MAX_CRC_LENGTH);
        break;
    case OTP_NAME_CRC_FILL:
        settings->crc_fill = (uint8_t)read_number(context, setting, 0, UINT8_MAX);
        break;
    case OTP_NAME_ERASED:
        read_erased(context, setting, settings);
        break;
    case OTP_NAME_USER_ID:
        read_user_id(context, setting, settings);
        otp_settings_drop_user_id(context, chip, setting->place, settings);
        break;
    case OTP_NAME_VERSION:
        read_version(context, chip->otp, setting, settings->options);
        break;
    case OTP_NAME_PING_PONG:
        settings->options[PING_PONG_BYTE] = read_bit(context, setting, PING_PONG_BIT);
        break;
    case OTP_NAME_VCOM:
        read_vcom(context, chip, setting, settings);
        break;
    case OTP_NAME_SPARE_VCOM:
        settings->options[0] = read_bit(context, setting, SPARE_VCOM_BIT);
        break;
    default:
        read_bytes(context, setting, map_option_bytes(chip->otp), other_bits);
    }
}

/* False if the name is not that of a slot. */
static bool read_unused_slot(Context *context, const OtpMap *map, const Setting *setting,
                             OtpSettings *settings) {
    for (size_t slot = 0; map != NULL && slot < map->slot_count; slot++) {
        if (strcmp(setting->name, arena_printf(context->arena, UNUSED_SLOT_NAME, slot)) == 0) {
            const size_t length = 1 + map_range_place(map, slot).length;
            uint8_t *bytes = ARENA_ARRAY(context->arena, uint8_t, length);
            read_bytes(context, setting, length, bytes);
            settings->unused_slots[slot] = (Bytes){bytes, length};
            return true;
        }
    }
    return false;
}

static void report_unknown(Context *context, const Chip *chip, const Setting *setting) {
    StringList known = {0};
    for (size_t name = 0; name < OTP_NAME_COUNT; name++) {
        if (chip_has_setting(chip, (OtpName)name)) {
            *LIST_PUSH(context->arena, &known) = otp_names[name];
        }
    }
    hint_choices(context,
                 report(context, RULE_UNKNOWN_NAME, setting->place, "`%s` is not an OTP setting of the %s",
                        setting->name, chip->name),
                 setting->name, &known);
}

bool otp_settings_read(Context *context, const Chip *chip, const SettingList *block, OtpSettings *settings) {
    const size_t errors = context->error_count;
    uint8_t other_bits[MAX_OPTION_BYTES] = {0};
    *settings = OTP_DEFAULT_SETTINGS;
    LIST_EACH (const Setting, setting, block) {
        const OtpName name = otp_name_find(setting->name);
        if (name < OTP_NAME_COUNT && chip_has_setting(chip, name)) {
            read_setting(context, chip, name, setting, settings, other_bits);
        } else if (!read_unused_slot(context, chip->otp, setting, settings)) {
            report_unknown(context, chip, setting);
        }
    }
    for (size_t i = 0; i < MAX_OPTION_BYTES; i++) {
        settings->options[i] |= other_bits[i];
    }
    return context->error_count == errors;
}

bool otp_settings_check(Context *context, const Project *project) {
    OtpSettings settings;
    for (size_t i = 0; i < chip_count(); i++) {
        Context trial = {.arena = context->arena};
        if (project->tables.count == 0 || otp_settings_read(&trial, chip_at(i), &project->otp, &settings)) {
            return true;
        }
    }
    return otp_settings_read(context, project->tables.items[0]->chip, &project->otp, &settings);
}

static void add_text(Arena *arena, SettingList *block, bool is_needed, OtpName name, const char *text) {
    Context discarded = {.arena = arena};
    if (is_needed) {
        language_read_value(&discarded, otp_names[name], text, LIST_PUSH(arena, block));
    }
}

static void add_hex(Arena *arena, SettingList *block, OtpName name, uint32_t value, uint32_t usual) {
    add_text(arena, block, value != usual, name, arena_printf(arena, "0x%" PRIX32, value));
}

static void add_bytes(Arena *arena, SettingList *block, const char *name, Bytes bytes) {
    *LIST_PUSH(arena, block) = (Setting){
        .name = name,
        .value = {.kind = VALUE_BYTES, .bytes = {arena_copy(arena, bytes.data, bytes.length), bytes.length}}};
}

static void add_user_id(Arena *arena, SettingList *block, const uint8_t *user_id) {
    size_t length = 0;
    while (length < USER_ID_BYTES && user_id[length] >= ' ' && user_id[length] <= '~') {
        length++;
    }
    if (bytes_are_all((Bytes){user_id + length, USER_ID_BYTES - length}, 0)) {
        add_text(arena, block, true, OTP_NAME_USER_ID,
                 quote_string(arena, arena_copy(arena, user_id, length)));
    } else {
        add_bytes(arena, block, otp_names[OTP_NAME_USER_ID], (Bytes){user_id, USER_ID_BYTES});
    }
}

static void add_options(Arena *arena, SettingList *block, const Chip *chip, const uint8_t *options) {
    const size_t length = map_option_bytes(chip->otp);
    uint8_t *rest = arena_copy(arena, options, MAX_OPTION_BYTES);
    uint32_t version = 0;
    for (size_t i = length - chip->otp->version_bytes; i < length; i++) {
        version = version << 8 | rest[i];
        rest[i] = 0;
    }
    add_hex(arena, block, OTP_NAME_VERSION, version, 0);
    add_text(arena, block, rest[PING_PONG_BYTE] & PING_PONG_BIT, OTP_NAME_PING_PONG, "on");
    add_text(arena, block, rest[0] & SPARE_VCOM_BIT, OTP_NAME_SPARE_VCOM, "on");
    rest[PING_PONG_BYTE] &= (uint8_t)~PING_PONG_BIT;
    rest[0] &= (uint8_t)~SPARE_VCOM_BIT;
    if (!bytes_are_all((Bytes){rest, length}, 0)) {
        add_bytes(arena, block, otp_names[OTP_NAME_OPTION_BITS], (Bytes){rest, length});
    }
}

SettingList otp_settings_block(Arena *arena, const Chip *chip, const OtpSettings *settings) {
    const CrcParameters usual = CRC16_DEFAULT;
    SettingList block = {0};
    if (settings->has_user_id) {
        add_user_id(arena, &block, settings->user_id);
    }
    if (chip->otp != NULL) {
        add_options(arena, &block, chip, settings->options);
        add_hex(arena, &block, OTP_NAME_ERASED, settings->erased, 0);
    }
    if (settings->has_vcom) {
        add_text(arena, &block, true, OTP_NAME_VCOM,
                 field_format(arena, chip_field_with_role(chip, FIELD_VCOM), settings->vcom_code));
    }
    add_hex(arena, &block, OTP_NAME_CRC_POLY, settings->crc16.poly, usual.poly);
    add_hex(arena, &block, OTP_NAME_CRC_INIT, settings->crc16.init, usual.init);
    add_hex(arena, &block, OTP_NAME_CRC_XOROUT, settings->crc16.xorout, usual.xorout);
    add_text(arena, &block, settings->crc16.reflect, OTP_NAME_CRC_REFLECT, "on");
    add_text(arena, &block, settings->crc_length > 0, OTP_NAME_CRC_LENGTH,
             arena_printf(arena, "%zu", settings->crc_length));
    add_hex(arena, &block, OTP_NAME_CRC_FILL, settings->crc_fill, 0);
    for (size_t slot = 0; slot < MAX_SLOTS; slot++) {
        if (settings->unused_slots[slot].length > 0) {
            add_bytes(arena, &block, arena_printf(arena, UNUSED_SLOT_NAME, slot),
                      settings->unused_slots[slot]);
        }
    }
    return block;
}

Bytes otp_crc16_bytes(Arena *arena, const OtpSettings *settings, Bytes image) {
    return settings->crc_length > 0
               ? crc_covered_bytes(arena, image, settings->crc_length, settings->crc_fill)
               : image;
}

void otp_settings_change_crc(OtpSettings *settings, const CrcChanges *changes) {
    CrcParameters *crc = &settings->crc16;
    crc->poly = changes->poly >= 0 ? (uint32_t)changes->poly : crc->poly;
    crc->init = changes->init >= 0 ? (uint32_t)changes->init : crc->init;
    crc->xorout = changes->xorout >= 0 ? (uint32_t)changes->xorout : crc->xorout;
    crc->reflect |= changes->reflect;
    settings->crc_length = changes->length >= 0 ? (size_t)changes->length : settings->crc_length;
    settings->crc_fill = changes->fill >= 0 ? (uint8_t)changes->fill : settings->crc_fill;
}
