/* Pictures on the HX8717 and its relatives: two bits for each pixel, on one chip or two. */
#include "device/panel/families/families.h"

#include "lutc/chips/four_colour/opcodes.h"

enum { PIXELS_PER_BYTE = 4, ROUTE_TO_MASTER = 1, ROUTE_TO_SLAVE = 2 };

/* The one cascade that is known, Waveshare's 5.79 inch, takes its rows from the outside inwards. */
static size_t folded_row(size_t ram_row, size_t height) {
    return ram_row % 2 == 0 ? ram_row / 2 : height - 1 - ram_row / 2;
}

static Bytes pack_columns(Arena *arena, Frame frame, size_t first, size_t width, bool is_folded) {
    const size_t row_bytes = (width + PIXELS_PER_BYTE - 1) / PIXELS_PER_BYTE;
    uint8_t *bytes = ARENA_ARRAY(arena, uint8_t, row_bytes * frame.size.height);
    for (size_t ram_row = 0; ram_row < frame.size.height; ram_row++) {
        const size_t y = is_folded ? folded_row(ram_row, frame.size.height) : ram_row;
        for (size_t x = 0; x < width; x++) {
            const uint8_t code = frame.codes[y * frame.size.width + first + x];
            bytes[ram_row * row_bytes + x / PIXELS_PER_BYTE] |=
                (uint8_t)(code << (6 - 2 * (x % PIXELS_PER_BYTE)));
        }
    }
    return (Bytes){bytes, row_bytes * frame.size.height};
}

static void write_frame(Arena *arena, const Table *table, Frame frame, Sequence *sequence) {
    if (!table->is_cascade) {
        sequence_send(arena, sequence, OP_DTM, pack_columns(arena, frame, 0, frame.size.width, false),
                      "the picture");
        return;
    }
    const size_t half = frame.size.width / CASCADE_UNITS;
    sequence_send(arena, sequence, OP_ROUTE, BYTES(ROUTE_TO_SLAVE), "the left half of the picture");
    sequence_send(arena, sequence, OP_DTM, pack_columns(arena, frame, 0, half, true), NULL);
    sequence_send(arena, sequence, OP_ROUTE, BYTES(ROUTE_TO_MASTER), "the right half");
    sequence_send(arena, sequence, OP_DTM, pack_columns(arena, frame, half, half, true), NULL);
}

const PanelFamily four_colour_panel = {
    .select = SELECT_EACH_BYTE,
    .write_probe = revision_write_probe,
    .read_probe = revision_read_probe,
    .busy_opcode = OP_PON,
    .inert_opcode = OP_TSE,
    .picture_size = size_from_resolution,
    .write_frame = write_frame,
};
