/* lutc otp verify: yes or no before programming, and proof afterwards. */
#include "cli/cmd_otp.h"
#include "cli/commands.h"

#include "formats/otp/manifest.h"
#include "formats/otp/readings.h"
#include "otp/verdict.h"
#include "views/text/otp_summary.h"

static bool read_erased(Invocation *invocation, OtpSettings *settings) {
    static const char *const words[] = {"0x00", "0xFF", "00", "FF", "0", "255", NULL};
    size_t index = settings->erased != 0;
    const bool valid = cli_choice(invocation, "erased", words, &index);
    settings->erased = index % 2 == 1 ? UINT8_MAX : 0;
    return valid;
}

static bool check_combination(Invocation *invocation, const OtpImage *image) {
    if (cli_flag(invocation, "over")) {
        if (!cli_refuse_unused(invocation, (const char *const[]){"readback", "chip-crc", NULL},
                               "with --over, which is for before burning; give one kind")) {
            return false;
        }
    } else if (!cli_refuse_unused(invocation, (const char *const[]){"erased", NULL}, "without --over")) {
        return false;
    }
    if (image->chip->otp == NULL &&
        !cli_refuse_unused(invocation, (const char *const[]){"options", "chip-crc", NULL},
                           "on this chip, which has no command for it")) {
        return false;
    }
    return image->settings.has_user_id ||
           cli_refuse_unused(invocation, (const char *const[]){"user-id", NULL},
                             "here: no manifest gives this image a user ID to compare with");
}

/* Each value of the option is one reading. */
static void add_readings(Invocation *invocation, const OtpImage *image, const char *name, size_t length,
                         ReadingList *list) {
    Context *context = invocation->context;
    const StringList values = cli_values(invocation, name);
    LIST_EACH (const char *const, value, &values) {
        Bytes bytes;
        if (!cli_bytes(invocation, name, *value, &bytes)) {
            continue;
        }
        if (bytes.length != length) {
            report(context, RULE_USAGE, NO_PLACE, "--%s takes %zu bytes on the %s, not %zu", name, length,
                   image->chip->name, bytes.length);
        }
        *LIST_PUSH(context->arena, list) =
            (Reading){.bytes = bytes, .place = image->place, .is_asked_for = true};
    }
}

static PartReadings gather_readings(Invocation *invocation, const OtpImage *image,
                                    const InputOptions *options) {
    Context *context = invocation->context;
    PartReadings readings = {.is_before_burning = cli_flag(invocation, "over")};
    const StringList paths = cli_values(invocation, readings.is_before_burning ? "over" : "readback");
    const size_t errors = context->error_count;
    LIST_EACH (const char *const, path, &paths) {
        otp_readings_load(context, *path, options, image, &readings);
    }
    /* With no manifest, --options gives the image its modes. Beside a read-back it may also be from this
     * part. */
    const bool options_are_read =
        image->has_manifest || (cli_flag(invocation, "readback") && readings.options.count == 0);
    if (options_are_read && image->chip->otp != NULL) {
        add_readings(invocation, image, "options", map_option_bytes(image->chip->otp) + 1, &readings.options);
    }
    add_readings(invocation, image, "user-id", USER_ID_BYTES, &readings.user_ids);
    add_readings(invocation, image, "chip-crc", 2, &readings.chip_crcs);
    readings.error_count = context->error_count - errors;
    return readings;
}

static bool verify_crc32(Invocation *invocation, const OtpImage *image) {
    Context *context = invocation->context;
    const char *text = cli_value(invocation, "crc32");
    Bytes given;
    if (text == NULL) {
        return true;
    }
    if (!hex_bytes_parse(context->arena, text, HEX_PADDED, &given) || given.length != sizeof(uint32_t)) {
        report(context, RULE_USAGE, NO_PLACE, "--crc32 takes 8 hex digits, not `%s`", text);
        return false;
    }
    const uint32_t crc = crc_compute(CRC32_STANDARD, image->bytes);
    if (crc != bytes_high_first(given)) {
        report(context, RULE_CRC_MISMATCH, image->place, "the image's CRC-32 is %s, not %s",
               crc_format_value(context->arena, 32, crc),
               crc_format_value(context->arena, 32, bytes_high_first(given)));
    }
    return true;
}

static void print_verdict(Invocation *invocation, const OtpVerdict *verdict) {
    static const char *const results[] = {
        [OTP_PASS] = "pass", [OTP_FAIL] = "fail", [OTP_UNCHECKED] = "unchecked"};
    static const char *const parts[] = {
        [PART_NOT_READ] = NULL,           [PART_GOOD] = "good", [PART_UNCHECKED] = "unchecked",
        [PART_CRC_UNKNOWN] = "unchecked", [PART_BAD] = "bad",   [PART_BAD_READING] = "bad-reading"};
    text_printf(&invocation->out, "%s\n", verdict->line);
    if (invocation->json != NULL) {
        json_object_update_new(
            invocation->json, json_pack("{so ss ss? so}", "verdict", cli_json_text(invocation, verdict->line),
                                        "result", results[verdict->result], "part", parts[verdict->part],
                                        "caveats", cli_caveats_json(invocation, &verdict->caveats)));
    }
}

static bool open_image(Invocation *invocation, OtpInputOptions *options, OtpImage *image) {
    Context *context = invocation->context;
    const char *path = invocation->operands.items[0];
    if (!cli_otp_options(invocation, options)) {
        return false;
    }
    /* Beside a manifest, --options is a reading from the part, and is judged with the others. */
    if (!options->ignores_manifest &&
        (options->manifest_path != NULL || otp_manifests_of(context->arena, path).count > 0)) {
        options->options_read = NO_BYTES;
    } else if (cli_values(invocation, "options").count > 1) {
        report(context, RULE_USAGE, NO_PLACE,
               "with no manifest, --options gives the image its modes; give it once");
        return false;
    }
    return otp_input_read(context, path, options, image) && check_combination(invocation, image) &&
           cli_crc_settings(invocation, &image->settings) && read_erased(invocation, &image->settings) &&
           verify_crc32(invocation, image);
}

static void run_otp_verify(Invocation *invocation) {
    Context *context = invocation->context;
    OtpInputOptions options;
    OtpImage image;
    if (!open_image(invocation, &options, &image)) {
        const OtpVerdict verdict = otp_verdict_on_unreadable(context);
        print_verdict(invocation, &verdict);
        return;
    }
    const PartReadings readings = gather_readings(invocation, &image, &options.input);
    const OtpVerdict verdict = otp_verify(context, &image, &readings, cli_flag(invocation, "strict"));
    otp_summary_head(&invocation->out, &image);
    otp_summary_crcs(&invocation->out, &image);
    cli_otp_add_json(invocation, &image);
    print_verdict(invocation, &verdict);
}

static const Option options[] = {
    {"readback", 0, "DUMP",
     "what was read from a programmed part: a dump, or a log of the whole read sequence; give it twice for "
     "two readings"},
    {"over", 0, "DUMP", "say whether the image can still be burnt onto a part that holds this"},
    {"erased", 0, "0x00|0xFF", "what an erased byte reads, for --over; 0x00 is inferred"},
    {"user-id", 0, "HEX", "what command 0x2E returned"},
    {"chip-crc", 0, "HEX", "what command 0x35 returned"},
    {"crc32", 0, "HEX", "the CRC-32 that the image should have"},
    IMAGE_OPTIONS,
    CRC_OPTIONS,
    {0},
};

const Command command_otp_verify = {
    .name = "otp verify",
    .operands = "IMAGE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "check an image before it is burnt, and a part afterwards",
    .description =
        "Checks the size, the CRCs in the manifest, every filled slot by every waveform rule, and "
        "each mode at every temperature code of the working "
        "range. With no manifest it says what it assumed. The last line starts with PASS, FAIL or "
        "UNCHECKED, says what to do, and lists what was assumed, waived, loosened or not compared.",
    .example = "lutc otp verify lot7.bin\nlutc otp verify lot7.bin --readback part.txt\n"
               "lutc otp verify vendor.bin --range 0..50 --options \"00 00 00 01 00 00 40 00 00 00 00\"",
    .shared_options = TAKES_CHIP | TAKES_READING | TAKES_STRICT,
    .options = options,
    .repeatable = (const char *const[]){"readback", "over", "options", "user-id", "chip-crc", NULL},
    .run = run_otp_verify,
};
