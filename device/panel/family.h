/* What driving a panel does differently for each family of chips. */
#ifndef LUTC_DEVICE_PANEL_FAMILY_H
#define LUTC_DEVICE_PANEL_FAMILY_H

#include "device/panel/bench.h"
#include "lutc/model/table.h"

typedef struct {
    uint32_t width;
    uint32_t height;
} PictureSize;

/* A RAM code for each pixel, row by row. */
typedef struct {
    PictureSize size;
    const uint8_t *codes;
} Frame;

typedef struct {
    ReadSelect select;

    /* Commands that harm no chip of any family, and whose answers show the family and the temperature. */
    void (*write_probe)(Arena *arena, const Chip *chip, bool can_read, Sequence *sequence);
    /* Fills in what the answers show, and gives the family that they prove, or FAMILY_COUNT. */
    Family (*read_probe)(const Replies *replies, Identity *identity);
    /* A command with no data that always makes the chip busy. */
    uint8_t busy_opcode;
    bool probe_makes_busy; /* otherwise `busy_opcode` is sent where no read proves the family */
    /* A command with one data byte, which may have any value. */
    uint8_t inert_opcode;

    /* Reports a table that does not give the size. */
    bool (*picture_size)(Context *context, const Table *table, PictureSize *size);
    void (*write_frame)(Arena *arena, const Table *table, Frame frame, Sequence *sequence);
} PanelFamily;

/* NULL for a family that lutc cannot drive. */
const PanelFamily *panel_family(Family family);

#endif
