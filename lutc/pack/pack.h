/* Fits timelines into a chip's groups. */
#ifndef LUTC_PACK_PACK_H
#define LUTC_PACK_PACK_H

#include "lutc/model/table.h"

/* Fills table->lut so that it plays exactly table->written, in as few groups as can be. Unused groups get
   `idle_rate_code`. Reports `capacity` with the band, the groups needed and the groups there are. The caller
   has checked that the chip has every level, rate and XON used, and that the timelines' rates agree. */
bool pack_table(Context *context, Table *table, uint8_t idle_rate_code);

#endif
