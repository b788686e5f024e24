/* lutc otp sequence and lutc otp probe: the commands to send to a part. */
#include "cli/cmd_otp.h"
#include "cli/commands.h"

#include "device/burn.h"
#include "formats/seq.h"
#include "lutc/base/files.h"
#include "lutc/chips/registry.h"
#include "otp/family.h"

typedef enum { PART_PROGRAM, PART_READ, PART_BOTH } SequencePart;

static Bytes sequence_text(Arena *arena, const Chip *chip, const Sequence *sequence) {
    Text text = {.arena = arena};
    text_printf(&text, "# chip: %s\n", chip->name);
    seq_write(&text, sequence);
    return text_bytes(&text);
}

/* Reading needs no image, only its length. */
static bool imagine_image(Invocation *invocation, OtpImage *image) {
    InputOptions options;
    int64_t size = 0;
    static const char *const image_options[] = {"manifest", "no-manifest", "options", "layout", "panel",
                                                "range",    "define",      "rows",    NULL};
    if (!cli_refuse_unused(invocation, image_options, "without an IMAGE") ||
        !cli_input_options(invocation, &options) ||
        !cli_integer(invocation, "size", UNIT_COUNT, 1, MAX_LAYOUT_BYTES, &size)) {
        return false;
    }
    if (options.chip == NULL || (otp_size(options.chip) == 0 && size == 0)) {
        report(
            invocation->context, RULE_USAGE, NO_PLACE,
            "give an IMAGE, or to read a part give --chip, with --size if the size of its OTP is not public");
        return false;
    }
    *image = (OtpImage){.chip = options.chip, .settings = otp_default_settings(options.chip)};
    image->bytes.length = otp_size(options.chip) > 0 ? otp_size(options.chip) : (size_t)size;
    return true;
}

static void run_otp_sequence(Invocation *invocation) {
    static const char *const parts[] = {"program", "read", NULL};
    Context *context = invocation->context;
    const BurnChoice choice = {cli_flag(invocation, "burn"), cli_flag(invocation, "burn-vcom")};
    const bool has_image = invocation->operands.count > 0;
    size_t part = PART_BOTH;
    OtpImage image;
    Sequence sequence = {0};
    if (!cli_choice(invocation, "only", parts, &part) ||
        !(has_image ? cli_otp_open : imagine_image)(invocation, &image)) {
        return;
    }
    int64_t size = (int64_t)image.bytes.length;
    if (!cli_integer(invocation, "size", UNIT_COUNT, 1, MAX_LAYOUT_BYTES, &size)) {
        return;
    }
    if ((size_t)size != image.bytes.length) {
        report(context, RULE_USAGE, NO_PLACE, "--size differs from the size of this OTP, which is %zu bytes",
               image.bytes.length);
        return;
    }
    const bool must_program = part == PART_PROGRAM || choice.burns || choice.burns_vcom;
    if (must_program && (!has_image || part == PART_READ)) {
        report(context, RULE_USAGE, NO_PLACE, "programming needs an IMAGE, and does not go with --only read");
        return;
    }
    const bool programs = must_program || (part == PART_BOTH && has_image && image.chip->otp != NULL);
    if ((!programs || burn_write_sequence(context, &image, choice, &sequence)) &&
        (part == PART_PROGRAM || otp_sequence_read(context, &image, &sequence))) {
        cli_deliver(invocation, sequence_text(context->arena, image.chip, &sequence));
    }
}

static void explain_probe(Invocation *invocation, const Chip *chip, const OutputFile *files) {
    Text *out = &invocation->out;
    json_t *paths = invocation->json != NULL ? json_array() : NULL;
    text_printf(out,
                "Send %s to the part. It burns nothing, and reads %d CRCs. Then run:\n\n  lutc crc --solve",
                printable(out->arena, files[PROBE_COUNT].path), PROBE_COUNT);
    for (size_t i = 0; i < PROBE_COUNT; i++) {
        text_printf(out, " %s=0x....", printable(out->arena, files[i].path));
        if (paths != NULL) {
            json_array_append_new(paths, json_text(invocation->context->arena, files[i].path));
        }
    }
    text_printf(out,
                "\n\nIf nothing fits, the CRC may cover a fixed length: add --length %zu (the image) or "
                "--length %zu (the RAM).\n",
                chip->otp->image_bytes, map_ram_bytes(chip->otp));
    if (paths != NULL) {
        json_object_update_new(invocation->json,
                               json_pack("{so so}", "patterns", paths, "sequence",
                                         json_text(invocation->context->arena, files[PROBE_COUNT].path)));
    }
}

static void run_otp_probe(Invocation *invocation) {
    Context *context = invocation->context;
    Arena *arena = context->arena;
    const char *folder = cli_value(invocation, "output");
    InputOptions options;
    Bytes patterns[PROBE_COUNT];
    Sequence sequence = {0};
    if (folder == NULL) {
        report(context, RULE_USAGE, NO_PLACE, "give -o FOLDER, for the patterns and the sequence");
        return;
    }
    if (!cli_input_options(invocation, &options)) {
        return;
    }
    const Chip *chip = options.chip != NULL ? options.chip : chip_at(0);
    if (options.chip == NULL) {
        report(context, RULE_ASSUMED, NO_PLACE, "the chip is taken to be the %s; --chip names another",
               chip->name);
    }
    if (!otp_sequence_probe(context, chip, patterns, &sequence)) {
        return;
    }
    OutputFile files[PROBE_COUNT + 1] = {
        [PROBE_COUNT] = {arena_printf(arena, "%s/probe.seq", folder), sequence_text(arena, chip, &sequence)}};
    for (size_t i = 0; i < PROBE_COUNT; i++) {
        files[i] = (OutputFile){arena_printf(arena, "%s/probe%zu.bin", folder, i + 1), patterns[i]};
    }
    if (!system_make_folder(folder)) {
        file_report_errno(context, "make the folder", folder);
    } else if (files_write(context, files, COUNT_OF(files))) {
        explain_probe(invocation, chip, files);
    }
}

static const Option sequence_options[] = {
    {"only", 0, "program|read", "give one of the two parts"},
    {"burn", 0, NULL,
     "include the commands that burn the image, the modes and the user ID; they cannot be undone"},
    {"burn-vcom", 0, NULL, "include the command that burns VCOM, which belongs to the individual panel"},
    {"size", 0, "BYTES", "with no IMAGE, how much to read from a chip whose OTP size is not public"},
    IMAGE_OPTIONS,
    {0},
};

static const Option probe_options[] = {
    {"output", 'o', "FOLDER", "where to write probe1.bin to probe10.bin, and probe.seq"},
    {0},
};

const Command command_otp_sequence = {
    .name = "otp sequence",
    .operands = "[IMAGE]",
    .min_operands = 0,
    .max_operands = 1,
    .summary = "give the commands that program a part and read it back",
    .description =
        "A programming sequence is first proved on lutc's model of the chip; if that fails, nothing is "
        "written. Its order comes from a datasheet and is untested on a panel. It stops short of "
        "the burning commands unless a flag asks for them. With no image, or for a chip whose map is not "
        "public, there are only the commands to read.",
    .example = "lutc otp sequence lot7.bin --only read -o read.seq\nlutc otp sequence lot7.bin --only "
               "program --burn -o burn.seq\n"
               "lutc otp sequence --chip hx8717 --size 8192",
    .shared_options = TAKES_CHIP | TAKES_READING | TAKES_OUTPUT,
    .options = sequence_options,
    .run = run_otp_sequence,
};

const Command command_otp_probe = {
    .name = "otp probe",
    .operands = "",
    .summary = "write patterns, and the commands that get their CRCs from a chip",
    .description = "The chip's CRC-16 is not published. The sequence writes ten patterns to RAM and reads "
                   "the CRC of each, burning nothing; `lutc crc --solve` "
                   "then finds the parameters.",
    .example = "lutc otp probe --chip ssd1680 -o probe",
    .shared_options = TAKES_CHIP,
    .options = probe_options,
    .run = run_otp_probe,
};
