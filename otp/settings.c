#include "otp/settings.h"

#include "lutc/chips/registry.h"
#include "otp/family.h"
#include "otp/setting_values.h"

/* False for a setting that is not about the CRC. */
static bool read_crc_setting(Context *context, const Setting *setting, OtpSettings *settings) {
    switch (otp_name_find(setting->name)) {
    case OTP_NAME_CRC_POLY:
        settings->crc16.poly = otp_setting_number(context, setting, 0, UINT16_MAX);
        break;
    case OTP_NAME_CRC_INIT:
        settings->crc16.init = otp_setting_number(context, setting, 0, UINT16_MAX);
        break;
    case OTP_NAME_CRC_XOROUT:
        settings->crc16.xorout = otp_setting_number(context, setting, 0, UINT16_MAX);
        break;
    case OTP_NAME_CRC_REFLECT:
        setting_flag(context, setting, &settings->crc16.reflect);
        break;
    case OTP_NAME_CRC_LENGTH:
        settings->crc_length = otp_setting_number(context, setting, 1, MAX_CRC_LENGTH);
        break;
    case OTP_NAME_CRC_FILL:
        settings->crc_fill = (uint8_t)otp_setting_number(context, setting, 0, UINT8_MAX);
        break;
    default:
        return false;
    }
    return true;
}

bool otp_settings_read(Context *context, const Chip *chip, const SettingList *block, OtpSettings *settings) {
    const size_t errors = context->error_count;
    SettingList rest = {0};
    *settings = otp_default_settings(chip);
    LIST_EACH (const Setting, setting, block) {
        if (!read_crc_setting(context, setting, settings)) {
            *LIST_PUSH(context->arena, &rest) = *setting;
        }
    }
    if (chip->otp != NULL) {
        otp_family(chip)->read_settings(context, chip, &rest, settings);
    } else {
        LIST_EACH (const Setting, setting, &rest) {
            otp_setting_report_unknown(context, chip, setting, &(StringList){0});
        }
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

static size_t covered_length(const OtpSettings *settings, size_t image_bytes) {
    return settings->crc_length > 0 ? settings->crc_length : image_bytes;
}

void otp_settings_add_crc(Arena *arena, const Chip *chip, const OtpSettings *settings, SettingList *block) {
    const OtpSettings usual = otp_default_settings(chip);
    otp_block_add_hex(arena, block, OTP_NAME_CRC_POLY, settings->crc16.poly, usual.crc16.poly);
    otp_block_add_hex(arena, block, OTP_NAME_CRC_INIT, settings->crc16.init, usual.crc16.init);
    otp_block_add_hex(arena, block, OTP_NAME_CRC_XOROUT, settings->crc16.xorout, usual.crc16.xorout);
    otp_block_add_text(arena, block, settings->crc16.reflect, OTP_NAME_CRC_REFLECT, "on");
    otp_block_add_text(arena, block, settings->crc_length != usual.crc_length, OTP_NAME_CRC_LENGTH,
                       arena_printf(arena, "%zu", covered_length(settings, otp_size(chip))));
    otp_block_add_hex(arena, block, OTP_NAME_CRC_FILL, settings->crc_fill, usual.crc_fill);
}

bool otp_settings_have_usual_crc(const Chip *chip, const OtpSettings *settings, size_t image_bytes) {
    const OtpSettings usual = otp_default_settings(chip);
    const CrcParameters given = settings->crc16;
    return given.poly == usual.crc16.poly && given.init == usual.crc16.init &&
           given.xorout == usual.crc16.xorout && given.reflect == usual.crc16.reflect &&
           covered_length(settings, image_bytes) == covered_length(&usual, image_bytes);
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
