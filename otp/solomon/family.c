#include "otp/solomon/operations.h"

#include "lutc/chips/solomon/family.h"

DECLARE_RULE(
    RULE_MODE_MISSING, .name = "mode-missing", .severity = SEVERITY_WARNING, .waivable = true,
    .summary = "an OTP image has no waveform for display mode 1",
    .what = "Every filled slot of an OTP image is in display mode 2. On the SSD1683, mode 1 is the "
            "three-colour layout.",
    .why = "The usual full update, 0x22 = 0xF7, searches mode 1. It finds nothing, and the display is not "
           "updated.",
    .fix = "Add a mode 1 waveform. If your firmware asks only for mode 2 (0x22 = 0xFF), waive the rule.");

static void check_modes(Context *context, const OtpImage *image) {
    const Table *reported = image->project.tables.items[0];
    LIST_EACH (Table *const, table, &image->project.tables) {
        if (table_search_mode(*table) == 1) {
            return;
        }
        reported = table_waiver(*table, RULE_MODE_MISSING) != NULL ? *table : reported;
    }
    if (image->knows_options) {
        Diagnostic *finding =
            table_report(context, reported, RULE_MODE_MISSING, reported->place,
                         "no temperature has a waveform in mode 1%s, so the usual full update (0x22 = 0xF7) "
                         "would do nothing",
                         image->chip->otp->selects_by_layout ? " (the three-colour layout)" : "");
        hint(context, finding,
             "add one; if the firmware asks only for mode 2, say so with `allow mode-missing \"...\"`");
    }
}

/* What is burnt apart from the image belongs to no table, so `table` lends its waivers and its place. */
static void check_cells(Context *context, const OtpImage *image, const Table *table) {
    const OtpMap *map = image->chip->otp;
    const OtpSettings *settings = &image->settings;
    const Field *vcom = chip_field_with_role(image->chip, FIELD_VCOM);
    for (size_t byte = 0; byte < map_option_bytes(map); byte++) {
        const unsigned bits = settings->options[byte] & map_reserved_option_bits(map, byte);
        if (bits != 0) {
            table_report_as(context, table, SEVERITY_ERROR, RULE_RESERVED_CODE, image->place,
                            "the %s reserves bits 0x%02X of byte %zu of the options (0x37)%s",
                            image->chip->name, bits, byte,
                            byte == 0 && (bits & SPARE_VCOM_BIT) != 0 ? ": it has no spare_vcom" : "");
        }
    }
    if (settings->has_vcom && vcom->evidence == EVIDENCE_DATASHEET &&
        !scale_lists(vcom->scale, settings->vcom_code)) {
        hint(context,
             table_report(context, table, RULE_VOLTAGE_CODE, image->place,
                          "the %s's datasheet does not list code 0x%02X, which is meant for its VCOM cell",
                          image->chip->name, settings->vcom_code),
             "set `vcom` in the `otp` block to a listed value");
    }
}

static void check_image(Context *context, const OtpImage *image, const Table *table) {
    if (table != NULL) {
        check_modes(context, image);
        check_cells(context, image, table);
    }
}

static void assume(Context *context, OtpImage *image, const OtpHints *hints) {
    const Chip *chip = image->chip;
    const OtpMap *map = chip->otp;
    const uint8_t usual_mode = map->selects_by_layout && !chip->layouts[0]->for_red ? 2 : 1;
    image->knows_options = hints->options_read.length > 0;
    if (image->knows_options) {
        map_options_from_read(hints->options_read, image->settings.options);
    } else if (map->solomon.mode_bytes > 0) {
        for (size_t slot = 0; slot < map->slot_count; slot++) {
            map_set_slot_mode(map, image->settings.options, slot,
                              solomon_slots.slot_is_filled(image, slot) ? usual_mode : 1);
        }
        Diagnostic *note = report(
            context, RULE_ASSUMED, image->place,
            "with no manifest, every slot is assumed to be in mode %u; `otp` commands take the real modes "
            "as --options, the %zu bytes that 0x2D returns",
            usual_mode, map_option_bytes(map) + 1);
        add_caveat(context, note, CAVEAT_ASSUMED, "every slot is in mode %u", usual_mode);
    }
    if (!hints->has_meaning) {
        const char *assumption = map->solomon.mode_bytes > 0
                                     ? "the rows are targets in mode 1 and transitions in mode 2"
                                     : "the rows are targets";
        add_caveat(context,
                   report(context, RULE_ASSUMED, image->place, "assuming that %s; --rows says otherwise",
                          assumption),
                   CAVEAT_ASSUMED, "%s", assumption);
    }
}

static void describe(Text *out, const OtpImage *image) {
    Arena *arena = out->arena;
    const OtpSettings *settings = &image->settings;
    if (image->knows_options) {
        text_printf(out, "display options (0x37): %s%s\n",
                    bytes_format(arena, (Bytes){settings->options, map_option_bytes(image->chip->otp)}),
                    map_has_ping_pong(image->chip->otp) && settings->options[PING_PONG_BYTE] & PING_PONG_BIT
                        ? " (ping-pong on)"
                        : "");
    }
    if (settings->has_user_id) {
        text_printf(out, "user ID (0x38): %s\n",
                    bytes_format(arena, (Bytes){settings->user_id, USER_ID_BYTES}));
    }
    if (settings->has_vcom) {
        text_printf(out, "VCOM (0x2C): %02X (%s)\n", settings->vcom_code,
                    field_format(arena, chip_field_with_role(image->chip, FIELD_VCOM), settings->vcom_code));
    }
}

static const char *unstored_command(const Table *table) {
    return solomon_needs_vcom_control(table) ? "2B 04 63 for the VCOM swing" : NULL;
}

static const char *crc_doubt(const Chip *chip) {
    (void)chip;
    return "the chip's own CRC is not published; `lutc otp probe` finds its parameters with a part";
}

static const uint8_t program_opcodes[] = {
    SOLOMON_BURN_INITIAL_CODE, SOLOMON_BURN_PASSWORD, SOLOMON_BURN_VCOM,         SOLOMON_BURN_IMAGE,
    SOLOMON_BURN_OPTIONS,      SOLOMON_PROGRAM_MODE,  SOLOMON_BURN_AUTOMATICALLY};

const OtpFamily solomon_otp = {
    .slots = &solomon_slots,
    .read_settings = solomon_read_settings,
    .add_settings = solomon_add_settings,
    .assemble = solomon_assemble,
    .assume = assume,
    .check_image = check_image,
    .describe = describe,
    .cells = &solomon_cells,
    .unstored_command = unstored_command,
    .crc_doubt = crc_doubt,
    .program = solomon_program,
    .read = solomon_read,
    .probe = solomon_probe,
    .proof_covers = "the RAM window and the commands",
    .read_opcode = SOLOMON_LOAD_IMAGE,
    .crc_opcode = SOLOMON_COMPUTE_CRC,
    .answer_opcodes = {SOLOMON_READ_OPTIONS, SOLOMON_READ_USER_ID, SOLOMON_READ_CRC, SOLOMON_READ_RAM},
    .program_opcodes = {program_opcodes, sizeof program_opcodes},
};
