/* The commands that program and read an UltraChip OTP. */
#include "lutc/chips/ultrachip/opcodes.h"
#include "otp/ultrachip/operations.h"

#include <string.h>

enum { AFTER_RESET_MS = 2 /* more than 1 */, VPP_SETTLING_MS = 10 };

static void add_comment(Arena *arena, Sequence *sequence, const char *text) {
    sequence_add(arena, sequence, ACTION_COMMENT, text);
}

static void add_reset(Arena *arena, Sequence *sequence, const char *comment) {
    sequence_add(arena, sequence, ACTION_RESET, comment);
    sequence_add(arena, sequence, ACTION_DELAY, NULL)->amount = AFTER_RESET_MS;
    sequence_add(arena, sequence, ACTION_WAIT, NULL);
}

/* A rehearsal is refused too: it names a VPP, and the wrong one can destroy the chip. */
static bool can_program(Context *context, const OtpImage *image, BurnChoice choice) {
    const Chip *chip = image->chip;
    const size_t errors = context->error_count;
    if (chip->otp == NULL || chip->otp->evidence != EVIDENCE_DATASHEET) {
        hint(context,
             report(context, RULE_UNSUPPORTED, image->place,
                    "the OTP map of the %s is %s, so it gets no programming sequence", chip->name,
                    chip->otp == NULL ? "not public" : "only inferred from dumps"),
             "ask the vendor for the map and the reference sequence; --only read gives the commands to read "
             "a part");
    } else if (image->chip_is_guessed) {
        hint(context,
             report(context, RULE_MISSING_SETTING, image->place,
                    "the %s is only a guess from the image, and each chip has its own map and its own VPP",
                    chip->name),
             "put the image's manifest beside it, or name the chip with --chip");
    }
    if (choice.burns_vcom) {
        report(context, RULE_USAGE, NO_PLACE,
               "--burn-vcom cannot be used on the %s: its VCOM is in each slot of the image", chip->name);
    }
    return context->error_count == errors;
}

static Bytes without_maker_data(Arena *arena, const OtpImage *image) {
    const OtpMap *map = image->chip->otp;
    uint8_t *bytes = arena_copy(arena, image->bytes.data, image->bytes.length);
    memset(bytes + map->maker_offset, ERASED_BYTE, map->maker_bytes);
    return (Bytes){bytes, image->bytes.length};
}

static void add_burn(Arena *arena, const UltrachipOtpMap *map, Sequence *sequence) {
    add_comment(arena, sequence,
                arena_printf(arena, "The fixture must switch VPP ON here: %s.",
                             format_quantity(arena, map->vpp_mv, UNIT_MV)));
    sequence_add(arena, sequence, ACTION_DELAY, NULL)->amount = VPP_SETTLING_MS;
    sequence_send(arena, sequence, UC_APG, NO_BYTES, "IRREVERSIBLE: burns the image");
    sequence_add(arena, sequence, ACTION_WAIT, NULL);
    add_comment(arena, sequence, "The fixture must switch VPP OFF here.");
    if (map->vpp_remark != NULL) {
        add_comment(arena, sequence, map->vpp_remark);
    }
}

bool ultrachip_program(Context *context, const OtpImage *image, BurnChoice choice, Sequence *sequence) {
    Arena *arena = context->arena;
    const Chip *chip = image->chip;
    if (!can_program(context, image, choice)) {
        return false;
    }
    const UltrachipOtpMap *map = chip->otp->ultrachip;
    const char *vpp = arena_printf(
        arena, "VPP for the %s is %s, from outside, and its absolute maximum is %s", chip->name,
        format_quantity(arena, map->vpp_mv, UNIT_MV), format_quantity(arena, map->most_vpp_mv, UNIT_MV));
    report(context, RULE_UNCONFIRMED, image->place, "%s; check that the part is this chip", vpp);
    add_comment(arena, sequence,
                "PROGRAM. This order is from the chip's datasheet, and is untested on a panel.");
    add_comment(arena, sequence, "Compare it with the vendor's reference sequence before you burn a part.");
    add_comment(arena, sequence, arena_printf(arena, "%s.", vpp));
    add_comment(arena, sequence,
                "Other UltraChip controllers have other limits, so check that the part is this chip.");
    add_reset(arena, sequence, NULL);
    sequence_send(arena, sequence, UC_PGM, NO_BYTES, "program mode");
    sequence_send(
        arena, sequence, UC_DTM1, without_maker_data(arena, image),
        "the image, from address 0 (inferred); FF leaves a byte alone, as in the chip maker's area");
    if (choice.burns) {
        add_burn(arena, map, sequence);
    } else {
        add_comment(arena, sequence,
                    "left out: VPP, and the command that burns the image (--burn adds them)");
    }
    add_reset(arena, sequence, "only a hardware reset leaves program mode");
    return true;
}

bool ultrachip_read(Context *context, const OtpImage *image, Sequence *sequence) {
    Arena *arena = context->arena;
    const OtpMap *map = image->chip->otp;
    const bool has_dummy = map == NULL || !map->lacks_dummy_byte;
    add_comment(
        arena, sequence,
        "READ BACK. Working drivers read this way; it is untested here. It burns nothing, and needs no VPP.");
    add_comment(arena, sequence, "Reads are half-duplex on SDA, at 2.5 MHz or less.");
    add_reset(arena, sequence, NULL);
    sequence_send(arena, sequence, UC_ROTP, NO_BYTES,
                  has_dummy ? "a dummy byte, then the OTP from address 0: for --readback"
                            : "the OTP from address 0, with no dummy byte: for --readback");
    sequence_add(arena, sequence, ACTION_READ, NULL)->amount =
        (uint32_t)image->bytes.length + (has_dummy ? 1 : 0);
    if (map != NULL && map->ultrachip->crc_bytes > 0) {
        sequence_send(arena, sequence, UC_CRC, NO_BYTES, "the chip's CRC, high byte first");
        sequence_add(arena, sequence, ACTION_READ, NULL)->amount = 2;
    }
    return true;
}
