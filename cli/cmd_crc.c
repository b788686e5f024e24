/* lutc crc: a file's CRCs, or a CRC-16's parameters from samples. */
#include "cli/cmd_otp.h"
#include "cli/commands.h"

#include "formats/dumps/hex_records.h"
#include "formats/import/dump.h"
#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
#include "lutc/base/stream.h"
#include "otp/crc_solver.h"
#include "views/json/otp.h"
#include "views/text/otp.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

/* Any text has a CRC of its own, so only record files, which carry checksums, are decoded unasked. */
static bool read_data(Invocation *invocation, const char *path, Bytes *bytes) {
    static const char *const forms[] = {"raw", "dump", NULL};
    enum { FORM_RAW, FORM_DUMP, FORM_UNSTATED };
    Context *context = invocation->context;
    size_t form = FORM_UNSTATED;
    InputOptions options;
    if (!cli_choice(invocation, "as", forms, &form) || !cli_input_options(invocation, &options)) {
        return false;
    }
    if (!input_read(context, INPUT_AT(path), bytes)) {
        return false;
    }
    const Source *source = source_from_bytes(context->arena, file_display_name(path), *bytes);
    if (form == FORM_RAW || source->text == NULL || bytes->length == 0) {
        return true;
    }
    const bool has_records = hex_records_recognise(source);
    if (form == FORM_UNSTATED) {
        report(context, RULE_ASSUMED, (Place){.source = source},
               has_records
                   ? "the CRC is of the bytes that these records contain; --as raw takes the file itself"
                   : "the CRC is of this text itself; --as dump takes the bytes that are written in it");
    }
    if (form == FORM_UNSTATED && !has_records) {
        return true;
    }
    Dump dump;
    if (!dump_read(context, source, *bytes, &options, &dump)) {
        return false;
    }
    if (dump.address != 0) {
        report(context, RULE_ASSUMED, dump.place, "the CRC starts at the file's first address, 0x%" PRIX64,
               dump.address);
    }
    *bytes = dump.bytes;
    return true;
}

static void compute(Invocation *invocation, const OtpSettings *settings) {
    Arena *arena = invocation->context->arena;
    Bytes bytes;
    if (invocation->operands.count > 1) {
        report(invocation->context, RULE_USAGE, NO_PLACE, "give one FILE, or --solve with several FILE=CRC");
        return;
    }
    if (!read_data(invocation, invocation->operands.items[0], &bytes)) {
        return;
    }
    const Bytes covered = otp_crc16_bytes(arena, settings, bytes);
    text_printf(&invocation->out, "%s\n%s\n", crc_describe(arena, settings->crc16, covered),
                crc_describe(arena, CRC32_STANDARD, bytes));
    if (invocation->json != NULL) {
        json_object_update_new(invocation->json, json_pack("{sI sI sI}", "crc",
                                                           (json_int_t)crc_compute(settings->crc16, covered),
                                                           "length", (json_int_t)covered.length, "crc32",
                                                           (json_int_t)crc_compute(CRC32_STANDARD, bytes)));
        json_object_update_new(invocation->json, crc_parameters_json(settings->crc16));
    }
}

/* Numbers without 0x are decimal, unless one of them can only be hex. */
static int bare_radix(const StringList *operands) {
    LIST_EACH (const char *const, operand, operands) {
        const char *equals = strrchr(*operand, '=');
        const char *value = equals != NULL ? equals + 1 : "";
        if (strpbrk(value, "xX") == NULL &&
            (value[strspn(value, DIGITS)] != '\0' || (value[0] == '0' && value[1] != '\0'))) {
            return 16;
        }
    }
    return 10;
}

static bool read_sample(Invocation *invocation, const char *operand, const OtpSettings *settings,
                        CrcSample *sample) {
    Context *context = invocation->context;
    const char *equals = strrchr(operand, '=');
    const char *value = equals != NULL ? equals + 1 : "";
    const bool is_bare = strpbrk(value, "xX") == NULL;
    const int radix = is_bare ? bare_radix(&invocation->operands) : 16;
    char *end = NULL;
    const unsigned long crc = strtoul(value, &end, radix);
    if (equals == NULL || end == value || *end != '\0' || crc > UINT16_MAX) {
        report(context, RULE_USAGE, NO_PLACE,
               "a sample is a file and its 16-bit CRC, such as probe1.bin=0x29B1, not `%s`", operand);
        return false;
    }
    if (is_bare) {
        report(context, RULE_ASSUMED, NO_PLACE, "CRCs written without 0x are taken as %s",
               radix == 16 ? "hex" : "decimal");
    }
    const char *path = arena_copy(context->arena, operand, (size_t)(equals - operand));
    if (!read_data(invocation, path, &sample->bytes)) {
        return false;
    }
    *sample = (CrcSample){otp_crc16_bytes(context->arena, settings, sample->bytes), (uint16_t)crc};
    if (sample->bytes.length > MAX_CRC_SAMPLE_BYTES) {
        report(context, RULE_LIMIT, file_place(context->arena, path), "a sample may have at most %d bytes",
               MAX_CRC_SAMPLE_BYTES);
    }
    return sample->bytes.length <= MAX_CRC_SAMPLE_BYTES;
}

static void solve(Invocation *invocation, const OtpSettings *settings) {
    Context *context = invocation->context;
    const size_t count = invocation->operands.count;
    CrcSample samples[MAX_CRC_SAMPLES];
    if (cli_flag(invocation, "poly") || cli_flag(invocation, "init") || cli_flag(invocation, "xorout") ||
        cli_flag(invocation, "reflect")) {
        report(context, RULE_USAGE, NO_PLACE,
               "--solve finds --poly, --init, --xorout and --reflect, so it takes none of them");
        return;
    }
    if (count > MAX_CRC_SAMPLES) {
        report(context, RULE_LIMIT, NO_PLACE, "--solve takes at most %d samples", MAX_CRC_SAMPLES);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        if (!read_sample(invocation, invocation->operands.items[i], settings, &samples[i])) {
            return;
        }
    }
    const CrcSolutions result = crc_solve(context->arena, samples, count);
    crc_report_outcome(context, result.outcome);
    crc_solutions_print(&invocation->out, &result, settings);
    cli_add_json(invocation, crc_solutions_json(&result));
}

static void run_crc(Invocation *invocation) {
    OtpSettings settings = OTP_DEFAULT_SETTINGS;
    CrcChanges changes;
    if (!cli_crc_changes(invocation, &changes)) {
        return;
    }
    otp_settings_change_crc(&settings, &changes);
    if (cli_flag(invocation, "solve")) {
        solve(invocation, &settings);
    } else {
        compute(invocation, &settings);
    }
}

static const Option options[] = {
    {"solve", 0, NULL, "find the parameters from operands of the form FILE=CRC"},
    CRC_OPTIONS,
    {"as", 0, "raw|dump",
     "take a file as it is, or as the bytes that are written in it; by default only Intel HEX and S-records "
     "are decoded"},
    {0},
};

const Command command_crc = {
    .name = "crc",
    .operands = "FILE | --solve FILE=CRC...",
    .min_operands = 1,
    .max_operands = ANY_OPERANDS,
    .summary = "compute a file's CRCs, or find a CRC-16's parameters from samples",
    .description =
        "Prints a CRC-16 and the usual CRC-32, each with its parameters. The defaults are not known to be "
        "any chip's. --solve recovers any 16-bit polynomial, initial value, reflection and final XOR, lists "
        "those that no sample can distinguish, and says when it needs more samples.",
    .example = "lutc crc lot7.bin --poly 0x8005 --init 0 --reflect\nlutc crc --solve a.bin=0x1D0F "
               "b.bin=0x84C0 c.bin=0xE139 d.bin=0x110C",
    .shared_options = TAKES_STRICT,
    .options = options,
    .run = run_crc,
};
