/* The entries of the table of families, and what they share. */
#ifndef LUTC_DEVICE_PANEL_FAMILIES_FAMILIES_H
#define LUTC_DEVICE_PANEL_FAMILIES_FAMILIES_H

#include "device/panel/family.h"

extern const PanelFamily solomon_panel;
extern const PanelFamily four_colour_panel;
extern const PanelFamily ultrachip_panel;

/* common.c */
/* Bit `bit` of each RAM code, eight pixels to a byte, with the first in bit 7. */
Bytes frame_plane(Arena *arena, Frame frame, unsigned bit, bool is_inverted);
/* The size in the fields `width` and `height`. */
bool size_from_resolution(Context *context, const Table *table, PictureSize *size);
/* The first answer to that command; empty if there is none. */
Bytes first_answer(const Replies *replies, uint8_t command);
/* Of a signed byte of whole degrees. */
int32_t sixteenths_of_degrees(uint8_t degrees);

/* revision.c: the probe of the families whose BUSY is low, which share REV and TSC. */
void revision_write_probe(Arena *arena, const Chip *chip, bool can_read, Sequence *sequence);
Family revision_read_probe(const Replies *replies, Identity *identity);

#endif
