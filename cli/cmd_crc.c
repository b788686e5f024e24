/* lutc crc: a file's CRCs, or a CRC-16's parameters from samples. */
#include "cli/cmd_otp.h"
#include "cli/commands.h"

#include "formats/dumps/hex_records.h"
#include "formats/import/dump.h"
#include "lutc/base/encoding.h"
#include "lutc/base/files.h"
#include "lutc/base/stream.h"
#include "otp/crc_solver.h"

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
    if (!file_read(context, path, bytes)) {
        return false;
    }
    const Source *source = source_from_bytes(context->arena, file_display_name(path), *bytes);
    if (form == FORM_RAW || source->text == NULL || bytes->length == 0) {
        return true;
    }
    const bool has_records = hex_records_recognise(source);
    if (form == FORM_UNSTATED) {
        report(context, RULE_ASSUMED, (Place){.source = source},
               has_records ? "the CRC is of the bytes that these records hold; --as raw takes the file itself"
                           : "the CRC is of this text itself; --as dump takes the bytes that it spells");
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
        json_object_update_new(invocation->json, cli_crc_json(settings->crc16));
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

static void report_outcome(Context *context, CrcOutcome outcome) {
    if (outcome == CRC_NO_FIT) {
        hint(context, report(context, RULE_CRC_MISMATCH, NO_PLACE, "no 16-bit CRC fits all of these samples"),
             "check each value, high byte first; if the CRC covers a fixed length, give --length and --fill");
    } else if (outcome == CRC_NEEDS_SAMPLES) {
        hint(context,
             report(context, RULE_AMBIGUOUS, NO_PLACE, "more samples are needed: these fit many polynomials"),
             "six samples of different content, in at least two lengths, are usually enough");
    } else if (outcome == CRC_FEW_FIT) {
        report_as(context, SEVERITY_WARNING, RULE_AMBIGUOUS, NO_PLACE,
                  "more samples are needed to choose among the few polynomials that fit");
    } else if (outcome == CRC_NEEDS_LENGTHS) {
        hint(context,
             report_as(context, SEVERITY_WARNING, RULE_AMBIGUOUS, NO_PLACE,
                       "the polynomial is found, but more samples are needed for init and xorout: those "
                       "listed are examples that hold at the lengths given"),
             "add a sample that is one byte longer or shorter than another; if only one length is ever used, "
             "any of these will do");
    } else if (outcome == CRC_UNCONFIRMED) {
        report_as(context, SEVERITY_WARNING, RULE_AMBIGUOUS, NO_PLACE,
                  "more samples are needed to confirm this: any three values may fit some CRC by chance");
    }
}

static void print_solutions(Text *out, const CrcSolutions *result, const OtpSettings *settings) {
    enum { MOST_PRINTED = 16 };
    const size_t count = result->solutions.count;
    if (count > 1) {
        text_printf(
            out,
            result->outcome <= CRC_UNCONFIRMED
                ? "%zu equivalent solutions, which give the same CRC for any data of two bytes or more:\n"
                : "%zu of the solutions that fit:\n",
            count);
    }
    for (size_t i = 0; i < count && i < MOST_PRINTED; i++) {
        text_printf(out, "%s%s\n", count > 1 ? "  " : "",
                    crc_format_parameters(out->arena, result->solutions.items[i]));
    }
    if (count > MOST_PRINTED) {
        text_printf(out, "  and %zu more, which --json lists\n", count - MOST_PRINTED);
    }
    if (count == 0 || result->outcome > CRC_NEEDS_LENGTHS) {
        return;
    }
    const CrcParameters *best = result->solutions.items;
    text_printf(out,
                "\nFor the source's `otp` block:\n    crc_poly = 0x%04X; crc_init = 0x%04X; crc_xorout = "
                "0x%04X; crc_reflect = %s",
                (unsigned)best->poly, (unsigned)best->init, (unsigned)best->xorout,
                best->reflect ? "on" : "off");
    if (settings->crc_length > 0) {
        text_printf(out, "; crc_length = %zu; crc_fill = 0x%02X", settings->crc_length, settings->crc_fill);
    }
    text_add(out, "\n");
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
    report_outcome(context, result.outcome);
    print_solutions(&invocation->out, &result, settings);
    if (invocation->json != NULL) {
        json_t *solutions = json_array();
        LIST_EACH (const CrcParameters, solution, &result.solutions) {
            json_array_append_new(solutions, cli_crc_json(*solution));
        }
        json_object_update_new(invocation->json,
                               json_pack("{so sb}", "solutions", solutions, "needs_more_samples",
                                         result.outcome != CRC_SOLVED && result.outcome != CRC_NO_FIT));
    }
}

static void run_crc(Invocation *invocation) {
    OtpSettings settings = OTP_DEFAULT_SETTINGS;
    if (cli_crc_settings(invocation, &settings)) {
        (cli_flag(invocation, "solve") ? solve : compute)(invocation, &settings);
    }
}

static const Option options[] = {
    {"solve", 0, NULL, "find the parameters from operands of the form FILE=CRC"},
    CRC_OPTIONS,
    {"as", 0, "raw|dump",
     "take a file as it is, or as the bytes that it spells; by default only Intel HEX and S-records are "
     "decoded"},
    {0},
};

const Command command_crc = {
    .name = "crc",
    .operands = "FILE | --solve FILE=CRC...",
    .min_operands = 1,
    .max_operands = ANY_OPERANDS,
    .summary = "compute a file's CRCs, or find a CRC-16's parameters from samples",
    .description = "Prints a CRC-16 and the usual CRC-32, each with its parameters. The defaults are not "
                   "known to be any chip's. --solve recovers any 16-bit "
                   "polynomial, initial value, reflection and final XOR, lists those that no sample can tell "
                   "apart, and says when it needs more samples.",
    .example = "lutc crc lot7.bin --poly 0x8005 --init 0 --reflect\nlutc crc --solve a.bin=0x1D0F "
               "b.bin=0x84C0 c.bin=0xE139 d.bin=0x110C",
    .shared_options = TAKES_STRICT,
    .options = options,
    .run = run_crc,
};
