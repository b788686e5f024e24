/* What the UltraChip controllers share: LUT layouts and the hooks of their descriptors. */
#ifndef LUTC_CHIPS_ULTRACHIP_FAMILY_H
#define LUTC_CHIPS_ULTRACHIP_FAMILY_H

#include "lutc/chips/ultrachip/opcodes.h"
#include "lutc/model/table.h"

/* Row n of a layout is sent by its segment n, and VCOM comes first. */
enum { UC_VCOM_ROW = 0, UC_SHORT_GROUP_BYTES = 6, UC_LONG_GROUP_BYTES = 7 };

/* The UC8176 has the UC8151c's, the UC8276 the UC8253's, and the UC8151d the UC8179's for three colours. */
extern const LutLayout uc8151c_black_white;
extern const LutLayout uc8151c_three_colour;
extern const LutLayout uc8151d_black_white;
extern const LutLayout uc8179_black_white;
extern const LutLayout uc8179_three_colour;
extern const LutLayout uc8253_black_white;
extern const LutLayout uc8253_three_colour;

size_t ultrachip_group_bytes(const LutLayout *layout);
bool ultrachip_group_has_frames(const LutLayout *layout, const uint8_t *bytes);
/* How many bytes of a row come up to the end of its first ending group; 0 if it has none. */
size_t ultrachip_row_end(const LutLayout *layout, Bytes row);

/* A field's code; 0 if the chip has no such field. */
uint32_t ultrachip_code(const Table *table, const char *name);
bool ultrachip_is_set(const Table *table, const char *name);

Rails ultrachip_rails(const Table *table);
const LutLayout *ultrachip_layout_in_use(const Table *table);
bool ultrachip_starts_update(const Action *action);
void ultrachip_add_overheads(Arena *arena, const Table *table, uint8_t update_control,
                             OverheadList *overheads);
void ultrachip_check(Context *context, const Table *table);
CaveatList ultrachip_caveats(Arena *arena, const Table *table);
bool ultrachip_write_sequence(Context *context, const Table *table, SequenceKind kind, Sequence *sequence);
/* The LUT and every register that shapes it: PSR, rails, rate, CDI, the LUT options, and VCOM if it is set.
 */
bool ultrachip_write_waveform(Context *context, const Table *table, Sequence *sequence);
CommandsFit ultrachip_fit_commands(const Chip *chip, const Sequence *sequence);

#endif
