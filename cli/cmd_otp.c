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
               !dump_load(context, INPUT_AT(text), &options, &dump)) {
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
    const size_t errors = context->error_count;
    *options = (OtpInputOptions){.manifest_path = cli_value(invocation, "manifest"),
                                 .ignores_manifest = cli_flag(invocation, "no-manifest")};
    if (!cli_input_options(invocation, &options->input)) {
        return false;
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
    const char *read = cli_value(invocation, "options");
    OtpInputOptions options;
    return cli_otp_options(invocation, &options) &&
           (read == NULL || cli_bytes(invocation, "options", read, &options.options_read)) &&
           otp_input_read(invocation->context, INPUT_AT(invocation->operands.items[0]), &options, image);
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

bool cli_crc_changes(Invocation *invocation, CrcChanges *changes) {
    *changes = NO_CRC_CHANGES;
    changes->reflect = cli_flag(invocation, "reflect");
    bool valid = cli_integer(invocation, "length", UNIT_COUNT, 1, MAX_CRC_LENGTH, &changes->length);
    valid &= cli_integer(invocation, "fill", UNIT_COUNT, 0, UINT8_MAX, &changes->fill);
    valid &= cli_integer(invocation, "poly", UNIT_COUNT, 0, UINT16_MAX, &changes->poly);
    valid &= cli_integer(invocation, "init", UNIT_COUNT, 0, UINT16_MAX, &changes->init);
    valid &= cli_integer(invocation, "xorout", UNIT_COUNT, 0, UINT16_MAX, &changes->xorout);
    return valid;
}
