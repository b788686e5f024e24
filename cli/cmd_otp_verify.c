/* lutc otp verify: yes or no before programming, and proof afterwards. */
#include "cli/cmd_otp.h"
#include "cli/commands.h"

#include "formats/otp/accept.h"
#include "views/json/otp.h"
#include "views/text/otp.h"

static bool read_erased(Invocation *invocation, AcceptanceRequest *request) {
    static const char *const words[] = {"0x00", "0xFF", "00", "FF", "0", "255", NULL};
    size_t index = 0;
    const bool valid = cli_choice(invocation, "erased", words, &index);
    request->has_erased = cli_flag(invocation, "erased");
    request->erased = index % 2 == 1 ? UINT8_MAX : 0;
    return valid;
}

static bool read_crc32(Invocation *invocation, AcceptanceRequest *request) {
    const char *text = cli_value(invocation, "crc32");
    Bytes given = {0};
    if (text != NULL && (!hex_bytes_parse(invocation->context->arena, text, HEX_PADDED, &given) ||
                         given.length != sizeof(uint32_t))) {
        report(invocation->context, RULE_USAGE, NO_PLACE, "--crc32 takes 8 hex digits, not `%s`", text);
        return false;
    }
    request->has_crc32 = text != NULL;
    request->crc32 = bytes_high_first(given);
    return true;
}

/* Each value of the option is one reading. */
static bool read_answers(Invocation *invocation, const char *name, BytesList *list) {
    const StringList values = cli_values(invocation, name);
    bool valid = true;
    LIST_EACH (const char *const, value, &values) {
        valid &= cli_bytes(invocation, name, *value, LIST_PUSH(invocation->context->arena, list));
    }
    return valid;
}

static bool read_dumps(Invocation *invocation, AcceptanceRequest *request) {
    request->is_before_burning = cli_flag(invocation, "over");
    const StringList paths = cli_values(invocation, request->is_before_burning ? "over" : "readback");
    LIST_EACH (const char *const, path, &paths) {
        *LIST_PUSH(invocation->context->arena, &request->dumps) = INPUT_AT(*path);
    }
    return !request->is_before_burning ||
           cli_refuse_unused(invocation, (const char *const[]){"readback", NULL},
                             "with --over, which is for before burning; give one kind");
}

static void run_otp_verify(Invocation *invocation) {
    Context *context = invocation->context;
    CrcChanges crc16;
    AcceptanceRequest request = {.image = INPUT_AT(invocation->operands.items[0]),
                                 .crc16 = &crc16,
                                 .is_strict = cli_flag(invocation, "strict")};
    const bool is_valid = cli_otp_options(invocation, &request.image_options) &&
                          read_dumps(invocation, &request) && cli_crc_changes(invocation, &crc16) &&
                          read_erased(invocation, &request) && read_crc32(invocation, &request) &&
                          read_answers(invocation, "options", &request.options) &&
                          read_answers(invocation, "user-id", &request.user_ids) &&
                          read_answers(invocation, "chip-crc", &request.chip_crcs);
    const Acceptance acceptance = is_valid ? otp_accept(context, &request)
                                           : (Acceptance){.verdict = otp_verdict_on_unreadable(context)};
    if (acceptance.image != NULL) {
        otp_summary_head(&invocation->out, acceptance.image);
        otp_summary_crcs(&invocation->out, acceptance.image);
        cli_add_json(invocation, otp_image_json(context->arena, acceptance.image));
    }
    text_printf(&invocation->out, "%s\n", acceptance.verdict.line);
    cli_add_json(invocation, otp_verdict_json(context->arena, &acceptance.verdict));
}

static const Option options[] = {
    {"readback", 0, "DUMP",
     "what was read from a programmed part: a dump, or a log of the whole read sequence; give it twice for "
     "two readings"},
    {"over", 0, "DUMP", "say whether the image can still be burnt onto a part that contains this"},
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
