/* The rules for what an UltraChip image has besides its tables. */
#include "lutc/chips/ultrachip/opcodes.h"
#include "otp/ultrachip/operations.h"
#include "otp/ultrachip/slot_codec.h"

#include <string.h>

DECLARE_RULE(
    RULE_OTP_HEADER, .name = "otp-header", .severity = SEVERITY_ERROR, .waivable = true,
    .summary = "the start of an UltraChip OTP bank is missing, or does not suit its slots",
    .what = "No bank of an UltraChip image starts with the check code A5, or the defaults block sets "
            "another mode than the slots are written for, or the border LUT is erased.",
    .why = "Without the check code the chip does not refresh from OTP. In the wrong mode it reads "
           "each slot's LUT rows from the wrong places. An erased LUT drives for hours.",
    .fix = "For a dump, check the chip's name and read the part again: the first byte is often lost. "
           "For a source, correct `defaults` or `border_lut` in the `otp` block. A missing check code "
           "cannot be waived.");

static void report_no_bank(Context *context, const OtpImage *image) {
    hint(context,
         report(context, RULE_OTP_HEADER, image->place,
                "no bank starts with the check code A5 (address 0 has %02X), so the chip would not refresh "
                "from OTP",
                image->bytes.data[0]),
         "%s",
         bytes_are_all(bytes_without(context->arena, image->bytes,
                                     bank_area_place(&(Bank){.map = image->chip->otp}, AREA_MAKER)),
                       ERASED_BYTE)
             ? "the image is blank"
             : "the file is damaged or shifted, or it is for another chip");
}

/* A waiver for the whole image is on `lender`; otherwise the slot's own table decides. */
static const Table *waiving_table(const Table *lender, const Table *table, Rule rule) {
    return table_waiver(lender, rule) != NULL ? lender : table;
}

static void check_slot(Context *context, const Bank *bank, const Table *table, const Table *lender) {
    const Bytes stored = bytes_at(bank->image, bank_slot_place(bank, (size_t)table->slot));
    if (bank_slot_is_selected(bank, (size_t)table->slot) && bank_slot_is_blank(bank, (size_t)table->slot)) {
        hint(context,
             table_report(context, waiving_table(lender, table, RULE_BAND_GAP), RULE_BAND_GAP,
                          table->band_place, "slot %d is selected for %s but is blank", table->slot,
                          range_format(context->arena, table->range)),
             "the list of boundaries must end with 7F; an erased boundary reads as -1 C");
        return;
    }
    uint8_t *usual = ARENA_ARRAY(context->arena, uint8_t, stored.length);
    uint8_t *decided = ARENA_ARRAY(context->arena, uint8_t, stored.length);
    slot_encode(&(Context){.arena = context->arena}, table, usual, decided);
    for (size_t byte = 0; byte < slot_format(table->chip, table->layout)->rows[0].offset; byte++) {
        const unsigned bits = (unsigned)(stored.data[byte] & ~decided[byte]);
        if (bits != 0) {
            table_report_as(context, waiving_table(lender, table, RULE_RESERVED_CODE), SEVERITY_ERROR,
                            RULE_RESERVED_CODE, table->band_place,
                            "slot %d sets bits 0x%02X of its byte %zu, which have no known meaning",
                            table->slot, bits, byte);
        }
    }
}

static void note_unchecked(Context *context, const OtpImage *image, const char *what) {
    add_caveat(context, report(context, RULE_ASSUMED, image->place, "no rule checks %s", what),
               CAVEAT_NOT_COMPARED, "%s", what);
}

static void check_defaults(Context *context, const OtpImage *image, const Bank *bank, const Table *table) {
    const LutLayout *layout = ultrachip_default_layout(image);
    if (layout == NULL) {
        return;
    }
    const uint8_t psr = bank_defaults(bank).data[0];
    if (layout->for_red != table->layout->for_red) {
        table_report(context, table, RULE_OTP_HEADER, image->place,
                     "the defaults block has PSR %02X, which selects layout %s, and the slots have layout %s",
                     psr, layout->name, table->layout->name);
    }
    if ((psr & UC_PSR_REGISTER_LUT) != 0) {
        table_report_as(
            context, table, SEVERITY_WARNING, RULE_OTP_HEADER, image->place,
            "the defaults block has PSR %02X, so the slots are not used until the firmware clears bit 5",
            psr);
    }
    note_unchecked(context, image, "the defaults block, apart from PSR");
}

static void check_border(Context *context, const OtpImage *image, const Bank *bank, const Table *table) {
    const Bytes border = bytes_at(image->bytes, bank_area_place(bank, AREA_BORDER_LUT));
    if (bytes_are_all(border, 0)) {
        return;
    }
    if (bytes_are_all(border, ERASED_BYTE)) {
        table_report_as(context, table, SEVERITY_WARNING, RULE_OTP_HEADER, image->place,
                        "the border LUT is erased, so the firmware must not select it with CDI (0x50)");
    } else {
        note_unchecked(context, image, "the border LUT");
    }
}

static void check_other_bank(Context *context, const OtpImage *image, const Bank *bank) {
    Arena *arena = context->arena;
    const Extent maker = bank_area_place(bank, AREA_MAKER);
    for (size_t number = 0; number < bank->map->ultrachip->bank_count; number++) {
        Extent place = bank_place(&(Bank){.map = bank->map, .number = number});
        place.length = extent_contains(place, maker.offset) ? maker.offset - place.offset : place.length;
        const Bytes content = bytes_at(image->bytes, place);
        if (number == bank->number || bytes_are_all(content, ERASED_BYTE)) {
            continue;
        }
        if (number == 0 && bytes_are_all(content, 0)) {
            add_caveat(
                context,
                report(context, RULE_ASSUMED, image->place,
                       "bank 0 is burnt to 00; that this moves a programmed part to bank 1 is inferred"),
                CAVEAT_ASSUMED, "clearing bank 0 moves the chip to bank 1");
        } else {
            note_unchecked(context, image, arena_printf(arena, "bank %zu, which is not in use", number));
        }
    }
}

static void check_maker_area(Context *context, const OtpImage *image, const Bank *bank) {
    const Extent place = bank_area_place(bank, AREA_MAKER);
    if (!bytes_are_all(bytes_at(image->bytes, place), ERASED_BYTE)) {
        Diagnostic *note =
            report(context, RULE_ASSUMED, image->place,
                   "addresses 0x%04zX to 0x%04zX have the chip maker's data from one part; they must "
                   "not be burnt into another",
                   place.offset, place.offset + place.length - 1);
        add_caveat(context, note, CAVEAT_FOUND, "data in the chip maker's area, which must not be burnt");
        hint(context, note,
             "`lutc otp sequence` sends FF there. For another programmer, decode the image, remove "
             "`maker_area` and build it");
    }
}

void ultrachip_check_image(Context *context, const OtpImage *image, const Table *table) {
    const Bank bank = ultrachip_bank(image);
    if (!bank.is_in_use || table == NULL) {
        report_no_bank(context, image);
        return;
    }
    LIST_EACH (Table *const, each, &image->project.tables) {
        check_slot(context, &bank, *each, table);
    }
    check_defaults(context, image, &bank, table);
    check_border(context, image, &bank, table);
    check_other_bank(context, image, &bank);
    check_maker_area(context, image, &bank);
}
