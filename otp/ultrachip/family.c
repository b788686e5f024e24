#include "lutc/chips/ultrachip/opcodes.h"
#include "otp/ultrachip/operations.h"

static void set_defaults(const Chip *chip, OtpSettings *settings) {
    settings->erased = ERASED_BYTE;
    if (chip->otp != NULL && chip->otp->ultrachip->crc_bytes > 0) {
        settings->crc_length = chip->otp->ultrachip->crc_bytes;
        settings->crc_fill = ERASED_BYTE;
    }
}

/* Two chips share a size. Under the wrong map, the boundaries select slots that are blank. */
static int likeness(const Chip *chip, Bytes bytes) {
    const Bank bank = bank_in_use(chip->otp, bytes);
    bool slots_agree = true;
    if (!bank.is_in_use) {
        return 0;
    }
    for (size_t slot = 0; slot < bank.map->slot_count; slot++) {
        slots_agree &= bank_slot_is_selected(&bank, slot) != bank_slot_is_blank(&bank, slot);
    }
    return 1 + (bank_defaults(&bank).length > 0 ? 1 : 0) + (slots_agree ? 2 : 0);
}

static void describe_defaults(Text *out, const Chip *chip, Bytes defaults) {
    Text commands = {.arena = out->arena};
    const StoredBits *last = NULL;
    LIST_EACH (const StoredBits, bits, &chip->otp->ultrachip->default_settings) {
        if (last == NULL || last->command != bits->command) {
            text_add_item(&commands, ", ", chip_command(chip, bits->command)->name);
        }
        if (last == NULL || last->byte != bits->byte) {
            text_printf(&commands, " %02X", defaults.data[bits->byte]);
        }
        last = bits;
    }
    text_printf(out, "defaults: %s\n", text_string(&commands));
}

static void describe(Text *out, const OtpImage *image) {
    const Bank bank = ultrachip_bank(image);
    if (!bank.is_in_use) {
        text_add(out, "no bank starts with the check code A5\n");
        return;
    }
    text_printf(out,
                "bank %zu, %s mode; the first boundary that is not below the temperature selects a slot\n",
                bank.number, image->settings.slot_layout->for_red ? "three-colour" : "black and white");
    if (bank_defaults(&bank).length > 0) {
        describe_defaults(out, image->chip, bank_defaults(&bank));
    }
    static const Area shown[] = {AREA_VERSION, AREA_PRODUCT_ID, AREA_MAKER};
    for (size_t i = 0; i < COUNT_OF(shown); i++) {
        const Bytes bytes = bytes_at(image->bytes, bank_area_place(&bank, shown[i]));
        if (!bytes_are_all(bytes, ERASED_BYTE)) {
            text_printf(out, "%s: %s\n", ultrachip_area_title(shown[i]), bytes_format(out->arena, bytes));
        }
    }
}

static const char *crc_doubt(const Chip *chip) {
    const OtpMap *map = chip->otp;
    return map != NULL && map->ultrachip->crc_bytes > map->image_bytes
               ? "the datasheet gives the polynomial and the initial value, but no bit order or final XOR, "
                 "and its range is longer than the OTP"
               : "the datasheet gives the polynomial and the initial value, but no bit order or final XOR, "
                 "and its range includes some of the chip maker's bytes, which differ from part to part";
}

static const uint8_t program_opcodes[] = {UC_PGM, UC_APG};

const OtpFamily ultrachip_otp = {
    .slots = &ultrachip_slots,
    .read_settings = ultrachip_read_settings,
    .add_settings = ultrachip_add_settings,
    .assemble = ultrachip_assemble,
    .assume = ultrachip_assume,
    .check_image = ultrachip_check_image,
    .describe = describe,
    .outline = ultrachip_otp_outline,
    .set_defaults = set_defaults,
    .likeness = likeness,
    .crc_doubt = crc_doubt,
    .selection_doubt =
        "the chip compares whole degrees, and how it rounds is not known; this answer rounds up",
    .program = ultrachip_program,
    .read = ultrachip_read,
    .proof_covers = "the data and the commands",
    .read_opcode = UC_ROTP,
    .answer_opcodes = {[ANSWER_CRC] = UC_CRC, [ANSWER_DUMP] = UC_ROTP},
    .program_opcodes = {program_opcodes, sizeof program_opcodes},
};
