/* The commands that make a chip ready to draw with a table. */
#ifndef LUTC_DEVICE_PANEL_SETUP_H
#define LUTC_DEVICE_PANEL_SETUP_H

#include "lutc/model/table.h"

/* They start with a reset, send what the checks have read, and start no update. */
bool setup_sequence(Context *context, const Table *table, Sequence *sequence);

#endif
