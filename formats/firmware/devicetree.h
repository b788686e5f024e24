/* Tables in devicetree sources, with the voltages that stand beside them in Zephyr's bindings. */
#ifndef LUTC_FORMATS_FIRMWARE_DEVICETREE_H
#define LUTC_FORMATS_FIRMWARE_DEVICETREE_H

#include "formats/firmware/tables.h"

void scan_devicetree(Reading *reading, SourceTableList *tables);

#endif
