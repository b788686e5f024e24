/* The panel's own waveform, in its OTP. */
#ifndef LUTC_DEVICE_PANEL_FACTORY_H
#define LUTC_DEVICE_PANEL_FACTORY_H

#include "lutc/model/table.h"

/* A table with the same panel settings that makes the chip run its full update from OTP. */
const Table *factory_table(Arena *arena, const Table *table) __attribute__((returns_nonnull));

#endif
