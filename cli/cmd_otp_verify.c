/* lutc otp verify: yes or no before programming, and proof afterwards. */
#include "cli/cmd_otp.h"
#include "cli/cmd_panel.h"
#include "cli/commands.h"

#include "formats/otp/accept.h"
#include "formats/panel/live_part.h"
#include "formats/panel/lot_log.h"
#include "lutc/base/files.h"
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

static bool read_link_options(Invocation *invocation, AcceptanceRequest *request) {
    static const char *const for_link[] = {"record", "timeout", "before-burning", NULL};
    static const char *const for_files[] = {"readback", "over", "user-id", "chip-crc", NULL};
    request->is_before_burning |= cli_flag(invocation, "before-burning");
    return (cli_flag(invocation, "log") ||
            cli_refuse_unused(invocation, (const char *const[]){"part-id", NULL}, "without --log")) &&
           (cli_flag(invocation, "link")
                ? cli_refuse_unused(invocation, for_files, "with --link, which reads the part itself")
                : cli_refuse_unused(invocation, for_link, "without --link"));
}

static Acceptance accept_and_log(Invocation *invocation, AcceptanceRequest *request) {
    Context *context = invocation->context;
    const char *log = cli_value(invocation, "log");
    Bench bench = {0};
    if ((log != NULL && !lot_log_prepare(context, log)) ||
        (cli_flag(invocation, "link") && !cli_bench_open(invocation, &bench))) {
        return (Acceptance){.verdict = otp_verdict_on_unreadable(context)};
    }
    Acceptance acceptance =
        bench.link != NULL ? live_part_accept(context, &bench, request) : otp_accept(context, request);
    const LotRow row = {cli_value(invocation, "part-id"), cli_value(invocation, "link"),
                        bench.link != NULL && bench.link->is_simulated, request, &acceptance};
    if (log != NULL && !lot_log_append(context, log, &row)) {
        acceptance.verdict = lot_verdict_on_unlogged(&acceptance.verdict);
    }
    if (log != NULL) {
        file_note_read(context->arena, system_status(log), log); /* so that the record cannot replace it */
    }
    cli_bench_close(invocation, &bench);
    return acceptance;
}

static void run_otp_verify(Invocation *invocation) {
    Context *context = invocation->context;
    CrcChanges crc16;
    AcceptanceRequest request = {.image = INPUT_AT(invocation->operands.items[0]),
                                 .crc16 = &crc16,
                                 .is_strict = cli_flag(invocation, "strict")};
    const bool is_valid = cli_otp_options(invocation, &request.image_options) &&
                          read_dumps(invocation, &request) && read_link_options(invocation, &request) &&
                          cli_crc_changes(invocation, &crc16) && read_erased(invocation, &request) &&
                          read_crc32(invocation, &request) &&
                          read_answers(invocation, "options", &request.options) &&
                          read_answers(invocation, "user-id", &request.user_ids) &&
                          read_answers(invocation, "chip-crc", &request.chip_crcs);
    const Acceptance acceptance = is_valid ? accept_and_log(invocation, &request)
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
    {"erased", 0, "0x00|0xFF", "what an erased byte reads, for --over; by default the chip's own value"},
    {"user-id", 0, "HEX", "what command 0x2E returned"},
    {"chip-crc", 0, "HEX", "what the chip's CRC command returned (0x35, or 0x72 on an UltraChip)"},
    {"crc32", 0, "HEX", "the CRC-32 that the image should have"},
    LINK_OPTIONS,
    {"before-burning", 0, NULL, "with --link, say whether the image can still be burnt onto the part"},
    {"log", 0, "FILE", "append the verdict to this CSV file, as one row for the part"},
    {"part-id", 0, "TEXT", "the part's serial number, for that row"},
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
               "lutc otp verify lot7.bin --link serial:/dev/ttyACM0 --log lot7.csv --part-id 0042\n"
               "lutc otp verify vendor.bin --range 0..50 --options \"00 00 00 01 00 00 40 00 00 00 00\"",
    .shared_options = TAKES_CHIP | TAKES_READING | TAKES_STRICT,
    .options = options,
    .repeatable = (const char *const[]){"readback", "over", "options", "user-id", "chip-crc", NULL},
    .run = run_otp_verify,
};
