/* lutc panel info, read and crc: what a connected chip says of itself. */
#include "cli/cmd_panel.h"
#include "cli/commands.h"

#include "formats/otp/output.h"
#include "lutc/base/files.h"
#include "views/json/otp.h"
#include "views/json/panel.h"
#include "views/text/otp.h"
#include "views/text/panel.h"

#include <string.h>

typedef void ChipJob(Invocation *invocation, const Bench *bench, const Chip *chip);

static void run_on_chip(Invocation *invocation, ChipJob *job) {
    InputOptions options;
    Bench bench;
    if (!cli_input_options(invocation, &options) || !cli_bench_open(invocation, &bench)) {
        return;
    }
    const Chip *chip = options.chip != NULL ? options.chip : bench.link->chip;
    if (chip != NULL) {
        job(invocation, &bench, chip);
    } else {
        report(invocation->context, RULE_USAGE, NO_PLACE,
               "name the panel's controller with --chip; `lutc chips` lists them");
    }
    cli_bench_close(invocation, &bench);
}

static void identify(Invocation *invocation, const Bench *bench, const Chip *chip) {
    Identity identity;
    if (panel_info(invocation->context, bench, chip, &identity)) {
        cli_bench_head(invocation, bench, chip);
        panel_print_identity(&invocation->out, &identity);
        cli_add_json(invocation, identity_json(invocation->context->arena, &identity));
    }
}

static void read_otp(Invocation *invocation, const Bench *bench, const Chip *chip) {
    Context *context = invocation->context;
    const char *path = cli_value(invocation, "output");
    int64_t size = 0;
    FactoryOtp otp;
    if (path == NULL || strcmp(path, "-") == 0) {
        report(context, RULE_USAGE, NO_PLACE, "give -o FILE, for the OTP");
        return;
    }
    if (cli_integer(invocation, "size", UNIT_COUNT, 1, MAX_LAYOUT_BYTES, &size) &&
        panel_read_otp(context, bench, chip, (size_t)size, &otp) &&
        cli_deliver(invocation, otp_output(context->arena, &otp.image,
                                           image_format_of_extension(file_extension(path))))) {
        cli_bench_head(invocation, bench, chip);
        panel_print_otp(&invocation->out, &otp, path);
        cli_add_json(invocation, factory_otp_json(context->arena, &otp));
    }
}

static void probe_crc(Invocation *invocation, const Bench *bench, const Chip *chip) {
    ProbedCrc crc;
    if (panel_probe_crc(invocation->context, bench, chip, &crc)) {
        cli_bench_head(invocation, bench, chip);
        crc_solutions_print(&invocation->out, &crc.solutions, &crc.settings);
        cli_add_json(invocation, crc_solutions_json(&crc.solutions));
        cli_add_json(invocation,
                     json_pack("{so}", "length",
                               number_json(crc.settings.crc_length > 0, crc.settings.crc_length, 1)));
    }
}

static void run_panel_info(Invocation *invocation) {
    run_on_chip(invocation, identify);
}

static void run_panel_read(Invocation *invocation) {
    run_on_chip(invocation, read_otp);
}

static void run_panel_crc(Invocation *invocation) {
    run_on_chip(invocation, probe_crc);
}

/* clang-format off */
#define CHIP_OPTIONS {"chip", 0, "NAME", "the panel's controller"}, LINK_OPTIONS
/* clang-format on */

static const Option chip_options[] = {CHIP_OPTIONS, {0}};

static const Option read_options[] = {
    CHIP_OPTIONS,
    {"size", 0, "BYTES", "how much to read from a chip whose OTP size is not public"},
    {0},
};

const Command command_panel_info = {
    .name = "panel info",
    .operands = "",
    .summary = "test the wiring of a connected panel, and read its temperature",
    .description =
        "Says whether a chip is there, whether its family is the named chip's, and whether reads work. A "
        "failure names the wire to check. Reads that do not work are a warning, since a picture needs none.",
    .example = "lutc panel info --chip ssd1680 --link sim\nlutc panel info --chip uc8151d --link linux:hat",
    .shared_options = TAKES_CHIP | TAKES_STRICT,
    .options = chip_options,
    .run = run_panel_info,
};

const Command command_panel_read = {
    .name = "panel read",
    .operands = "",
    .summary = "save the OTP of a connected panel, for `otp decode`",
    .description =
        "Reads the OTP twice, and writes the file only if the two readings agree. The extension of -o "
        "chooses the format, as in `otp build`.",
    .example = "lutc panel read --chip ssd1680 --link serial:/dev/ttyACM0 -o factory.bin",
    .shared_options = TAKES_CHIP | TAKES_OUTPUT | TAKES_STRICT,
    .options = read_options,
    .run = run_panel_read,
};

const Command command_panel_crc = {
    .name = "panel crc",
    .operands = "",
    .summary = "find the parameters of a connected chip's CRC",
    .description = "Does the work of `otp probe` and `crc --solve` in one go. It writes only RAM.",
    .example = "lutc panel crc --chip ssd1680 --link serial:/dev/ttyACM0",
    .shared_options = TAKES_CHIP | TAKES_STRICT,
    .options = chip_options,
    .run = run_panel_crc,
};
