/* lutc otp inspect and lutc otp select: what an image holds, and what the chip would choose. */
#include "cli/cmd_otp.h"
#include "cli/commands.h"

#include "otp/family.h"
#include "views/json/otp.h"
#include "views/text/otp.h"

static void run_otp_inspect(Invocation *invocation) {
    OtpImage image;
    if (!cli_otp_open(invocation, &image)) {
        return;
    }
    if (invocation->json != NULL) {
        cli_add_json(invocation, otp_image_json(invocation->context->arena, &image));
        json_object_set_new(invocation->json, "selection",
                            otp_selection_json(invocation->context->arena, &image));
        return;
    }
    otp_summary_head(&invocation->out, &image);
    otp_summary_crcs(&invocation->out, &image);
    otp_summary_cells(&invocation->out, &image);
    otp_summary_slots(&invocation->out, &image);
    otp_summary_rulers(&invocation->out, &image);
}

static void run_otp_select(Invocation *invocation) {
    Context *context = invocation->context;
    int64_t sixteenths = 0;
    int64_t mode = 1;
    OtpImage image;
    if (!cli_flag(invocation, "temp")) {
        report(context, RULE_USAGE, NO_PLACE, "give the temperature, such as --temp 25");
        return;
    }
    if (!cli_integer(invocation, "temp", UNIT_SIXTEENTHS, LOWEST_SIXTEENTHS, HIGHEST_SIXTEENTHS,
                     &sixteenths) ||
        !cli_integer(invocation, "mode", UNIT_COUNT, 1, DISPLAY_MODES, &mode) ||
        !cli_otp_open(invocation, &image)) {
        return;
    }
    if (image.chip->otp == NULL) {
        report(context, RULE_UNSUPPORTED, image.place, "how the %s chooses a waveform is not public",
               image.chip->name);
        return;
    }
    if (!cli_flag(invocation, "mode") && image.project.tables.count > 0 &&
        otp_stretches(context->arena, &image, 1).count == 0) {
        report(context, RULE_ASSUMED, image.place,
               "no slot is in mode 1, which is searched by default; --mode 2 searches the other");
    }
    if (sixteenths % 16 != 0 && otp_family(image.chip)->selection_doubt != NULL) {
        report(context, RULE_ASSUMED, image.place, "%s", otp_family(image.chip)->selection_doubt);
    }
    if (mode != 1 && otp_family(image.chip)->slots->slot_mode == NULL) {
        report(context, RULE_USAGE, NO_PLACE, "--mode cannot be used on the %s, which has no display modes",
               image.chip->name);
        return;
    }
    const int slot = otp_select(&image, (uint8_t)mode, (int32_t)sixteenths);
    otp_summary_choice(&invocation->out, &image, slot);
    cli_add_json(invocation, otp_choice_json(context->arena, &image, slot));
}

static const Option inspect_options[] = {IMAGE_OPTIONS, {0}};

static const Option select_options[] = {
    {"temp", 0, "T", "the temperature, in degrees Celsius"},
    {"mode", 0, "1|2", "the display mode that the update asks for (1)"},
    IMAGE_OPTIONS,
    {0},
};

const Command command_otp_inspect = {
    .name = "otp inspect",
    .operands = "IMAGE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "list an image's slots, with a temperature ruler for each mode",
    .description = "Shows what each slot contains and which one the chip loads at each temperature. It does "
                   "not judge the image; `otp verify` does.",
    .example = "lutc otp inspect lot7.bin",
    .shared_options = TAKES_CHIP | TAKES_READING,
    .options = inspect_options,
    .run = run_otp_inspect,
};

const Command command_otp_select = {
    .name = "otp select",
    .operands = "IMAGE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "say which slot the chip loads at a temperature",
    .description = "Searches as the chip does. A Solomon chip takes the last slot of that display mode with "
                   "LOW < T <= HIGH. An UltraChip takes the first slot whose boundary is not below T.",
    .example = "lutc otp select lot7.bin --temp 25\nlutc otp select lot7.bin --temp -5.5 --mode 2",
    .shared_options = TAKES_CHIP | TAKES_READING,
    .options = select_options,
    .run = run_otp_select,
};
