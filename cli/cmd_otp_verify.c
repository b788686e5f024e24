/* lutc otp verify: yes or no before programming, and proof afterwards. */
#include "cli/cmd_otp.h"
#include "cli/commands.h"

#include "formats/otp/summary.h"
#include "otp/verdict.h"

/* What the command line says was read from a part, or came with the image. */
typedef struct {
    bool has_dump;
    Bytes dump;
    Place dump_place;
    Bytes options;
    Bytes user_id;
    Bytes chip_crc;
    Bytes crc32;
} Readings;

static bool read_hex(Invocation *invocation, const char *name, size_t length, Bytes *bytes) {
    const char *text = cli_value(invocation, name);
    if (text != NULL &&
        (!hex_bytes_parse(invocation->context->arena, text, bytes) || bytes->length != length)) {
        report(invocation->context, RULE_USAGE, NO_PLACE, "--%s takes %zu hex digits, not `%s`", name,
               2 * length, text);
        return false;
    }
    return true;
}

static bool read_erased(Invocation *invocation, OtpSettings *settings) {
    static const char *const words[] = {"0x00", "0xFF", "00", "FF", "0", "255", NULL};
    size_t index = settings->erased != 0;
    const bool valid = cli_choice(invocation, "erased", words, &index);
    settings->erased = index % 2 == 1 ? UINT8_MAX : 0;
    return valid;
}

static bool gather_readings(Invocation *invocation, OtpImage *image, Readings *readings) {
    const char *dump_path = cli_value(invocation, cli_flag(invocation, "over") ? "over" : "readback");
    if (cli_flag(invocation, "over") &&
        (cli_flag(invocation, "readback") || cli_flag(invocation, "chip-crc"))) {
        report(invocation->context, RULE_USAGE, NO_PLACE,
               "--over is for before burning, and --readback and --chip-crc for after; give one kind");
        return false;
    }
    if (cli_flag(invocation, "user-id") && !image->settings.has_user_id) {
        report(invocation->context, RULE_USAGE, NO_PLACE,
               "no manifest gives this image a user ID to compare with");
        return false;
    }
    readings->has_dump = dump_path != NULL;
    return cli_crc_settings(invocation, &image->settings) && read_erased(invocation, &image->settings) &&
           (!image->has_manifest || cli_bytes(invocation, "options", &readings->options)) &&
           read_hex(invocation, "user-id", USER_ID_BYTES, &readings->user_id) &&
           read_hex(invocation, "chip-crc", 2, &readings->chip_crc) &&
           read_hex(invocation, "crc32", 4, &readings->crc32) &&
           (dump_path == NULL ||
            cli_read_dump(invocation, dump_path, &readings->dump, &readings->dump_place));
}

static uint32_t high_first_number(Bytes bytes) {
    uint32_t number = 0;
    for (size_t i = 0; i < bytes.length; i++) {
        number = number << 8 | bytes.data[i];
    }
    return number;
}

static void verify_crc32(Context *context, const OtpImage *image, uint32_t given) {
    const uint32_t crc = crc_compute(CRC32_STANDARD, image->bytes);
    if (crc != given) {
        report(context, RULE_CRC_MISMATCH, image->place, "the image's CRC-32 is %s, not %s",
               crc_format_value(context->arena, 32, crc), crc_format_value(context->arena, 32, given));
    }
}

static void verify_part(Invocation *invocation, const OtpImage *image, const Readings *readings,
                        OtpEvidence *evidence) {
    Context *context = invocation->context;
    const bool is_before = cli_flag(invocation, "over");
    const size_t errors = context->error_count;
    if (!readings->has_dump &&
        readings->options.length + readings->user_id.length + readings->chip_crc.length == 0) {
        return;
    }
    evidence->stage = is_before ? STAGE_BEFORE_BURNING : STAGE_AFTER_BURNING;
    evidence->compared_image = readings->has_dump;
    evidence->compared_options = readings->options.length > 0;
    if (readings->has_dump) {
        evidence->part = (is_before ? otp_verify_over : otp_verify_readback)(context, image, readings->dump,
                                                                             readings->dump_place);
    }
    if (readings->options.length > 0) {
        otp_verify_options(context, image, readings->options, is_before);
    }
    if (readings->user_id.length > 0) {
        otp_verify_user_id(context, image, readings->user_id, is_before);
    }
    if (evidence->part == PART_AGREES && context->error_count > errors) {
        evidence->part = PART_DIFFERS;
    }
    if (readings->chip_crc.length > 0) {
        const PartOutcome outcome =
            otp_verify_chip_crc(context, image, (uint16_t)high_first_number(readings->chip_crc));
        evidence->part = evidence->part == PART_AGREES ? outcome : evidence->part;
    }
}

static void run_otp_verify(Invocation *invocation) {
    Context *context = invocation->context;
    OtpImage image;
    Readings readings = {0};
    OtpEvidence evidence = {0};
    const bool is_open = cli_otp_open(invocation, &image) && gather_readings(invocation, &image, &readings);
    if (is_open) {
        if (readings.crc32.length > 0) {
            verify_crc32(context, &image, high_first_number(readings.crc32));
        }
        otp_verify_image(context, &image);
        evidence.image_failed = cli_has_failed(invocation);
        verify_part(invocation, &image, &readings, &evidence);
        otp_summary_head(&invocation->out, &image);
        otp_summary_crcs(&invocation->out, &image);
        cli_otp_add_json(invocation, &image);
    }
    const char *verdict = otp_verdict(context, is_open ? &image : NULL, &evidence);
    text_printf(&invocation->out, "%s\n", verdict);
    if (invocation->json != NULL) {
        json_object_set_new(invocation->json, "verdict", cli_json_text(invocation, verdict));
    }
}

static const Option options[] = {
    {"readback", 0, "DUMP", "compare with what was read from a programmed part"},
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
    .description = "Checks the size, the CRCs in the manifest, every filled slot by every waveform rule, and "
                   "each mode at every temperature code of the working "
                   "range. With no manifest it says what it assumed. The last line starts with PASS, FAIL or "
                   "UNCHECKED and says what to do.",
    .example = "lutc otp verify lot7.bin\nlutc otp verify lot7.bin --readback part.txt\n"
               "lutc otp verify vendor.bin --range 0..50 --options \"00 00 00 01 00 00 40 00 00 00 00\"",
    .shared_options = TAKES_CHIP | TAKES_READING | TAKES_STRICT,
    .options = options,
    .run = run_otp_verify,
};
