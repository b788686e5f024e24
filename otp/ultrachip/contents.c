#include "otp/ultrachip/contents.h"

#include "otp/ultrachip/slot_codec.h"

#include <string.h>

typedef struct {
    Bank bank;
    uint8_t *bytes;
    uint8_t *decided; /* for each byte, the bits that no patch may change */
} Draft;

static void decide(const Draft *draft, size_t offset, uint8_t value) {
    draft->bytes[offset] = value;
    draft->decided[offset] = UINT8_MAX;
}

/* An empty slot needs a boundary that never matches first. An erased one reads as -1 C, which is enough once
   the earlier slots reach that far. */
static void write_boundaries(const Draft *draft, const Project *project) {
    const Extent place = bank_boundaries_place(&draft->bank);
    int32_t covered = LOWEST_SIXTEENTHS / SIXTEENTHS_PER_DEGREE;
    for (size_t slot = 0; slot < place.length; slot++) {
        const Table *table = project_table_in_slot(project, slot);
        if (table != NULL) {
            const int32_t boundary = table->range.high_sixteenths / SIXTEENTHS_PER_DEGREE;
            decide(draft, place.offset + slot, (uint8_t)boundary);
            covered = boundary > covered ? boundary : covered;
        } else if (covered < -1) {
            draft->bytes[place.offset + slot] = (uint8_t)covered;
        }
    }
}

static void clear_bank_0(const Draft *draft) {
    const Extent maker = bank_area_place(&draft->bank, AREA_MAKER);
    for (size_t offset = 0; offset < bank_place(&draft->bank).length; offset++) {
        if (!extent_contains(maker, offset)) {
            decide(draft, offset, 0);
        }
    }
}

static void apply_patch(Context *context, const Draft *draft, const Patch *patch) {
    for (size_t i = 0; i < patch->bytes.length; i++) {
        const size_t offset = patch->offset + i;
        if (((draft->bytes[offset] ^ patch->bytes.data[i]) & draft->decided[offset]) != 0) {
            report(context, RULE_RANGE, patch->setting->place,
                   "`%s` puts 0x%02X at address 0x%04zX, where a band or another setting gives 0x%02X",
                   patch->setting->name, patch->bytes.data[i], offset, draft->bytes[offset]);
            return;
        }
        decide(draft, offset, patch->bytes.data[i]);
    }
}

bool contents_make(Context *context, const OtpImage *image, const BankSettings *settings, Bytes *bytes) {
    const OtpMap *map = image->chip->otp;
    const size_t errors = context->error_count;
    const Draft draft = {.bank = {.map = map, .number = settings->bank},
                         .bytes = ARENA_ARRAY(context->arena, uint8_t, map->image_bytes),
                         .decided = ARENA_ARRAY(context->arena, uint8_t, map->image_bytes)};
    memset(draft.bytes, ERASED_BYTE, map->image_bytes);
    if (settings->clears_bank_0) {
        clear_bank_0(&draft);
    }
    decide(&draft, bank_place(&draft.bank).offset, OTP_CHECK_CODE);
    write_boundaries(&draft, &image->project);
    /* Left erased, it would be a LUT of the greatest length, and the chip's reset values select it. */
    const Extent border = bank_area_place(&draft.bank, AREA_BORDER_LUT);
    memset(draft.bytes + border.offset, 0, border.length);
    LIST_EACH (Table *const, table, &image->project.tables) {
        const size_t offset = bank_slot_place(&draft.bank, (size_t)(*table)->slot).offset;
        slot_encode(context, *table, draft.bytes + offset, draft.decided + offset);
    }
    LIST_EACH (const Patch, patch, &settings->patches) {
        apply_patch(context, &draft, patch);
    }
    *bytes = (Bytes){draft.bytes, map->image_bytes};
    return context->error_count == errors;
}
