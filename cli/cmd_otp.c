#include "cli/cmd_otp.h"

#include "formats/otp/input.h"
#include "formats/otp/layout.h"
#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
#include "lutc/chips/registry.h"
#include "lutc/lang/language.h"

#include <string.h>

bool cli_bytes(Invocation *invocation, const char *name, const char *text, Bytes *bytes) {
    Context *context = invocation->context;
    InputOptions options;
    Dump dump = {0};
    if (!cli_input_options(invocation, &options)) {
        return false;
    }
    if (!system_name_is_taken(text) && options.radix == RADIX_DECIMAL) {
        const Source *source = source_from_bytes(context->arena, arena_printf(context->arena, "--%s", name),
                                                 (Bytes){(const uint8_t *)text, strlen(text)});
        dump_read(context, source, NO_BYTES, &options, &dump);
    } else if (!hex_bytes_parse(context->arena, text, HEX_MAY_BE_UNPADDED, &dump.bytes) &&
               !dump_load(context, text, &options, &dump)) {
        dump.bytes = NO_BYTES;
    }
    *bytes = dump.bytes;
    if (bytes->length == 0) {
        report(context, RULE_USAGE, NO_PLACE,
               "--%s takes bytes in hex, such as \"00 40 1A\", or a file of them, not `%s`", name, text);
    }
    return bytes->length > 0;
}

static bool read_range(Invocation *invocation, const char *text, TemperatureRange *range) {
    Context trial = {.arena = invocation->context->arena};
    Setting setting;
    if (language_read_value(&trial, "--range", text, &setting) && setting.value.kind == VALUE_RANGE) {
        Quantity *const edges[] = {&setting.value.number, &setting.value.second};
        for (size_t i = 0; i < COUNT_OF(edges); i++) {
            if (quantity_has_unit(*edges[i], UNIT_COUNT)) {
                edges[i]->powers[BASE_CELSIUS] = 1;
            }
        }
        if (setting_temperatures(&trial, &setting, range) && range->low_sixteenths < range->high_sixteenths) {
            return true;
        }
    }
    report(invocation->context, RULE_USAGE, NO_PLACE,
           "--range takes two rising temperatures in sixteenths of a degree, such as 0..50, not `%s`", text);
    return false;
}

bool cli_otp_options(Invocation *invocation, OtpInputOptions *options) {
    Context *context = invocation->context;
    const char *layout_path = cli_value(invocation, "layout");
    const char *panel_name = cli_value(invocation, "panel");
    const char *range_text = cli_value(invocation, "range");
    const char *options_text = cli_value(invocation, "options");
    const size_t errors = context->error_count;
    *options = (OtpInputOptions){.manifest_path = cli_value(invocation, "manifest"),
                                 .ignores_manifest = cli_flag(invocation, "no-manifest")};
    if (!cli_input_options(invocation, &options->input)) {
        return false;
    }
    if (options_text != NULL) {
        cli_bytes(invocation, "options", options_text, &options->options_read);
    }
    if (range_text != NULL) {
        TemperatureRange *range = ARENA_NEW(context->arena, TemperatureRange);
        options->range = read_range(invocation, range_text, range) ? range : NULL;
    }
    options->panel = panel_name != NULL ? panel_require(context, RULE_USAGE, panel_name, NO_PLACE) : NULL;
    options->layout = layout_path != NULL ? otp_layout_load(context, layout_path) : NULL;
    return context->error_count == errors;
}

bool cli_otp_open(Invocation *invocation, OtpImage *image) {
    OtpInputOptions options;
    return cli_otp_options(invocation, &options) &&
           otp_input_read(invocation->context, invocation->operands.items[0], &options, image);
}

bool cli_refuse_unused(Invocation *invocation, const char *const *names, const char *reason) {
    for (; *names != NULL; names++) {
        if (cli_flag(invocation, *names)) {
            report(invocation->context, RULE_USAGE, NO_PLACE, "--%s cannot be used %s", *names, reason);
            return false;
        }
    }
    return true;
}

bool cli_crc_settings(Invocation *invocation, OtpSettings *settings) {
    static const char *const names[] = {"poly", "init", "xorout"};
    CrcParameters *crc = &settings->crc16;
    uint32_t *const values[] = {&crc->poly, &crc->init, &crc->xorout};
    int64_t length = (int64_t)settings->crc_length;
    int64_t fill = settings->crc_fill;
    bool valid = cli_integer(invocation, "length", UNIT_COUNT, 1, MAX_CRC_LENGTH, &length);
    valid &= cli_integer(invocation, "fill", UNIT_COUNT, 0, UINT8_MAX, &fill);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        int64_t value = *values[i];
        valid &= cli_integer(invocation, names[i], UNIT_COUNT, 0, UINT16_MAX, &value);
        *values[i] = (uint32_t)value;
    }
    crc->reflect |= cli_flag(invocation, "reflect");
    settings->crc_length = (size_t)length;
    settings->crc_fill = (uint8_t)fill;
    return valid;
}

json_t *cli_crc_json(CrcParameters parameters) {
    return json_pack("{sI sI sI sb}", "poly", (json_int_t)parameters.poly, "init",
                     (json_int_t)parameters.init, "xorout", (json_int_t)parameters.xorout, "reflect",
                     parameters.reflect);
}

static json_t *computed_crc_json(CrcParameters parameters, Bytes covered) {
    json_t *object = cli_crc_json(parameters);
    json_object_set_new(object, "length", json_integer((json_int_t)covered.length));
    json_object_set_new(object, "value", json_integer(crc_compute(parameters, covered)));
    return object;
}

json_t *cli_otp_slot_json(Invocation *invocation, const Table *table) {
    return json_pack("{si so so si ss sf sf}", "slot", table->slot, "waveform",
                     cli_json_text(invocation, table->waveform), "band",
                     cli_json_text(invocation, table->band), "mode", table_search_mode(table), "rows",
                     table->meaning == ROWS_TARGETS ? "targets" : "transitions", "low_c",
                     table->range.low_sixteenths / 16.0, "high_c", table->range.high_sixteenths / 16.0);
}

void cli_otp_add_json(Invocation *invocation, const OtpImage *image) {
    Arena *arena = invocation->context->arena;
    const OtpSettings *settings = &image->settings;
    if (invocation->json == NULL) {
        return;
    }
    json_t *slots = json_array();
    for (size_t slot = 0; slot < otp_slot_count(image); slot++) {
        if (otp_slot_table(image, slot) != NULL) {
            json_array_append_new(slots, cli_otp_slot_json(invocation, otp_slot_table(image, slot)));
        }
    }
    const bool has_options = image->knows_options && image->chip->otp != NULL;
    json_object_update_new(
        invocation->json,
        json_pack(
            "{ss sI sb so so ss? ss? so so}", "chip", image->chip->name, "size",
            (json_int_t)image->bytes.length, "has_manifest", image->has_manifest, "crc32",
            computed_crc_json(CRC32_STANDARD, image->bytes), "crc16",
            computed_crc_json(settings->crc16, otp_crc16_bytes(arena, settings, image->bytes)), "options",
            has_options ? bytes_format(arena, (Bytes){settings->options, map_option_bytes(image->chip->otp)})
                        : NULL,
            "user_id",
            settings->has_user_id ? bytes_format(arena, (Bytes){settings->user_id, USER_ID_BYTES}) : NULL,
            "vcom_code", settings->has_vcom ? json_integer(settings->vcom_code) : json_null(), "slots",
            slots));
}
