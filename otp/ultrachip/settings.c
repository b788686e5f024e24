/* The UltraChip settings of the `otp` block. All of them end up in the image:

       otp { bank = 1; version = 0x010203; user_data = "LOT-7"; bytes_at_0x0010 = 0x01 0x90 }  */
#include "otp/setting_values.h"
#include "otp/ultrachip/contents.h"

#include <stdlib.h>
#include <string.h>

#define CLEAR_NAME "clear_bank_0"
#define RAW_PREFIX "bytes_at_0x"

static const char *const area_names[AREAS] = {"defaults",   "version",   "product_id",
                                              "border_lut", "user_data", "maker_area"};

/* Empty after an error. */
static Bytes read_up_to(Context *context, const Setting *setting, size_t most_bytes) {
    const Value *value = &setting->value;
    Bytes bytes = value->bytes;
    if (value->kind == VALUE_STRING) {
        bytes = (Bytes){(const uint8_t *)value->text, strlen(value->text)};
    } else if (value->kind != VALUE_BYTES) {
        uint8_t *byte = ARENA_NEW(context->arena, uint8_t);
        bytes = otp_setting_bytes(context, setting, 1, byte) ? (Bytes){byte, 1} : NO_BYTES;
    }
    if (bytes.length > most_bytes) {
        report(context, RULE_RANGE, value->place, "%s has room for %zu byte%s, not %zu", setting->name,
               most_bytes, plural(most_bytes), bytes.length);
        return NO_BYTES;
    }
    return bytes;
}

static Bytes read_area(Context *context, const Setting *setting, Area area, size_t length) {
    uint8_t *bytes = ARENA_ARRAY(context->arena, uint8_t, length);
    if (area == AREA_USER) {
        return read_up_to(context, setting, length);
    }
    if (area == AREA_DEFAULTS) {
        bytes[0] = OTP_CHECK_CODE;
        otp_setting_bytes(context, setting, length - 1, bytes + 1);
    } else if (area == AREA_VERSION || area == AREA_PRODUCT_ID) {
        otp_setting_number_or_bytes(context, setting, length, bytes);
    } else {
        otp_setting_bytes(context, setting, length, bytes);
    }
    return (Bytes){bytes, length};
}

/* False if the name gives no address outside the maker's area. */
static bool read_raw(Context *context, const OtpMap *map, const Setting *setting, Patch *patch) {
    const size_t prefix = strlen(RAW_PREFIX);
    if (!starts_with_letters(setting->name, RAW_PREFIX) || setting->name[prefix] == '\0' ||
        setting->name[prefix + strspn(setting->name + prefix, "0123456789abcdefABCDEF")] != '\0') {
        return false;
    }
    patch->offset = strtoul(setting->name + prefix, NULL, 16);
    if (patch->offset >= map->image_bytes ||
        extent_contains((Extent){map->maker_offset, map->maker_bytes}, patch->offset)) {
        return false;
    }
    const size_t end = patch->offset < map->maker_offset ? map->maker_offset : map->image_bytes;
    patch->bytes = read_up_to(context, setting, end - patch->offset);
    return true;
}

static bool read_patch(Context *context, const Bank *bank, const Setting *setting, Patch *patch) {
    *patch = (Patch){.setting = setting};
    for (Area area = 0; area < AREAS; area++) {
        const Extent place = bank_area_place(bank, area);
        if (place.length > 0 && same_word(setting->name, area_names[area])) {
            patch->offset = place.offset;
            patch->bytes = read_area(context, setting, area, place.length);
            return true;
        }
    }
    return read_raw(context, bank->map, setting, patch);
}

static void report_unknown(Context *context, const Chip *chip, const Bank *bank, const Setting *setting) {
    StringList known = {0};
    if (bank->map->ultrachip->bank_count > 1) {
        *LIST_PUSH(context->arena, &known) = otp_names[OTP_NAME_BANK];
        *LIST_PUSH(context->arena, &known) = CLEAR_NAME;
    }
    for (Area area = 0; area < AREAS; area++) {
        if (bank_area_place(bank, area).length > 0) {
            *LIST_PUSH(context->arena, &known) = area_names[area];
        }
    }
    otp_setting_report_unknown(context, chip, setting, &known);
}

/* Gives the settings that are left. The bank comes first, since it moves the other places. */
static SettingList read_bank(Context *context, const OtpMap *map, const SettingList *block,
                             BankSettings *settings) {
    const size_t last_bank = map->ultrachip->bank_count - 1;
    SettingList rest = {0};
    Place clear_place = NO_PLACE;
    LIST_EACH (const Setting, setting, block) {
        if (last_bank > 0 && same_word(setting->name, otp_names[OTP_NAME_BANK])) {
            settings->bank = otp_setting_number(context, setting, 0, (int64_t)last_bank);
        } else if (last_bank > 0 && same_word(setting->name, CLEAR_NAME)) {
            setting_flag(context, setting, &settings->clears_bank_0);
            clear_place = setting->place;
        } else if (otp_name_find(setting->name) > OTP_NAME_CRC_FILL) {
            *LIST_PUSH(context->arena, &rest) = *setting;
        }
    }
    if (settings->clears_bank_0 && settings->bank == 0) {
        report(context, RULE_RANGE, clear_place, CLEAR_NAME " needs `bank = 1`");
    }
    return rest;
}

BankSettings bank_settings_read(Context *context, const Chip *chip, const SettingList *block) {
    BankSettings settings = {0};
    const SettingList rest = read_bank(context, chip->otp, block, &settings);
    const Bank bank = {.map = chip->otp, .number = settings.bank};
    LIST_EACH (const Setting, setting, &rest) {
        Patch patch;
        if (read_patch(context, &bank, setting, &patch)) {
            *LIST_PUSH(context->arena, &settings.patches) = patch;
        } else {
            report_unknown(context, chip, &bank, setting);
        }
    }
    return settings;
}

void ultrachip_read_settings(Context *context, const Chip *chip, const SettingList *block,
                             OtpSettings *settings) {
    (void)settings;
    bank_settings_read(context, chip, block);
}

/* What a setting for the area would say; empty if the area is as a build leaves it. */
static Bytes area_value(const Bank *bank, Area area) {
    Bytes bytes = bytes_at(bank->image, bank_area_place(bank, area));
    if (area == AREA_DEFAULTS) {
        return bank_defaults(bank);
    }
    while (area == AREA_USER && bytes.length > 0 && bytes.data[bytes.length - 1] == ERASED_BYTE) {
        bytes.length--;
    }
    return bytes_are_all(bytes, area == AREA_BORDER_LUT ? 0 : ERASED_BYTE) ? NO_BYTES : bytes;
}

/* In the form that an author would write it. */
static void add_area(Arena *arena, Area area, Bytes bytes, SettingList *block) {
    bool is_text = area == AREA_USER;
    for (size_t i = 0; i < bytes.length; i++) {
        is_text &= bytes.data[i] >= ' ' && bytes.data[i] <= '~';
    }
    Value value = {.kind = VALUE_BYTES, .bytes = bytes};
    if (is_text) {
        value = (Value){.kind = VALUE_STRING, .text = arena_copy(arena, bytes.data, bytes.length)};
    } else if (area == AREA_VERSION || area == AREA_PRODUCT_ID) {
        value = (Value){
            .kind = VALUE_NUMBER, .number = quantity_of(bytes_high_first(bytes), UNIT_COUNT), .is_hex = true};
    }
    *LIST_PUSH(arena, block) = (Setting){.name = area_names[area], .value = value};
}

static void add_bank(Arena *arena, const Bank *bank, SettingList *block) {
    const Extent maker = bank_area_place(bank, AREA_MAKER);
    const size_t bank_bytes = bank_place(bank).length;
    const Extent first = {0, maker.offset < bank_bytes ? maker.offset : bank_bytes};
    if (bank->number == 0) {
        return;
    }
    *LIST_PUSH(arena, block) =
        (Setting){.name = otp_names[OTP_NAME_BANK],
                  .value = {.kind = VALUE_NUMBER, .number = quantity_of(1, UNIT_COUNT)}};
    if (bytes_are_all(bytes_at(bank->image, first), 0)) {
        *LIST_PUSH(arena, block) = (Setting){.name = CLEAR_NAME, .value = {.kind = VALUE_WORD, .text = "on"}};
    }
}

/* One setting for each run of bytes in which `made` differs. A short gap does not end a run. */
static void add_raw(Arena *arena, Bytes wanted, Bytes made, SettingList *block) {
    enum { LONGEST_RUN = 16, LONGEST_GAP = 3 };
    for (size_t start = 0; start < wanted.length; start++) {
        if (wanted.data[start] == made.data[start]) {
            continue;
        }
        size_t last = start;
        for (size_t i = start; i < wanted.length && i < start + LONGEST_RUN && i <= last + 1 + LONGEST_GAP;
             i++) {
            last = wanted.data[i] != made.data[i] ? i : last;
        }
        otp_block_add_bytes(arena, block, arena_printf(arena, RAW_PREFIX "%04zX", start),
                            bytes_at(wanted, (Extent){start, last + 1 - start}));
        start = last;
    }
}

void ultrachip_add_settings(Arena *arena, const OtpImage *image, SettingList *block) {
    const Bank bank = ultrachip_bank(image);
    add_bank(arena, &bank, block);
    for (Area area = 0; area < AREAS; area++) {
        if (area_value(&bank, area).length > 0) {
            add_area(arena, area, area_value(&bank, area), block);
        }
    }
    Context trial = {.arena = arena};
    const BankSettings named = bank_settings_read(&trial, image->chip, block);
    Bytes made;
    if (bank.is_in_use && contents_make(&trial, image, &named, &made)) {
        add_raw(arena, image->bytes, made, block);
    }
}
