#include "cli/cmd_otp.h"

#include "formats/encoding.h"
#include "formats/files.h"
#include "formats/import/dump.h"
#include "formats/otp/input.h"
#include "formats/otp/layout.h"
#include "lutc/lang/language.h"

bool cli_read_dump(Invocation *invocation, const char *path, Bytes *bytes, Place *place) {
    Context *context = invocation->context;
    InputOptions options;
    if (!cli_input_options(invocation, &options) || !file_read(context, path, bytes)) {
        return false;
    }
    const Source *source = source_from_bytes(context->arena, file_display_name(path), *bytes);
    *place = (Place){.source = source};
    /* A stuck data line gives bytes that could pass for text in some code page. */
    return bytes_are_all(*bytes, 0) || bytes_are_all(*bytes, UINT8_MAX) ||
           dump_read(context, source, *bytes, options.radix, bytes);
}

bool cli_bytes(Invocation *invocation, const char *name, Bytes *bytes) {
    const char *text = cli_value(invocation, name);
    Place place;
    if (text == NULL) {
        return true;
    }
    if (!hex_bytes_parse(invocation->context->arena, text, bytes) &&
        !cli_read_dump(invocation, text, bytes, &place)) {
        *bytes = NO_BYTES;
    }
    if (bytes->length == 0) {
        report(invocation->context, RULE_USAGE, NO_PLACE,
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

static bool read_panel(Invocation *invocation, const Panel **result) {
    Context *context = invocation->context;
    const char *name = cli_value(invocation, "panel");
    const char *range = cli_value(invocation, "range");
    *result = name != NULL ? panel_require(context, RULE_USAGE, name, NO_PLACE) : NULL;
    if (name != NULL && *result == NULL) {
        return false;
    }
    if (range == NULL) {
        return true;
    }
    Panel *panel = ARENA_NEW(context->arena, Panel);
    *panel = *result != NULL ? **result : (Panel){0};
    panel->name = "given_range";
    panel->has_range = true;
    *result = panel;
    return read_range(invocation, range, &panel->range);
}

/* -D may say what the image does not, such as a tolerance; a verdict on other bytes would be worthless. */
static bool apply_defines(Context *context, const StringList *defines, OtpImage *image) {
    for (size_t i = 0; defines->count > 0 && i < image->project.tables.count; i++) {
        Table *table = image->project.tables.items[i];
        const Table *stored = arena_copy(context->arena, table, sizeof *table);
        Project one = {.origin = ORIGIN_IMAGE, .source = image->place.source, .tables = {&table, 1, 1}};
        Context trial = {.arena = context->arena};
        Bytes before = {0};
        Bytes after = {0};
        if (!language_apply_defines(context, defines, &one)) {
            return false;
        }
        table_encode(&trial, stored, true, &before);
        table_encode(&trial, table, true, &after);
        if (!same_bytes(before, after) || stored->slot != table->slot || stored->mode != table->mode) {
            hint(context, report(context, RULE_USAGE, image->place, "-D would change what the image holds"),
                 "decode the image, edit the source and build it again");
            return false;
        }
    }
    return true;
}

bool cli_otp_open(Invocation *invocation, OtpImage *image) {
    Context *context = invocation->context;
    const char *path = invocation->operands.items[0];
    const char *layout_path = cli_value(invocation, "layout");
    OtpInputOptions options = {.manifest_path = cli_value(invocation, "manifest"),
                               .ignores_manifest = cli_flag(invocation, "no-manifest")};
    Bytes bytes;
    Place place;
    if (!cli_input_options(invocation, &options.input) ||
        !cli_bytes(invocation, "options", &options.options_read) || !read_panel(invocation, &options.panel)) {
        return false;
    }
    options.layout = layout_path != NULL ? otp_layout_load(context, layout_path) : NULL;
    if (same_word(file_extension(path), "wave") || same_word(file_extension(path), "xml")) {
        hint(context,
             report(context, RULE_USAGE, file_place(context->arena, path),
                    "this command takes an image, not a source or a manifest"),
             "`lutc otp build SRC -o IMAGE` makes one");
        return false;
    }
    return (layout_path == NULL || options.layout != NULL) &&
           cli_read_dump(invocation, path, &bytes, &place) &&
           otp_input_open(context, path, place, bytes, &options, image) &&
           apply_defines(context, &options.input.defines, image);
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
                     cli_json_text(invocation, table->band), "mode", map_table_mode(table), "rows",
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
