#include "analysis/controller/solomon_ram.h"

enum { ENTRY_MODE = 0x11, X_WINDOW = 0x44, Y_WINDOW = 0x45, X_COUNTER = 0x4E, Y_COUNTER = 0x4F };

void ram_reset(Ram *ram, unsigned columns, unsigned rows) {
    ram->x = (RamAxis){.last = (columns - 1) % RAM_COLUMNS};
    ram->y = (RamAxis){.last = (rows - 1) % RAM_ROWS};
    ram->y_moves_first = false;
}

/* An address of two bytes has its low byte first. */
static unsigned address_at(Bytes data, size_t index, size_t width) {
    const size_t offset = index * width;
    return data.data[offset] | (width == 2 ? (unsigned)data.data[offset + 1] << 8 : 0U);
}

/* A chip whose X address takes two bytes counts it in pixels. */
static unsigned column_at(Bytes data, size_t index, size_t width) {
    return address_at(data, index, width) / (width == 2 ? 8 : 1) % RAM_COLUMNS;
}

void ram_address(Ram *ram, const Action *action) {
    const Bytes data = action->data;
    const size_t counter_width = data.length >= 2 ? 2 : 1;
    const size_t window_width = data.length >= 4 ? 2 : 1;
    if (action->command == ENTRY_MODE && data.length > 0) {
        ram->x.counts_down = (data.data[0] & 1) == 0;
        ram->y.counts_down = (data.data[0] & 2) == 0;
        ram->y_moves_first = (data.data[0] & 4) != 0;
    } else if (action->command == X_WINDOW && data.length >= 2) {
        ram->x.first = column_at(data, 0, window_width);
        ram->x.last = column_at(data, 1, window_width);
    } else if (action->command == Y_WINDOW && data.length >= 2) {
        ram->y.first = address_at(data, 0, window_width) % RAM_ROWS;
        ram->y.last = address_at(data, 1, window_width) % RAM_ROWS;
    } else if (action->command == X_COUNTER && data.length > 0) {
        ram->x.at = column_at(data, 0, counter_width);
    } else if (action->command == Y_COUNTER && data.length > 0) {
        ram->y.at = address_at(data, 0, counter_width) % RAM_ROWS;
    }
}

/* Whether the counter has wrapped round. */
static bool step(RamAxis *axis, unsigned size) {
    const bool wraps = axis->at == axis->last;
    axis->at = wraps ? axis->first : (axis->at + (axis->counts_down ? size - 1 : 1)) % size;
    return wraps;
}

static void advance(Ram *ram) {
    if (ram->y_moves_first) {
        if (step(&ram->y, RAM_ROWS)) {
            step(&ram->x, RAM_COLUMNS);
        }
    } else if (step(&ram->x, RAM_COLUMNS)) {
        step(&ram->y, RAM_ROWS);
    }
}

void ram_write(Ram *ram, size_t plane, const uint8_t *data, size_t length) {
    for (size_t i = 0; i < length; i++, advance(ram)) {
        ram->bytes[plane][ram->y.at][ram->x.at] = data != NULL ? data[i] : 0;
        ram->is_known[plane][ram->y.at][ram->x.at] = data != NULL;
    }
}

bool ram_read(Ram *ram, size_t plane, uint8_t *data, size_t length) {
    bool is_known = true;
    for (size_t i = 0; i < length; i++, advance(ram)) {
        data[i] = ram->bytes[plane][ram->y.at][ram->x.at];
        is_known &= ram->is_known[plane][ram->y.at][ram->x.at];
    }
    return is_known;
}
