/* Pictures on the UltraChip controllers: two planes, whose meaning PSR and CDI choose. */
#include "device/panel/families/families.h"

#include "lutc/chips/ultrachip/family.h"

/* In black and white the first plane is the old picture, which is the high bit of a RAM code. In three
   colours the high bit is red, and goes last. */
static void write_frame(Arena *arena, const Table *table, Frame frame, Sequence *sequence) {
    const bool has_red = table->layout->for_red;
    const bool white_is_zero = ultrachip_code(table, "white_bit") == 0;
    const bool red_is_zero = ultrachip_code(table, "alternate_planes") != 0;
    sequence_send(arena, sequence, UC_DTM1, frame_plane(arena, frame, has_red ? 0 : 1, white_is_zero),
                  "the picture");
    sequence_send(arena, sequence, UC_DTM2,
                  frame_plane(arena, frame, has_red ? 1 : 0, has_red ? red_is_zero : white_is_zero), NULL);
}

const PanelFamily ultrachip_panel = {
    .select = SELECT_EACH_BYTE,
    .write_probe = revision_write_probe,
    .read_probe = revision_read_probe,
    .busy_opcode = UC_PON,
    .inert_opcode = UC_TSE,
    .picture_size = size_from_resolution,
    .write_frame = write_frame,
};
