/* The Solomon settings of the `otp` block: the options, the user ID, VCOM and unused slots. */
#include "otp/setting_values.h"
#include "otp/solomon/operations.h"

#include <string.h>

#define UNUSED_SLOT_NAME "unused_slot_%zu"

static bool chip_has_setting(const Chip *chip, OtpName name) {
    switch (name) {
    case OTP_NAME_USER_ID:
        return chip_command(chip->general_chip != NULL ? chip->general_chip : chip, SOLOMON_WRITE_USER_ID) !=
               NULL;
    case OTP_NAME_VERSION:
        return chip->otp->solomon.version_bytes > 0;
    case OTP_NAME_PING_PONG:
        return map_has_ping_pong(chip->otp);
    case OTP_NAME_VCOM:
        return chip_field_with_role(chip, FIELD_VCOM) != NULL;
    default:
        return name == OTP_NAME_ERASED || name == OTP_NAME_SPARE_VCOM || name == OTP_NAME_OPTION_BITS;
    }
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
        otp_setting_bytes(context, setting, USER_ID_BYTES, settings->user_id);
    } else if (strlen(value->text) > USER_ID_BYTES) {
        report(context, RULE_RANGE, value->place, "user_id has %d bytes, and this text takes %zu",
               USER_ID_BYTES, strlen(value->text));
    } else {
        memcpy(settings->user_id, value->text, strlen(value->text));
    }
}

void solomon_drop_user_id(Context *context, const Chip *chip, Place place, OtpSettings *settings) {
    if (settings->has_user_id && chip_command(chip, SOLOMON_WRITE_USER_ID) == NULL) {
        Diagnostic *warning =
            report_as(context, SEVERITY_WARNING, RULE_UNSUPPORTED, place,
                      "the %s has no user ID (command 0x38), so user_id is left out", chip->name);
        add_caveat(context, warning, CAVEAT_FOUND, "user_id is left out");
        hint(context, warning, "`version` can store %u bytes", chip->otp->solomon.version_bytes);
        settings->has_user_id = false;
        memset(settings->user_id, 0, USER_ID_BYTES);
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
    settings->erased = (uint8_t)otp_setting_number(context, setting, 0, UINT8_MAX);
    if (settings->erased != 0 && settings->erased != UINT8_MAX) {
        report(context, RULE_RANGE, setting->value.place, "erased is 0x00 or 0xFF");
    }
}

static void read_setting(Context *context, const Chip *chip, OtpName name, const Setting *setting,
                         OtpSettings *settings, uint8_t *other_bits) {
    switch (name) {
    case OTP_NAME_ERASED:
        read_erased(context, setting, settings);
        break;
    case OTP_NAME_USER_ID:
        read_user_id(context, setting, settings);
        solomon_drop_user_id(context, chip, setting->place, settings);
        break;
    case OTP_NAME_VERSION:
        otp_setting_number_or_bytes(context, setting, chip->otp->solomon.version_bytes,
                                    settings->options + map_version_place(chip->otp).offset);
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
        otp_setting_bytes(context, setting, map_option_bytes(chip->otp), other_bits);
    }
}

/* False if the name is not that of a slot. */
static bool read_unused_slot(Context *context, const OtpMap *map, const Setting *setting,
                             OtpSettings *settings) {
    for (size_t slot = 0; slot < map->slot_count; slot++) {
        if (strcmp(setting->name, arena_printf(context->arena, UNUSED_SLOT_NAME, slot)) == 0) {
            const size_t length = 1 + map_range_place(map, slot).length;
            uint8_t *bytes = ARENA_ARRAY(context->arena, uint8_t, length);
            otp_setting_bytes(context, setting, length, bytes);
            settings->unused_slots[slot] = (Bytes){bytes, length};
            return true;
        }
    }
    return false;
}

void solomon_read_settings(Context *context, const Chip *chip, const SettingList *block,
                           OtpSettings *settings) {
    uint8_t other_bits[MAX_OPTION_BYTES] = {0};
    StringList known = {0};
    for (size_t name = 0; name < OTP_NAME_COUNT; name++) {
        if (chip_has_setting(chip, (OtpName)name)) {
            *LIST_PUSH(context->arena, &known) = otp_names[name];
        }
    }
    LIST_EACH (const Setting, setting, block) {
        const OtpName name = otp_name_find(setting->name);
        if (chip_has_setting(chip, name)) {
            read_setting(context, chip, name, setting, settings, other_bits);
        } else if (!read_unused_slot(context, chip->otp, setting, settings)) {
            otp_setting_report_unknown(context, chip, setting, &known);
        }
    }
    for (size_t i = 0; i < MAX_OPTION_BYTES; i++) {
        settings->options[i] |= other_bits[i];
    }
}

static void add_user_id(Arena *arena, SettingList *block, const uint8_t *user_id) {
    size_t length = 0;
    while (length < USER_ID_BYTES && user_id[length] >= ' ' && user_id[length] <= '~') {
        length++;
    }
    if (bytes_are_all((Bytes){user_id + length, USER_ID_BYTES - length}, 0)) {
        otp_block_add_text(arena, block, true, OTP_NAME_USER_ID,
                           quote_string(arena, arena_copy(arena, user_id, length)));
    } else {
        otp_block_add_bytes(arena, block, otp_names[OTP_NAME_USER_ID], (Bytes){user_id, USER_ID_BYTES});
    }
}

static void add_options(Arena *arena, SettingList *block, const Chip *chip, const uint8_t *options) {
    const size_t length = map_option_bytes(chip->otp);
    uint8_t *rest = arena_copy(arena, options, MAX_OPTION_BYTES);
    uint32_t version = 0;
    for (size_t i = length - chip->otp->solomon.version_bytes; i < length; i++) {
        version = version << 8 | rest[i];
        rest[i] = 0;
    }
    otp_block_add_hex(arena, block, OTP_NAME_VERSION, version, 0);
    otp_block_add_text(arena, block, rest[PING_PONG_BYTE] & PING_PONG_BIT, OTP_NAME_PING_PONG, "on");
    otp_block_add_text(arena, block, rest[0] & SPARE_VCOM_BIT, OTP_NAME_SPARE_VCOM, "on");
    rest[PING_PONG_BYTE] &= (uint8_t)~PING_PONG_BIT;
    rest[0] &= (uint8_t)~SPARE_VCOM_BIT;
    if (!bytes_are_all((Bytes){rest, length}, 0)) {
        otp_block_add_bytes(arena, block, otp_names[OTP_NAME_OPTION_BITS], (Bytes){rest, length});
    }
}

/* As OtpSettings.unused_slots holds it. */
static Bytes unused_slot_bytes(Arena *arena, const OtpImage *image, size_t slot) {
    const Bytes range = bytes_at(image->bytes, map_range_place(image->chip->otp, slot));
    Text bytes = {.arena = arena};
    text_add_byte(&bytes, image->bytes.data[map_slot_place(image->chip->otp, slot).offset]);
    text_add_bytes(&bytes, range.data, range.length);
    return text_bytes(&bytes);
}

static void describe_slots(Arena *arena, const OtpImage *image, OtpSettings *settings) {
    const OtpMap *map = image->chip->otp;
    const size_t last = map->slot_count - 1;
    if (!image->has_manifest && bytes_are_all(unused_slot_bytes(arena, image, last), UINT8_MAX) &&
        !solomon_slots.slot_is_filled(image, last)) {
        settings->erased = UINT8_MAX;
    }
    for (size_t slot = 0; slot < map->slot_count; slot++) {
        const Bytes unused = unused_slot_bytes(arena, image, slot);
        if (project_table_in_slot(&image->project, slot) != NULL) {
            map_set_slot_mode(map, settings->options, slot, 1);
        } else if (!bytes_are_all(unused, settings->erased)) {
            settings->unused_slots[slot] = unused;
        }
    }
}

void solomon_add_settings(Arena *arena, const OtpImage *image, SettingList *block) {
    const Chip *chip = image->chip;
    OtpSettings settings = image->settings;
    describe_slots(arena, image, &settings);
    if (settings.has_user_id) {
        add_user_id(arena, block, settings.user_id);
    }
    add_options(arena, block, chip, settings.options);
    otp_block_add_hex(arena, block, OTP_NAME_ERASED, settings.erased, 0);
    if (settings.has_vcom) {
        otp_block_add_text(arena, block, true, OTP_NAME_VCOM,
                           field_format(arena, chip_field_with_role(chip, FIELD_VCOM), settings.vcom_code));
    }
    for (size_t slot = 0; slot < MAX_SLOTS; slot++) {
        if (settings.unused_slots[slot].length > 0) {
            otp_block_add_bytes(arena, block, arena_printf(arena, UNUSED_SLOT_NAME, slot),
                                settings.unused_slots[slot]);
        }
    }
}
