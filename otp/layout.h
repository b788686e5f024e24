/* An OTP map that the user supplies, for a chip whose own is not public. */
#ifndef LUTC_OTP_LAYOUT_H
#define LUTC_OTP_LAYOUT_H

#include "lutc/model/project.h"
#include "otp/bytes.h"
#include "otp/crc.h"

enum { MAX_LAYOUT_BYTES = 65536, MAX_LAYOUT_ITEMS = 1024 };

typedef enum { ITEM_CONSTANT, ITEM_REGISTER, ITEM_TABLE, ITEM_CRC, ITEM_KINDS } OtpItemKind;

/* Which of a source's tables something comes from; NULL leaves that open. */
typedef struct {
    const char *waveform;
    const char *band;
} TableName;

typedef struct {
    OtpItemKind kind;
    Extent extent;
    Place place;
    Bytes constant;
    TableName table;            /* of a register or a table */
    const CommandInfo *command; /* of a register */
    int unit;                   /* of a register: a CascadeUnit, or -1 */
    CrcParameters crc;
    Extent crc_covers;
    bool low_byte_first;
} OtpItem;

typedef struct {
    const Chip *chip;
    size_t size;
    uint8_t erased;
    bool is_made_up; /* an example, and no real part's map */
    Place place;
    LIST(OtpItem) items;
    LIST(TableName) slots; /* the tables that the items come from */
} OtpLayout;

/* Reports items that overlap or lie outside, and CRCs that cannot be computed in order; finds the slots. */
bool otp_layout_finish(Context *context, OtpLayout *layout);
/* "register PWR at 0x0010" */
const char *otp_item_name(Arena *arena, const OtpItem *item);
/* Lays out the image, and keeps in the project one table for each slot. */
bool otp_layout_assemble(Context *context, const OtpLayout *layout, Project *project, Bytes *image);
Table *otp_layout_decode(Arena *arena, const OtpLayout *layout, Bytes image, size_t slot, Place place)
    __attribute__((returns_nonnull));
/* Checks the constants, the CRCs, and that the rest is left erased. */
void otp_layout_check(Context *context, const OtpLayout *layout, Bytes image, Place place);

#endif
