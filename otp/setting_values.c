#include "otp/setting_values.h"

#include "lutc/lang/language.h"

#include <inttypes.h>
#include <string.h>

bool otp_setting_bytes(Context *context, const Setting *setting, size_t length, uint8_t *bytes) {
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

uint32_t otp_setting_number(Context *context, const Setting *setting, int64_t least, int64_t greatest) {
    int64_t number = least;
    setting_integer(context, setting, UNIT_COUNT, least, greatest, &number);
    return (uint32_t)number;
}

void otp_setting_number_or_bytes(Context *context, const Setting *setting, size_t length, uint8_t *bytes) {
    if (setting->value.kind == VALUE_BYTES) {
        otp_setting_bytes(context, setting, length, bytes);
        return;
    }
    uint32_t number = otp_setting_number(context, setting, 0, (INT64_C(1) << 8 * length) - 1);
    for (size_t i = length; i-- > 0; number >>= 8) {
        bytes[i] = (uint8_t)number;
    }
}

void otp_setting_report_unknown(Context *context, const Chip *chip, const Setting *setting,
                                const StringList *own) {
    StringList known = {0};
    for (size_t name = OTP_NAME_CRC_POLY; name <= OTP_NAME_CRC_FILL; name++) {
        *LIST_PUSH(context->arena, &known) = otp_names[name];
    }
    LIST_EACH (const char *const, name, own) {
        *LIST_PUSH(context->arena, &known) = *name;
    }
    hint_choices(context,
                 report(context, RULE_UNKNOWN_NAME, setting->place, "`%s` is not an OTP setting of the %s",
                        setting->name, chip->name),
                 setting->name, &known);
}

void otp_block_add_text(Arena *arena, SettingList *block, bool is_needed, OtpName name, const char *text) {
    Context discarded = {.arena = arena};
    if (is_needed) {
        language_read_value(&discarded, otp_names[name], text, LIST_PUSH(arena, block));
    }
}

void otp_block_add_hex(Arena *arena, SettingList *block, OtpName name, uint32_t value, uint32_t usual) {
    otp_block_add_text(arena, block, value != usual, name, arena_printf(arena, "0x%" PRIX32, value));
}

void otp_block_add_bytes(Arena *arena, SettingList *block, const char *name, Bytes bytes) {
    *LIST_PUSH(arena, block) = (Setting){
        .name = name,
        .value = {.kind = VALUE_BYTES, .bytes = {arena_copy(arena, bytes.data, bytes.length), bytes.length}}};
}
